import { parentPort, workerData } from 'node:worker_threads';
import type { OnProgress, Progress } from '#shared/api/method.ts';
import { CancelledError, failureFromError, type Failure } from '#shared/errors.ts';

export interface TaskRequest {
  name: string;
  input: unknown;
}

export type TaskReply =
  | { kind: 'progress'; progress: Progress }
  | { kind: 'result'; value: unknown }
  | { kind: 'failure'; failure: Failure };

const PROGRESS_INTERVAL_MS = 50;

/** The body of a worker thread: runs one of `tasks` for each request. */
export function runTasks(tasks: Record<string, (input: never, progress: OnProgress) => unknown>): void {
  const cancelled = workerData as Int32Array;
  const reply = (message: TaskReply): void => parentPort?.postMessage(message);

  parentPort?.on('message', async ({ name, input }: TaskRequest) => {
    let reportedAtMs = -Infinity;
    const onProgress: OnProgress = (progress) => {
      // A task that reports progress stops here when cancelled, which keeps its thread warm.
      if (Atomics.load(cancelled, 0)) throw new CancelledError();
      const nowMs = performance.now();
      const routine = progress.partial === undefined && progress.fraction !== 1;
      if (routine && nowMs - reportedAtMs < PROGRESS_INTERVAL_MS) return;
      reportedAtMs = nowMs;
      reply({ kind: 'progress', progress });
    };
    try {
      reply({ kind: 'result', value: await tasks[name](input as never, onProgress) });
    } catch (error) {
      reply({ kind: 'failure', failure: failureFromError(error) });
    }
  });
}
