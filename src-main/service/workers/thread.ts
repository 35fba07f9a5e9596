import { Worker } from 'node:worker_threads';
import type { OnProgress } from '#shared/api/method.ts';
import { errorFromFailure, messageOf } from '#shared/errors.ts';
import type { TaskReply, TaskRequest } from './run-tasks.ts';

/** Ending a thread costs a cold start, so a cancelled task has this long to stop by itself. */
const GRACE_MS = 250;

/** By default the young generation grows by some 50 MB more on a large import, for no gain in speed. */
const HEAP = { maxYoungGenerationSizeMb: 24 };

/** One worker thread, running one task at a time. */
export class Thread {
  alive = true;
  lastTask = '';
  readonly #worker: Worker;
  readonly #cancelled = new Int32Array(new SharedArrayBuffer(4));
  #onReply: ((reply: TaskReply) => void) | undefined;
  #grace: NodeJS.Timeout | undefined;

  constructor(script: string) {
    this.#worker = new Worker(script, { workerData: this.#cancelled, execArgv: [], resourceLimits: HEAP });
    this.#worker.on('message', (reply: TaskReply) => this.#onReply?.(reply));
    this.#worker.on('error', (error) => this.#lost(messageOf(error)));
    this.#worker.on('exit', (code) => this.#lost(`exit status ${code}`));
    this.#worker.unref();
  }

  #lost(cause: string): void {
    this.alive = false;
    const message = `The calculation stopped unexpectedly (${cause}). The project is unharmed.`;
    this.#onReply?.({ kind: 'failure', failure: { kind: 'fault', message, problems: [] } });
  }

  async run(request: TaskRequest, onProgress: OnProgress): Promise<unknown> {
    this.lastTask = request.name;
    Atomics.store(this.#cancelled, 0, 0);
    this.#worker.ref();
    try {
      return await new Promise((resolve, reject) => {
        this.#onReply = (reply) => {
          if (reply.kind === 'result') resolve(reply.value);
          else if (reply.kind === 'failure') reject(errorFromFailure(reply.failure));
          else if (!Atomics.load(this.#cancelled, 0)) onProgress(reply.progress);
        };
        this.#worker.postMessage(request);
      });
    } finally {
      this.#onReply = undefined;
      clearTimeout(this.#grace);
      this.#worker.unref();
    }
  }

  cancel(): void {
    Atomics.store(this.#cancelled, 0, 1);
    this.#grace = setTimeout(() => void this.end(), GRACE_MS);
  }

  async end(): Promise<void> {
    this.alive = false;
    await this.#worker.terminate();
  }
}
