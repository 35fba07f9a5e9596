import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { EmissionCorrection, EmissionReading, Polarisation } from '#shared/study/emissions.ts';
import { isLimit, limitAt, type Limit } from '../limits/limit.ts';
import { findRule } from '../limits/rules.ts';
import { assessCompliance } from './assess.ts';
import { correctionFrom, factorAt } from './corrections.ts';
import { findPeaks } from './peaks.ts';
import { inputWith, syntheticTrace, type Recipe } from './testing/synthetic.ts';

const assess = (...args: Parameters<typeof inputWith>) => assessCompliance(inputWith(...args)).result;
const low = (tones: Recipe['tones'] = [], more: Parameters<typeof syntheticTrace>[1] = {}) =>
  syntheticTrace({ fromMHz: 30, toMHz: 1000, stepMHz: 0.1, floor: 20, rippleDb: 2, tones }, more);
const high = (floor: number, more: Parameters<typeof syntheticTrace>[1] = {}, recipe: Partial<Recipe> = {}) =>
  syntheticTrace({ fromMHz: 1001, toMHz: 4400, stepMHz: 1, floor, ...recipe }, more);
const table = (
  kind: EmissionCorrection['kind'],
  points: [number, number][],
  more: Partial<EmissionCorrection> = {},
) => ({
  kind,
  points: points.map(([frequencyMHz, valueDb]) => ({ frequencyMHz, valueDb })),
  ...more,
});
const final = (
  frequencyMHz: number,
  fieldDbuvPerM: number,
  more: Partial<EmissionReading> = {},
): EmissionReading => ({ frequencyMHz, detector: 'quasi-peak', fieldDbuvPerM, ...more });

describe('corrections', () => {
  const antenna = table('antenna-factor', [
    [30, 10],
    [1000, 29.4],
  ]);

  it('adds the antenna factor and the cable, and takes off the preamplifier', () => {
    const corrections = [
      antenna,
      { kind: 'cable', valueDb: 2 },
      { kind: 'preamplifier', valueDb: 30 },
    ] as const;
    const trace = syntheticTrace(
      { fromMHz: 30, toMHz: 1000, stepMHz: 0.1, floor: -90, tones: [[530, -60]] },
      { unit: 'dBm' },
    );
    expect(assess([trace], { corrections: [...corrections] }).emissions[0].measurements[0]).toMatchObject({
      frequencyMHz: 530,
      fieldDbuvPerM: expect.closeTo(-60 + 106.99 + 20 + 2 - 30, 2),
      terms: { antennaFactorDbPerM: expect.closeTo(20, 9), cableLossDb: 2, preamplifierGainDb: 30 },
    });
  });

  it('does not correct a field strength twice', () => {
    const result = assess([low([[300, 45]])], { corrections: [antenna, { kind: 'cable', valueDb: 2 }] });
    expect(result).toMatchObject({
      worstMarginDb: expect.closeTo(1.02, 2),
      traces: [{ alreadyField: true, corrections: [] }],
    });
  });

  it('never extends a table, and counts what it leaves as not scanned', () => {
    const corrections = [
      table('antenna-factor', [
        [30, 10],
        [300, 10],
      ]),
    ];
    const result = assess([low([[500, 90]], { unit: 'dBuV' })], {
      rule: 'cispr32-b',
      highestClockMHz: 50,
      corrections,
    });
    expect(result.warnings).toContainEqual(expect.stringContaining('never extended'));
    expect(result.coverage).toMatchObject({ complete: false, unscanned: [{ fromMHz: 300.1, toMHz: 1000 }] });
    expect(factorAt(correctionFrom(corrections[0]), 300_000_001)).toBeNaN();
  });

  it('changes antenna where one table ends and the next begins, and asks where two overlap', () => {
    const trace = low(
      [
        [100, 25],
        [500, 25],
      ],
      { unit: 'dBuV' },
    );
    const corrections = [
      table('antenna-factor', [
        [30, 1],
        [300, 1],
      ]),
      table('antenna-factor', [
        [300, 2],
        [1000, 2],
      ]),
    ];
    const [{ fields }] = assessCompliance(inputWith([trace], { corrections })).scans;
    expect([fields[700], fields[4700], fields.some(Number.isNaN)]).toEqual([26, 27, false]);
    expect(assess([trace], { corrections: [antenna, antenna] })).toMatchObject({
      verdict: 'inconclusive',
      nextSteps: [expect.stringContaining('more than one antenna')],
    });
  });

  it('applies a correction only to its own set-up and polarisation', () => {
    const corrections: EmissionCorrection[] = [
      { name: 'H', kind: 'antenna-factor', valueDb: 1, polarisation: 'horizontal' },
      { name: 'V', kind: 'antenna-factor', valueDb: 2, polarisation: 'vertical' },
      { name: 'Amplifier', kind: 'preamplifier', valueDb: 20, setup: 'Weak' },
    ];
    const trace = low([], { unit: 'dBuV' });
    const { traces } = assess(
      [
        [trace, { polarisation: 'horizontal' }],
        [trace, { polarisation: 'vertical', setup: 'weak' }],
      ],
      { corrections },
    );
    expect(traces.map((one) => one.corrections)).toEqual([['H'], ['V', 'Amplifier']]);
  });

  it("reads a cable's S21 as a loss, and warns of a loss that is negative", () => {
    const s21 = {
      name: '',
      frequenciesHz: Float64Array.of(0, 1e9),
      valuesDb: Float64Array.of(-1, -3),
      quantity: 'gain',
    } as const;
    expect(factorAt(correctionFrom({ kind: 'cable' }, s21), 5e8)).toBe(2);
    expect(factorAt(correctionFrom({ kind: 'preamplifier' }, s21), 5e8)).toBe(-2);
    expect(assess([], { corrections: [{ kind: 'cable', valueDb: -2 }] }).warnings).toContainEqual(
      expect.stringContaining('check its sign'),
    );
  });
});

