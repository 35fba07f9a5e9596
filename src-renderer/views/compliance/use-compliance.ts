import { computed, type ComputedRef } from 'vue';
import type { ComplianceGroup } from '#shared/api/compliance.ts';
import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import { useLive, type Live } from '../../composables/use-live.ts';
import { useProject } from '../../stores/project.ts';

export type Group = ComplianceGroup | 'warnings';

interface LiveCompliance {
  live: Live<'compliance.view'>;
  groups: ComputedRef<Record<Group, Block[]> | undefined>;
}

/** The verdict as the study changes. Figures come thinned, and get every point of their traces once those arrive. */
export function useCompliance(): LiveCompliance {
  const project = useProject();
  const live = useLive('compliance.view', ['emissions', 'limitLines'], () =>
    project.study.emissions ? {} : null,
  );
  const traces = useLive('compliance.traces', [], () => {
    const tracesKey = live.result?.tracesKey;
    return tracesKey ? { tracesKey } : null;
  });

  function inFull(block: Block): Block {
    const whole = traces.result;
    if (block.kind !== 'figure' || !whole || whole.tracesKey !== live.result?.tracesKey) return block;
    const series = block.figure.series.map((each) => ({
      ...each,
      ...whole.series.find(({ label }) => label === each.label),
    }));
    return { ...block, figure: { ...block.figure, series } };
  }

  const groups = computed(() => {
    if (!live.result) return undefined;
    const { groups: given, result } = live.result;
    return { ...given, figures: given.figures.map(inFull), warnings: warningBlocks(result.warnings) };
  });
  return { live, groups };
}
