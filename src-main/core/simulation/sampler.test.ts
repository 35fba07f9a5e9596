import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coarsened, holdsPositiveMultiple, intersection, membersOf, rangesOf, sums } from './ranges.ts';
import { chooseSampling, Sampler, samplesOf } from './sampler.ts';
import { expectNear } from './testing/near.ts';
import { distortionAt, fitTransfer, peakVoltsFromDbm } from './transfer.ts';

const seeded = { seed: 1, numRuns: 60 };
const sets = fc
  .array(fc.tuple(fc.integer({ min: -60, max: 60 }), fc.nat(4)), { maxLength: 8 })
  .map((list) => rangesOf(list.map(([from, length]) => [from, from + length])));
const members = (set) => [...membersOf(set)];
const ascending = (values) => [...new Set(values)].sort((a, b) => a - b);

test('sets of bins agree with the same work done member by member', () => {
  fc.assert(
    fc.property(sets, sets, fc.integer({ min: 1, max: 40 }), (a, b, n) => {
      expect(members(sums(a, b))).toEqual(ascending(members(a).flatMap((x) => members(b).map((y) => x + y))));
      expect(members(intersection(a, b))).toEqual(members(a).filter((x) => members(b).includes(x)));
      expect(holdsPositiveMultiple(a, n)).toBe(members(a).some((x) => x > 0 && x % n === 0));
      expect(coarsened(a, 2).from.length).toBeLessThanOrEqual(2);
      expect(members(coarsened(a, 2))).toEqual(expect.arrayContaining(members(a)));
    }),
    seeded,
  );
});

test('the interleaved transforms equal a plain Fourier sum over the same samples', () => {
  const transfer = fitTransfer({ iip2Dbm: 15, iip3Dbm: 10, iip5Dbm: 12 });
  const volts = fc.double({ min: -0.3, max: 0.3, noNaN: true });
  const lines = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 1e9 }), volts, volts), {
    minLength: 1,
    maxLength: 5,
    selector: ([bin]) => bin,
  });
  fc.assert(
    fc.property(lines, fc.constantFrom(2, 6, 14), (list, branches) => {
      const samples = 16 * branches;
      const angle = (bin, n) => (2 * Math.PI * (bin % samples) * n) / samples;
      const wave = Array.from({ length: samples }, (_, n) =>
        list.reduce((x, [bin, re, im]) => x + re * Math.cos(angle(bin, n)) - im * Math.sin(angle(bin, n)), 0),
      ).map((x) => distortionAt(transfer, x));
      const output = new Float64Array(2 * list.length);
      new Sampler(
        { size: 16, branches, work: 0 },
        Float64Array.from(list, ([bin]) => bin),
      ).distort(
        transfer,
        Float64Array.from(list.flatMap(([, re, im]) => [re, im])),
        Int32Array.from(list.keys()),
        output,
      );
      list.forEach(([bin], i) => {
        const part = (wave_) =>
          (2 * wave.reduce((total, y, n) => total + y * wave_(angle(bin, n)), 0)) / samples;
        expectNear(output[2 * i], part(Math.cos), 1e-12);
        expectNear(output[2 * i + 1], -part(Math.sin), 1e-12);
      });
    }),
    seeded,
  );
});

test('a narrow band at a high carrier needs few samples, and a wide one is refused', () => {
  const zones = rangesOf([0, 2, 4].map((zone) => [zone * 1e9 - 300, zone * 1e9 + 300]));
  const samples = samplesOf(chooseSampling(zones, 100));
  expect(samples).toBeLessThan(2000);
  expect(holdsPositiveMultiple(zones, samples)).toBe(false);
  expect(chooseSampling(rangesOf([[0, 2 ** 24]]), 100)).toBeNull();
});

test('a transfer curve never folds back, and ends on a rail at each side', () => {
  const intercept = fc.option(fc.integer({ min: -40, max: 40 }), { nil: undefined });
  const figures = fc.record({
    iip2Dbm: intercept,
    iip3Dbm: intercept,
    iip5Dbm: intercept,
    inputP1dbDbm: intercept,
  });
  fc.assert(
    fc.property(figures, (intercepts) => {
      const transfer = fitTransfer(intercepts);
      fc.pre(transfer !== null);
      const { lowV, highV } = transfer;
      const y = Array.from({ length: 201 }, (_, i) => 2 * (lowV + ((highV - lowV) * i) / 200)).map(
        (x) => x + distortionAt(transfer, x),
      );
      const rounding = 1e-12 * (highV - lowV);
      expect(y.every((value, i) => i === 0 || value >= y[i - 1] - rounding)).toBe(true);
      expectNear(y[0], lowV + distortionAt(transfer, lowV), rounding);
      expectNear(y[200], highV + distortionAt(transfer, highV), rounding);
    }),
    seeded,
  );
});

test('0 dBm in 50 Ω is 316.2 mV peak, and a cubic turns at half its intercept', () => {
  expectNear(peakVoltsFromDbm(0), 0.316228, 1e-6);
  expectNear(fitTransfer({ iip3Dbm: 0 }).highV, 0.158114, 1e-6);
});
