import type { OnProgress } from '#shared/api/method.ts';

type Work = (input: never, progress: OnProgress) => unknown;

type Task<Run extends Work> = (
  input: Parameters<Run>[0],
  progress: OnProgress,
) => Promise<Awaited<ReturnType<Run>>>;

/** A function of a module that is loaded on first use, so that a thread pays only for what it runs. */
function task<Name extends string, Module extends Record<Name, Work>>(
  load: () => Promise<Module>,
  name: Name,
): Task<Module[Name]> {
  return async (input, progress) => (await load())[name](input, progress) as never;
}

/** What a worker thread can run. A task is `(input, progress) => result`, with plain data both ways. */
export const tasks = {
  'assessment.run': task(() => import('./assessment/work.ts'), 'run'),
  'assessment.scan': task(() => import('./assessment/work.ts'), 'scan'),
  'assessment.advise': task(() => import('./assessment/work.ts'), 'adviseOn'),
  'assessment.section': task(() => import('./assessment/work.ts'), 'section'),
  'compliance.readTrace': task(() => import('./compliance/parse.ts'), 'trace'),
  'compliance.readFactor': task(() => import('./compliance/parse.ts'), 'factor'),
  'compliance.assess': task(() => import('./compliance/work.ts'), 'assess'),
  'compliance.traces': task(() => import('./compliance/work.ts'), 'traces'),
  'compliance.protection': task(() => import('./compliance/work.ts'), 'protection'),
  previewImport: task(() => import('./imports/preview.ts'), 'previewImport'),
  'simulation.threshold': task(() => import('./simulation/work.ts'), 'threshold'),
  'simulation.twoTone': task(() => import('./simulation/work.ts'), 'twoTone'),
  'simulation.spectrum': task(() => import('./simulation/work.ts'), 'spectrum'),
  'simulation.netlist': task(() => import('./simulation/work.ts'), 'netlist'),
  'simulation.scenario': task(() => import('./simulation/work.ts'), 'scenario'),
  'statistics.check': task(() => import('./statistics/work.ts'), 'check'),
  'statistics.events': task(() => import('./statistics/work.ts'), 'runEvents'),
  'statistics.event': task(() => import('./statistics/work.ts'), 'openEvent'),
  'statistics.result': task(() => import('./statistics/work.ts'), 'conclude'),
};

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
