import { setImmediate as nextTurn } from 'node:timers/promises';
import { onTestFinished, vi } from 'vitest';

/** Stops the clock for one test, so that no time-out depends on the machine's load. The function returned moves it on. */
export function holdClock(): (ms: number) => Promise<void> {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  return async (ms) => {
    // Whatever the instrument did send is read first.
    for (let turn = 0; turn < 20; turn++) await nextTurn();
    vi.advanceTimersByTime(ms);
  };
}
