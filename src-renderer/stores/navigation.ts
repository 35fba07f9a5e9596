import { defineStore } from 'pinia';
import { reactive, ref, shallowRef } from 'vue';
import type { Path } from '#shared/errors.ts';

export type ViewId =
  'receiver' | 'scenario' | 'results' | 'simulation' | 'bench' | 'statistics' | 'emissions' | 'report';

type Place = [view: ViewId, step?: string];

/** Where each part of the study is edited. The longest match wins. */
const PLACES: Record<string, Place> = {
  receiver: ['receiver', 'channel'],
  'receiver.stages': ['receiver', 'chain'],
  'receiver.dataSheet': ['receiver', 'chain'],
  'receiver.agc': ['receiver', 'chain'],
  'receiver.selectivity': ['receiver', 'selectivity'],
  'receiver.blocking': ['receiver', 'selectivity'],
  'receiver.criterion': ['receiver', 'threshold'],
  'receiver.toneOffsetKHz': ['receiver', 'threshold'],
  'receiver.channelsMHz': ['results', 'channels'],
  assessment: ['receiver', 'threshold'],
  'assessment.scan': ['results', 'channels'],
  'assessment.listedProducts': ['results', 'products'],
  emitters: ['scenario', 'emitters'],
  'emitters.propagation': ['scenario', 'paths'],
  'emitters.mask': ['scenario', 'paths'],
  'emitters.bandwidthKHz': ['scenario', 'paths'],
  'emitters.modulation': ['scenario', 'paths'],
  populations: ['scenario', 'populations'],
  statistics: ['statistics'],
  simulation: ['simulation', 'scenario'],
  'simulation.sweepPoints': ['simulation', 'two-tone'],
  bench: ['bench'],
  'bench.sweeps': ['bench', 'sweeps'],
  'bench.run': ['bench', 'run'],
  'bench.instruments': ['bench', 'instruments'],
  'bench.capture': ['bench', 'capture'],
  emissions: ['emissions', 'measurement'],
  'emissions.readings': ['emissions', 'readings'],
  'emissions.uncertainty': ['emissions', 'uncertainty'],
  'emissions.decisionRule': ['emissions', 'uncertainty'],
  'emissions.cisprUncertaintyDb': ['emissions', 'uncertainty'],
  limitLines: ['emissions', 'limits'],
  'report.equipment': ['report', 'equipment'],
  'report.photographs': ['report', 'equipment'],
};

export function placeOf(path: Path): Place {
  const [part, key] = path.filter((step) => typeof step === 'string');
  return PLACES[`${part}.${key}`] ?? PLACES[part] ?? ['report', 'details'];
}

export const useNavigation = defineStore('navigation', () => {
  const view = ref<ViewId>('receiver');
  /** The step or tab that each view was left at. */
  const steps = reactive<Partial<Record<ViewId, string>>>({});
  /** The field that the user asked to be taken to. Lists select its row, and the field takes the focus. */
  const target = shallowRef<Path | null>(null);
  const helpPage = ref<string | null>(null);

  function go(to: ViewId, step?: string): void {
    view.value = to;
    if (step) steps[to] = step;
  }

  function reveal(path: Path): void {
    go(...placeOf(path));
    target.value = [...path];
  }

  function reset(to: ViewId): void {
    for (const id of Object.keys(steps) as ViewId[]) steps[id] = undefined;
    target.value = null;
    view.value = to;
  }

  return { view, steps, target, helpPage, go, reveal, reset };
});
