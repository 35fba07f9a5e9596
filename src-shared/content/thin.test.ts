import fc from 'fast-check';
import { expect, test } from 'vitest';
import { thinnedIndices } from './thin.ts';

const POINTS = 20_000;
const x = Float64Array.from({ length: POINTS }, (_, i) => i + 1);
const index = fc.nat(POINTS - 1);

test('thinning keeps a peak of one point wherever it is in view, on either kind of axis', () => {
  fc.assert(
    fc.property(index, index, index, fc.boolean(), (a, b, c, log) => {
      const [first, peak, last] = [a, b, c].sort((p, q) => p - q);
      const y = x.map((value, i) => (i === peak ? 50 : Math.sin(value)));
      const kept = thinnedIndices({ x, y }, { min: x[first], max: x[last], log, columns: 100 });
      expect(kept).toContain(peak);
      expect(kept.length).toBeLessThanOrEqual(202);
    }),
    { seed: 3, numRuns: 60 },
  );
});

test('thinning keeps a gap', () => {
  const y = x.map((_, i) => (i === 777 ? NaN : 1));
  expect(thinnedIndices({ x, y }, { min: 1, max: POINTS, columns: 100 })).toContain(777);
});
