<script setup lang="ts">
import type { ColumnUse } from '#shared/results/imports.ts';

type Chosen = { name: string; role?: string; unit?: string };

/** What one column of an emitter list or a sweep holds, and in which unit. */
const { use } = defineProps<{ use: ColumnUse; roles: Record<string, string>; chosen?: Chosen }>();
const emit = defineEmits<{ choose: [chosen: Chosen] }>();

const valueOf = ({ target }: Event): string => (target as HTMLSelectElement).value;
</script>

<template>
  <div class="field">
    <span class="label truncate" :title="use.name">
      {{ use.name }} <span class="muted">{{ use.examples.join(' · ') }}</span>
    </span>
    <div class="pair">
      <select
        :aria-label="`${use.name} holds`"
        :aria-invalid="!use.role"
        :value="chosen?.role ?? use.role ?? ''"
        @change="emit('choose', { name: use.name, role: valueOf($event) })"
      >
        <option v-if="!use.role" value="" disabled>Choose…</option>
        <option v-for="(label, value) in roles" :key="value" :value>{{ label }}</option>
      </select>
      <select
        v-if="use.units.length"
        :aria-label="`Unit of ${use.name}`"
        :aria-invalid="!use.unit"
        :value="chosen?.unit ?? use.unit ?? ''"
        @change="emit('choose', { name: use.name, role: chosen?.role ?? use.role, unit: valueOf($event) })"
      >
        <option v-if="!use.unit" value="" disabled>Unit…</option>
        <option v-for="unit in use.units" :key="unit">{{ unit }}</option>
      </select>
    </div>
  </div>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 110px;
  gap: 6px;
}
</style>
