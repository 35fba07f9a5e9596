import { describe, expect, test } from 'vitest';
import { statisticsResultSchema, type Risk } from '#shared/results/statistics.ts';
import { AMPS, device, PAIR, RING, runHere, withPowerChange } from './testing/studies.ts';

// Worked out here from first principles, with no code of the core.
const NOISE_DBM = -174 + 10 * Math.log10(30e3) + 1.9;
const ALLOWED_DBM = NOISE_DBM - 18;
const receivedDbm = (eirpDbm: number, distanceM: number) =>
  eirpDbm + 2 - 20 * Math.log10((4 * Math.PI * distanceM * 881.04e6) / 299_792_458);
/** The e.i.r.p. at which a device on the channel just breaks the receiver from this distance. */
const breakingAt = (distanceM: number) => ALLOWED_DBM - receivedDbm(0, distanceM);

/** By the midpoint rule. */
function normalAbove(z: number) {
  let total = 0;
  for (let x = z + 0.0005; x < 9; x += 0.001) total += Math.exp((-x * x) / 2) * 0.001;
  return total / Math.sqrt(2 * Math.PI);
}

/** 2A + B is normal, with √5 times the shadowing's spread. */
const PAIR_PROBABILITY =
  0.36 * normalAbove((ALLOWED_DBM - 11 - 3 * receivedDbm(-4.2, 10)) / (4.6 * Math.sqrt(5)));

const EVENTS = 60_000;

/** Within four standard errors. */
function expectProbability({ probability }: Pick<Risk, 'probability'>, expected: number, events = EVENTS) {
  expect(Math.abs(probability! - expected)).toBeLessThan(4 * Math.sqrt((expected * (1 - expected)) / events));
}

describe('closed forms', () => {
  test('two shadowed devices', () => {
    const result = runHere(PAIR, { events: 400_000, seed: 7, targetProbability: 0.02 });
    expect(PAIR_PROBABILITY).toBeCloseTo(0.1215, 3);
    expectProbability(result.intermodulation, PAIR_PROBABILITY, 400_000);
    expect(Math.abs(result.intermodulation.allowedChangeDb! + 4.0245)).toBeLessThan(0.06);
    expect(statisticsResultSchema.parse(result)).toEqual(result);
  });

  test('devices lie uniformly over the area of the ring', () => {
    const ring = { eirpDbm: breakingAt(30), minDistanceM: 10, maxDistanceM: 50, count: 3, dutyCycle: 0.01 };
    const { mechanisms } = runHere(
      { receiver: AMPS, populations: [device('A', 881, ring)] },
      { events: EVENTS },
    );
    // Two at once, which could add up to a failure, are too rare to show.
    expectProbability(mechanisms[1], 1 - (1 - (0.01 * (30 ** 2 - 10 ** 2)) / (50 ** 2 - 10 ** 2)) ** 3);
  });

  test('a density gives a Poisson number of devices, each on one of the hopping channels', () => {
    const field = device('A', 0, {
      count: undefined,
      densityPerKm2: 800,
      frequenciesMHz: undefined,
      hopping: { fromMHz: 880.8, toMHz: 881.25, stepKHz: 50 },
      dutyCycle: 0.25,
      minDistanceM: 0,
      maxDistanceM: 100,
    });
    const { mechanisms } = runHere({ receiver: AMPS, populations: [field] }, { events: EVENTS });
    expectProbability(mechanisms[1], 1 - Math.exp((-800 * Math.PI * 0.01 * 0.25) / 10));
  });

  test('a fading wanted signal', () => {
    const study = { receiver: AMPS, populations: [device('A', 881, { eirpDbm: breakingAt(10) - 10 })] };
    expectProbability(runHere(study, { events: EVENTS, rayleighFading: true }).total, 1 - Math.exp(-0.1));
    expectProbability(runHere(study, { events: EVENTS, wantedFadingDb: 8 }).total, normalAbove(10 / 8));
  });

  test('a fixed emitter is shadowed too', () => {
    const emitters = [
      {
        name: 'F',
        frequencyMHz: 881,
        eirpDbm: breakingAt(10) - 6,
        distanceM: 10,
        propagation: { shadowingDb: 6 },
      },
    ];
    const { total } = runHere(
      { receiver: AMPS, emitters, populations: [device('A', 870)] },
      { events: EVENTS },
    );
    expectProbability(total, normalAbove(1));
    expect(total).toMatchObject({ limit: 'unreachable', allowedChangeDb: null });
  });

  test('fading under C/(N+I) fails through noise alone', () => {
    const receiver = { ...AMPS, wantedDbm: NOISE_DBM + 28, criterion: { kind: 'c/(n+i)' as const } };
    const result = runHere(
      { receiver, populations: [device('A', 870)] },
      { events: EVENTS, rayleighFading: true },
    );
    expectProbability(result.noiseAlone, 1 - Math.exp(-0.1));
    expect(result.total).toMatchObject({ failures: result.noiseAlone.failures, limit: 'unreachable' });
    expect(result.intermodulation.failures).toBe(0);
  });

  test('the interval covers the true probability about 95 % of the time, and so does that of the limit', () => {
    const runs = Array.from(
      { length: 300 },
      (_, seed) => runHere(PAIR, { events: 1000, seed, targetProbability: 0.02 }).intermodulation,
    );
    const coverage = (pick: (run: (typeof runs)[number]) => (number | null)[] | null, truth: number) =>
      runs.filter((run) => pick(run)![0]! <= truth && truth <= pick(run)![1]!).length / runs.length;
    // Three standard errors of 300 trials.
    expect(Math.abs(coverage((run) => run.interval, PAIR_PROBABILITY) - 0.95)).toBeLessThan(0.038);
    expect(Math.abs(coverage((run) => run.allowedChangeIntervalDb, -4.0245) - 0.95)).toBeLessThan(0.038);
  });
});

