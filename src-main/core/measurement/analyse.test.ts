import { describe, expect, test } from 'vitest';
import type { Sweep } from '#shared/study/bench.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { AMPS } from '../receiver/testing/receivers.ts';
import { thresholdOf } from '../receiver/threshold.ts';
import { adoptSweep } from './adopt.ts';
import { analyseSweep, chosenSweep, compareThresholds } from './analyse.ts';
import { judgeAnalyser, judgeGenerators } from './checks.ts';
import { planRun } from './plan.ts';
import { SELECTIVE } from './testing/receivers.ts';
import { syntheticSweep } from './testing/synthetic-sweep.ts';

const ideal = {
  gainDb: 22.55,
  iip3Dbm: -7,
  scatterDb: 0,
  compression: 'none',
  floorDbm: -300,
  fromDbm: -40,
} as const;
const sweep: Sweep = { origin: 'typed', points: syntheticSweep(ideal) };
const adopted = (receiver: Receiver, taken = sweep) =>
  adoptSweep(receiver, taken, analyseSweep(taken), 'A')!.receiver!;

describe('the measured threshold', () => {
  test('is 81.01 dBµV/m for the AMPS receiver with an IIP3 of −7 dBm, whatever the gain', () => {
    // (2 · −7 − 127.33 − 18) / 3 = −53.11 dBm; + 106.99 + 27.13.
    const { threshold } = analyseSweep(sweep, AMPS);
    expect(threshold!.fieldDbuvPerM).toBeCloseTo(81.01, 2);
    expect(threshold!.extrapolationDb).toBeCloseTo(13.11, 2);
  });

  test('warns when the filters call for a tone rejection that the sweep lacks', () => {
    expect(analyseSweep(sweep, SELECTIVE).threshold!.warnings.join()).toMatch(/12\.00\sdB under/);
    expect(analyseSweep({ ...sweep, toneRejectionDb: 12 }, SELECTIVE).threshold!.warnings).toEqual([]);
  });

  test('stands beside calculation and simulation with the differences', () => {
    const comparison = compareThresholds(
      AMPS,
      { toneDbm: -52, fieldDbuvPerM: 82.11, reason: null },
      [sweep],
      sweep,
    );
    expect(comparison.simulation.differenceDb).toBeCloseTo(0.1, 2);
    expect(comparison.measurement.differenceDb).toBeCloseTo(-1, 2);
    expect(comparison.measurementMinusSimulationDb).toBeCloseTo(-1.1, 2);
  });

  test('comes from a real sweep before any simulated one', () => {
    const simulated: Sweep = { ...sweep, origin: 'simulated', preferred: true };
    const preferred = { ...sweep, preferred: true };
    expect(chosenSweep([sweep, simulated])).toBe(sweep);
    expect(chosenSweep([preferred, sweep])).toBe(preferred);
  });
});