describe('the peak search', () => {
  it('keeps peaks that a dip of 6 dB parts, and the higher of two that none does', () => {
    expect(findPeaks([9, 0, 10, 8, 11, 2, 7, 3, NaN, 1])).toEqual([0, 4, 9]);
  });

  it('never hides the worst margin of any point', () => {
    const line = {
      id: 'own',
      name: 'Own',
      distanceM: 3,
      segments: [
        { fromMHz: 0.1, toMHz: 3000, detector: 'quasi-peak', limitDbuvPerM: 70, endDbuvPerM: 30 } as const,
        { fromMHz: 1, toMHz: 500, detector: 'peak', limitDbuvPerM: 40, endDbuvPerM: 60 } as const,
      ],
    };
    const cases = fc.record({
      rule: fc.constantFrom('fcc-15.209', 'fcc-15.231-b', 'cispr32-b', 'en300220-tx', 'own'),
      span: fc.constantFrom(
        { fromMHz: 0.15, toMHz: 30, stepMHz: 0.05 },
        { fromMHz: 30, toMHz: 1530, stepMHz: 1 },
      ),
      levels: fc.array(fc.integer({ min: 100, max: 700 }), { minLength: 5, maxLength: 200 }),
    });
    fc.assert(
      fc.property(cases, ({ rule, span, levels }) => {
        const trace = syntheticTrace({ ...span, floor: 0 });
        trace.levels.forEach((_, i) => (trace.levels[i] = levels[i % levels.length] / 10 + Math.sin(i)));
        const fundamentalMHz = rule === 'fcc-15.231-b' ? 315 : undefined;
        const context = {
          rule: findRule(rule, [line]),
          distanceM: 3,
          fundamentalHz: fundamentalMHz && 315e6,
        };
        const limits = Array.from(trace.frequenciesHz, (hz) => limitAt(context, hz));
        const worstOf = (levelOf: (limit: Limit) => number) =>
          Math.min(
            ...limits.map((limit, i) => (isLimit(limit) ? levelOf(limit) - trace.levels[i] : Infinity)),
          );
        // A peak trace can fail only a peak limit, and a failure has the last word.
        const toPeakDb = worstOf((limit) => limit.levels.peak ?? Infinity);
        const worstDb =
          toPeakDb < 0 ? toPeakDb : worstOf((limit) => Math.min(...Object.values(limit.levels)));
        const { result } = assessCompliance({
          ...inputWith([trace], { rule, fundamentalMHz }),
          limitLines: [line],
        });
        expect(result.worstMarginDb).toBeCloseTo(worstDb, 6);
        expect(result.emissions.map(({ marginDb }) => marginDb)).toContain(result.worstMarginDb);
      }),
      { seed: 5, numRuns: 40 },
    );
  });

  it("finds a fundamental's skirt at the edge of a restricted band", () => {
    const trace = syntheticTrace({ fromMHz: 2470, toMHz: 2500, stepMHz: 0.1, floor: 0 });
    trace.levels.forEach(
      (_, i) => (trace.levels[i] = Math.max(40, 92 - 4 * Math.abs(trace.frequenciesHz[i] / 1e6 - 2480))),
    );
    const [worst] = assess([trace], { rule: 'fcc-15.249', fundamentalMHz: 2480 }).emissions;
    expect(worst).toMatchObject({ frequencyMHz: 2483.5, kind: 'point', verdict: 'fail' });
  });

  it("takes a coarse sweep's nearest point for the fundamental, and says so", () => {
    const trace = syntheticTrace({ fromMHz: 31, toMHz: 1001, stepMHz: 2, floor: 20, tones: [[433.92, 78]] });
    const result = assess([trace], { rule: 'fcc-15.231-b', fundamentalMHz: 433.92 });
    expect(result).toMatchObject({ verdict: 'pass', worstMarginDb: expect.closeTo(2.83, 2) });
    expect(result.warnings).toContainEqual(expect.stringContaining('too coarse'));
  });
});

