import { expect, test } from 'vitest';
import { binomialCount, poissonCount } from './active-count.ts';

const STEPS = 100_000;

test.each([
  ['six at half duty', binomialCount(6, 0.5), 3, 1.5],
  ['all on', binomialCount(7, 1), 7, 0],
  ['none on', binomialCount(7, 0), 0, 0],
  ['no devices', binomialCount(0, 0.3), 0, 0],
  ['a million, seldom on', binomialCount(1e6, 0.01), 1e4, 9900],
  ['two and a half', binomialCount(2.5, 1), 2.5, 0.25],
  ['a sparse field', poissonCount(0.2), 0.2, 0.2],
  ['a dense field', poissonCount(5000), 5000, 5000],
  ['an empty field', poissonCount(0), 0, 0],
])('%s has the mean and variance of its distribution', (_, count, mean, variance) => {
  const values = Array.from({ length: STEPS }, (_, i) => count.fromUniform((i + 0.5) / STEPS));
  const average = (list: number[]) => list.reduce((a, b) => a + b) / STEPS;
  expect(Math.abs(average(values) - mean)).toBeLessThanOrEqual(1e-3 * mean);
  expect(Math.abs(average(values.map((value) => (value - mean) ** 2)) - variance)).toBeLessThanOrEqual(
    1e-3 * variance,
  );
  expect(count.fromUniform(1 - 2 ** -33)).toBeLessThanOrEqual(count.most);
});
