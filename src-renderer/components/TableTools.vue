<script setup lang="ts">
import { Download } from '@lucide/vue';
import type { Table } from '#shared/content/table.ts';
import { fileNameFrom } from '#shared/file-name.ts';
import { formatCount } from '#shared/units/format.ts';
import { call } from '../host/client.ts';
import { chooseSavePath } from '../host/files.ts';
import { useMessages } from '../stores/messages.ts';

const props = defineProps<{ title: string; total: number; shown: number; exported: () => Table }>();
const filter = defineModel<string>('filter', { required: true });
const messages = useMessages();

/** A shorter table is taken in at a glance. */
const FEWEST_ROWS_FILTERED = 9;

async function exportAs(extension: string): Promise<void> {
  const suggestedName = `${fileNameFrom(props.title)}.${extension}`;
  const path = await chooseSavePath({ title: 'Export the table', suggestedName, extensions: [extension] });
  if (!path) return;
  await call('report.exportTable', { path, table: props.exported() });
  messages.inform(`Exported to ${path}`);
}
</script>

<template>
  <div class="tools">
    <b>{{ title }}</b>
    <span v-if="total >= FEWEST_ROWS_FILTERED" class="muted small count">
      {{ shown < total ? `${formatCount(shown)} of ` : '' }}{{ formatCount(total) }} rows
    </span>
    <span class="push" />
    <input
      v-if="total >= FEWEST_ROWS_FILTERED || filter"
      v-model="filter"
      type="search"
      placeholder="Filter"
      :aria-label="`Filter ${title}`"
    />
    <button
      v-for="extension in total ? ['csv', 'xlsx'] : []"
      :key="extension"
      class="quiet small muted"
      :aria-label="`Export ${title} as ${extension}`"
      @click="messages.attempt(() => exportAs(extension))"
    >
      <Download />{{ extension }}
    </button>
  </div>
</template>

<style scoped>
.tools {
  display: flex;
  align-items: center;
  gap: 4px;
  min-height: 28px;
}
b {
  min-width: 0;
  margin-right: 4px;
  font-weight: 600;
}
.count {
  white-space: nowrap;
}
.tools input[type='search'] {
  width: 110px;
  height: 24px;
}
button {
  gap: 3px;
  min-height: 24px;
  padding: 0 5px;
}
</style>