describe('final readings and other traces', () => {
  const twoOver = low([
    [300, 50],
    [300.1, 48],
    [500, 49],
  ]);

  it('settles each emission with its own reading', () => {
    expect(assess([twoOver]).nextSteps).toEqual([
      expect.stringMatching(/quasi-peak detector at 300\sMHz, 500\sMHz:/),
    ]);
    expect(assess([twoOver], { readings: [final(300.02, 44)] }).nextSteps).toEqual([
      expect.stringMatching(/detector at 500\sMHz:/),
    ]);
    const settled = assess([twoOver], { readings: [final(300.02, 44), final(500, 45)] });
    expect(settled).toMatchObject({
      verdict: 'pass',
      worstMarginDb: expect.closeTo(1.02, 2),
      emissions: { length: 2 },
    });
    expect(assess([twoOver], { readings: [final(300, 47)] }).verdict).toBe('fail');
  });

  it('does not settle an emission with a reading taken beside it', () => {
    expect(assess([low([[300, 50]])], { readings: [final(300.2, 20)] }).verdict).toBe('inconclusive');
  });

  it('settles a broadband emission only over the span that the reading states', () => {
    const broad = low();
    broad.levels.fill(48, 2700, 3200);
    expect(assess([broad], { readings: [final(325, 42)] }).verdict).toBe('inconclusive');
    expect(assess([broad], { readings: [final(325, 42, { spanKHz: 50_000 })] }).verdict).toBe('pass');
  });

  it('pairs a peak trace with an average trace, as far as both reach', () => {
    const average = { detector: 'average' } as const;
    expect(assess([high(60), high(45, average)])).toMatchObject({
      verdict: 'pass',
      worstMarginDb: expect.closeTo(8.98, 2),
    });
    expect(assess([high(60), high(45, average, { toMHz: 4000 })]).verdict).toBe('inconclusive');
    expect(assess([high(60, {}, { toMHz: 4000 }), high(45, average)]).verdict).toBe('inconclusive');
    expect(assess([high(60), high(45, average, { tones: [[3333, 55]] })]).verdict).toBe('fail');
    expect(
      assess([
        [high(60), { polarisation: 'vertical' }],
        [high(45, average), { polarisation: 'horizontal' }],
      ]).verdict,
    ).toBe('inconclusive');
  });

  it('settles a trace of both polarisations only with both', () => {
    const average = high(45, { detector: 'average' });
    const verdictWith = (...polarisations: Polarisation[]) =>
      assess([
        high(60),
        ...polarisations.map((polarisation): [typeof average, object] => [average, { polarisation }]),
      ]).verdict;
    expect([verdictWith('horizontal'), verdictWith('horizontal', 'vertical')]).toEqual([
      'inconclusive',
      'pass',
    ]);
  });

  it('averages nothing in a trace without a fundamental', () => {
    const clock = high(40, {}, { tones: [[1500, 62]] });
    expect(assess([clock], { rule: 'fcc-15.109-b', dutyCycle: 0.25 }).verdict).toBe('inconclusive');
  });

  it('averages the harmonics in a trace, but another emission only as a typed reading', () => {
    const remote = { rule: 'fcc-15.231-b', fundamentalMHz: 433.92, dutyCycle: 0.25 };
    const clock = high(40, {}, { tones: [[1500, 62]] });
    expect(assess([high(40, {}, { tones: [[1302, 62]] })], remote).verdict).toBe('pass');
    expect(assess([clock], remote).verdict).toBe('inconclusive');
    const typed = assess([clock], { ...remote, readings: [final(1500, 62, { detector: 'peak' })] });
    expect(typed).toMatchObject({ verdict: 'pass', warnings: [expect.stringContaining('no harmonic')] });
  });
});

