import { computed, watch, type ComputedRef } from 'vue';
import { useLive, type Live } from '../../composables/use-live.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useProject } from '../../stores/project.ts';
import { useBench } from './bench-store.ts';

/** The sweep on show, and its analysis. The index is −1 while the study has none. */
export function useSweep(): { index: ComputedRef<number>; analysis: Live<'bench.analyse'> } {
  const project = useProject();
  const navigation = useNavigation();
  const bench = useBench();
  const index = computed(() =>
    Math.min(bench.shown ?? Infinity, (project.study.bench?.sweeps?.length ?? 0) - 1),
  );
  watch(
    () => navigation.target,
    (target) => {
      if (target?.[1] === 'sweeps' && typeof target[2] === 'number') bench.shown = target[2];
    },
    { immediate: true },
  );
  const analysis = useLive('bench.analyse', ['bench', 'receiver'], () =>
    index.value < 0 ? null : { index: index.value },
  );
  watch(index, () => (analysis.result = null));
  return { index, analysis };
}
