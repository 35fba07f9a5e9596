<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ScenarioGroup } from '#shared/api/assessment.ts';
import BlockList from '../../components/BlockList.vue';
import ResultPane from '../../components/ResultPane.vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useScenario } from '../../composables/use-assessment.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import PopulationsEditor from '../../views/statistics/PopulationsEditor.vue';
import PopulationsSummary from '../../views/statistics/PopulationsSummary.vue';
import EmittersStep from './EmittersStep.vue';
import PathsStep from './PathsStep.vue';

const project = useProject();
const navigation = useNavigation();
const live = useScenario();
const selected = ref(0);

const GROUPS: Record<string, ScenarioGroup[]> = {
  emitters: ['verdict', 'warnings', 'spectrum'],
  paths: ['verdict', 'warnings', 'mechanisms', 'formulas'],
};

const isDone = (part: 'emitters' | 'populations'): boolean =>
  Boolean(project.study[part]?.length) && !project.problemsIn(part).length;
const steps = computed(() => [
  { id: 'emitters', label: 'Emitters', done: isDone('emitters') },
  { id: 'paths', label: 'Paths and signals', done: isDone('emitters') },
  { id: 'populations', label: 'Populations', done: isDone('populations') },
]);
const received = computed(() => (live.failure || live.running ? undefined : live.result?.result.emitters));
</script>

<template>
  <ViewLayout
    view="scenario"
    title="Interferer scenario"
    :steps
    wizard
    :then="{ view: 'results', label: 'Results' }"
    :form="(navigation.steps.scenario ?? 'emitters') === 'emitters' ? 'wide' : 'half'"
    help="guide"
  >
    <template #default="{ step }">
      <EmittersStep v-if="step === 'emitters'" v-model:selected="selected" :received />
      <PathsStep v-else-if="step === 'paths'" v-model:selected="selected" :received />
      <PopulationsEditor v-else />
    </template>
    <template #results="{ step }">
      <PopulationsSummary v-if="step === 'populations'" />
      <ResultPane v-else v-slot="{ result }" :job="live">
        <BlockList :blocks="GROUPS[step].flatMap((group) => result.blocks[group])" />
      </ResultPane>
    </template>
  </ViewLayout>
</template>
