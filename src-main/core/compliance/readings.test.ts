import { describe, expect, it } from 'vitest';
import type { Detector } from '#shared/study/detectors.ts';
import type { EmissionCorrection, EmissionReading, Emissions } from '#shared/study/emissions.ts';
import { amplitudeFromDb, dbuvFromDbm } from '#shared/units/levels.ts';
import { erpFromField } from '../limits/radiated-power.ts';
import { assessCompliance } from './assess.ts';
import { uncertaintyBudgets } from './uncertainty.ts';

const [PK, QP, AV] = ['peak', 'quasi-peak', 'average'] as const;

const assess = (rule: string, readings: EmissionReading[], more: Partial<Emissions> = {}) =>
  assessCompliance({ emissions: { rule, distanceM: 3, readings, ...more } }).result;

const at = (
  frequencyMHz: number,
  levels: Partial<Record<Detector, number>>,
  more: Partial<EmissionReading> = {},
) =>
  Object.entries(levels).map(([detector, fieldDbuvPerM]) => ({
    frequencyMHz,
    detector: detector as Detector,
    fieldDbuvPerM,
    ...more,
  }));

const chain = (
  antennaDb: number,
  cableDb: number,
  preamplifierDb: number,
  kind: EmissionCorrection['kind'] = 'antenna-factor',
): EmissionCorrection[] => [
  { kind, valueDb: antennaDb },
  { kind: 'cable', valueDb: cableDb },
  { kind: 'preamplifier', valueDb: preamplifierDb },
];

/** The laboratories print each term to 0.01 dB. */
const expectPrinted = (value: number | null, printed: number) =>
  expect(Math.abs(value! - printed)).toBeLessThan(0.0151);

