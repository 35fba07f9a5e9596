import { expect, it, vi } from 'vitest';
import { Cache } from './cache.ts';

it('caches the values used last, up to its capacity', async () => {
  const cache = new Cache<string>(2);
  const compute = vi.fn(async () => 'value');
  const computed = [];
  for (const key of ['a', 'b', 'a', 'c', 'a', 'b']) {
    await cache.get(key, compute);
    computed.push(compute.mock.calls.length);
  }
  expect(computed).toEqual([1, 2, 2, 3, 3, 4]);
});
