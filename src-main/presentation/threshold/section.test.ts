import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Block } from '#shared/content/blocks.ts';
import { mathmlFromTex } from '#shared/content/math.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';
import { assessReceiver } from '../../core/assessment/assess.ts';
import { linearCurve } from '../../core/numeric/curve.ts';
import { receiverSection } from '../receiver/section.ts';
import { receiverBlocks, thresholdSection } from './section.ts';

const MIXER: Stage = { kind: 'mixer', loMHz: 966, gainDb: 25, noiseFigureDb: 1.9, iip3Dbm: -5.5 };
const CHANNEL = { frequencyMHz: 881, bandwidthKHz: 30, requiredSirDb: 18, antennaGainDbi: 2 };
const PAPER: Receiver = { ...CHANNEL, stages: [MIXER] };
const CHAIN: Stage[] = [
  { kind: 'amplifier', name: 'LNA', gainDb: 20, noiseFigureDb: 2, iip3Dbm: 5 },
  {
    kind: 'filter',
    response: { shape: 'butterworth', order: 3, centreMHz: 881, bandwidthMHz: 2, insertionLossDb: 2 },
  },
  { ...MIXER, noiseFigureDb: 9, iip3Dbm: 0 },
];

function present(receiver: Receiver, separationM?: number, rule?: string) {
  const study = { receiver, published: 'kim-kim-2009' as const, assessment: { separationM, rule } };
  const result = assessReceiver(study);
  const sections = [receiverSection(study, result), thresholdSection(study, result)];
  return {
    result,
    groups: receiverBlocks(study, result),
    summary: sections[1].summary,
    blocks: sections.flatMap((section) => section.blocks),
  };
}

const formulasOf = (blocks: Block[]) =>
  blocks.flatMap((block) => (block.kind === 'formulas' ? block.formulas : []));
const figuresOf = (blocks: Block[]) =>
  blocks.flatMap((block) => (block.kind === 'figure' ? block.figure : []));
const tableOf = (blocks: Block[]) => blocks.find((block) => block.kind === 'table')!.table;

/** Works out the printed numbers of a formula, as a reviewer with a calculator would. */
function byHand(tex: string): number {
  const script = tex
    .split(' = ')[1]
    .replace(/\\(left|right|[bB]ig|nobreak)/g, '')
    .replace(/10\^\{([^{}]*)\}/g, '(10**($1))')
    .replace(/\\frac\{([^{}]*)\}\{([^{}]*)\}/g, '(($1)/($2))')
    .replace(/\\log ([\d.]+)/g, '\\log($1)')
    .replace(/\\log/g, '*Math.log10')
    .replace(/\\pi/g, '*Math.PI')
    .replace(/\\times|\\,/g, '*');
  return new Function(`return ${script}`)();
}

describe("the paper's receiver", () => {
  const { blocks, groups, summary } = present(PAPER);

  test.each([
    ['Noise floor', -127.33, 0.005],
    ['Level of each tone', -52.11, 0.005],
    ['Voltage of each tone', 54.88, 0.005],
    ['Antenna factor', 27.13, 0.005],
    ['Threshold field at the victim', 82.01, 0.005],
    ['Co-channel field, for comparison', -11.2, 0.05],
    ['Protection distance', 0.048, 0.0005],
    ['Field "at 3 m", Eq. 11 as published', 45.12, 0.005],
  ])('%s is %d', (label, value, tolerance) => {
    expect(Math.abs(formulasOf(blocks).find((each) => each.label === label)!.value! - value)).toBeLessThan(
      tolerance,
    );
  });

  test('the near field and Eq. 11 carry their warnings', () => {
    expect(groups.protection[1]).toMatchObject({
      kind: 'notice',
      text: expect.stringContaining('near field'),
    });
    expect(formulasOf(blocks).flatMap(({ warning }) => warning ?? [])).toEqual([
      expect.stringContaining('No verdict'),
    ]);
  });

  test('page one sets the co-channel reach apart from the pass', () => {
    expect(summary.slice(0, 2)).toMatchObject([
      { verdict: 'pass' },
      { kind: 'notice', text: expect.stringMatching(/co-channel interference.*out to 21\d\d/) },
    ]);
  });

  test('the report words a threshold that no offset changes, and draws one that a filter does', () => {
    const titles = (all: Block[]) => figuresOf(all).map(({ title }) => title);
    expect(titles(blocks)).not.toContain('Threshold against tone offset');
    expect(JSON.stringify(blocks)).toContain('does not depend on the tones');
    expect(titles(present({ ...CHANNEL, stages: CHAIN }).blocks)).toContain('Threshold against tone offset');
  });

  test('its pass does not read as "no interference"', () => {
    expect(groups.protection[0]).toMatchObject({
      verdict: 'pass',
      text: expect.stringMatching(/on the channel itself interferes out to 21\d\d/),
    });
    expect(present(PAPER, 0.01).groups.protection[0]).not.toMatchObject({ verdict: 'pass' });
  });

  test('the printed figures stand beside the computed ones, with the reasons', () => {
    const row = tableOf(groups.published).rows.find(([quantity]) => quantity === 'Threshold field')!;
    expect(row.slice(3)).toEqual([expect.closeTo(82.01, 2), 81.9, expect.closeTo(0.11, 2)]);
    expect(JSON.stringify(groups.published)).toMatch(/swapped digits.*81\.01/);
  });

  test('once edited, it is no longer passed off as the published one', () => {
    const text = JSON.stringify(present({ ...PAPER, bandwidthKHz: 25, wantedDbm: -100 }).groups.published);
    expect(text).toContain("no longer the paper's (bandwidth, wanted signal)");
    expect(text).not.toContain('swapped');
  });

  test('each marked point lies on its line', () => {
    const figures = figuresOf([...groups.threshold, ...groups.protection]);
    expect(figures).toHaveLength(4);
    for (const { series, marks, x: axis } of figures) {
      const point = marks!.find((mark) => mark.kind === 'point')!;
      const along = axis.log ? Math.log : (value: number) => value;
      const drawn = series
        .slice(-2)
        .flatMap(({ x, y }) => Array.from(x, (each, i) => [along(each), y[i]] as const));
      expect(linearCurve(drawn.filter(([, y]) => !Number.isNaN(y)))(along(point.x))).toBeCloseTo(point.y, 6);
    }
  });
});