describe('published rows', () => {
  // SGS SZEM210200207301 and SZEM210200207401; CTL 1906244051-WF02. Margins are to the unrounded limit.
  it.each([
    ['fcc-15.109-b', 85.6, QP, 39.17, 12.46, 1.26, 27.63, 25.26, 14.74, 'pass'],
    ['fcc-15.109-b', 170.79, QP, 45.49, 15.58, 1.18, 27.25, 35.0, 8.52, 'pass'],
    ['fcc-15.109-b', 256.52, QP, 51.79, 18.13, 1.69, 26.98, 44.63, 1.39, 'pass'],
    ['fcc-15.109-b', 341.98, QP, 48.61, 20.52, 2.14, 27.11, 44.16, 1.86, 'pass'],
    ['fcc-15.109-b', 428.02, QP, 46.81, 22.16, 2.36, 27.52, 43.81, 2.21, 'pass'],
    ['fcc-15.109-b', 1080.091, PK, 62.98, 24.02, 2.53, 39.67, 49.86, 24.12, 'pass'],
    ['fcc-15.109-b', 4322.645, PK, 54.81, 33.29, 6.6, 41.71, 52.99, 20.99, 'pass'],
    ['fcc-15.209', 4804, PK, 46.65, 33.49, 6.91, 35.89, 51.16, 22.82, 'pass'],
    ['fcc-15.209', 7320, PK, 33.49, 37.46, 9.23, 35.0, 45.18, 28.8, 'pass'],
    ['fcc-15.209', 4960, PK, 43.77, 33.84, 7.0, 35.92, 48.69, 25.29, 'pass'],
    ['cispr32-b', 170.79, QP, 45.26, 15.58, 1.18, 27.25, 34.77, 5.23, 'pass'],
    ['cispr32-b', 256.52, QP, 52.69, 18.13, 1.69, 26.98, 45.53, 1.47, 'pass'],
    ['cispr32-b', 599.32, QP, 43.5, 25.79, 2.7, 28.13, 43.86, 3.14, 'pass'],
    ['cispr32-b', 2160.753, PK, 56.71, 28.11, 3.95, 40.3, 48.47, 21.53, 'pass'],
    ['cispr32-b', 4322.645, AV, 47.59, 33.29, 6.6, 41.71, 45.77, 8.23, 'inconclusive'],
    ['cispr32-b', 4322.645, PK, 56.85, 33.29, 6.6, 41.71, 55.03, 18.97, 'inconclusive'],
  ] as const)(
    '%s at %d MHz, %s',
    (rule, frequencyMHz, detector, readingDbuv, antenna, cable, preamplifier, level, margin, verdict) => {
      const result = assess(rule, [{ frequencyMHz, detector, readingDbuv }], {
        corrections: chain(antenna, cable, preamplifier),
      });
      const check = result.emissions[0].checks.find((one) => one.detector === detector)!;
      expectPrinted(check.levelDbuvPerM, level);
      expectPrinted(check.marginDb, margin);
      expect(result.verdict).toBe(verdict);
    },
  );

  it('passes the last two rows together, as one emission', () => {
    const result = assess('cispr32-b', at(4322.645, { [AV]: 45.77, [PK]: 55.03 }));
    expect(result).toMatchObject({
      verdict: 'pass',
      worstMarginDb: expect.closeTo(8.23, 6),
      emissions: { length: 1 },
    });
  });

  // Huatongwei CHTEW22090084.
  it.each([
    [42.74, -67.92, 26.52, 6.96, 30.89, -65.33, 29.33],
    [662.51, -75.48, 28.04, 10.13, 30.08, -67.39, 13.39],
    [1327.24, -62.32, 37.01, 4.07, 36.41, -57.65, 27.65],
    [5768.09, -70.48, 43.96, 9.58, 33.39, -50.33, 20.33],
  ])('EN 300 220 at %d MHz', (frequencyMHz, readingDbm, factor, cable, preamplifier, erpDbm, margin) => {
    const reading = { frequencyMHz, detector: PK, readingDbuv: dbuvFromDbm(readingDbm) };
    const result = assess('en300220-tx', [reading], {
      corrections: chain(factor, cable, preamplifier, 'erp-factor'),
    });
    expectPrinted(erpFromField(result.emissions[0].measurements[0].fieldDbuvPerM, 3), erpDbm);
    expectPrinted(result.worstMarginDb, margin);
    expectPrinted(
      assess('en300220-tx', [{ frequencyMHz, detector: PK, erpDbm }], { distanceM: 10 }).worstMarginDb,
      margin,
    );
  });

  it("repeats Intertek's sample calculation for FCC ID AAO120495", () => {
    const more = { corrections: chain(7.4, 1.6, 29), dutyCycle: 10 ** -0.5 };
    const [{ levelDbuvPerM }] = assess(
      'fcc-15.209',
      [{ frequencyMHz: 2000, detector: PK, readingDbuv: 62 }],
      more,
    ).emissions[0].checks;
    expect(levelDbuvPerM).toBeCloseTo(32, 9);
    expect(amplitudeFromDb(levelDbuvPerM!)).toBeCloseTo(39.8, 1);
  });

  it('repeats that of Rhein Tech report 2006137', () => {
    const [{ levelDbuvPerM }] = assess(
      'fcc-15.109-b',
      [{ frequencyMHz: 125, detector: QP, readingDbuv: 49.3 }],
      { corrections: chain(-11.5, 0, 0) },
    ).emissions[0].checks;
    expect(amplitudeFromDb(levelDbuvPerM!)).toBeCloseTo(77.6, 1);
  });

  it('repeats that of TÜV SÜD report 7169003158E-000', () => {
    const result = assess('cispr32-a', [{ frequencyMHz: 100, detector: QP, readingDbuv: 50 }], {
      corrections: chain(10, 2.5, 20),
    });
    expect(result.worstMarginDb).toBeCloseTo(7.5, 9);
  });
});

