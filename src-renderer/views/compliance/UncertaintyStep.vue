<script setup lang="ts">
import FormSection from '../../components/FormSection.vue';
import type { StudyColumn } from '../../components/study-columns.ts';
import StudyField from '../../components/StudyField.vue';
import StudyTable from '../../components/StudyTable.vue';
import { useProject } from '../../stores/project.ts';

const COLUMNS: StudyColumn[] = [
  { key: 'name' },
  { key: 'valueDb', widthPx: 80 },
  { key: 'distribution', widthPx: 125 },
  { key: 'fromMHz', widthPx: 70 },
  { key: 'toMHz', widthPx: 70 },
];

const project = useProject();
</script>

<template>
  <FormSection title="From margin to verdict">
    <StudyField path="emissions.decisionRule" wide />
    <StudyField
      v-if="project.study.emissions?.decisionRule === 'cispr-16-4-2'"
      path="emissions.cisprUncertaintyDb"
    />
  </FormSection>
  <FormSection
    title="Uncertainty budget"
    hint="If the laboratory's expanded uncertainty is known, enter it as a single normal contribution with k = 2."
  />
  <StudyTable
    path="emissions.uncertainty"
    title="Contributions"
    noun="contribution"
    :columns="COLUMNS"
    :new-row="() => ({ distribution: 'normal-k2' })"
  />
</template>
