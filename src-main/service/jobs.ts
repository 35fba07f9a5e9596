import { setMaxListeners } from 'node:events';
import type { CallOptions } from '#shared/api/contract.ts';
import type { Job } from './context.ts';

/** Long enough to switch off an instrument that is slow to answer; after it, closing goes on regardless. */
export const PATIENCE_MS = 15_000;

/** Waits for all of them to succeed or fail, but not for ever. */
export async function settled(promises: Iterable<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    Promise.allSettled(promises),
    new Promise((resolve) => (timer = setTimeout(resolve, PATIENCE_MS))),
  ]);
  clearTimeout(timer);
}

/** The calls in progress. */
export class Jobs {
  readonly #running = new Map<AbortController, Promise<unknown>>();

  async run<Value>(work: (job: Job) => Promise<Value>, { signal, onProgress }: CallOptions): Promise<Value> {
    const controller = new AbortController();
    const joined = signal ? AbortSignal.any([signal, controller.signal]) : controller.signal;
    // A job may hand its signal to any number of parallel tasks.
    setMaxListeners(0, joined);
    const outcome = work({ signal: joined, progress: (progress) => onProgress?.(progress) });
    this.#running.set(controller, outcome);
    try {
      return await outcome;
    } finally {
      this.#running.delete(controller);
    }
  }

  /** Aborts them all, and waits until they have cleaned up. */
  async stop(): Promise<void> {
    for (const controller of this.#running.keys()) controller.abort();
    await settled(this.#running.values());
  }
}