describe('what a reading proves', () => {
  it.each([
    [300, { [PK]: 45 }, 'pass', 1.02],
    [300, { [PK]: 48 }, 'inconclusive', -1.98],
    [300, { [PK]: 48, [QP]: 44 }, 'pass', 2.02],
    [300, { [PK]: 48, [QP]: 47 }, 'fail', -0.98],
    [300, { [AV]: 47 }, 'fail', -0.98],
    [300, { [AV]: 47, [QP]: 40 }, 'fail', -0.98],
    [300, { [AV]: 20 }, 'inconclusive', null],
    [50, { [QP]: 40 }, 'pass', 0],
    [2000, { [PK]: 50 }, 'pass', 3.98],
    [2000, { [PK]: 60 }, 'inconclusive', -6.02],
    [2000, { [PK]: 75, [AV]: 40 }, 'fail', -1.02],
    [2000, { [AV]: 50 }, 'inconclusive', 3.98],
    [2000, { [AV]: 55 }, 'fail', -1.02],
    [2000, { [QP]: 50 }, 'inconclusive', 3.98],
    [2000, { [QP]: 75 }, 'fail', -1.02],
    [2000, { [PK]: 76 }, 'fail', -2.02],
  ])('§15.209 at %d MHz with %o: %s', (mhz, levels, verdict, marginDb) => {
    expect(assess('fcc-15.209', at(mhz, levels))).toMatchObject({
      verdict,
      worstMarginDb: marginDb === null ? null : expect.closeTo(marginDb, 2),
    });
  });

  it('gives a failure its own margin, and not a lower one that proves nothing', () => {
    expect(assess('fcc-15.209', [...at(300, { [QP]: 47 }), ...at(400, { [PK]: 60 })])).toMatchObject({
      verdict: 'fail',
      worstMarginDb: expect.closeTo(-0.98, 2),
    });
  });

  it('warns of a reading that the rule does not cover', () => {
    const result = assess('cispr32-b', [...at(2.4, { [PK]: 90 }), ...at(100, { [QP]: 20 })]);
    expect(result.warnings).toEqual([expect.stringMatching(/at 2.4\sMHz, so that is not judged/)]);
  });

  it('says what to measure next', () => {
    expect(assess('fcc-15.209', at(300, { [PK]: 48 })).nextSteps).toEqual([
      expect.stringMatching(/quasi-peak detector at 300\sMHz/),
    ]);
    expect(assess('fcc-15.209', at(2000, { [AV]: 40 })).nextSteps).toEqual([
      expect.stringMatching(/the peak detector at 2000\sMHz/),
    ]);
  });

  it.each([
    ['another frequency', at(300.2, { [QP]: 40 })],
    ['the other polarisation', at(300, { [QP]: 40 }, { polarisation: 'vertical' })],
    ['another distance', at(300, { [QP]: 20 }, { distanceM: 10 })],
  ])('does not settle a peak with a reading at %s', (_, final) => {
    expect(
      assess('fcc-15.209', [...at(300, { [PK]: 48 }, { polarisation: 'horizontal' }), ...final]).verdict,
    ).toBe('inconclusive');
  });

  it('gives no pass without a reading that the rule covers', () => {
    expect(assess('cispr32-b', [])).toMatchObject({ verdict: 'inconclusive', worstMarginDb: null });
    expect(assess('cispr32-b', at(10, { [QP]: 20 }))).toMatchObject({
      verdict: 'inconclusive',
      emissions: [{ verdict: 'not assessed' }],
    });
  });

  it('gives no pass while a reading lacks its antenna factor', () => {
    const result = assess('fcc-15.209', [
      ...at(100, { [QP]: 20 }),
      { frequencyMHz: 300, detector: QP, readingDbuv: 10 },
    ]);
    expect(result).toMatchObject({
      verdict: 'inconclusive',
      nextSteps: [expect.stringContaining('no antenna factor')],
    });
  });
});