test('six devices in a ring agree with an independent simulation', () => {
  const { intermodulation } = runHere(RING, { events: 200_000, seed: 7, targetProbability: 0.02 });
  expectProbability(intermodulation, 0.0558, 200_000);
  expect(Math.abs(intermodulation.allowedChangeDb! + 2.4674)).toBeLessThan(0.25);
});

describe('the derived limit', () => {
  const tower = { name: 'tower', frequencyMHz: 881.03, receivedDbm: -48 };
  const [mixer] = AMPS.stages!;
  const studies = {
    'third order alone': RING,
    'a fixed emitter in the products': { ...RING, emitters: [tower] },
    'fifth order and selectivity': {
      ...RING,
      receiver: {
        ...AMPS,
        stages: [{ ...mixer, iip5Dbm: -25 }],
        selectivity: [{ offsetKHz: 30, rejectionDb: 95 }],
      },
    },
    'AGC and noise in the criterion': {
      ...RING,
      receiver: {
        ...AMPS,
        criterion: { kind: 'desensitisation' as const, limitDb: 3 },
        agc: { stage: 1, attackDbm: -45, rangeDb: 10 },
      },
    },
  };

  test.each(Object.entries(studies))('gives the target probability with %s', (_, study) => {
    const settings = { events: 20_000, seed: 3, targetProbability: 0.02 };
    const first = runHere(study, settings);
    for (const key of ['intermodulation', 'total'] as const) {
      const limited = withPowerChange(study, first[key].allowedChangeDb!);
      const same = runHere(limited, settings)[key].probability!;
      expect(same).toBeLessThanOrEqual(0.02 + 1 / settings.events);
      expect(same).toBeGreaterThan(0.0195);
      // Both runs' errors count, as if it were one of half the size.
      expectProbability(runHere(limited, { ...settings, seed: 4 })[key], 0.02, settings.events / 2);
    }
  });

  test('moves 1 dB for each dB when the device is one term beside two fixed ones', () => {
    const study = { receiver: AMPS, emitters: [tower], populations: [device('B', 881.06)] };
    const marginDb = ALLOWED_DBM - (2 * -48 + receivedDbm(-4.2, 10) + 11);
    const { allowedChangeDb } = runHere(study, { events: 1000 }).intermodulation;
    expect(allowedChangeDb).toBeLessThanOrEqual(marginDb);
    expect(allowedChangeDb).toBeGreaterThan(marginDb - 0.011);
  });

  test('does not exist when the devices are too seldom on together', () => {
    const { intermodulation } = runHere(PAIR, { events: 2000, targetProbability: 0.5 });
    expect(intermodulation).toMatchObject({ limit: 'any-power', allowedChangeDb: null, populations: [] });
  });

  test("is set beside the rule's limit, whichever way the power was given", () => {
    const limitWith = (power: object) => {
      const populations = PAIR.populations.map((each) => ({ ...each, eirpDbm: undefined, ...power }));
      return runHere({ ...PAIR, populations }, { events: 5000 }).intermodulation.populations[0];
    };
    const byRule = limitWith({ rule: 'fcc-15.209' });
    // 200 µV/m at 3 m is 12 nW.
    expect(byRule.presentEirpDbm).toBeCloseTo(-49.21, 2);
    expect(byRule.ruleLimitDbuvPerM).toBeCloseTo(46.02, 2);
    expect(byRule.marginDb).toBeCloseTo(byRule.eirpDbm + 95.23 - 46.02, 2);
    for (const power of [{ eirpDbm: 0 }, { fieldDbuvPerM: 60, referenceDistanceM: 10 }])
      expect(Math.abs(limitWith(power).eirpDbm - byRule.eirpDbm)).toBeLessThan(0.011);
  });

  test('warns when it lies in compression', () => {
    const { warnings } = runHere({ ...PAIR, receiver: { ...AMPS, wantedDbm: -30 } }, { events: 2000 });
    expect(warnings).toEqual([expect.stringMatching(/^At the derived change of \+.*compression/)]);
  });
});

