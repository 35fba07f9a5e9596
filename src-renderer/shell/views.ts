import {
  AudioWaveform,
  Cable,
  ChartColumn,
  Dices,
  FileText,
  RadioReceiver,
  RadioTower,
  Scale,
} from '@lucide/vue';
import { defineAsyncComponent, type Component } from 'vue';
import type { ViewId } from '../stores/navigation.ts';
import ResultsView from '../views/results/ResultsView.vue';
import ReceiverWizard from '../wizards/receiver/ReceiverWizard.vue';
import ScenarioWizard from '../wizards/scenario/ScenarioWizard.vue';

interface View {
  label: string;
  /** The stage of the work that it opens in the side bar. */
  group?: string;
  icon: Component;
  component: Component;
}

/** The views, in the order of the work. */
export const VIEWS: Record<ViewId, View> = {
  receiver: { label: 'Receiver', group: 'Assess', icon: RadioReceiver, component: ReceiverWizard },
  scenario: { label: 'Scenario', icon: RadioTower, component: ScenarioWizard },
  results: { label: 'Results', icon: ChartColumn, component: ResultsView },
  simulation: {
    label: 'Simulation',
    group: 'Verify',
    icon: AudioWaveform,
    component: defineAsyncComponent(() => import('../views/simulation/SimulationView.vue')),
  },
  bench: {
    label: 'Bench',
    icon: Cable,
    component: defineAsyncComponent(() => import('../views/bench/BenchView.vue')),
  },
  statistics: {
    label: 'Statistics',
    group: 'Regulate',
    icon: Dices,
    component: defineAsyncComponent(() => import('../views/statistics/StatisticsView.vue')),
  },
  emissions: {
    label: 'Emissions',
    icon: Scale,
    component: defineAsyncComponent(() => import('../views/compliance/EmissionsView.vue')),
  },
  report: {
    label: 'Report',
    group: 'Deliver',
    icon: FileText,
    component: defineAsyncComponent(() => import('../wizards/report/ReportWizard.vue')),
  },
};
