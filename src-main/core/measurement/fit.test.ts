import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitSweep } from './fit.ts';
import { COMPRESSIONS, syntheticSweep } from './testing/synthetic-sweep.ts';

const SAMPLES = '../shared/samples/two-tone';
const seeded = { seed: 6, numRuns: 300 };

const devices = fc.record({
  gainDb: fc.integer({ min: 15, max: 30 }),
  floorDbm: fc.integer({ min: -125, max: -85 }),
  fromDbm: fc.integer({ min: -110, max: -60 }),
  stepDb: fc.constantFrom(0.5, 1, 2, 3),
  compression: fc.constantFrom(...(Object.keys(COMPRESSIONS) as (keyof typeof COMPRESSIONS)[])),
  seed: fc.nat(),
});

test('an ideal sweep gives its gain, intercept and slopes exactly', () => {
  const points = [-50, -45, -40, -35].map((inputDbm) => ({
    inputDbm,
    fundamentalDbm: inputDbm + 25,
    im3Dbm: 3 * inputDbm + 36,
  }));
  expect(fitSweep({ points })).toMatchObject({
    gainDb: 25,
    iip3Dbm: -5.5,
    oip3Dbm: 19.5,
    im3Slope: 3,
    fundamentalSlope: 1,
    compressionDbm: null,
    noiseFloorDbm: null,
    warnings: [],
  });
});

test('a synthetic sweep from the noise floor into compression gives its IIP3 of −11.2 dBm', () => {
  const tones = [
    -62.425, -60.405, -58.427, -56.47, -54.363, -52.374, -50.374, -48.437, -46.506, -44.431, -42.356, -40.391,
    -38.436, -36.366, -34.379, -32.4, -30.424, -28.512, -26.364, -24.425, -22.483, -20.527, -18.555, -16.673,
    -14.915, -13.003, -11.295, -9.795, -8.476, -7.33, -6.403, -5.714, -5.14,
  ];
  const products = [
    -92.222, -92.05, -92.187, -92.11, -92.004, -92.265, -92.229, -91.962, -92.104, -91.993, -92.138, -91.991,
    -92.033, -92.237, -92.058, -91.833, -92.048, -91.215, -89.355, -85.342, -80.045, -74.083, -68.616,
    -62.798, -57.01, -51.673, -47.053, -42.019, -38.202, -34.895, -31.955, -29.733, -28.415,
  ];
  const fit = fitSweep({
    points: tones.map((fundamentalDbm, i) => ({ inputDbm: 2 * i - 80, fundamentalDbm, im3Dbm: products[i] })),
  });
  expect(Math.abs(fit.iip3Dbm! + 11.2)).toBeLessThan(0.15);
  expect(fit.noiseFloorDbm).toBeCloseTo(-92.1, 0);
  // The gain is 0.90 dB down at −28 dBm and 1.39 dB down at −26 dBm.
  expect(fit.compressionDbm).toBeCloseTo(-27.6, 0);
});

test('any floor, step and kind of compression gives the intercept within 0.3 dB', () => {
  fc.assert(
    fc.property(devices, (device) => {
      const fit = fitSweep({ points: syntheticSweep(device) });
      expect(Math.abs(fit.iip3Dbm! + 10)).toBeLessThan(0.3);
      expect(Math.abs(fit.gainDb! - device.gainDb)).toBeLessThan(0.1);
    }),
    seeded,
  );
});

test('the stated uncertainty covers the true intercept nine times in ten or more', () => {
  const fits = fc.sample(devices, seeded).map((device) => fitSweep({ points: syntheticSweep(device) }));
  const covered = fits.filter((fit) => Math.abs(fit.iip3Dbm! + 10) <= fit.iip3UncertaintyDb!);
  expect(covered.length / fits.length).toBeGreaterThan(0.9);
  expect(Math.max(...fits.map((fit) => fit.iip3UncertaintyDb!))).toBeLessThan(0.6);
});

test.each([0.3, 0.5, 1])('with %d dB of scatter the uncertainty still covers nine in ten', (scatterDb) => {
  const fits = fc
    .sample(devices, seeded)
    .map((device) => fitSweep({ points: syntheticSweep({ ...device, scatterDb }) }))
    .filter((fit) => fit.iip3Dbm !== null);
  const covered = fits.filter((fit) => Math.abs(fit.iip3Dbm! + 10) <= fit.iip3UncertaintyDb!);
  expect(fits.length / seeded.numRuns).toBeGreaterThan(0.9);
  expect(covered.length / fits.length).toBeGreaterThan(0.9);
});

test('a product of another slope gets a reason and no intercept', () => {
  fc.assert(
    fc.property(devices, fc.constantFrom(1, 2, 5), (device, slope) => {
      expect(fitSweep({ points: syntheticSweep({ ...device, slope }) })).toMatchObject({
        iip3Dbm: null,
        reason: expect.any(String),
      });
    }),
    seeded,
  );
});

