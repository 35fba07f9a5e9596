<script setup lang="ts">
import { computed } from 'vue';
import ViewLayout from '../../components/ViewLayout.vue';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { useBench } from './bench-store.ts';
import CaptureForm from './CaptureForm.vue';
import CaptureResults from './CaptureResults.vue';
import ComparisonResults from './ComparisonResults.vue';
import InstrumentsTab from './InstrumentsTab.vue';
import NoReceiver from './NoReceiver.vue';
import RunForm from './RunForm.vue';
import RunPanel from './RunPanel.vue';
import SweepsTab from './SweepsTab.vue';
import SweepResults from './SweepResults.vue';
import { useSweep } from './use-sweep.ts';

const STEPS = [
  { id: 'sweeps', label: 'Sweeps' },
  { id: 'run', label: 'Guided run' },
  { id: 'compare', label: 'Three methods' },
  { id: 'capture', label: 'Trace capture' },
  { id: 'instruments', label: 'Instruments' },
];

const project = useProject();
const navigation = useNavigation();
const bench = useBench();
const { index, analysis } = useSweep();
const tab = computed(() => navigation.steps.bench ?? 'sweeps');
const hasResults = computed(() =>
  tab.value === 'sweeps' ? !!project.study.bench?.sweeps?.length : tab.value !== 'instruments',
);
</script>

<template>
  <ViewLayout
    view="bench"
    title="Bench"
    :steps="STEPS"
    :help="tab === 'sweeps' || tab === 'compare' ? 'bench' : 'instruments'"
    form="narrow"
  >
    <template v-if="tab !== 'compare'" #default>
      <SweepsTab v-if="tab === 'sweeps'" :index :analysis @show="bench.shown = $event" />
      <RunForm v-else-if="tab === 'run'" />
      <CaptureForm v-else-if="tab === 'capture'" />
      <InstrumentsTab v-else />
    </template>
    <template v-if="hasResults" #results>
      <SweepResults v-if="tab === 'sweeps'" :index :analysis />
      <CaptureResults v-else-if="tab === 'capture'" />
      <NoReceiver v-else-if="!project.study.receiver && !bench.run.running" />
      <RunPanel v-else-if="tab === 'run'" />
      <ComparisonResults v-else />
    </template>
  </ViewLayout>
</template>
