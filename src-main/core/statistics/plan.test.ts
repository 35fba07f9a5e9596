import { expect, test } from 'vitest';
import { requireParts } from '#shared/study/validate.ts';
import { planRun } from './plan.ts';
import { AMPS, device, PAIR, RING } from './testing/studies.ts';
import { densityVariants, exclusionVariants } from './variants.ts';

const SRD = { model: 'hata-srd', environment: 'urban', emitterHeightM: 1.5, receiverHeightM: 1.5 };
const wide = { frequenciesMHz: undefined, hopping: { fromMHz: 800, toMHz: 900, stepKHz: 10 } };

const plan = (population: object, statistics = {}) =>
  planRun(
    requireParts({ receiver: AMPS, populations: [device('A', 881.03, population)], statistics }, [
      'receiver',
      'populations',
      'statistics',
    ]),
  );

test.each([
  [{ minDistanceM: 20 }, /maxDistanceM lies inside minDistanceM.*empty/],
  [{ count: undefined, densityPerKm2: 5 }, /maxDistanceM equals minDistanceM.*empty/],
  [{ dutyCycle: 1.5 }, /dutyCycle must be from 0 to 1, not 1.5/],
  [{ dutyCycle: -0.1 }, /dutyCycle must be from 0 to 1/],
  [{ densityPerKm2: 5, maxDistanceM: 20 }, /densityPerKm2 cannot be given together with count/],
  [{ eirpDbm: undefined }, /eirpDbm or fieldDbuvPerM or rule is needed/],
  [{ eirpDbm: undefined, fieldDbuvPerM: 50 }, /referenceDistanceM is needed/],
  [{ frequenciesMHz: [] }, /frequenciesMHz needs at least 1/],
  [{ ...wide, hopping: { fromMHz: 900, toMHz: 800, stepKHz: 10 } }, /toMHz cannot lie below/],
  [
    { propagation: SRD, maxDistanceM: 301 },
    /populations\[0\].propagation.model .*maxDistanceM of 301.*300 m/,
  ],
  [{ propagation: SRD, frequenciesMHz: [881, 3500] }, /3500.*30 to 3000 MHz/],
  [{ eirpDbm: undefined, rule: 'nothing' }, /populations\[0\].rule must be one of/],
  [{ eirpDbm: undefined, rule: 'fcc-15.249' }, /rule allows no device at 881.03/],
  [{ count: 1_000_000 }, /devices on in an average event; the limit/],
  [{ count: 5000, ...wide }, /channels in use.*the limit/],
])('refuses %j', (population, message) => {
  expect(() => plan(population)).toThrow(message);
});

test('refuses a target that the events cannot resolve, and names how many would', () => {
  expect(() => plan({}, { events: 1000, targetProbability: 0.001 })).toThrow(
    /too small for 1000 events.*10\s000/,
  );
  expect(() => plan({}, { events: 1000, targetProbability: 0.999 })).toThrow(/too close to 1/);
  expect(() => plan({}, { targetProbability: 0 })).toThrow(/between 0 and 1/);
  expect(plan({}, { events: 1000, targetProbability: 0.01 }).targetProbability).toBe(0.01);
});

test('a short run without a target of its own is made without one', () => {
  expect(plan({}, { events: 100 }).targetProbability).toBeNull();
});

test('the curves vary the number of devices and the inner edge of the ring', () => {
  expect(densityVariants(RING).map(({ study }) => study.populations[0].count)).toEqual([
    0.75, 1.5, 3, 6, 12, 24,
  ]);
  const edgesM = exclusionVariants(RING).map(({ study }) => study.populations[0].minDistanceM);
  expect([edgesM[0], edgesM.at(-1)]).toEqual([2, 32]);
  expect(exclusionVariants(PAIR)).toEqual([]);
});