test('the cascade names the stage that limits noise and the one that limits linearity', () => {
  const { rows } = tableOf(present({ ...CHANNEL, stages: CHAIN }).groups.cascade);
  expect(rows.map((row) => row.at(-1))).toEqual(['Noise', '', 'Linearity']);
});

test('a stage that the filter shields from the tones is not blamed', () => {
  const { groups } = present({ ...CHANNEL, stages: CHAIN, toneOffsetKHz: 20_000 });
  expect(tableOf(groups.cascade).rows.map((row) => row.at(-1))).toEqual(['Noise and linearity', '', '']);
  expect(groups.cascade[0]).toMatchObject({
    text: expect.stringContaining('inside the channel it would be Mixer 3'),
  });
});

test("the report prints the gains that give each stage's intercept at the tones", () => {
  const { blocks } = present({
    ...CHANNEL,
    stages: CHAIN,
    toneOffsetKHz: 2000,
    agc: { stage: 1, attackDbm: -70, rangeDb: 6 },
  });
  const { rows } = tableOf(
    blocks.filter((block) => block.kind === 'table' && block.table.title.startsWith('Gain ahead')),
  );
  expect(rows.map(([name]) => name)).toEqual(['LNA', 'Mixer 3']);
  for (const [, iip3Dbm, nearerDb, fartherDb, channelDb, interceptDbm] of rows as number[][])
    expect(iip3Dbm - (2 * nearerDb + fartherDb - channelDb) / 2).toBeCloseTo(interceptDbm, 6);
});

test('behind a filter the threshold rises with the offset', () => {
  const { series } = figuresOf(present({ ...CHANNEL, stages: CHAIN }).groups.threshold)[2];
  const levels = Array.from(series[0].y).filter(Number.isFinite);
  // Far out only the LNA's 5 dBm counts, against the cascade's −18.02 dBm: two thirds of the difference.
  expect(levels.at(-1)! - levels[0]).toBeCloseTo((2 / 3) * 23.02, 1);
});

test('where only pulses at the peak limit would break the receiver, the verdict gives both margins', () => {
  const study = { receiver: PAPER, assessment: { rule: 'fcc-15.231-b', separationM: 10 } };
  // 12 500 µV/m is 81.94 dBµV/m, against 82.01 + 20 log(10/3); peaks may be 20 dB higher.
  expect(receiverBlocks(study, assessReceiver(study)).protection[0]).toMatchObject({
    verdict: 'inconclusive',
    text: expect.stringMatching(/margin \+10\.5\d.*peak limit have −9\.4\d/),
  });
});

test('without an intercept there is no threshold, no figure and no pass', () => {
  const { blocks, groups } = present({ ...CHANNEL, stages: [{ kind: 'attenuator', lossDb: 3 }] });
  expect(figuresOf(blocks)).toEqual([]);
  expect(groups.protection[0]).toMatchObject({ verdict: 'not assessed' });
});

test('for any receiver, the numbers printed in each formula give its result', () => {
  const optional = <Value>(...values: Value[]) => fc.constantFrom(undefined, ...values);
  const front = fc.oneof(
    fc.record({
      stages: fc.constantFrom([MIXER], CHAIN),
      agc: optional({ stage: 1, attackDbm: -70, rangeDb: 6 }),
    }),
    fc.constant({ dataSheet: { sensitivityDbm: -105, rejectionDb: 60, wantedAboveSensitivityDb: 3 } }),
  );
  const settings = fc.record({
    // At 960 MHz the limit steps between the channel and the tones.
    frequencyMHz: fc.constantFrom(881, 959.99),
    antennaGainDbi: fc.integer({ min: -10, max: 20 }),
    wantedDbm: optional(-90, -70),
    toneOffsetKHz: optional(-1500, 800),
    criterion: optional<Receiver['criterion']>(
      { kind: 'c/(n+i)' },
      { kind: 'i/n', limitDb: -6 },
      { kind: 'desensitisation', limitDb: 3 },
    ),
  });
  fc.assert(
    fc.property(
      front,
      settings,
      optional(0.5, 40),
      optional('fcc-15.231-b'),
      (chain, more, separationM, rule) => {
        for (const { label, value, unit, symbols, numbers } of formulasOf(
          present({ ...CHANNEL, ...chain, ...more }, separationM, rule).blocks,
        )) {
          expect(mathmlFromTex(symbols) + mathmlFromTex(numbers)).not.toContain('—');
          if (value === null) continue;
          const missDb = unit === 'm' ? 20 * Math.log10(byHand(numbers) / value) : byHand(numbers) - value;
          expect(Math.abs(missDb), `${label}: ${numbers}`).toBeLessThan(0.05);
        }
      },
    ),
    { seed: 1, numRuns: 80 },
  );
});