test('the order of rows makes no difference', () => {
  const points = syntheticSweep({});
  const { iip3Dbm } = fitSweep({ points });
  fc.assert(
    fc.property(fc.shuffledSubarray(points, { minLength: points.length }), (shuffled) => {
      expect(fitSweep({ points: shuffled }).iip3Dbm).toBe(iip3Dbm);
    }),
    { ...seeded, numRuns: 20 },
  );
});

test.each([-110, -105, -100, -95, -90])(
  'one clipped or dropped reading is left out, over a floor of %i dBm',
  (floorDbm) => {
    const points = syntheticSweep({ floorDbm });
    for (const [row, point] of points.entries())
      for (const key of ['im3Dbm', 'fundamentalDbm'] as const)
        for (const errorDb of [20, -20]) {
          const fit = fitSweep({ points: points.with(row, { ...point, [key]: point[key] + errorDb }) });
          expect(Math.abs(fit.iip3Dbm! + 10), `${key} of row ${row}`).toBeLessThan(0.3);
        }
  },
);

test('a floor that follows the tone, as phase noise does, is left out with a warning', () => {
  const points = syntheticSweep({ floorDbm: -200 }).map((point) => ({
    ...point,
    im3Dbm: 10 * Math.log10(10 ** (point.im3Dbm / 10) + 10 ** ((point.fundamentalDbm - 80) / 10)),
  }));
  const fit = fitSweep({ points });
  expect(Math.abs(fit.iip3Dbm! + 10)).toBeLessThan(0.2);
  expect(fit.warnings.join()).toContain('under the 3:1 stretch');
});

test.each([
  ['noise floor', syntheticSweep({ toDbm: -55 })],
  ['no small-signal gain', syntheticSweep({ fromDbm: -15, toDbm: 5 })],
  ['One point', syntheticSweep({ toDbm: -80 })],
  ['no small-signal gain', Array(5).fill({ inputDbm: -30, fundamentalDbm: -10, im3Dbm: -50 })],
])('the reason for no intercept says "%s"', (words, points) => {
  expect(fitSweep({ points })).toMatchObject({ iip3Dbm: null, reason: expect.stringContaining(words) });
});

test('path losses and tone rejection move the figures as they must', () => {
  const points = syntheticSweep({});
  const plain = fitSweep({ points });
  const corrected = fitSweep({
    points,
    inputLossDb: 7,
    outputLossDb: 2,
    toneRejectionDb: 6,
    levelUncertaintyDb: 1,
  });
  expect(corrected.gainDb).toBeCloseTo(plain.gainDb! + 7 + 2 + 6, 6);
  expect(corrected.iip3Dbm).toBeCloseTo(plain.iip3Dbm! - 7 + 6 / 2, 6);
  expect(corrected.iip3UncertaintyDb).toBeCloseTo(1, 1);
});

test("the engineer's choice of points is followed, but cannot force an intercept", () => {
  const points = syntheticSweep({});
  const choose = (fromDbm: number, toDbm: number) =>
    fitSweep({
      points: points.map((point) => ({
        ...point,
        usedForIm3: point.inputDbm >= fromDbm && point.inputDbm <= toDbm,
      })),
    });
  expect(
    choose(-42, -38)
      .points.filter((point) => point.usedForIm3)
      .map((point) => point.inputDbm),
  ).toEqual([-42, -40, -38]);
  expect(choose(-42, -28).warnings.join()).toContain('would leave out');
  expect(choose(-80, -12).iip3Dbm).toBeNull();
  expect(choose(0, 0)).toMatchObject({ iip3Dbm: null, reason: expect.stringContaining('chosen') });
});

describe.skipIf(!existsSync(SAMPLES))('real sweeps', () => {
  const rowsOf = (name: string) =>
    readFileSync(`${SAMPLES}/${name}`, 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(/[\t,]/).map(Number));

  test("a receiver with a clipped row gives its author's −7.6 dBm within 0.5 dB", () => {
    const products = rowsOf('usrp-rx-im3');
    const points = rowsOf('usrp-rx-fundamental').map(([inputDbm, fundamentalDbm], i) => ({
      inputDbm,
      fundamentalDbm,
      im3Dbm: products[i][1],
    }));
    const fit = fitSweep({ points });
    expect(Math.abs(fit.iip3Dbm! + 7.6)).toBeLessThan(0.5);
    expect(fit.points.filter((point) => point.usedForIm3).map((point) => point.row + 1)).toEqual([
      16, 17, 18, 19,
    ]);
  });

  test('a power amplifier has no intercept, however far its sweep is taken', () => {
    const points = rowsOf('pa-2g2-two-tone.csv')
      .slice(1)
      .map(([inputDbm, fundamentalDbm, , dbc]) => ({
        inputDbm,
        fundamentalDbm,
        im3Dbm: fundamentalDbm + dbc,
      }));
    for (let count = 2; count <= points.length; count++)
      expect(fitSweep({ points: points.slice(0, count) }).iip3Dbm).toBeNull();
  });
});
