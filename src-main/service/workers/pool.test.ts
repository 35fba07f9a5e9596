import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CancelledError, InputError } from '#shared/errors.ts';
import { WorkerPool } from './pool.ts';

function newPool() {
  const pool = new WorkerPool(join(import.meta.dirname, 'testing', 'worker.ts'));
  onTestFinished(() => pool.close());
  return pool;
}

const idle = () => ({ signal: new AbortController().signal, progress: () => undefined });

/** Starts endless tasks, and notes the thread of each that reports. */
function endless(pool, name, count) {
  const controller = new AbortController();
  const threads = new Set();
  const job = { signal: controller.signal, progress: ({ message }) => threads.add(Number(message)) };
  const outcomes = Promise.allSettled(Array.from({ length: count }, () => pool.run(name, null, job)));
  const running = (least) => vi.waitFor(() => expect(threads.size).toBeGreaterThanOrEqual(least), 30_000);
  return { threads, running, cancel: () => (controller.abort(), outcomes) };
}

test('carries typed arrays, NaN and errors, on a thread that is used again', async () => {
  const pool = newPool();
  const input = { levels: new Float64Array([1, NaN]), totalDbm: -Infinity };
  const first = await pool.run('echo', input, idle());
  expect(first.input).toEqual(input);
  const refusal = await pool.run('refuse', null, idle()).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.problems).toEqual([{ path: ['receiver'], message: 'is needed' }]);
  expect((await pool.run('echo', null, idle())).threadId).toBe(first.threadId);
});

test('replaces a thread that crashes', async () => {
  const pool = newPool();
  await expect(pool.run('crash', null, idle())).rejects.toThrow('stopped unexpectedly');
  expect((await pool.run('echo', 1, idle())).input).toBe(1);
});

test('runs a long job in parallel without holding up another kind of task', async () => {
  const pool = newPool();
  const job = endless(pool, 'block', 10);
  await job.running(2);
  expect((await pool.run('echo', 1, idle())).input).toBe(1);
  for (const { reason } of await job.cancel()) expect(reason).toBeInstanceOf(CancelledError);

  // Their threads are ended, or there would be no room for this one.
  const next = endless(pool, 'block', 1);
  await next.running(1);
  await next.cancel();
});

test('keeps the thread of a cancelled task that stops in time', async () => {
  const pool = newPool();
  const seen = [];
  while (new Set(seen).size === seen.length) {
    expect(seen.length).toBeLessThan(20);
    const job = endless(pool, 'spin', 1);
    await job.running(1);
    await job.cancel();
    seen.push(...job.threads);
  }
});
