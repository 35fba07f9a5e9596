import { enableCompileCache } from 'node:module';
import { tasks } from '../tasks.ts';
import { runTasks } from './run-tasks.ts';

// It is a setting of each thread, and counts only for what is imported after it.
enableCompileCache();
runTasks(tasks);
// A thread that is started ahead of need is most often wanted for this.
void import('../assessment/work.ts');
