import { enableCompileCache } from 'node:module';
import { runTasks } from './run-tasks.ts';

// It is a setting of each thread, and counts only for what is imported after it.
enableCompileCache();
void import('../tasks.ts').then(({ tasks }) => runTasks(tasks));
