import { describe, expect, test } from 'vitest';
import type { Receiver } from '#shared/study/receiver.ts';
import { assessReceiver } from '../assessment/assess.ts';
import { protectionDistanceM } from './protection.ts';
import { stageResponse } from './response.ts';
import { amplifier, AMPS, filter } from './testing/receivers.ts';
import { thresholdOf } from './threshold.ts';
import { tuneReceiver, withAgc } from './tuned.ts';

const near = (value: number) => expect.closeTo(value, 2);
const amps = (changes: Partial<Receiver>) => thresholdOf({ ...AMPS, ...changes });

describe("Kim and Kim's receiver", () => {
  test('has the threshold that their formulas give', () => {
    expect(thresholdOf(AMPS)).toMatchObject({
      noiseFloorDbm: near(-127.33),
      toneDbm: near(-52.11),
      antennaFactorDbPerM: near(27.126),
      fieldDbuvPerM: near(82.006),
      coChannelFieldDbuvPerM: near(-11.21),
      tonesMHz: [881.03, 881.06],
      warnings: [],
    });
  });

  test('is protected by §15.209 down to the near field', () => {
    const { protection } = assessReceiver({ receiver: AMPS, assessment: { separationM: 0.3 } });
    expect(protection).toMatchObject({
      limitDbuvPerM: near(46.02),
      allowedFieldDbuvPerM: near(62.006),
      asPublishedDbuvPerM: near(45.12),
      verdict: 'pass',
    });
    expect(protection.distanceM).toBeCloseTo(0.0476, 4);
    expect(protection.warnings.join()).toContain('near field');
    expect(protectionDistanceM(94, 82.006)).toBeCloseTo(11.9, 1);
  });

  test("fails against a user's limit line of 94 dBµV/m", () => {
    const limitLines = [
      {
        id: 'own',
        name: 'Own',
        distanceM: 3,
        segments: [{ fromMHz: 800, toMHz: 900, detector: 'peak' as const, limitDbuvPerM: 94 }],
      },
    ];
    const { protection } = assessReceiver({ receiver: AMPS, assessment: { rule: 'own' }, limitLines });
    expect(protection).toMatchObject({ marginDb: near(-11.994), verdict: 'fail' });
  });

  test('at 433.92 MHz is protected from steady §15.231(b) devices at 10 m, but not from pulsed ones', () => {
    const receiver = { ...AMPS, frequencyMHz: 433.92 };
    const { protection } = assessReceiver({
      receiver,
      assessment: { rule: 'fcc-15.231-b', separationM: 10 },
    });
    expect(protection).toMatchObject({
      peakMarginDb: near(protection.marginDb! - 20),
      verdict: 'inconclusive',
    });
  });

  test('meets the limit on unwanted emissions where a rule allows no carrier', () => {
    const { protection } = assessReceiver({ receiver: AMPS, assessment: { rule: 'fcc-15.249' } });
    expect(protection.limitDbuvPerM).toBeCloseTo(46.02, 2);
    expect(protection.warnings.join()).toContain('unwanted emissions');
  });
});

describe('chains', () => {
  test('input and output intercepts give the same cascade', () => {
    const pad = { kind: 'attenuator', lossDb: 3 } as const;
    const expected = {
      gainDb: 27,
      noiseFigureDb: near(2.3344),
      iip3Dbm: near(-2.6389),
      fieldDbuvPerM: near(84.0581),
    };
    expect(
      amps({ stages: [amplifier(15, 2, { iip3Dbm: 6 }), pad, amplifier(15, 4, { iip3Dbm: 10 })] }),
    ).toMatchObject(expected);
    const stages = [amplifier(15, 2, { oip3Dbm: 21 }), pad, amplifier(15, 4, { oip3Dbm: 25 })];
    expect(amps({ stages })).toMatchObject(expected);
    expect(tuneReceiver({ ...AMPS, stages }).cascade).toMatchObject({
      noiseLimitingStage: 0,
      linearityLimitingStage: 2,
    });
  });

  test('a superheterodyne filters its tones at RF and at IF', () => {
    const stages: Receiver['stages'] = [
      { kind: 'attenuator', lossDb: 2.1 },
      amplifier(14.4, 2.8, { iip3Dbm: 3.5 }),
      filter([929.2, 20.7], [934.7, 2], [935.7, 2.5], [940.2, 30.1]),
      amplifier(10.7, 5.8, { iip3Dbm: 13.7 }),
      { kind: 'mixer', loMHz: 980.2, gainDb: -6, noiseFigureDb: 7, iip3Dbm: 24.6 },
      filter([43, 30], [44.9, 3], [45.1, 3], [47, 12]),
      amplifier(20, 4, { iip3Dbm: -11.4 }),
    ];
    const receiver = {
      frequencyMHz: 935.2,
      bandwidthKHz: 200,
      requiredSirDb: 10.8,
      antennaGainDbi: 7.7,
      wantedDbm: -107.3,
      toneOffsetKHz: -800,
      stages,
    };
    expect(thresholdOf(receiver)).toMatchObject({
      gainDb: near(31.75),
      noiseFigureDb: near(5.5332),
      iip3Dbm: near(-23.1735),
      toneDbm: near(-48.634),
      fieldDbuvPerM: near(80.3001),
    });
  });

  test('20 dB of rejection of both tones is worth 30 dB of IIP3', () => {
    const stages = [filter([881.1, 20], [881.01, 0], [881.02, 20], [880, 0]), ...AMPS.stages!];
    expect(amps({ stages })).toMatchObject({ iip3Dbm: near(-5.5), effectiveIip3Dbm: near(24.5) });
  });

  test('without an IIP3 there is no threshold', () => {
    const { threshold, protection } = assessReceiver({ receiver: { ...AMPS, stages: [amplifier(10, 2)] } });
    expect(threshold).toMatchObject({ iip3Dbm: null, toneDbm: null, fieldDbuvPerM: null });
    expect(protection.verdict).toBe('not assessed');
  });

  test("a data sheet's receiver breaks at the levels of its own test", () => {
    const dataSheet = { sensitivityDbm: -102, rejectionDb: 53, wantedAboveSensitivityDb: 3 };
    const threshold = amps({
      stages: undefined,
      dataSheet,
      bandwidthKHz: 200,
      requiredSirDb: 9,
      wantedDbm: -99,
    });
    expect(threshold).toMatchObject({ iip3Dbm: near(-19.5), toneDbm: near(-49), noiseFloorDbm: near(-111) });
  });

  test('compression, the ends of a table and doubtful figures are warned of', () => {
    expect(amps({ wantedDbm: -40 }).warnings.join()).toContain('compression');
    expect(amps({ stages: [filter([880, 1], [881.04, 1]), ...AMPS.stages!] }).warnings.join()).toContain(
      'nearer end',
    );
    expect(amps({ indicative: true, simulatedFigures: true }).warnings).toHaveLength(2);
  });
});