describe("the rules' logic", () => {
  const remote = (levels: Parameters<typeof at>[1], dutyCycle?: number) =>
    assess('fcc-15.231-b', at(433.92, levels), { fundamentalMHz: 433.92, dutyCycle });

  it.each([
    [92, 0.25, 'pass', 0.87],
    [95, 0.25, 'fail', -2.13],
    [102, 0.05, 'fail', -1.17],
    [92, undefined, 'inconclusive', -11.17],
  ])('averages a peak of %d with a duty cycle of %s: %s', (peak, dutyCycle, verdict, marginDb) => {
    expect(remote({ peak }, dutyCycle)).toMatchObject({
      verdict,
      worstMarginDb: expect.closeTo(marginDb, 2),
    });
  });

  it('accepts quasi-peak under §15.231, where being over proves nothing', () => {
    expect(remote({ [QP]: 80 })).toMatchObject({ verdict: 'pass', worstMarginDb: expect.closeTo(0.83, 2) });
    expect(remote({ [QP]: 82 }).verdict).toBe('inconclusive');
  });

  it('never averages against a quasi-peak limit, or under CISPR 32', () => {
    const more = { fundamentalMHz: 915, dutyCycle: 0.01 };
    expect(assess('fcc-15.249', at(915, { [QP]: 95 }), more)).toMatchObject({
      verdict: 'fail',
      worstMarginDb: expect.closeTo(-1.02, 2),
    });
    expect(assess('fcc-15.249', at(915, { [PK]: 95 }), more).verdict).toBe('inconclusive');
    expect(assess('cispr32-b', at(2000, { [PK]: 60 }), { dutyCycle: 0.01 })).toMatchObject({
      verdict: 'inconclusive',
      averagingDb: null,
    });
  });

  it.each([
    ['fcc-15.231-b', 330],
    ['fcc-15.209', 200],
  ])('%s fails a fundamental at %d MHz at any level, and unmeasured', (rule, fundamentalMHz) => {
    for (const readings of [at(fundamentalMHz, { [PK]: -20 }), at(900, { [QP]: 10 }), []])
      expect(assess(rule, readings, { fundamentalMHz })).toMatchObject({
        verdict: 'fail',
        worstMarginDb: null,
        violations: { length: 1 },
      });
  });

  it('asks for the fundamental where the limits depend on it', () => {
    expect(() => assess('fcc-15.231-e', at(433.92, { [PK]: 50 }))).toThrow(
      'emissions.fundamentalMHz is needed',
    );
  });

  it('allows 50 dB under the measured fundamental in §15.249, but not in a restricted band', () => {
    const verdictAt = (mhz: number, carrier: number) =>
      assess('fcc-15.249', [...at(915, { [QP]: carrier }), ...at(mhz, { [QP]: 42 })], { fundamentalMHz: 915 })
        .verdict;
    expect([verdictAt(50, 93), verdictAt(50, 91), verdictAt(38, 93)]).toEqual(['pass', 'fail', 'fail']);
  });

  it('allows 26 dB under the carrier within 10 kHz of the band in §15.235', () => {
    const verdictAt = (mhz: number) =>
      assess('fcc-15.235', [...at(49.83, { [PK]: 79 }), ...at(mhz, { [PK]: 52 })], { fundamentalMHz: 49.83 })
        .verdict;
    expect([verdictAt(49.91), verdictAt(49.911)]).toEqual(['pass', 'inconclusive']);
  });

  it.each([
    [{ [QP]: 30 }, { [QP]: 35 }, 3, 'fail'],
    [{ [PK]: 30 }, { [QP]: 35 }, 3, 'fail'],
    [{ [QP]: 30 }, { [QP]: 25 }, 10, 'fail'],
    [{ [QP]: 30 }, { [QP]: 35 }, 1, 'pass'],
    [{ [QP]: 30 }, { [PK]: 35 }, 3, 'pass'],
  ])(
    'sets a fundamental of %o against an unwanted %o at %d m: %s',
    (wanted, unwanted, distanceM, verdict) => {
      const result = assess('fcc-15.209', [...at(300, wanted), ...at(900, unwanted, { distanceM })], {
        fundamentalMHz: 300,
      });
      const violations = verdict === 'fail' ? [expect.stringMatching(/900\sMHz/)] : [];
      expect(result).toMatchObject({ verdict, violations });
    },
  );

  it('holds a spurious emission to §15.209 where that is above the table of §15.231', () => {
    const result = assess('fcc-15.231-b', at(144, { [PK]: 55, [QP]: 47 }), {
      fundamentalMHz: 72,
      dutyCycle: 0.05,
    });
    expect(result).toMatchObject({ verdict: 'fail', worstMarginDb: expect.closeTo(43.52 - 47, 2) });
  });

  it("leaves a radio's own transmission to other rules under CISPR 32", () => {
    const result = assess('cispr32-b', [...at(2440, { [PK]: 100 }), ...at(100, { [QP]: 30 })], {
      fundamentalMHz: 2440,
    });
    expect(result).toMatchObject({ verdict: 'pass', worstMarginDb: 10 });
  });

  it("takes Japan's correction off a reading below 15 MHz", () => {
    expect(assess('japan-weak-field', at(0.1, { [QP]: 90 })).worstMarginDb).toBeCloseTo(53.98 + 44 - 90, 2);
  });
});

