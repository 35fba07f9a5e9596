<script setup lang="ts">
import { computed } from 'vue';
import { SIMULATED_MARK, type Table } from '#shared/content/table.ts';
import type { FittedPoint } from '#shared/results/bench.ts';
import DataTable from '../../components/DataTable.vue';
import StudyTable from '../../components/StudyTable.vue';
import { useProject } from '../../stores/project.ts';

/** The readings, with the choice of points. Only typed readings can be edited. */
const { index, fitted } = defineProps<{ index: number; fitted?: FittedPoint[] }>();

const LINES = { usedForGain: 'Gain', usedForIm3: 'IM3' } as const;
type Line = keyof typeof LINES;
const LINE_KEYS = Object.keys(LINES) as Line[];

const project = useProject();
const path = computed(() => ['bench', 'sweeps', index, 'points']);
const sweep = computed(() => project.study.bench?.sweeps?.[index]);
const points = computed(() => sweep.value?.points ?? []);
const byRow = computed(() => new Map(fitted?.map((point) => [point.row, point])));
const chosen = computed(() => points.value.some((point) => LINE_KEYS.some((key) => key in point)));
const simulated = computed(() => sweep.value?.origin === 'simulated');
const title = computed(() => (simulated.value ? 'Simulated' : 'Readings'));
const table = computed((): Table => {
  const unit = sweep.value?.outputDbfs ? 'dBFS' : 'dBm';
  return {
    title: title.value,
    marks: simulated.value ? [SIMULATED_MARK] : [],
    columns: [
      { label: 'Input', unit: 'dBm' },
      { label: 'Tone', unit },
      { label: 'IM3', unit },
    ],
    rows: points.value.map((point) => [
      point.inputDbm ?? null,
      point.fundamentalDbm ?? null,
      point.im3Dbm ?? null,
    ]),
  };
});

function checkbox(row: number, key: Line): object {
  const checked = points.value[row]?.[key] ?? byRow.value.get(row)?.[key] ?? false;
  return {
    type: 'checkbox',
    checked,
    'aria-label': `${LINES[key]}: use point ${row + 1}`,
    onChange: () => project.set([...path.value, row, key], !checked),
  };
}

function reset(): void {
  project.set(
    path.value,
    points.value.map(({ usedForGain, usedForIm3, ...reading }) => reading),
  );
}
</script>

<template>
  <StudyTable
    v-if="sweep?.origin === 'typed'"
    :path
    :title
    noun="point"
    :columns="[
      'inputDbm',
      'fundamentalDbm',
      'im3Dbm',
      ...LINE_KEYS.map((key) => ({ label: `For ${key === 'usedForGain' ? 'gain' : 'IM3'}`, slot: key })),
    ]"
  >
    <template v-for="key in LINE_KEYS" #[key]="{ index: row }" :key>
      <input v-bind="checkbox(row, key)" />
    </template>
  </StudyTable>
  <DataTable v-else :table>
    <template #action="{ index: row }">
      <span class="row">
        <label v-for="key in LINE_KEYS" :key class="check">
          <input v-bind="checkbox(row, key)" />{{ LINES[key] }}
        </label>
      </span>
    </template>
  </DataTable>
  <p class="muted small">
    The ticked points are used for the gain and for IM3.
    <button v-if="chosen" class="link" @click="reset">Let the fit choose again</button>
  </p>
</template>
