<script setup lang="ts">
import { computed } from 'vue';
import { isNumericColumn, type Column } from '#shared/content/table.ts';
import type { Sorting } from '../composables/use-rows.ts';

const { index, sorting } = defineProps<{ column: Column; index: number; sorting: Sorting | null }>();
defineEmits<{ sort: [] }>();
const direction = computed(() =>
  sorting?.column !== index ? undefined : sorting.descending ? 'descending' : 'ascending',
);
</script>

<template>
  <th scope="col" :class="{ numeric: isNumericColumn(column) }" :aria-sort="direction">
    <button v-if="column.label" title="Sort" @click="$emit('sort')">
      {{ column.label
      }}<span v-if="direction" aria-hidden="true">&nbsp;{{ direction === 'ascending' ? '↑' : '↓' }}</span>
      <span v-if="column.unit" class="unit muted">{{ column.unit }}</span>
    </button>
    <span v-else class="visually-hidden">Row</span>
  </th>
</template>

<style scoped>
button {
  display: block;
  width: 100%;
  min-height: 0;
  padding: 2px 0;
  border: 0;
  background: none;
  font: inherit;
  text-align: inherit;
  white-space: normal;
}
.unit {
  display: block;
  font-weight: 400;
}
</style>