describe('responses', () => {
  // The frequency at which the prototype's Ω is reached, for a band of 10 MHz at 100 MHz.
  const at = (omega: number) => 5 * omega + Math.hypot(5 * omega, 100);
  const band = { centreMHz: 100, bandwidthMHz: 10 };

  test('Butterworth: 3 dB at the edges, 10 log(1 + Ω²ⁿ) beyond, up to the ultimate rejection', () => {
    const gainDb = stageResponse({
      kind: 'filter',
      response: { shape: 'butterworth', order: 3, insertionLossDb: 1, ultimateRejectionDb: 50, ...band },
    });
    expect([100, at(1), at(-1), at(2), 0].map(gainDb)).toEqual([-1, -4.01, -4.01, -19.129, -51].map(near));
  });

  test('Chebyshev: the ripple at the edges, and T₃(2) = 26 beyond', () => {
    const gainDb = stageResponse({
      kind: 'filter',
      response: { shape: 'chebyshev', order: 3, rippleDb: 0.5, ...band },
    });
    expect([100, at(0.5), at(1), at(2)].map(gainDb)).toEqual([0, -0.5, -0.5, -19.216].map(near));
  });

  test("a cable's loss doubles at four times the frequency", () => {
    expect(stageResponse({ kind: 'cable', lossDb: 2, atMHz: 100 })(400)).toBe(-4);
  });
});

describe('criteria', () => {
  const noiseDbm = -127.3288;
  test.each([
    [{ kind: 'c/i' }, noiseDbm + 3.0103],
    [{ kind: 'c/(n+i)' }, noiseDbm],
    [{ kind: 'i/n', limitDb: -6 }, noiseDbm - 6],
    [{ kind: 'desensitisation', limitDb: 1 }, noiseDbm - 5.868],
  ] as const)('%o', (criterion, allowedDbm) => {
    expect(amps({ criterion, wantedDbm: noiseDbm + 21.0103 }).allowedInterferenceDbm).toBeCloseTo(
      allowedDbm,
      2,
    );
  });

  test('C/(N+I) at the noise floor fails without any interference', () => {
    const { threshold, protection } = assessReceiver({
      receiver: { ...AMPS, criterion: { kind: 'c/(n+i)' } },
    });
    expect([threshold.allowedInterferenceDbm, threshold.toneDbm, protection.verdict]).toEqual([
      null,
      null,
      'fail',
    ]);
  });
});

describe('AGC', () => {
  const agc = (attackDbm: number, rangeDb: number) => ({ agc: { stage: 1, attackDbm, rangeDb } });

  test('does nothing under its attack level', () => {
    expect(amps(agc(-40, 30))).toMatchObject({ toneDbm: near(-52.11), agc: { attenuationDb: 0 } });
  });

  test('holds the tones at the attack level, so that the product rises 1 dB per dB', () => {
    // The stage meets −58.01 dBm a tone, and its product lies 2 × 52.51 dB under the tone.
    expect(amps(agc(-55, 60))).toMatchObject({
      toneDbm: near(-145.3288 + 105.0206),
      agc: { attenuationDb: near(17.702), noiseFigureDb: near(19.602) },
    });
  });

  test('at the end of its range is an attenuator', () => {
    expect(amps(agc(-80, 9)).toneDbm).toBeCloseTo(-52.1096 + 6, 3);
  });

  test('adds the noise of an attenuator in its place', () => {
    const [first, second] = [amplifier(12, 2), amplifier(10, 8)];
    const padded = tuneReceiver({ ...AMPS, stages: [first, { kind: 'attenuator', lossDb: 10 }, second] });
    const tuned = tuneReceiver({
      ...AMPS,
      stages: [first, second],
      agc: { stage: 2, attackDbm: 0, rangeDb: 20 },
    });
    expect(withAgc(tuned, 10).cascade.noiseFigureDb).toBeCloseTo(padded.cascade.noiseFigureDb, 9);
  });

  test('uses up an allowance of 3 dB desensitisation with 3 dB of attenuation', () => {
    const threshold = amps({ ...agc(-90, 60), criterion: { kind: 'desensitisation', limitDb: 3 } });
    expect(threshold).toMatchObject({ toneDbm: near(-90.01), agc: { attenuationDb: near(3) } });
  });
});
