import { describe, expect, test } from 'vitest';
import { expectNear } from './testing/near.ts';
import { filter, AMPS } from '../receiver/testing/receivers.ts';
import { amplifier, receiverWith, SUPERHET } from './testing/receivers.ts';
import { simulateThreshold, simulateTwoTone, spectrumOf, twoToneTestOf } from './threshold.ts';

const FILTERED = receiverWith(
  [
    { kind: 'attenuator', lossDb: 2.8 },
    amplifier({ gainDb: 16.6, noiseFigureDb: 2, iip3Dbm: 6.3 }),
    filter([156, 29.5], [161.5, 2], [162.5, 2.5], [167, 36.1]),
    amplifier({ gainDb: 8.8, noiseFigureDb: 5.2, iip3Dbm: 13.9 }),
  ],
  {
    frequencyMHz: 162,
    bandwidthKHz: 25,
    requiredSirDb: 10.1,
    antennaGainDbi: 6.5,
    wantedDbm: -95.4,
    toneOffsetKHz: 400,
  },
);

describe('the simulated threshold', () => {
  test.each([
    ["Kim and Kim's receiver", AMPS, 82.0059],
    ['two amplifiers with a filter between', FILTERED, 81.5216],
    ['a superhet with the tones below the channel', SUPERHET, 73.6399],
  ])('of %s', (_, receiver, fieldDbuvPerM) => {
    expectNear(simulateThreshold(receiver).fieldDbuvPerM, fieldDbuvPerM, 0.05);
  });

  test("of a data sheet is the level of the data sheet's own test", () => {
    const dataSheet = { sensitivityDbm: -116, rejectionDb: 65, wantedAboveSensitivityDb: 3 };
    const receiver = receiverWith(undefined, { dataSheet, requiredSirDb: 8, wantedDbm: -113 });
    expectNear(simulateThreshold(receiver).toneDbm, -51, 0.01);
  });

  test('is the same with the oscillator above, below or on the channel', () => {
    for (const loMHz of [966, 796, 881.03 + 10.7, 881]) {
      const stages = [{ ...AMPS.stages[0], loMHz, iip3Dbm: undefined }, amplifier({ iip3Dbm: 19.5 })];
      expectNear(simulateThreshold(receiverWith(stages, { wantedDbm: -127.3288 })).toneDbm, -52.1096, 0.001);
    }
  });

  test('does not exist for a linear chain, or where noise alone breaks the criterion', () => {
    expect(simulateThreshold(receiverWith([amplifier({})])).toneDbm).toBeNull();
    expect(simulateThreshold({ ...AMPS, criterion: { kind: 'c/(n+i)' } }).toneDbm).toBeNull();
  });

  test('is refused for a tone below 0 Hz', () => {
    expect(() => simulateThreshold({ ...AMPS, toneOffsetKHz: -500_000 })).toThrow(/toneOffsetKHz.*0 Hz/);
  });
});

