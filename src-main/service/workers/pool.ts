import { availableParallelism } from 'node:os';
import { CancelledError } from '#shared/errors.ts';
import type { Job } from '../context.ts';
import { Thread } from './thread.ts';

/** The limit holds for each kind of task by itself, so a long job never makes the live assessment queue. */
const MOST_THREADS_PER_TASK = Math.min(Math.max(availableParallelism(), 2), 8);
const THREADS_KEPT = 2;
const RETIRE_AFTER_MS = 30_000;

interface Waiting {
  name: string;
  start(thread: Thread): void;
}

export class WorkerPool {
  readonly #script: string;
  readonly #busy = new Set<Thread>();
  #idle: Thread[] = [];
  #waiting: Waiting[] = [];
  #keepsSpare = false;
  readonly #retirement = setTimeout(() => this.#retire(), RETIRE_AFTER_MS).unref();

  constructor(script: string) {
    this.#script = script;
  }

  /** Starts a thread ahead of need. With `always`, one is kept ready however many are busy. */
  warm({ always = false } = {}): void {
    this.#keepsSpare ||= always;
    if (!this.#idle.some((thread) => thread.alive)) this.#idle.push(new Thread(this.#script));
  }

  run(name: string, input: unknown, { signal, progress }: Job): Promise<unknown> {
    if (signal.aborted) return Promise.reject(new CancelledError());
    return new Promise((resolve, reject) => {
      let running: Thread | undefined;
      const cancel = (): void => {
        this.#waiting = this.#waiting.filter((other) => other !== entry);
        running?.cancel();
        reject(new CancelledError());
      };
      const entry: Waiting = {
        name,
        start: (thread) => {
          running = thread;
          const outcome = thread.run({ name, input }, progress).finally(() => {
            signal.removeEventListener('abort', cancel);
            if (this.#busy.delete(thread)) this.#idle.unshift(thread);
            this.#dispatch();
          });
          outcome.then(resolve, reject);
        },
      };
      signal.addEventListener('abort', cancel, { once: true });
      this.#waiting.push(entry);
      this.#dispatch();
    });
  }

  #dispatch(): void {
    this.#idle = this.#idle.filter((thread) => thread.alive);
    this.#waiting = this.#waiting.filter(({ name, start }) => {
      if ([...this.#busy].filter((thread) => thread.lastTask === name).length >= MOST_THREADS_PER_TASK)
        return true;
      // The thread that ran this task last has its code compiled already.
      const index = this.#idle.findIndex((thread) => thread.lastTask === name);
      const thread = this.#idle.splice(Math.max(index, 0), 1)[0] ?? new Thread(this.#script);
      this.#busy.add(thread);
      start(thread);
      return false;
    });
    if (this.#keepsSpare) this.warm();
    this.#retirement.refresh();
  }

  #retire(): void {
    for (const thread of this.#idle.splice(THREADS_KEPT)) void thread.end();
  }

  async close(): Promise<void> {
    const threads = [...this.#idle.splice(0), ...this.#busy];
    this.#busy.clear();
    this.#waiting = [];
    this.#keepsSpare = false;
    clearTimeout(this.#retirement);
    await Promise.all(threads.map((thread) => thread.end()));
  }
}
