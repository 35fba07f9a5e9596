import { expect, test } from 'vitest';
import { EventRandom } from './random.ts';

const COUNT = 50_000;
const LIMIT = 4 / Math.sqrt(COUNT);
const meanOf = (value: (i: number) => number) =>
  Array.from({ length: COUNT }, (_, i) => value(i)).reduce((a, b) => a + b) / COUNT;

test('the first draws of neighbouring events and seeds are standard normal and unrelated', () => {
  const first = (seed: number, event: number) => new EventRandom(seed, event).normal();
  expect(Math.abs(meanOf((i) => first(1, i)))).toBeLessThan(LIMIT);
  expect(Math.abs(meanOf((i) => first(1, i) ** 2) - 1)).toBeLessThan(LIMIT * Math.SQRT2);
  expect(Math.abs(meanOf((i) => first(1, i) * first(1, i + 1)))).toBeLessThan(LIMIT);
  expect(Math.abs(meanOf((i) => first(1, i) * first(2, i)))).toBeLessThan(LIMIT);
  expect(Math.abs(meanOf((i) => first(1, i) * first(1 + 2 ** 32, i)))).toBeLessThan(LIMIT);
});

test('successive draws in one event are unrelated', () => {
  const product = (i: number) => {
    const random = new EventRandom(0, i);
    return 12 * (random.uniform() - 0.5) * (random.uniform() - 0.5);
  };
  expect(Math.abs(meanOf(product))).toBeLessThan(LIMIT);
});