describe('traces that give no verdict', () => {
  it.each([
    [{ uncalibrated: true }, 'uncalibrated'],
    [{ detector: undefined }, 'does not name its detector'],
    [{ detector: undefined, detectorName: 'RMS' }, 'RMS'],
    [{ unit: 'dBm' }, 'no antenna factor'],
  ] as const)('%o holds up a pass until it is left out', (fault, advice) => {
    const bad = low([[300, 99]], fault);
    expect(assess([low(), bad])).toMatchObject({
      verdict: 'inconclusive',
      nextSteps: [expect.stringContaining(advice)],
    });
    expect(assess([low(), [bad, { excluded: true }]]).verdict).toBe('pass');
  });

  it('marks a simulated trace, and leaves it out of an issued report', () => {
    for (const input of [
      inputWith([low([], { simulated: true })]),
      inputWith([[low(), { simulated: true }]]),
    ]) {
      expect(assessCompliance(input).result).toMatchObject({ verdict: 'pass', simulated: true });
      expect(assessCompliance({ ...input, issuing: true }).result).toMatchObject({
        verdict: 'inconclusive',
        worstMarginDb: null,
        simulated: false,
      });
    }
  });

  it('warns of a bandwidth that reads low', () => {
    expect(assess([low([], { rbwHz: 10e3 })]).warnings.join()).toContain('narrower');
    expect(assess([low([], { rbwHz: 100e3 })]).warnings.join()).not.toContain('narrower');
  });
});

describe('coverage', () => {
  const device = { rule: 'fcc-15.231-b', fundamentalMHz: 433.92 };

  it('lists what was not scanned, and leaves the verdict on the readings', () => {
    expect(assess([low()], device)).toMatchObject({
      verdict: 'pass',
      coverage: {
        complete: false,
        unscanned: [
          { fromMHz: 0.009, toMHz: 29.94 },
          { fromMHz: 1000.1, toMHz: 4339.2 },
        ],
      },
    });
    expect(assess([low(), high(40)], { ...device, lowestFrequencyMHz: 30 }).coverage.complete).toBe(true);
  });

  it('counts a trace only as far as its bandwidth is wide enough', () => {
    const unscanned = (rbwHz: number) =>
      assess([syntheticTrace({ fromMHz: 30, toMHz: 2000, stepMHz: 1, floor: 20 }, { rbwHz })], {
        rule: 'fcc-15.109-b',
        highestClockMHz: 200,
      }).coverage.unscanned;
    expect(unscanned(1e6)).toEqual([]);
    expect(unscanned(120e3)).toMatchObject([{ fromMHz: 1000, toMHz: 2000 }]);
    expect(unscanned(9e3)).toMatchObject([{ fromMHz: 30, toMHz: 2000 }]);
  });

  it('asks for the other polarisation', () => {
    const { coverage } = assess([[low(), { polarisation: 'vertical' }]], {
      rule: 'cispr32-b',
      highestClockMHz: 50,
    });
    expect(coverage.unscanned).toEqual([{ fromMHz: 30, toMHz: 1000, polarisation: 'horizontal' }]);
  });

  it('sees a gap within one file, and takes no list of spot readings for a scan', () => {
    const { frequenciesHz, levels } = low();
    const kept = (_: number, i: number) => i <= 4700 || i >= 4800;
    const gapped = low([], { frequenciesHz: frequenciesHz.filter(kept), levels: levels.filter(kept) });
    const spots = low([], {
      frequenciesHz: Float64Array.of(30e6, 500e6, 1e9),
      levels: Float64Array.of(20, 20, 20),
    });
    const unscanned = (trace: typeof spots) =>
      assess([trace], { rule: 'cispr32-b', highestClockMHz: 50 }).coverage.unscanned;
    expect(unscanned(gapped)).toMatchObject([{ fromMHz: 500.1, toMHz: 509.9 }]);
    expect(unscanned(spots)).toMatchObject([{ fromMHz: 30, toMHz: 1000 }]);
  });
});
