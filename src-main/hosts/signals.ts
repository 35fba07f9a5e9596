import { constants } from 'node:os';

/**
 * Calls `stop` with an exit status on every way that the process can be asked or forced to end.
 * A repeated signal changes nothing: switching an instrument's RF off must be allowed to finish.
 */
export function onTermination(stop: (status: number, fault?: unknown) => void): void {
  let stopping = false;
  const stopOnce = (status: number, fault?: unknown): void => {
    if (!stopping) stop(status, fault);
    stopping = true;
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'] as const)
    process.on(signal, () => stopOnce(128 + constants.signals[signal]));
  // The launcher holds a channel open, so that killing it stops this process too.
  process.on('disconnect', () => stopOnce(1));
  process.channel?.unref();
  process.on('uncaughtException', (error) => {
    if (!stopping) console.error(error);
    stopOnce(3, error);
  });
}