describe('a result', () => {
  test('gives an upper bound when nothing failed, and no number for what lacks inputs', () => {
    const result = runHere(withPowerChange(PAIR, -60), { events: 10_000 });
    expect(result.intermodulation).toMatchObject({
      probability: 0,
      interval: [0, expect.closeTo(3.84e-4, 6)],
    });
    expect(
      result.mechanisms.filter(({ probability }) => probability === null).map(({ mechanism }) => mechanism),
    ).toEqual(['unwanted-emissions', 'adjacent-channel', 'blocking']);
    expect(result.total).toMatchObject({ failures: 0, probability: null, interval: null, assessed: false });
    expect(result.verdict).toBe('inconclusive');
  });

  test('withholds a pass when products on the image, which are not counted, could break the criterion', () => {
    const receiver = {
      ...AMPS,
      selectivity: [{ offsetKHz: 30, rejectionDb: 140 }],
      blocking: [{ offsetKHz: 30, levelDbm: 0 }],
    };
    const runAt = (eirpDbm: number) => {
      const populations = [1051.1, 1051.2].map((mhz) => device('A', mhz, { eirpDbm, floorDbcPerHz: -190 }));
      return runHere({ receiver, populations }, { events: 1000 });
    };
    expect(runAt(-30).verdict).toBe('pass');
    const { verdict, total, warnings } = runAt(5);
    expect([verdict, total.failures, total.assessed]).toEqual(['inconclusive', 0, true]);
    expect(warnings).toContainEqual(expect.stringMatching(/^In 1000 of the first 1000 events/));
    expect(warnings).toContainEqual(expect.stringMatching(/^Event 1\. .*1 product on the image/));
  });

  test('passes only with every mechanism assessed', () => {
    const receiver = {
      ...AMPS,
      selectivity: [{ offsetKHz: 30, rejectionDb: 70 }],
      blocking: [{ offsetKHz: 30, levelDbm: -30 }],
    };
    const populations = [device('A', 881.03, { eirpDbm: -60, floorDbcPerHz: -140 })];
    expect(runHere({ receiver, populations }, { events: 1000 }).verdict).toBe('pass');
    expect(runHere(PAIR, { events: 1000 }).verdict).toBe('fail');
  });

  test('does not assess intermodulation without an intercept', () => {
    const receiver = { ...AMPS, stages: [{ kind: 'amplifier' as const, gainDb: 10, noiseFigureDb: 2 }] };
    expect(runHere({ ...PAIR, receiver }, { events: 1000 }).intermodulation).toMatchObject({
      probability: null,
      assessed: false,
      limit: 'not derived',
    });
  });

  test('has curves that pass through its own estimate, and its worst events in order', () => {
    const { curves, total, worstEvents } = runHere(RING, { events: 5000 });
    const points = [
      curves.margin.find(({ at }) => at === 0),
      curves.power.find(({ at }) => at === 0),
      curves.convergence.at(-1),
    ];
    expect(points.map((point) => point?.total.failures)).toEqual(points.map(() => total.failures));
    const marginsDb = worstEvents.map(({ marginDb }) => marginDb!);
    expect(marginsDb).toEqual(marginsDb.toSorted((a, b) => a - b));
    expect(
      curves.margin.filter(({ at }) => at < marginsDb[0]).map((point) => point.total.failures),
    ).toContain(0);
    expect(curves.margin.findLast(({ at }) => at < marginsDb[9])!.total.failures).toBeLessThan(10);
  });

  test('stops at the precision, or says that it did not get there', () => {
    const { events, stoppedAtPrecision, total } = runHere(PAIR, { events: 20_000, precision: 0.01 });
    expect([stoppedAtPrecision, events]).toEqual([true, 4500]);
    expect(total.interval![1] - total.probability!).toBeLessThanOrEqual(0.01);
    expect(runHere(PAIR, { events: 2000, precision: 0.01 }).warnings).toEqual([
      expect.stringContaining('ran out'),
    ]);
  });
});
