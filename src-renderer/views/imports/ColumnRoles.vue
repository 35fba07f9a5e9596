<script setup lang="ts">
import type { ImportChoices } from '#shared/api/imports.ts';
import type { ColumnUse, ImportPreview } from '#shared/results/imports.ts';

/** What each column of an emitter list or a sweep holds, and in which unit. */
const { columns } = defineProps<{ columns: NonNullable<ImportPreview['columns']> }>();
const model = defineModel<ImportChoices['columns']>();

const chosenFor = (name: string): { role?: string; unit?: string } =>
  model.value?.find((column) => column.name === name) ?? {};

function choose({ name, role }: ColumnUse, part: 'role' | 'unit', { target }: Event): void {
  const { value } = target as HTMLSelectElement;
  const others = (model.value ?? []).filter((column) => column.name !== name);
  model.value = [...others, part === 'role' ? { name, role: value } : { name, role, unit: value }];
}
</script>

<template>
  <div class="stack" role="group" aria-label="Columns">
    <div v-for="use in columns.uses" :key="use.name" class="field">
      <span class="label truncate" :title="use.name">
        {{ use.name }} <span class="muted">{{ use.examples.join(' · ') }}</span>
      </span>
      <div class="pair">
        <select
          :aria-label="`${use.name} holds`"
          :aria-invalid="!use.role"
          :value="chosenFor(use.name).role ?? use.role ?? ''"
          @change="choose(use, 'role', $event)"
        >
          <option v-if="!use.role" value="" disabled>Choose…</option>
          <option v-for="(label, value) in columns.roles" :key="value" :value>{{ label }}</option>
        </select>
        <select
          v-if="use.units.length"
          :aria-label="`Unit of ${use.name}`"
          :aria-invalid="!use.unit"
          :value="chosenFor(use.name).unit ?? use.unit ?? ''"
          @change="choose(use, 'unit', $event)"
        >
          <option v-if="!use.unit" value="" disabled>Unit…</option>
          <option v-for="unit in use.units" :key="unit">{{ unit }}</option>
        </select>
      </div>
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
