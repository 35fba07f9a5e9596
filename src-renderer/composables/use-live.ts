import { watch } from 'vue';
import type { Args, MethodName } from '#shared/api/contract.ts';
import type { StudyPart } from '#shared/study/study.ts';
import { useProject } from '../stores/project.ts';
import { useJob, type Job } from './use-job.ts';

export type Live<Name extends MethodName> = Job<Name> & { refresh(): void };

/** A result that follows the study: the call is made again whenever one of `parts` or the arguments change. Null arguments hold it back. */
export function useLive<Name extends MethodName>(
  name: Name,
  parts: StudyPart[],
  args: () => Args<Name> | null,
): Live<Name> {
  const project = useProject();
  const job = useJob(name);

  function refresh(): void {
    const current = args();
    if (current) void job.run(current);
  }

  watch([() => JSON.stringify(args()), ...parts.map((part) => () => project.study[part])], refresh, {
    immediate: true,
  });
  return Object.assign(job, { refresh });
}
