import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emittersSchema } from '#shared/study/emitters.ts';
import { assessScenario } from '../assessment/scenario.ts';
import { EVENT_HEAD, EventRunner } from './events.ts';
import { ANYTHING_FAILS, COMPRESSED } from './judge.ts';
import type { StatisticsStudy } from './populations.ts';
import { emittersOfEvent, Replayer } from './replay.ts';
import { arbitraryStudy } from './testing/arbitrary-study.ts';
import { AMPS, device, RING, withPowerChange } from './testing/studies.ts';

const RUNS = 150;

/** The first event of a seed, and what the fixed assessment makes of it. */
function assessEvent(study: StatisticsStudy, seed: number) {
  const event = new Replayer(study).replay(seed, 0);
  const emitters = emittersSchema.parse(emittersOfEvent(study, event));
  const fixed = assessScenario({
    receiver: { ...study.receiver, wantedDbm: event.summary.wantedDbm },
    emitters,
  });
  return { event, fixed, compressed: fixed.warnings.some((text) => text.includes('compression point')) };
}

const pack = (study: StatisticsStudy, seed: number) =>
  new EventRunner(study).run({ seed, first: 0, count: 1 });

function expectSameDb(found: number | null, expected: number | null) {
  if (expected === null) expect(found).toBeNull();
  else expect(found).toBeCloseTo(expected, 6);
}

describe('an event', () => {
  test('is judged as the fixed assessment judges it', () => {
    const failed = new Set<string>();
    fc.assert(
      fc.property(arbitraryStudy, fc.nat(), (study, seed) => {
        const { event, fixed, compressed } = assessEvent(study, seed);
        fc.pre(fixed.emitters.length > 0);
        const [bits] = pack(study, seed);
        expectSameDb(event.summary.intermodulationMarginDb, fixed.intermodulation.marginDb);
        expectSameDb(event.summary.marginDb, fixed.worstMarginDb);
        expect(event.summary.governing).toBe(fixed.governing);
        expect((bits & ANYTHING_FAILS) !== 0).toBe(fixed.verdict === 'fail');
        expect((bits & COMPRESSED) !== 0).toBe(compressed);
        fixed.mechanisms.forEach(({ mechanism, verdict }, i) => {
          expect((bits & (1 << i)) !== 0, mechanism).toBe(verdict === 'fail');
          if (verdict === 'fail') failed.add(mechanism);
        });
      }),
      { seed: 7, numRuns: RUNS },
    );
    expect(failed.size).toBe(6);
  });

  test('crosses into and out of failure at the powers where the fixed assessment does', () => {
    fc.assert(
      fc.property(arbitraryStudy, fc.nat(), (study, seed) => {
        const packed = pack(study, seed);
        const crossings = Array.from({ length: packed[3] }, (_, i) => packed.slice(EVENT_HEAD + 2 * i));
        const isOn = (track: number, changeDb: number) =>
          crossings.reduce(
            (on, [code, at]) => on + (Math.abs(code) === track && at < changeDb ? Math.sign(code) : 0),
            0,
          ) === 1;
        const beside = crossings.flatMap(([, at]) => (Math.abs(at) < 60 ? [at - 0.01, at + 0.01] : []));
        for (const changeDb of [0, ...beside]) {
          const { fixed, compressed } = assessEvent(withPowerChange(study, changeDb), seed);
          fc.pre(fixed.emitters.length > 0);
          expect([isOn(1, changeDb), isOn(2, changeDb), isOn(3, changeDb)]).toEqual([
            fixed.mechanisms[0].verdict === 'fail',
            fixed.verdict === 'fail',
            compressed,
          ]);
        }
      }),
      { seed: 11, numRuns: RUNS / 3 },
    );
  });

  test('keeps the products of weak devices that share a channel with one 200 dB stronger', () => {
    const spread = { count: 60, frequenciesMHz: [881.03, 881.06, 881.09], propagation: { shadowingDb: 30 } };
    for (let seed = 0; seed < 5; seed++) {
      const { event, fixed } = assessEvent({ receiver: AMPS, populations: [device('A', 0, spread)] }, seed);
      expectSameDb(event.summary.intermodulationMarginDb, fixed.intermodulation.marginDb);
    }
  });

  test('agrees on a hopping band with more channels in use than the short sort takes', () => {
    const hopping = { fromMHz: 870, toMHz: 890, stepKHz: 25 };
    const study = {
      receiver: AMPS,
      populations: [device('A', 0, { count: 120, frequenciesMHz: undefined, hopping })],
    };
    const { event, fixed } = assessEvent(study, 1);
    expect(fixed.intermodulation.count).toBeGreaterThan(100);
    expectSameDb(event.summary.intermodulationMarginDb, fixed.intermodulation.marginDb);
  });

  test('agrees among many fixed emitters, whose own products are added up only once', () => {
    const stages = [{ ...AMPS.stages[0], iip2Dbm: 20, iip5Dbm: -30 }];
    // Near the channel, and near a half and a third of it, so that sums and harmonics land in it too.
    const emitters = Array.from({ length: 36 }, (_, i) => ({
      name: `E${i}`,
      frequencyMHz: [881, 440.5, 293.66][i % 3] + 0.01 * (((i * 7) % 23) - 11),
      eirpDbm: -10 - (i % 5),
      distanceM: 10,
      ...(i === 4 && { propagation: { shadowingDb: 5 } }),
    }));
    const frequenciesMHz = [880.97, 881.03, 881.06, 440.48, 440.5, 293.67];
    for (let seed = 0; seed < 12; seed++) {
      const signal = seed % 2 ? { bandwidthKHz: 20 } : {};
      const populations = [device('A', 0, { count: 5, dutyCycle: 0.6, frequenciesMHz, ...signal })];
      const { event, fixed } = assessEvent({ receiver: { ...AMPS, stages }, emitters, populations }, seed);
      expectSameDb(event.summary.intermodulationMarginDb, fixed.intermodulation.marginDb);
    }
  });

  test('can be mended by stronger devices, when the AGC holds down the products of fixed emitters', () => {
    const study = {
      receiver: { ...AMPS, agc: { stage: 1, attackDbm: -40, rangeDb: 30 } },
      emitters: [881.03, 881.06].map((frequencyMHz) => ({
        name: `${frequencyMHz}`,
        frequencyMHz,
        receivedDbm: -50,
      })),
      populations: [device('far off', 870)],
    };
    const packed = pack(study, 1);
    const codes = packed.filter((code, i) => i >= EVENT_HEAD && i % 2 === 0 && Math.abs(code) === 1);
    expect([...codes]).toEqual([1, -1]);
  });

  test('does not depend on the block that it is run in', () => {
    const whole = new EventRunner(RING).run({ seed: 5, first: 0, count: 300 });
    const runner = new EventRunner(RING);
    const later = runner.run({ seed: 5, first: 77, count: 223 });
    expect([...runner.run({ seed: 5, first: 0, count: 77 }), ...later]).toEqual([...whole]);
  });

  test('opens with distinct names when a device is named like a fixed emitter', () => {
    const study = {
      receiver: AMPS,
      emitters: [{ name: 'A 1', frequencyMHz: 880, receivedDbm: -60 }],
      populations: [device('A', 882)],
    };
    const emitters = emittersOfEvent(study, new Replayer(study).replay(1, 0));
    expect(emitters).toEqual([
      study.emitters[0],
      { name: 'A 1′', frequencyMHz: 882, eirpDbm: -4.2, distanceM: 10 },
    ]);
  });
});
