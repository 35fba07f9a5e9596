import { Workspace } from '#main/project/workspace.ts';
import { api, type Call, type CallOptions, type MethodName } from '#shared/api/contract.ts';
import { projectApi } from '#shared/api/project.ts';
import { CancelledError, InputError, messageOf } from '#shared/errors.ts';
import { parseWith } from '#shared/study/validate.ts';
import type { Printer, ServiceContext, Workers } from './context.ts';
import { Features, type AnyFeature } from './features.ts';
import { resourcesDir, version, workerScript } from './installation.ts';
import { Jobs } from './jobs.ts';
import { projectFeature } from './project/feature.ts';
import { WorkerPool } from './workers/pool.ts';

export interface ServiceOptions {
  dataDir: string;
  printer: Printer;
  /** For a window: edits are autosaved, opened files are remembered, and a thread is kept warm. */
  interactive: boolean;
  /** Tells the user what went wrong while letting go, such as RF that may still be on. There may be no page left to do it. */
  alert?(message: string): void;
}

export interface Service {
  call: Call;
  /** Starts a worker thread ahead of the first calculation. */
  warm(): void;
  /** The window is gone: stops what it started and lets go of the instruments. The project stays open. */
  release(): Promise<void>;
  close(): Promise<void>;
}

export function createService({
  dataDir,
  printer,
  interactive,
  alert = console.error,
}: ServiceOptions): Service {
  const workspace = new Workspace(dataDir, { autosave: interactive });
  const pool = new WorkerPool(workerScript);
  const jobs = new Jobs();
  const context: ServiceContext = {
    project: () => workspace.project,
    workers: { run: pool.run.bind(pool) as Workers['run'] },
    printer,
    version,
    resourcesDir,
    dataDir,
  };
  const features = new Features(context);
  const disposeFeatures = (): Promise<void> => features.dispose((error) => alert(messageOf(error)));
  let pause: Promise<unknown> | undefined;
  let closing: Promise<void> | undefined;

  /** Runs `step` with no job running, so that no result can land in the wrong project. Later calls wait for it. */
  function withoutJobs<Value>(step: () => Value | Promise<Value>): Promise<Value> {
    const outcome = Promise.resolve(pause)
      .then(() => jobs.stop())
      .then(step);
    const over: Promise<unknown> = Promise.allSettled([outcome]).then(() => {
      if (pause === over) pause = undefined;
    });
    pause = over;
    return outcome;
  }

  const project: AnyFeature = projectFeature(context, { workspace, interactive, withoutJobs });

  async function call(name: MethodName, rawArgs: unknown, options: CallOptions = {}): Promise<unknown> {
    if (!Object.hasOwn(api, name)) throw new InputError(`There is no method ${name}.`);
    const args = parseWith(api[name].args, rawArgs) as never;
    while (pause) await pause;
    if (closing || options.signal?.aborted) throw new CancelledError();
    if (name in projectApi)
      return project.handlers[name](args, {
        signal: new AbortController().signal,
        progress: () => undefined,
      });
    return jobs.run(async (job) => (await features.withMethod(name)).handlers[name](args, job), options);
  }

  return {
    call: call as Call,
    warm: () => pool.warm({ always: interactive }),
    release: () => withoutJobs(disposeFeatures),
    close: () =>
      (closing ??= withoutJobs(async () => {
        await disposeFeatures();
        workspace.close();
        await pool.close();
      })),
  };
}
