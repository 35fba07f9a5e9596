<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { useMemoize } from '@vueuse/core';
import { computed, nextTick, shallowRef, useTemplateRef, watch } from 'vue';
import { formatCell, isNumericColumn, type Cell, type Column, type Table } from '#shared/content/table.ts';
import { formatPath, InputError, type Path } from '#shared/errors.ts';
import { applyChanges, valueAt } from '#shared/study/changes.ts';
import { fieldAt, toPath, type Field } from '#shared/study/lookup.ts';
import { useRows } from '../composables/use-rows.ts';
import { useMessages } from '../stores/messages.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { cellsFromClipboard, valueFromCell } from './paste.ts';
import SortHeader from './SortHeader.vue';
import type { StudyColumn, StudyRow } from './study-columns.ts';
import StudyInput from './StudyInput.vue';
import TableTools from './TableTools.vue';
import WindowedRows from './WindowedRows.vue';

/** Edits a list in the study. It sorts, filters, exports and takes a paste, and draws only the rows in view. */
const props = defineProps<{
  path: Path | string;
  title: string;
  columns: (string | StudyColumn)[];
  /** What a row is called: "emitter". */
  noun: string;
  newRow?: (index: number) => unknown;
  /** Leaves out the Add button, for rows that come from elsewhere. */
  fixed?: boolean;
  /** Takes over a paste of several cells when it returns true. */
  intercept?: (text: string, inCell: boolean) => boolean;
  /** What to export, where the columns alone do not tell the whole row. */
  exported?: (order: number[]) => Table;
}>();
const selected = defineModel<number>('selected');

const project = useProject();
const navigation = useNavigation();
const messages = useMessages();
const frame = useTemplateRef('frame');
const base = computed(() => toPath(props.path));
const items = computed(() => (valueAt(project.study, base.value) as StudyRow[] | undefined) ?? []);
const specs = computed(() =>
  props.columns.map((column): StudyColumn => (typeof column === 'string' ? { key: column } : column)),
);

function stepsOf({ key }: StudyColumn, row: StudyRow, index: number): Path | undefined {
  const chosen = typeof key === 'function' ? key(row, index) : key;
  return chosen === undefined ? undefined : chosen ? toPath(chosen) : [];
}

// One array for each path, so that an edit draws only the input that it changed.
const sharedPath = useMemoize((path: Path) => path);

function inputOf(spec: StudyColumn, row: StudyRow, index: number): { path: Path; field: Field } | undefined {
  const steps = stepsOf(spec, row, index);
  const path = steps && sharedPath([...base.value, index, ...steps]);
  const field = path && fieldAt(project.study, path);
  return path && field && { path, field };
}

const headings = computed(() =>
  specs.value.map((spec): Column => {
    const field = inputOf(spec, {}, 0)?.field;
    const unit =
      field?.kind !== 'quantity'
        ? undefined
        : typeof spec.key === 'function' || field.unit === 'ratio'
          ? ''
          : field.unit;
    return { label: spec.label ?? field?.label ?? '', unit: spec.unit ?? unit };
  }),
);

function cellsOf(row: StudyRow, index: number): Cell[] {
  return specs.value.map((spec) => {
    const steps = stepsOf(spec, row, index);
    const value = spec.value ? spec.value(row, index) : steps && valueAt(row, steps);
    return typeof value === 'number' ? value : value === undefined || value === null ? null : String(value);
  });
}

// Sorting and filtering work on a snapshot, so that a row does not move away while it is being edited.
const snapshot = shallowRef<Cell[][]>([]);
const { filter, sorting, order, drawn, sortBy, scrollTo } = useRows(
  frame,
  () => snapshot.value,
  (row) => row.join(' '),
);
const takeSnapshot = (): void => void (snapshot.value = items.value.map(cellsOf));
watch([() => items.value.length, () => formatPath(base.value), filter, sorting], takeSnapshot, {
  immediate: true,
});
// A computed column is blank while its results are on their way, and is sorted once they have come.
watch(
  () => {
    const column = sorting.value?.column;
    if (column === undefined || snapshot.value.some((cells) => cells[column] !== null)) return false;
    return items.value.some((row, index) => (specs.value[column].value?.(row, index) ?? null) !== null);
  },
  (arrived) => arrived && takeSnapshot(),
);

const asTable = (): Table =>
  props.exported?.(order.value) ?? {
    title: props.title,
    columns: headings.value,
    rows: order.value.map((i) => cellsOf(items.value[i], i)),
  };

async function focusCell(index: number, column = 0): Promise<void> {
  await nextTick();
  scrollTo(index);
  // A row outside the window is drawn only after the scroll.
  const find = (): HTMLInputElement | null | undefined =>
    frame.value?.querySelector(`[data-row="${index}"] td:nth-child(${column + 1}) :is(input, select)`);
  if (!find()) await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  find()?.focus();
}

function add(): void {
  const index = items.value.length;
  project.append(base.value, props.newRow?.(index) ?? {});
  void focusCell(index);
}

function remove(index: number): void {
  const place = order.value.indexOf(index);
  const neighbour = order.value[place + 1] ?? order.value[place - 1];
  project.dropUnread();
  project.set(items.value.length === 1 ? base.value : [...base.value, index], undefined);
  if (neighbour !== undefined) void focusCell(neighbour > index ? neighbour - 1 : neighbour);
}

