import type { OnProgress } from '#shared/api/method.ts';
import type * as Work from './work.ts';

type Works = typeof Work;
type Task<Name extends keyof Works> = (
  input: Parameters<Works[Name]>[0],
  progress: OnProgress,
) => Promise<ReturnType<Works[Name]>>;

/** Loads the simulator on first use, since every worker imports this file. */
function task<Name extends keyof Works>(name: Name): Task<Name> {
  return async (input, progress) => {
    const work = (await import('./work.ts'))[name] as (
      ...args: Parameters<Task<Name>>
    ) => ReturnType<Works[Name]>;
    return work(input, progress);
  };
}

export const simulationTasks = {
  'simulation.threshold': task('threshold'),
  'simulation.twoTone': task('twoTone'),
  'simulation.spectrum': task('spectrum'),
  'simulation.netlist': task('netlist'),
  'simulation.scenario': task('scenario'),
};
