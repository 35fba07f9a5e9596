import { computed, type ComputedRef } from 'vue';
import { VERIFICATIONS } from '#shared/results/limits.ts';
import { useLive } from '../../composables/use-live.ts';
import { useProject } from '../../stores/project.ts';

interface Rules {
  /** Each rule's name by its identifier: the built-in ones, then the project's own lines, finished or not. */
  names: ComputedRef<Record<string, string>>;
  /** One line on a rule's edition and how far it was verified. */
  describe(id: string | undefined): string | undefined;
}

export function useRules(): Rules {
  const project = useProject();
  const builtIn = useLive('compliance.rules', [], () => ({}));
  const names = computed(() =>
    Object.fromEntries(
      [...(builtIn.result?.rules ?? []), ...(project.study.limitLines ?? [])].flatMap(({ id, name }) =>
        id ? [[id, name || id]] : [],
      ),
    ),
  );

  function describe(id: string | undefined): string | undefined {
    const rule = builtIn.result?.rules.find((each) => each.id === id);
    if (rule) return `${rule.edition}. ${VERIFICATIONS[rule.verification]}.`;
    return id && Object.hasOwn(names.value, id) ? `${VERIFICATIONS.user}.` : undefined;
  }

  return { names, describe };
}
