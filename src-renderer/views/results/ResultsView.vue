<script setup lang="ts">
import { FileText } from '@lucide/vue';
import { computed } from 'vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import AdvisorTab from './AdvisorTab.vue';
import ChannelsTab from './ChannelsTab.vue';
import ScenarioTabs from './ScenarioTabs.vue';
import ThresholdTab from './ThresholdTab.vue';

const project = useProject();
const navigation = useNavigation();

const threshold = { id: 'threshold', label: 'Threshold' };
const scenario = [
  { id: 'verdict', label: 'Verdict' },
  { id: 'products', label: 'Products' },
  { id: 'channels', label: 'Channels' },
  { id: 'advisor', label: 'Advisor' },
];
// Without emitters, or for a published threshold, the threshold is the main result.
const steps = computed(() =>
  project.study.emitters?.length && !project.study.published
    ? [...scenario, threshold]
    : [threshold, ...scenario],
);
</script>

<template>
  <ViewLayout view="results" title="Results" :steps help="method">
    <template #actions>
      <button @click="navigation.go('report', 'preview')"><FileText />Preview the report</button>
    </template>
    <template #results="{ step }">
      <ThresholdTab v-if="step === 'threshold'" />
      <ChannelsTab v-else-if="step === 'channels'" />
      <AdvisorTab v-else-if="step === 'advisor'" />
      <ScenarioTabs v-else :tab="step" />
    </template>
  </ViewLayout>
</template>
