<script setup lang="ts">
import { ArrowRight, FileUp, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { DEFAULT_RULE } from '#shared/study/assessment.ts';
import BlockList from '../../components/BlockList.vue';
import EmptyState from '../../components/EmptyState.vue';
import ResultPane from '../../components/ResultPane.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useMessages } from '../../stores/messages.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { chooseAndImport } from '../imports/import-flow.ts';
import LimitLines from './LimitLines.vue';
import LimitLookup from './LimitLookup.vue';
import MeasurementStep from './MeasurementStep.vue';
import ProtectionStep from './ProtectionStep.vue';
import ReadingsStep from './ReadingsStep.vue';
import UncertaintyStep from './UncertaintyStep.vue';
import { useCompliance, type Group } from './use-compliance.ts';

const STEPS = [
  { id: 'measurement', label: 'Measurement' },
  { id: 'readings', label: 'Readings' },
  { id: 'uncertainty', label: 'Uncertainty' },
  { id: 'results', label: 'Results' },
  { id: 'protection', label: 'Protection' },
  { id: 'limits', label: 'Limits' },
];
const GROUPS: Record<string, Group[]> = {
  measurement: ['verdict', 'warnings', 'figures', 'coverage'],
  readings: ['verdict', 'warnings', 'worst'],
  uncertainty: ['verdict', 'uncertainty'],
  results: ['verdict', 'warnings', 'figures', 'worst', 'calculation', 'coverage', 'rule', 'equipment'],
};

const project = useProject();
const navigation = useNavigation();
const messages = useMessages();
const { live, groups } = useCompliance();
const current = computed(() => (live.failure || !project.study.emissions ? undefined : live.result?.result));
const rule = computed(() => project.study.emissions?.rule ?? project.study.assessment?.rule ?? DEFAULT_RULE);
const hasForm = computed(() => !['results', 'protection'].includes(navigation.steps.emissions ?? ''));

function clear(): void {
  project.set('emissions', undefined);
  messages.inform('The emissions were taken out of the project. Undo brings them back.');
}
</script>

<template>
  <ViewLayout view="emissions" title="Emissions" :steps="STEPS" help="emissions">
    <template v-if="project.study.emissions" #actions>
      <button class="icon" aria-label="Remove the emissions" title="Remove the emissions" @click="clear">
        <Trash2 />
      </button>
      <button @click="navigation.go('report')">To the report<ArrowRight /></button>
    </template>
    <template v-if="hasForm" #default="{ step }">
      <MeasurementStep v-if="step === 'measurement'" :rule="current?.rule" />
      <ReadingsStep v-else-if="step === 'readings'" :result="live.running ? undefined : current" />
      <UncertaintyStep v-else-if="step === 'uncertainty'" />
      <LimitLines v-else />
    </template>
    <template #results="{ step }">
      <ProtectionStep v-if="step === 'protection'" :rule />
      <LimitLookup v-else-if="step === 'limits'" :rule />
      <ResultPane v-else-if="project.study.emissions" :job="live">
        <BlockList :blocks="GROUPS[step].flatMap((group) => groups?.[group] ?? [])" />
      </ResultPane>
      <EmptyState
        v-else
        title="No measurements yet"
        text="Drop your analyser traces and correction tables on the window, then choose the rule. Final readings can also be typed or pasted."
      >
        <button class="primary" @click="chooseAndImport()"><FileUp />Import files…</button>
      </EmptyState>
    </template>
  </ViewLayout>
</template>
