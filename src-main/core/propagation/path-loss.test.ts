import { describe, expect, test } from 'vitest';
import { antennaFactorDbPerM, fieldFromEirp } from './field.ts';
import { pathLoss, pathRefusal, pathWarnings } from './path-loss.ts';
import { receivedLevel } from './received-level.ts';

/** Model, environment, MHz, metres, both heights, and the median loss from SEAMCAT 5.0.1's propagation classes. */
const SEAMCAT = [
  ['extended-hata', 'urban', 900, 20, 30, 1.5, 62.3608],
  ['extended-hata', 'urban', 900, 40, 30, 1.5, 65.3491],
  ['extended-hata', 'suburban', 900, 70, 30, 1.5, 75.1389],
  ['extended-hata', 'rural', 900, 70, 30, 1.5, 69.0929],
  ['extended-hata', 'urban', 900, 150, 30, 1.5, 97.5494],
  ['extended-hata', 'urban', 900, 400, 30, 1.5, 112.5541],
  ['extended-hata', 'urban', 900, 1000, 1.5, 30, 126.5715],
  ['extended-hata', 'suburban', 900, 1000, 30, 1.5, 116.6288],
  ['extended-hata', 'urban', 900, 10000, 30, 1.5, 161.7963],
  ['extended-hata', 'urban', 900, 20000, 50, 1.5, 167.4436],
  ['extended-hata', 'rural', 450, 100000, 200, 10, 137.4488],
  ['extended-hata', 'urban', 50, 1000, 30, 1.5, 96.7544],
  ['extended-hata', 'urban', 150, 1000, 30, 1.5, 106.2539],
  ['extended-hata', 'urban', 433.92, 2000, 45, 3, 122.8202],
  ['extended-hata', 'urban', 1500.001, 1000, 30, 1.5, 133.5198],
  ['extended-hata', 'urban', 1800, 1000, 30, 1.5, 136.1969],
  ['extended-hata', 'urban', 2450, 1000, 30, 1.5, 138.6174],
  ['extended-hata', 'rural', 3000, 5000, 30, 1.5, 131.5914],
  ['extended-hata', 'urban', 900, 200, 1.5, 1.5, 127.9709],
  ['extended-hata', 'urban', 900, 5000, 60, 20, 117.9614],
  ['extended-hata', 'rural', 900, 100, 100, 10, 74.1016],
  ['extended-hata', 'urban', 30.001, 1000, 30, 1.5, 92.3377],
  ['hata-srd', 'urban', 433.92, 40, 1.5, 1.5, 57.1894],
  ['hata-srd', 'urban', 433.92, 70, 1.5, 1.5, 73.0059],
  ['hata-srd', 'rural', 868, 70, 1.5, 1.5, 68.0724],
  ['hata-srd', 'urban', 868, 100, 1.5, 1.5, 90.9216],
  ['hata-srd', 'suburban', 915, 200, 3, 1.5, 88.2989],
  ['hata-srd', 'rural', 315, 300, 1.5, 1.5, 71.9086],
  ['hata-srd', 'urban', 1800, 250, 3, 3, 106.3041],
  ['hata-srd', 'urban', 2450, 150, 1.5, 1.5, 109.5403],
] as const;

test.each(SEAMCAT)(
  '%s %s at %d MHz and %d m',
  (model, environment, mhz, metres, emitterHeightM, receiverHeightM, lossDb) => {
    expect(pathLoss({ model, environment, emitterHeightM, receiverHeightM }, mhz)(metres)).toBeCloseTo(
      lossDb,
      2,
    );
  },
);

test('free space agrees with ITU-R P.525', () => {
  expect(pathLoss(undefined, 1000)(1000)).toBeCloseTo(92.45, 2);
  expect(fieldFromEirp(30, 1000)).toBeCloseTo(74.77, 2);
  expect(antennaFactorDbPerM(1, 0)).toBeCloseTo(-29.774, 3);
});

test('log-distance is free space to its breakpoint and 10·n dB a decade beyond, plus walls', () => {
  const lossDb = pathLoss({ model: 'log-distance', exponent: 3.5, breakpointM: 10, wallLossDb: 7 }, 1000);
  expect(lossDb(1)).toBeCloseTo(32.45 + 7, 2);
  expect(lossDb(1000)).toBeCloseTo(52.45 + 70 + 7, 2);
});

test('two-ray ends as 40 log d − 20 log(h₁·h₂) at any frequency', () => {
  for (const mhz of [150, 900]) {
    const lossDb = pathLoss({ model: 'two-ray', emitterHeightM: 10, receiverHeightM: 1 }, mhz);
    expect(lossDb(10_000)).toBeCloseTo(140, 6);
    expect(lossDb(10)).toBeCloseTo(pathLoss({}, mhz)(10), 9);
  }
});

describe('ranges', () => {
  const low = { environment: 'urban', emitterHeightM: 1.5, receiverHeightM: 1.5 } as const;

  test('Hata is refused outside its frequencies and reach, and 30 MHz is inside', () => {
    const srd = { model: 'hata-srd', ...low } as const;
    expect(pathRefusal(srd, { frequencyMHz: 30, distanceM: 300 })).toBeUndefined();
    expect(pathRefusal(srd, { frequencyMHz: 29.9, distanceM: 100 })).toContain('30 to 3000 MHz');
    expect(pathRefusal(srd, { frequencyMHz: 900, distanceM: 301 })).toContain('300 m');
    expect(pathLoss(srd, 30)(200)).toBeCloseTo(pathLoss(srd, 30.001)(200), 2);
  });

  test('the near field and unsuitable heights are warned of', () => {
    expect(pathWarnings(undefined, { frequencyMHz: 10, distanceM: 4 })[0]).toContain('near field');
    expect(pathWarnings(undefined, { frequencyMHz: 10, distanceM: 5 })).toEqual([]);
    expect(
      pathWarnings({ model: 'extended-hata', ...low }, { frequencyMHz: 900, distanceM: 200 })[0],
    ).toContain('Hata-SRD');
  });
});

test.each([
  [{ frequencyMHz: 881.03, fieldDbuvPerM: 80 }, -54.1158],
  [{ frequencyMHz: 881.06, eirpDbm: -10, distanceM: 5 }, -53.3273],
  [{ frequencyMHz: 915, fieldDbuvPerM: 94, referenceDistanceM: 3, distanceM: 10 }, -50.902],
  [{ frequencyMHz: 100, receivedDbm: -57.2 }, -57.2],
  [{ frequencyMHz: 100, powerDbm: 40, couplingLossDb: 65 }, -25],
])('a level given as %o', (emitter, receivedDbm) => {
  expect(receivedLevel({ name: 'A', ...emitter }, 2).receivedDbm).toBeCloseTo(receivedDbm, 2);
});