describe('adopting a sweep', () => {
  const { stages, ...channel } = AMPS;
  test.each<[string, Receiver]>([
    ['one stage', AMPS],
    ['a chain', SELECTIVE],
    [
      'a chain without intercepts',
      { ...AMPS, stages: [{ kind: 'amplifier', gainDb: 10, noiseFigureDb: 2 }] },
    ],
    ['a data sheet', { ...channel, dataSheet: { sensitivityDbm: -110, rejectionDb: 60 } }],
  ])('gives %s the measured intercept and threshold', (_, receiver) => {
    const threshold = thresholdOf(adopted(receiver));
    expect(threshold.effectiveIip3Dbm).toBeCloseTo(-7, 1);
    expect(threshold.fieldDbuvPerM).toBeCloseTo(analyseSweep(sweep, receiver).threshold!.fieldDbuvPerM, 1);
    expect(threshold.gainDb).toBeCloseTo(receiver.dataSheet ? 0 : 22.55, 1);
  });

  test('of the front end leaves the mixer alone, and one in dBFS the gain', () => {
    expect(adopted(SELECTIVE, { ...sweep, frontEndOnly: true }).stages).toMatchObject([
      {},
      { gainDb: 24.55, iip3Dbm: -9 },
      { gainDb: 8, iip3Dbm: 6 },
      {},
    ]);
    expect(adopted(AMPS, { ...sweep, outputDbfs: true }).stages).toMatchObject([{ gainDb: 25, iip3Dbm: -7 }]);
  });

  test('keeps the source of the other figures, however often it is done', () => {
    const cited = { ...AMPS, stages: [{ ...AMPS.stages![0], source: 'Data sheet, p. 2' }] };
    expect(adopted(adopted(cited)).stages![0]).toMatchObject({
      source: expect.stringMatching(
        /^Two-tone sweep [^:]*: IIP3 [^:]* overall\. Other figures: Data sheet, p\. 2$/,
      ),
    });
  });

  test('is refused when a check shows that the bench made the product', () => {
    expect(adopted(AMPS, { ...sweep, checks: { analyser: { verdict: 'fail', valueDb: -4 } } })).toBeNull();
  });

  test('from the simulated bench marks the receiver until a real sweep replaces the figures', () => {
    const marked = adopted(AMPS, { ...sweep, origin: 'simulated' });
    expect(marked).toMatchObject({
      simulatedFigures: true,
      stages: [{ source: expect.stringContaining('not a measurement') }],
    });
    expect(adopted(marked, { ...sweep, outputDbfs: true }).simulatedFigures).toBe(true);
    expect(adopted(marked).simulatedFigures).toBeUndefined();
  });
});

describe('the plan', () => {
  const run = { maxLevelDbm: -10, startDbm: -60, stopDbm: -10, stepDb: 0.1 };

  test("has the paper's frequencies, with the spectrum inverted at the IF", () => {
    const plan = planRun(AMPS, { ...run, loLevelDbm: -10 });
    expect(plan).toMatchObject({
      tonesHz: [881_030_000, 881_060_000],
      outputHz: 85e6,
      outputSpacingHz: -30_000,
      lo: { frequencyHz: 966e6 },
    });
    expect([plan.levelsDbm.length, plan.levelsDbm.at(-1)]).toEqual([501, -10]);
  });

  test.each([
    [{ stopDbm: -9 }, /stopDbm.*above the maximum/],
    [{ tone2LossDb: 0.5 }, /stopDbm.*above the maximum/],
    [{ loLevelDbm: 0 }, /loLevelDbm.*above the maximum/],
    [{ rbwHz: 10_000 }, /rbwHz must be at most/],
    [{ output: 'rf' as const }, /no amplifier comes before/],
    [{ stopDbm: -59.9 }, /fewer than three/],
  ])('refuses %o', (change, message) => {
    expect(() => planRun(AMPS, { ...run, ...change })).toThrow(message);
  });

  test('suggests levels that keep under the maximum', () => {
    expect(planRun(AMPS, { maxLevelDbm: -30, tone2LossDb: 1.5 }).levelsDbm.at(-1)).toBe(-32);
  });

  test('refuses a zero IF', () => {
    expect(() => planRun({ ...AMPS, frequencyMHz: 966 }, run)).toThrow(/0 Hz/);
  });
});

test('a check that ends in the noise is inconclusive, never a pass', () => {
  const reading = (productDbm: number, floorDbm: number) => ({
    tone1Dbm: -30,
    tone2Dbm: -30,
    productDbm,
    floorDbm,
  });
  expect(judgeAnalyser(reading(-80, -90), reading(-79.8, -80)).verdict).toBe('inconclusive');
  expect(judgeAnalyser(reading(-70, -100), reading(-89, -90)).verdict).toBe('fail');
  expect(judgeGenerators(-50, reading(-90, -90)).verdict).toBe('inconclusive');
  expect(judgeGenerators(-50, reading(-101, -101)).verdict).toBe('pass');
});