function moveByKey(event: KeyboardEvent, index: number, column: number): void {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  if (!step || !(event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  const next = order.value[order.value.indexOf(index) + step];
  if (next !== undefined) void focusCell(next, column);
}

/** Fills the cells rightwards and downwards as they are shown, and adds rows past the end. One bad cell refuses it all. */
function pasteCells(lines: string[][], from: number, column: number): void {
  const list: unknown[] = [...items.value];
  const targets = from < list.length ? order.value.slice(order.value.indexOf(from)) : [];
  if (props.fixed && lines.length > targets.length)
    throw new InputError(`Nothing was pasted: ${lines.length} rows do not fit from here down.`);
  const editable = specs.value.slice(column).filter((spec) => spec.key !== undefined);
  lines.forEach((cells, line) => {
    const index = targets[line] ?? list.push(props.newRow?.(list.length) ?? {}) - 1;
    cells.forEach((cell, i) => {
      const input = editable[i] && inputOf(editable[i], list[index] as StudyRow, index);
      const value = valueFromCell(cell, input?.field, `Row ${line + 1}, column ${i + 1}`);
      if (input)
        list[index] = applyChanges(list[index], [{ path: input.path.slice(base.value.length + 1), value }]);
    });
  });
  project.dropUnread();
  // In a list of bare values, a blank cell is no row.
  project.set(
    base.value,
    list.filter((row) => row !== undefined),
  );
}

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const lines = cellsFromClipboard(text);
  const cell = (event.target as HTMLElement).closest('[data-row] td') as HTMLTableCellElement | null;
  if (
    !lines.length ||
    (lines.length === 1 && lines[0].length === 1) ||
    (event.target as HTMLElement).matches('[type=search]')
  )
    return;
  event.preventDefault();
  if (props.intercept?.(text, cell !== null)) return;
  const from = cell ? Number(cell.parentElement?.dataset.row) : items.value.length;
  void messages.attempt(() => pasteCells(lines, from, cell?.cellIndex ?? 0));
}

watch([() => navigation.target, frame], ([target]) => {
  const index = target?.[base.value.length];
  if (
    typeof index !== 'number' ||
    formatPath(target?.slice(0, base.value.length) ?? []) !== formatPath(base.value)
  )
    return;
  selected.value = index;
  scrollTo(index);
});
</script>

<template>
  <div class="study-table" @paste="paste">
    <TableTools
      v-model:filter="filter"
      :title
      :total="items.length"
      :shown="order.length"
      :exported="asTable"
    />
    <div ref="frame" class="table-frame" :tabindex="items.length ? undefined : 0">
      <table class="grid" :aria-label="title" :aria-rowcount="order.length + 1">
        <thead>
          <tr>
            <SortHeader
              v-for="(column, index) in headings"
              :key="index"
              :column
              :index
              :sorting
              :style="{ width: specs[index].widthPx && `${specs[index].widthPx}px` }"
              @sort="sortBy(index)"
            />
            <td class="remove" />
          </tr>
        </thead>
        <WindowedRows :above-px="drawn.abovePx" :below-px="drawn.belowPx">
          <tr
            v-for="(index, place) in drawn.indices.filter((i) => i < items.length)"
            :key="index"
            :data-row="index"
            :aria-rowindex="drawn.first + place + 2"
            :class="{ selected: index === selected }"
            @focusin="selected = index"
            @click="selected = index"
          >
            <td
              v-for="(spec, i) in specs"
              :key="i"
              :class="{ numeric: isNumericColumn(headings[i]), shown: spec.value && !spec.slot }"
              @keydown="moveByKey($event, index, i)"
            >
              <slot v-if="spec.slot" :name="spec.slot" :index :row="items[index]" />
              <template v-else-if="spec.value">{{
                formatCell(spec.value(items[index], index), headings[i])
              }}</template>
              <template
                v-for="input in [inputOf(spec, items[index], index)]"
                v-else
                :key="input?.field.label"
              >
                <StudyInput
                  v-if="input"
                  v-bind="input"
                  :hide-unit="typeof spec.key !== 'function'"
                  :aria-label="`${input.field.label}, ${noun} ${index + 1}`"
                  :title="input.field.kind === 'text' ? valueAt(project.study, input.path) : undefined"
                />
              </template>
            </td>
            <td class="remove">
              <button class="icon" :aria-label="`Remove ${noun} ${index + 1}`" @click.stop="remove(index)">
                <Trash2 />
              </button>
            </td>
          </tr>
          <tr v-if="!order.length">
            <td :colspan="specs.length + 1" class="empty muted">
              {{
                filter
                  ? 'No row matches the filter.'
                  : fixed
                    ? 'None yet.'
                    : 'None yet. Add one, or click here and paste rows from a spreadsheet.'
              }}
            </td>
          </tr>
        </WindowedRows>
      </table>
    </div>
    <div v-if="!fixed || $slots.actions" class="row">
      <button v-if="!fixed" @click="add"><Plus />Add {{ noun }}</button>
      <slot name="actions" />
    </div>
  </div>
</template>

<style scoped>
.study-table {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
.grid {
  table-layout: fixed;
  --control-height: 27px;
}
.grid td {
  padding: 0;
  vertical-align: top;
}
.grid td.shown {
  padding: 0 8px;
  overflow: hidden;
  text-overflow: ellipsis;
  vertical-align: middle;
  white-space: nowrap;
}
.grid td.empty {
  padding: 5px 8px;
}
.grid td + td {
  border-left: 1px solid var(--border);
}
.grid td.remove {
  width: 28px;
  border-left: 0;
}
.grid td :deep(:is(input:not([type='checkbox']), select)) {
  display: block;
  width: 100%;
  border-color: transparent;
  border-radius: 0;
  background: none;
  text-align: inherit;
}
.grid td :deep(option) {
  background: var(--surface);
}
.grid td :deep([type='checkbox']) {
  margin: 7px 8px 0;
}
.grid td :deep(.error) {
  padding: 2px 6px 4px;
  color: var(--bad);
  font-size: 11.5px;
}
</style>