describe('the sweep', () => {
  const result = simulateTwoTone(AMPS);

  test('gives back the gain, the intercept and the compression point of a cubic', () => {
    expectNear(result.gainDb, 25, 1e-6);
    expectNear(result.iip3Dbm, -5.5, 0.001);
    expectNear(result.inputP1dbDbm, -5.5 + 10 * Math.log10(1 - 10 ** (-1 / 20)), 0.001);
  });

  test('runs from the noise floor, with the product over 240 dB down and free of leakage, into saturation', () => {
    const [first] = result.sweep;
    expect(result.sweep).toHaveLength(100);
    expect(first.toneDbm).toBeLessThanOrEqual(-127.33);
    expectNear(first.im3Dbm, 3 * first.toneDbm + 11 + 25, 1e-6);
    expect(result.sweep.at(-1).saturated).toEqual(['Mixer 1']);
    expect(
      result.sweep.every((point, i) => !i || point.fundamentalDbm > result.sweep[i - 1].fundamentalDbm),
    ).toBe(true);
  });

  test('ends at a hard limiter, whose third-order product is a third of each tone', () => {
    const { fundamentalDbm, im3Dbm } = twoToneTestOf(AMPS).at(20);
    expectNear(im3Dbm - fundamentalDbm, 20 * Math.log10(1 / 3), 0.15);
  });

  test('takes from the wanted signal 4·P/IIP3 of its voltage, and from each tone 3·P/IIP3', () => {
    const { wantedGainDb, fundamentalDbm } = twoToneTestOf(AMPS).at(-25.5);
    expectNear(wantedGainDb, 25 + 20 * Math.log10(1 - 0.04), 1e-4);
    expectNear(fundamentalDbm, -0.5 + 20 * Math.log10(1 - 0.03), 1e-4);
  });

  test("gives the wanted signal the curve's mean slope in saturation, whatever its phase against the product", () => {
    // The mean of max(0, 1 − 4x²) for x = a·(cos α + cos β), integrated numerically over both phases.
    for (const loMHz of [966, 796]) {
      const twoTone = twoToneTestOf(receiverWith([{ ...AMPS.stages[0], loMHz }]));
      expectNear(twoTone.at(-10).wantedGainDb, 25 - 7.772, 0.1);
      expectNear(twoTone.at(-5).wantedGainDb, 25 - 11.505, 0.1);
    }
  });

  test('keeps the intercept of a stage that is given a lower compression point', () => {
    const { iip3Dbm, inputP1dbDbm } = simulateTwoTone(
      receiverWith([amplifier({ iip3Dbm: 10, inputP1dbDbm: -5 })]),
    );
    expectNear(iip3Dbm, 10, 0.001);
    expectNear(inputP1dbDbm, -5, 0.01);
  });

  test('finds the intercept under a strong fifth-order term', () => {
    expectNear(
      twoToneTestOf(receiverWith([amplifier({ iip3Dbm: 24, iip5Dbm: -15 })])).interceptDbm(),
      24,
      0.01,
    );
  });
});

test('the spectrum is mirrored at the IF, and gains higher orders only in saturation', () => {
  const lines = (toneDbm) => spectrumOf(AMPS, toneDbm).lines;
  expect(lines(-40).map(({ frequencyMHz }) => frequencyMHz)).toEqual([85, 84.97, 84.94, 84.91]);
  expectNear(lines(-40)[0].levelDbm, -120 + 11 + 25, 1e-6);
  expect(lines(-10)).toHaveLength(12);
});

describe('AGC', () => {
  const withAgc = (attackDbm, rangeDb) => simulateTwoTone({ ...AMPS, agc: { stage: 1, attackDbm, rangeDb } });

  test('at the end of its range raises the threshold by two thirds of that range', () => {
    const { threshold, withoutAgc, atThreshold } = withAgc(-80, 12);
    expectNear(withoutAgc.threshold.toneDbm, -52.1096, 0.001);
    expectNear(threshold.toneDbm, -52.1096 + 8, 0.001);
    expect(atThreshold.agcDb).toBe(12);
  });

  test('within its range holds the two tones together at the attack level', () => {
    const { threshold, atThreshold } = withAgc(-55, 60);
    expectNear(atThreshold.agcDb, threshold.toneDbm + 3.0103 + 55, 0.001);
    // 3P − 2·(IIP3 + P + 3.0103 + 55) = −145.3288
    expectNear(threshold.toneDbm, -40.3082, 0.001);
  });

  test('does nothing under its attack level, or behind the stage that distorts', () => {
    expectNear(withAgc(-30, 30).threshold.toneDbm, -52.1096, 0.001);
    const behind = receiverWith([...AMPS.stages, { kind: 'attenuator', lossDb: 0 }], {
      agc: { stage: 2, attackDbm: -60, rangeDb: 30 },
    });
    expectNear(simulateThreshold(behind).toneDbm, -52.1096, 0.001);
  });
});
