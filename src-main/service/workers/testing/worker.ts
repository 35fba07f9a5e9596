import { threadId } from 'node:worker_threads';
import { InputError } from '#shared/errors.ts';
import { runTasks } from '../run-tasks.ts';

runTasks({
  echo: (input) => ({ input, threadId }),
  refuse() {
    throw new InputError([{ path: ['receiver'], message: 'is needed' }]);
  },
  crash: () => process.exit(7),
  /** Runs for ever, and can be stopped only by ending its thread. */
  block(_, progress) {
    progress({ message: String(threadId) });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  },
  /** Runs for ever, reporting as it goes. */
  spin(_, progress) {
    for (;;) progress({ message: String(threadId) });
  },
});
