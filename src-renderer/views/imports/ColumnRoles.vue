<script setup lang="ts">
import { computed } from 'vue';
import type { ImportChoices } from '#shared/api/imports.ts';
import type { ImportPreview } from '#shared/results/imports.ts';
import { countOf } from '#shared/units/format.ts';
import ColumnRole from './ColumnRole.vue';

type Chosen = NonNullable<ImportChoices['columns']>[number];

const { columns } = defineProps<{ columns: NonNullable<ImportPreview['columns']> }>();
const model = defineModel<Chosen[]>();

// Unused columns fold away, so that they do not push the questions out of sight. One that changes stays put, with the focus.
const folded = new Set(columns.uses.filter(({ role }) => role === 'ignore').map(({ name }) => name));
const groups = computed(() =>
  [false, true].map((isFolded) => columns.uses.filter(({ name }) => folded.has(name) === isFolded)),
);

function choose(chosen: Chosen): void {
  model.value = [...(model.value ?? []).filter(({ name }) => name !== chosen.name), chosen];
}
</script>

<template>
  <template v-for="(uses, isFolded) in groups" :key="isFolded">
    <component :is="isFolded ? 'details' : 'div'" v-if="uses.length">
      <summary v-if="isFolded" class="muted">{{ countOf(uses.length, 'other column') }}</summary>
      <div class="stack">
        <ColumnRole
          v-for="use in uses"
          :key="use.name"
          :use
          :roles="columns.roles"
          :chosen="model?.find(({ name }) => name === use.name)"
          @choose="choose"
        />
      </div>
    </component>
  </template>
</template>
