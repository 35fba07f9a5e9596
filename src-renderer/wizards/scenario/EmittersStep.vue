<script setup lang="ts">
import { BookmarkPlus, Library, Upload } from '@lucide/vue';
import { computed, reactive, ref, watch } from 'vue';
import type { EmitterResult } from '#shared/results/assessment.ts';
import { LEVEL_WAYS, levelWay, type LevelWay } from '#shared/study/emitters.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { cellsFromClipboard } from '../../components/paste.ts';
import type { StudyColumn } from '../../components/study-columns.ts';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { useMessages } from '../../stores/messages.ts';
import { useProject } from '../../stores/project.ts';
import { chooseAndImport, importText } from '../../views/imports/import-flow.ts';
import { keepInLibrary } from '../library/keep.ts';
import LibraryDialog from '../library/LibraryDialog.vue';
import { emitterEntries, freeName, levelWays, USUAL_WAY, withLevelWay } from './emitter-edits.ts';

const { received } = defineProps<{ received?: EmitterResult[] }>();
const selected = defineModel<number>('selected', { required: true });
const project = useProject();
const messages = useMessages();
const choosing = ref(false);
const emitters = computed(() => project.study.emitters ?? []);

// The way follows from the entries. While a row has none, or they are being retyped, it is remembered here.
const chosenWays = reactive(new Map<number, LevelWay>());
watch(
  () => emitters.value.length,
  (count, before) => count < before && chosenWays.clear(),
);
watch(
  () => [selected.value, levelWay(emitters.value[selected.value] ?? {})] as const,
  ([index, way]) => way && chosenWays.set(index, way),
  { immediate: true },
);

const ways = computed(() => levelWays(emitters.value, chosenWays));
const wayOf = (index: number): LevelWay => ways.value[index] ?? ways.value.at(-1) ?? USUAL_WAY;

/** A stated field means nothing without its distance, so the row shows that too. */
function wayLabel(way: LevelWay, index: number): string {
  const { referenceDistanceM } = emitters.value[index];
  return way === 'field-at-distance' && referenceDistanceM !== undefined
    ? `Field stated at ${formatQuantity(referenceDistanceM, 'm')}`
    : LEVEL_WAYS[way].label;
}

function setWay(index: number, event: Event): void {
  const way = (event.target as HTMLSelectElement).value as LevelWay;
  chosenWays.set(index, way);
  project.set(['emitters', index], withLevelWay(emitters.value[index], way));
}

const pathKey = (way: LevelWay): string | undefined => LEVEL_WAYS[way].fields.slice(1).at(-1);

const columns: (string | StudyColumn)[] = [
  'name',
  { key: 'frequencyMHz', widthPx: 88 },
  { label: 'Level given as', slot: 'way', widthPx: 180, value: (_, index) => LEVEL_WAYS[wayOf(index)].label },
  { label: 'Level', widthPx: 114, key: (_, index) => LEVEL_WAYS[wayOf(index)].fields[0] },
  { label: 'Distance or loss', unit: '', widthPx: 84, key: (_, index) => pathKey(wayOf(index)) },
  {
    label: 'Received',
    unit: 'dBm',
    widthPx: 74,
    value: (_, index) => received?.[index]?.receivedDbm ?? null,
  },
];

function newRow(index: number): object {
  const named = { name: freeName(emitters.value, 'Emitter', index + 1) };
  return withLevelWay(named, wayOf(index));
}

/** Whole rows go to the importer, which finds their columns and asks for units. One column fills the cells in place. */
function intercept(text: string, inCell: boolean): boolean {
  if (inCell && cellsFromClipboard(text).every((cells) => cells.length === 1)) return false;
  void messages.attempt(() => importText(text, 'emitters'));
  return true;
}

const addDevice = (device: { name?: string }): void =>
  project.append('emitters', { ...device, name: freeName(emitters.value, device.name ?? 'Emitter') });
</script>

<template>
  <p class="muted">
    The transmitters near the receiver, all on at once. Type them, paste rows from a spreadsheet, or drop a
    list on the window.
  </p>
  <StudyTable
    v-model:selected="selected"
    path="emitters"
    title="Emitters"
    noun="emitter"
    :columns
    :new-row
    :intercept
    :exported="(order) => emitterEntries(order.map((index) => emitters[index]))"
  >
    <template #way="{ index }">
      <select
        :value="wayOf(index)"
        :aria-label="`Level given as, emitter ${index + 1}`"
        @change="setWay(index, $event)"
      >
        <option v-for="(_, way) in LEVEL_WAYS" :key="way" :value="way">{{ wayLabel(way, index) }}</option>
      </select>
    </template>
    <template #actions>
      <button @click="choosing = true"><Library />From library…</button>
      <button @click="messages.attempt(() => chooseAndImport('emitters'))"><Upload />Import list…</button>
      <button
        title="The peaks of a measured trace become emitters"
        @click="messages.attempt(() => chooseAndImport('survey'))"
      >
        <Upload />Site survey…
      </button>
      <button
        class="push"
        :disabled="!emitters[selected]"
        title="Keeps the selected emitter for other projects"
        @click="keepInLibrary('devices', emitters[selected])"
      >
        <BookmarkPlus />Keep in library
      </button>
    </template>
  </StudyTable>
  <div v-if="emitters[selected] && wayOf(selected) === 'field-at-distance'" class="fields">
    <StudyField
      :path="['emitters', selected, 'referenceDistanceM']"
      :label="`Field of ${emitters[selected].name ?? 'this emitter'} stated at`"
      keeps-value
    />
  </div>
  <LibraryDialog v-if="choosing" shelf="devices" @choose="addDevice" @close="choosing = false" />
</template>

<style scoped>
.study-table :deep(.table-frame) {
  max-height: max(200px, 100vh - 330px);
}
</style>
