<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import type { Block } from '#shared/content/blocks.ts';
import DataTable from './DataTable.vue';
import FactList from './FactList.vue';
import FormulaRow from './FormulaRow.vue';
import NoticeBox from './NoticeBox.vue';
import VerdictBadge from './VerdictBadge.vue';

defineProps<{
  blocks: readonly Block[];
  /** Sets figures side by side, for a pane as wide as the window. */
  paired?: boolean;
}>();
const FigureChart = defineAsyncComponent(() => import('./chart/FigureChart.vue'));
</script>

<template>
  <div class="blocks" :class="{ paired }">
    <template v-for="(block, i) in blocks" :key="`${block.kind} ${i}`">
      <h2 v-if="block.kind === 'heading'">{{ block.text }}</h2>
      <p v-else-if="block.kind === 'paragraph'">{{ block.text }}</p>
      <ul v-else-if="block.kind === 'list'">
        <li v-for="(item, j) in block.items" :key="j">{{ item }}</li>
      </ul>
      <FactList v-else-if="block.kind === 'facts'" :facts="block.facts" />
      <NoticeBox v-else-if="block.kind === 'notice'" :tone="block.tone">{{ block.text }}</NoticeBox>
      <div v-else-if="block.kind === 'verdict'" class="verdict card" :data-verdict="block.verdict">
        <div class="row">
          <VerdictBadge :verdict="block.verdict" /><b>{{ block.title }}</b>
        </div>
        <p>{{ block.text }}</p>
      </div>
      <div v-else-if="block.kind === 'formulas'" class="formulas card">
        <FormulaRow v-for="formula in block.formulas" :key="formula.label" :formula />
      </div>
      <DataTable v-else-if="block.kind === 'table'" :table="block.table" />
      <div v-else class="plot"><FigureChart :figure="block.figure" /></div>
    </template>
  </div>
</template>

<style scoped>
.blocks {
  container-type: inline-size;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
}
.blocks:empty {
  display: none;
}
.paired {
  grid-template-columns: repeat(2, minmax(0, 1fr));
}
.paired > :not(.plot) {
  grid-column: 1 / -1;
}
.plot {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  min-height: 300px;
}
h2:not(:first-child) {
  margin-top: 6px;
}
p {
  white-space: pre-line;
}
ul {
  padding-left: 18px;
}
li + li {
  margin-top: 3px;
}
.formulas {
  padding: 0;
  overflow: hidden;
}
.verdict {
  display: grid;
  gap: 5px;
  border-left: 4px solid var(--border-strong);
}
.verdict b {
  flex: 1;
  font-size: 14px;
}
[data-verdict='pass'] {
  border-left-color: var(--good);
}
[data-verdict='fail'] {
  border-left-color: var(--bad);
}
[data-verdict='inconclusive'] {
  border-left-color: var(--warn);
}
</style>
