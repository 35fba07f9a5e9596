import { onScopeDispose, shallowReactive } from 'vue';
import type { Args, MethodName, Result } from '#shared/api/contract.ts';
import type { Progress } from '#shared/api/method.ts';
import { failureFromError, type Failure } from '#shared/errors.ts';
import { call } from '../host/client.ts';
import { useProject } from '../stores/project.ts';

export interface JobState {
  running: boolean;
  progress: Progress | null;
  failure: Failure | null;
  cancel(): void;
}

export interface Job<Name extends MethodName> extends JobState {
  /** The latest result. It stays while the next is on its way. */
  result: Result<Name> | null;
  /** Supersedes a run in progress. Resolves to undefined when it fails, is cancelled or is superseded. */
  run(args: Args<Name>): Promise<Result<Name> | undefined>;
}

/** A call on the open project, made once main holds every edit. It is cancelled with the component or store that made it. */
export function useJob<Name extends MethodName>(name: Name): Job<Name> {
  const project = useProject();
  let current: AbortController | undefined;
  const job: Job<Name> = shallowReactive({
    running: false,
    progress: null,
    failure: null,
    result: null,
    run,
    cancel: () => current?.abort(),
  });

  async function run(args: Args<Name>): Promise<Result<Name> | undefined> {
    current?.abort();
    const mine = (current = new AbortController());
    const update = (state: Partial<Job<Name>>): void => void (mine === current && Object.assign(job, state));
    update({ running: true, progress: null });
    try {
      await project.settled();
      mine.signal.throwIfAborted();
      const result = await call(name, args, {
        signal: mine.signal,
        onProgress: (progress) => update({ progress }),
      });
      update({ running: false, failure: null, result });
      return mine === current ? result : undefined;
    } catch (error) {
      update({ running: false, failure: failureFromError(error) });
      return undefined;
    }
  }

  onScopeDispose(job.cancel);
  return job;
}
