<script setup lang="ts">
import { FileUp } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { RuleSummary } from '#shared/results/limits.ts';
import type { EmissionCorrection, EmissionTrace } from '#shared/study/emissions.ts';
import { formatQuantity } from '#shared/units/format.ts';
import FormSection from '../../components/FormSection.vue';
import type { StudyColumn } from '../../components/study-columns.ts';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { useProject } from '../../stores/project.ts';
import { chooseAndImport } from '../imports/import-flow.ts';
import RulePicker from './RulePicker.vue';

const { rule } = defineProps<{ rule?: RuleSummary }>();

const project = useProject();
const traceIndex = ref<number>();
const correctionIndex = ref<number>();
const trace = computed(() => project.study.emissions?.traces?.[traceIndex.value ?? -1]);
const correction = computed(() => project.study.emissions?.corrections?.[correctionIndex.value ?? -1]);
const asksWidth = computed(() => {
  const { fundamentalMHz, bandwidthKHz } = project.study.emissions ?? {};
  return bandwidthKHz !== undefined || (fundamentalMHz !== undefined && !rule?.needsFundamental);
});

function traceName({ name, file, simulated, excluded }: Partial<EmissionTrace>): string {
  return `${excluded ? 'Left out: ' : ''}${simulated ? 'Simulated: ' : ''}${name ?? file?.name ?? ''}`;
}

function correctionName({ name, file, valueDb, points }: Partial<EmissionCorrection>): string {
  if (file || points) return name ?? file?.name ?? 'A table in the study';
  return [name, valueDb === undefined ? 'no value yet' : formatQuantity(valueDb, 'dB')]
    .filter(Boolean)
    .join(', ');
}

/** With both ends emptied the range goes too, instead of being left unfinished. */
function setRangeEnd(key: string, value: unknown, gesture?: symbol): void {
  const ends = Object.entries({ ...project.study.emissions?.requiredRange, [key]: value });
  const given = ends.filter(([, end]) => end !== undefined);
  project.set('emissions.requiredRange', given.length ? Object.fromEntries(given) : undefined, gesture);
}

const TRACE_COLUMNS: StudyColumn[] = [
  { label: 'Trace', value: traceName },
  { key: 'detector', widthPx: 120 },
  { key: 'polarisation', widthPx: 105 },
];
const CORRECTION_COLUMNS: StudyColumn[] = [
  { label: 'Correction', value: correctionName },
  { key: 'kind', widthPx: 150 },
];
</script>

<template>
  <FormSection title="Rule and device">
    <RulePicker path="emissions.rule" />
    <StudyField path="emissions.distanceM" />
    <StudyField path="emissions.fundamentalMHz" />
    <StudyField path="emissions.dutyCycle" />
    <StudyField path="emissions.lowestFrequencyMHz" />
    <StudyField path="emissions.highestClockMHz" />
    <StudyField v-if="asksWidth" path="emissions.bandwidthKHz" />
  </FormSection>

  <StudyTable
    v-model:selected="traceIndex"
    path="emissions.traces"
    title="Traces"
    noun="trace"
    :columns="TRACE_COLUMNS"
    fixed
  >
    <template #actions>
      <button @click="chooseAndImport('trace')"><FileUp />Import traces…</button>
      <span class="muted small">or drop the files on the window</span>
    </template>
  </StudyTable>
  <FormSection v-if="trace" :title="`Trace: ${trace.file?.name ?? ''}`">
    <StudyField
      v-for="key in ['name', 'setup', 'distanceM', 'rbwKHz', 'excluded']"
      :key="`${traceIndex} ${key}`"
      :path="`emissions.traces.${traceIndex}.${key}`"
    />
  </FormSection>

  <StudyTable
    v-model:selected="correctionIndex"
    path="emissions.corrections"
    title="Corrections"
    noun="fixed correction"
    :columns="CORRECTION_COLUMNS"
    :new-row="() => ({ kind: 'cable' })"
  >
    <template #actions>
      <button @click="chooseAndImport()"><FileUp />Import tables…</button>
    </template>
  </StudyTable>
  <FormSection v-if="correction" :title="`Correction: ${correctionName(correction as EmissionCorrection)}`">
    <StudyField
      v-for="key in [
        ...(correction.file || correction.points ? [] : ['valueDb']),
        'name',
        'setup',
        'polarisation',
      ]"
      :key="`${correctionIndex} ${key}`"
      :path="`emissions.corrections.${correctionIndex}.${key}`"
    />
  </FormSection>
  <StudyTable
    v-if="correction?.points"
    :path="`emissions.corrections.${correctionIndex}.points`"
    title="Points"
    noun="point"
    :columns="['frequencyMHz', 'valueDb']"
  />

  <FormSection
    title="Required range"
    hint="The range to be scanned. Enter it where the rule sets none, or to scan more than the rule asks."
  >
    <StudyField
      v-for="key in ['fromMHz', 'toMHz']"
      :key
      :path="`emissions.requiredRange.${key}`"
      :save="(value, gesture) => setRangeEnd(key, value, gesture)"
    />
  </FormSection>
</template>
