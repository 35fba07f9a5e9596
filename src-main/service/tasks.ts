import { assessmentTasks } from './assessment/tasks.ts';
import { complianceTasks } from './compliance/tasks.ts';
import { importsTasks } from './imports/tasks.ts';
import { simulationTasks } from './simulation/tasks.ts';
import { statisticsTasks } from './statistics/tasks.ts';

/** What a worker thread can run. A task is `(input, progress) => result`, with plain data both ways. */
export const tasks = {
  ...assessmentTasks,
  ...simulationTasks,
  ...importsTasks,
  ...complianceTasks,
  ...statisticsTasks,
};

type Tasks = typeof tasks;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