describe('uncertainty', () => {
  const decided = (
    level: number,
    decisionRule: Emissions['decisionRule'],
    valueDb: number,
    more: Partial<Emissions> = {},
  ) =>
    assess('cispr32-b', at(100, { [QP]: level }), {
      decisionRule,
      uncertainty: [{ name: 'All', valueDb, distribution: 'normal-k2' }],
      ...more,
    });

  it.each([
    [39.5, 'simple', 7, 'pass', null],
    [39.5, 'cispr-16-4-2', 7, 'fail', null],
    [39.3, 'cispr-16-4-2', 7, 'pass', null],
    [40, 'cispr-16-4-2', 6.3, 'pass', null],
    [40.5, 'cispr-16-4-2', 3, 'fail', null],
    [36, 'guard-band', 4, 'pass', null],
    [36.1, 'guard-band', 4, 'fail', null],
    [36, 'non-binary', 4, 'pass', null],
    [39, 'non-binary', 4, 'inconclusive', 'pass'],
    [43, 'non-binary', 4, 'inconclusive', 'fail'],
    [44.1, 'non-binary', 4, 'fail', null],
  ] as const)('%d against 40 by %s with U = %d: %s', (level, rule, expandedDb, verdict, conditional) => {
    expect(decided(level, rule, expandedDb)).toMatchObject({
      verdict,
      worstMarginDb: 40 - level,
      emissions: [{ checks: [{ conditional }] }],
    });
  });

  it("takes the user's U_cispr", () => {
    expect(decided(39.5, 'cispr-16-4-2', 7, { cisprUncertaintyDb: 7 }).verdict).toBe('pass');
  });

  it('adds variances, with a budget for each range', () => {
    const budgets = uncertaintyBudgets([
      { name: 'a', valueDb: 3, distribution: 'rectangular' },
      { name: 'b', valueDb: 6, distribution: 'triangular', toMHz: 1000 },
      { name: 'c', valueDb: 2, distribution: 'u-shaped', fromMHz: 1000 },
      { name: 'd', valueDb: 2, distribution: 'normal-k1', fromMHz: 1000 },
    ]);
    expect(budgets).toMatchObject([
      { fromMHz: null, toMHz: 1000, expandedDb: expect.closeTo(2 * Math.sqrt(3 + 6), 9) },
      { fromMHz: 1000, toMHz: null, expandedDb: expect.closeTo(2 * Math.sqrt(3 + 2 + 4), 9) },
    ]);
  });

  it('refuses to decide where the budget does not reach', () => {
    const uncertainty = [{ name: 'Horn', valueDb: 4, distribution: 'normal-k2', fromMHz: 1000 } as const];
    expect(() => decided(30, 'guard-band', 0, { uncertainty })).toThrow(/no contribution at 100\sMHz/);
  });
});
