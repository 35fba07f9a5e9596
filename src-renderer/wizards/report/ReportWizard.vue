<script setup lang="ts">
import { FileDown, Printer } from '@lucide/vue';
import { watchDebounced } from '@vueuse/core';
import { computed, ref, shallowRef } from 'vue';
import type { ReportStep } from '#shared/results/report.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import ResultPane from '../../components/ResultPane.vue';
import ViewLayout, { type Step } from '../../components/ViewLayout.vue';
import { useJob } from '../../composables/use-job.ts';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { printReport, saveReport } from './actions.ts';
import ChecklistStep from './ChecklistStep.vue';
import ContentsStep from './ContentsStep.vue';
import DetailsStep from './DetailsStep.vue';
import EquipmentStep from './EquipmentStep.vue';
import IssueStep from './IssueStep.vue';
import ReportPreview from './ReportPreview.vue';

/** The whole document is made anew for each change, so typing is given a moment to pause. */
const PAUSE_MS = 350;

const FORMS: Record<string, 'narrow' | 'wide'> = { equipment: 'wide', preview: 'narrow' };

const navigation = useNavigation();
const project = useProject();
const messages = useMessages();
const status = useJob('report.status');
/** The study that the status, and after it the preview, were made from. */
const reported = shallowRef<StudyDraft>();
const outdated = computed(() => reported.value !== project.study);

// The preview waits for the status, so that a long calculation which both need runs once.
async function refresh(): Promise<void> {
  const { study } = project;
  await status.run({});
  if (!status.running && status.failure?.kind !== 'cancelled') reported.value = study;
}

watchDebounced(() => project.study, refresh, { debounce: PAUSE_MS });
void refresh();

const writing = ref(false);

async function write(action: () => Promise<void>): Promise<void> {
  writing.value = true;
  await messages.attempt(action);
  writing.value = false;
}

const steps = computed((): Step[] => {
  const missing = status.result?.checklist.filter(({ state }) => state === 'missing');
  const done = (id: ReportStep): boolean | undefined => missing?.every(({ step }) => step !== id);
  return [
    { id: 'contents', label: 'Contents', done: done('contents') },
    { id: 'details', label: 'Details', done: done('details') },
    { id: 'equipment', label: 'Equipment', done: done('equipment') },
    { id: 'checklist', label: 'Checklist', done: missing?.length === 0 },
    { id: 'preview', label: 'Preview and issue', done: status.result?.issued.at(-1)?.matchesProject },
  ];
});
</script>

<template>
  <ViewLayout
    view="report"
    title="Report"
    help="report"
    wizard
    :steps
    :form="FORMS[navigation.steps.report ?? '']"
  >
    <template #actions>
      <button :disabled="writing" @click="write(printReport)"><Printer />Print</button>
      <button :disabled="writing" @click="write(() => saveReport('pdf'))"><FileDown />Save PDF</button>
      <button :disabled="writing" @click="write(() => saveReport('html'))">Save HTML</button>
    </template>
    <template #default="{ step }">
      <DetailsStep v-if="step === 'details'" />
      <EquipmentStep v-else-if="step === 'equipment'" :warnings="status.result?.calibrationWarnings ?? []" />
      <ContentsStep v-else-if="step === 'contents'" :status="status.result" />
      <ResultPane v-else v-slot="{ result }" :job="status">
        <ChecklistStep v-if="step === 'checklist'" :checklist="result.checklist" />
        <IssueStep v-else :status="result" :outdated="outdated || status.running" :refresh />
      </ResultPane>
    </template>
    <template #results><ReportPreview :study="reported" :outdated :status @retry="refresh" /></template>
  </ViewLayout>
</template>
