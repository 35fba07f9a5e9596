<script setup lang="ts">
import { useTemplateRef } from 'vue';
import { formatCell, isNumericColumn, type Cell, type Column, type Table } from '#shared/content/table.ts';
import { useRows } from '../composables/use-rows.ts';
import SortHeader from './SortHeader.vue';
import TableTools from './TableTools.vue';
import VerdictBadge from './VerdictBadge.vue';
import WindowedRows from './WindowedRows.vue';

const { table } = defineProps<{ table: Table }>();
defineSlots<{ action?(props: { index: number }): unknown }>();

const { filter, sorting, order, drawn, sortBy } = useRows(
  useTemplateRef('frame'),
  () => table.rows,
  (row) => row.map((cell, i) => formatCell(cell, table.columns[i])).join(' '),
);

function classesOf(cell: Cell, column: Column): Record<string, boolean> {
  const isMargin = column.kind === 'margin' && typeof cell === 'number';
  return { numeric: isNumericColumn(column), good: isMargin && cell >= 0, bad: isMargin && cell < 0 };
}
</script>

<template>
  <div class="data-table">
    <TableTools
      v-model:filter="filter"
      :title="table.title"
      :total="table.rows.length"
      :shown="order.length"
      :exported="() => ({ ...table, rows: order.map((i) => table.rows[i]) })"
    />
    <div ref="frame" class="table-frame" :class="{ whole: table.rows.length <= 12 }">
      <table
        class="grid"
        :class="{ windowed: drawn.windowed }"
        :aria-label="table.title"
        :aria-rowcount="order.length + 1"
      >
        <thead>
          <tr>
            <SortHeader
              v-for="(column, index) in table.columns"
              :key="index"
              :column
              :index
              :sorting
              @sort="sortBy(index)"
            />
            <td v-if="$slots.action" />
          </tr>
        </thead>
        <WindowedRows :above-px="drawn.abovePx" :below-px="drawn.belowPx">
          <tr v-for="(index, place) in drawn.indices" :key="index" :aria-rowindex="drawn.first + place + 2">
            <td
              v-for="(cell, i) in table.rows[index]"
              :key="i"
              :class="classesOf(cell, table.columns[i])"
              :title="drawn.windowed && typeof cell === 'string' ? cell : undefined"
            >
              <VerdictBadge v-if="table.columns[i].kind === 'verdict' && cell" :verdict="String(cell)" />
              <template v-else>{{ formatCell(cell, table.columns[i]) }}</template>
            </td>
            <td v-if="$slots.action" class="numeric"><slot name="action" :index /></td>
          </tr>
          <tr v-if="!order.length">
            <td :colspan="table.columns.length" class="muted">
              {{ filter ? 'No row matches the filter.' : 'None.' }}
            </td>
          </tr>
        </WindowedRows>
      </table>
    </div>
    <p v-if="table.note" class="note muted small">{{ table.note }}</p>
  </div>
</template>

<style scoped>
.note {
  white-space: pre-line;
}
.data-table {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}
.grid:not(.windowed) td {
  padding-block: 3px;
}
.whole {
  max-height: none;
}
.windowed td {
  max-width: 320px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
td :deep(button) {
  min-height: 22px;
}
</style>
