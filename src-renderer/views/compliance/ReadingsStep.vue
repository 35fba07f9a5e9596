<script setup lang="ts">
import { ListPlus } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Compliance } from '#shared/results/compliance.ts';
import { READING_LEVELS } from '#shared/study/emissions.ts';
import { countOf } from '#shared/units/format.ts';
import ChoiceButtons from '../../components/ChoiceButtons.vue';
import FormSection from '../../components/FormSection.vue';
import type { StudyColumn } from '../../components/study-columns.ts';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { useProject } from '../../stores/project.ts';

const { result } = defineProps<{ result?: Compliance }>();

const LEVELS: Record<(typeof READING_LEVELS)[number], string> = {
  fieldDbuvPerM: 'Field strength',
  readingDbuv: 'Instrument reading',
  erpDbm: 'E.r.p.',
  eirpDbm: 'E.i.r.p.',
};

const project = useProject();
const readings = computed(() => project.study.emissions?.readings ?? []);
const levelOf = (row: Record<string, unknown> = {}): keyof typeof LEVELS | undefined =>
  READING_LEVELS.find((key) => row[key] !== undefined);
const newLevel = ref(levelOf(readings.value.at(-1)) ?? 'fieldDbuvPerM');
const selected = ref<number>();

const columns: (string | StudyColumn)[] = [
  'frequencyMHz',
  'detector',
  { label: 'Level', key: (row) => levelOf(row) ?? newLevel.value, widthPx: 150 },
  'polarisation',
];

/** A row for each measurement that the verdict waits for, with all but its level filled in. */
const awaited = computed(() =>
  (result?.emissions ?? [])
    .filter(({ verdict }) => verdict === 'inconclusive')
    .flatMap(({ frequencyMHz, polarisation, distanceM, checks }) =>
      checks
        .filter(({ verdict, conditional }) => verdict === 'inconclusive' && !conditional)
        .map(({ detector }) => ({
          frequencyMHz,
          detector,
          ...(polarisation && { polarisation }),
          ...(distanceM !== project.study.emissions?.distanceM && { distanceM }),
        })),
    ),
);
</script>

<template>
  <FormSection
    title="Final readings"
    hint="A reading settles the emission that a trace shows at its frequency. Only an instrument reading has the corrections applied to it."
  />
  <div class="row">
    <span class="muted">New levels are</span>
    <ChoiceButtons v-model="newLevel" label="New levels are" :options="LEVELS" />
  </div>
  <StudyTable v-model:selected="selected" path="emissions.readings" title="Readings" noun="reading" :columns>
    <template #actions>
      <button v-if="awaited.length" @click="project.append('emissions.readings', ...awaited)">
        <ListPlus />Add the {{ countOf(awaited.length, 'reading') }} still needed
      </button>
    </template>
  </StudyTable>
  <FormSection v-if="selected !== undefined && readings[selected]" :title="`Reading ${selected + 1}`">
    <StudyField
      v-for="key in ['heightM', 'azimuthDeg', 'rbwKHz', 'distanceM', 'spanKHz', 'setup']"
      :key="`${selected} ${key}`"
      :path="`emissions.readings.${selected}.${key}`"
    />
  </FormSection>
</template>
