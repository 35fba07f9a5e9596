import { describe, expect, it } from 'vitest';
import { syntheticTrace, traceCsv, type Recipe } from '#main/core/compliance/testing/synthetic.ts';
import type { Block } from '#shared/content/blocks.ts';
import { mathmlFromTex } from '#shared/content/math.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { requireParts } from '#shared/study/validate.ts';
import { testService } from '../testing/service.ts';
import { protection } from './work.ts';

const RECEIVER: StudyDraft['receiver'] = {
  frequencyMHz: 881,
  bandwidthKHz: 30,
  requiredSirDb: 18,
  antennaGainDbi: 2,
  stages: [{ kind: 'mixer', loMHz: 966, gainDb: 25, noiseFigureDb: 1.9, iip3Dbm: -5.5 }],
};

const withReading = (frequencyMHz: number, fieldDbuvPerM: number, distanceM = 3): StudyDraft => ({
  receiver: RECEIVER,
  emissions: {
    rule: 'fcc-15.209',
    distanceM,
    readings: [{ frequencyMHz, detector: 'quasi-peak', fieldDbuvPerM }],
  },
});

async function withTrace(recipe: Recipe, receiver = RECEIVER) {
  const service = await testService({ receiver });
  const name = 'scan.csv';
  const { sha256 } = await service.call('project.addFile', {
    name,
    bytes: Buffer.from(traceCsv(syntheticTrace(recipe))),
  });
  const value = { rule: 'fcc-15.209', distanceM: 3, traces: [{ file: { sha256, name } }] };
  await service.call('project.edit', { changes: [{ path: ['emissions'], value }] });
  return service;
}

const figuresIn = (blocks: Block[]) =>
  blocks.flatMap((block) => (block.kind === 'figure' ? block.figure : []));

describe('the emissions of a project', () => {
  it('judges the example, with a sample calculation that ends in the worst margin', async () => {
    const { call } = await testService();
    await call('project.openExample', { id: 'remote-control-433' });
    const { result, groups } = await call('compliance.view', {});
    expect(result).toMatchObject({ verdict: 'pass', coverage: { complete: true } });
    // The example's carrier was made at 90.6 dBµV/m, and its file is rounded to 0.1 dB.
    expect(result.worstMarginDb).toBeCloseTo(80.83 - (90.6 - 12.04), 1);
    const formulas = groups.calculation.flatMap((block) => (block.kind === 'formulas' ? block.formulas : []));
    expect(formulas.map(({ label }) => label)).toEqual([
      'Field strength, peak',
      'Average level',
      'Margin to the average limit',
    ]);
    expect(formulas[2].value).toBe(result.worstMarginDb);
    for (const { numbers } of formulas) expect(mathmlFromTex(numbers)).toContain('<math');
  });

  it("keeps a long trace's peak in the figure, and gives every point for zooming", async () => {
    const { call } = await withTrace({
      fromMHz: 30,
      toMHz: 1000,
      stepMHz: 0.02,
      floor: 20,
      rippleDb: 4,
      tones: [[777.78, 44]],
    });
    const { groups, tracesKey } = await call('compliance.view', {});
    const [drawn] = figuresIn(groups.figures)[0].series;
    expect(drawn.y.length).toBeLessThan(3000);
    expect(Math.max(...Array.from(drawn.y))).toBe(44);
    const whole = await call('compliance.traces', { tracesKey: tracesKey! });
    expect(whole).toMatchObject({ tracesKey, series: [{ label: drawn.label, y: { length: 48_501 } }] });
  });

  it('names the limit that fails', async () => {
    const readings = [{ frequencyMHz: 2000, detector: 'peak', fieldDbuvPerM: 76 } as const];
    const { call } = await testService({ emissions: { rule: 'fcc-15.209', distanceM: 3, readings } });
    const [verdict] = (await call('compliance.assess', {})).blocks;
    expect(verdict).toHaveProperty(
      'text',
      expect.stringMatching(/^The worst margin is −2.02\sdB to the peak limit/),
    );
  });

  it('draws unbroken limit lines where the detector alternates, in a figure for each range', async () => {
    const { call } = await testService();
    await call('project.openExample', { id: 'remote-control-433' });
    const figures = figuresIn((await call('compliance.view', {})).groups.figures);
    const lines = figures.map(({ series }) => series.filter(({ label }) => label.endsWith('limit')));
    expect(lines.map((each) => each.map(({ label }) => label))).toEqual([
      ['Average or quasi-peak limit', 'Peak limit'],
      ['Average limit', 'Peak limit'],
      ['Quasi-peak limit'],
    ]);
    expect(lines.flat().flatMap(({ y }) => Array.from(y))).not.toContain(NaN);
    const levelsAt = (mhz: number) =>
      lines[0].map(({ x, y }) => y[Array.from(x).findLastIndex((at) => at <= mhz)]);
    expect(levelsAt(300)).toEqual([expect.closeTo(60.83, 2), expect.closeTo(80.83, 2)]);
    expect(levelsAt(330)).toEqual([expect.closeTo(46.02, 2), expect.closeTo(46.02, 2)]);
  });

  it('refuses a correction with two values at one frequency', async () => {
    const points = [1, 20].map((valueDb) => ({ frequencyMHz: 100, valueDb }));
    const corrections = [{ kind: 'cable', points } as const];
    const { call } = await testService({ emissions: { rule: 'fcc-15.209', distanceM: 3, corrections } });
    await expect(call('compliance.assess', {})).rejects.toThrow('points[1].frequencyMHz repeats 100');
  });

  it('names a trace whose file the project lacks', async () => {
    const traces = [{ file: { sha256: 'a'.repeat(64), name: 'lost.csv' } }];
    const { call } = await testService({ emissions: { rule: 'fcc-15.209', distanceM: 3, traces } });
    await expect(call('compliance.assess', {})).rejects.toThrow(
      'emissions.traces[0].file (lost.csv) cannot be read',
    );
  });

  it('claims no full compliance from readings alone, and shows how the limit was moved', async () => {
    const { call } = await testService(withReading(300, 30, 10));
    const { groups } = await call('compliance.view', {});
    expect(groups.verdict[0]).toMatchObject({
      verdict: 'pass',
      text: expect.stringContaining('no full compliance is claimed'),
    });
    expect(groups.calculation[1]).toHaveProperty(
      'formulas.0.numbers',
      expect.stringMatching(/46\.02 \+ 20.*35\.56/),
    );
  });
});

describe('protection of the receiver', () => {
  // Kim and Kim's receiver: a threshold of 82.01 dBµV/m, and −11.21 dBµV/m on the channel.
  it('gives the distance and the margins of each rule', async () => {
    const { call } = await testService({ receiver: RECEIVER, assessment: { separationM: 30 } });
    const { result } = await call('compliance.protection', {});
    expect(result).toMatchObject({
      rule: 'fcc-15.209',
      distanceM: expect.closeTo(0.048, 3),
      marginDb: expect.closeTo(82.01 + 20 - 46.02, 1),
      coChannelMarginDb: expect.closeTo(-11.21 + 20 - 46.02, 1),
      device: null,
    });
    expect(result.rules.find(({ rule }) => rule === 'fcc-15.231-b')?.distanceM).toBeCloseTo(
      3 * 10 ** ((81.94 - 82.01) / 20),
      2,
    );
  });

  it('sets the peak of a pulsed device beside an average limit', async () => {
    const { call } = await testService({ receiver: RECEIVER });
    const { blocks } = await call('compliance.protection', { rule: 'fcc-15.231-b' });
    const [steady, pulsed] = blocks.flatMap((block) => (block.kind === 'table' ? block.table.rows : []));
    const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 1));
    expect(steady.slice(1, 5)).toEqual(['Fundamental', ...near(81.94, 2.97, 0.07)]);
    expect(pulsed.slice(1, 5)).toEqual(['Pulse peak', ...near(101.94, 29.75, -19.93)]);
  });

  it('sums up for the report how many rules let the receiver be broken, and how', () => {
    const { receiver } = requireParts({ receiver: RECEIVER }, ['receiver']);
    const { section } = protection({ receiver }, () => {});
    expect(section.summary[1]).toHaveProperty(
      'text',
      expect.stringMatching(
        /^Of 12 rules .* under none, and two pulsed ones under 2\. .* interferes under 12\.$/,
      ),
    );
  });

  it('draws the distance across frequency, falling as the antenna factor rises', async () => {
    const { call } = await testService({ receiver: RECEIVER });
    const { blocks } = await call('compliance.protection', {});
    const [{ x, y }] = figuresIn(blocks)[0].series;
    const at = (mhz: number) => y[Array.from(x).indexOf(mhz)];
    expect(at(960)).toBeCloseTo((0.0476 * 881) / 960, 3);
    expect(at(960.000001)).toBeCloseTo(2.5 * at(960), 6);
    expect(Array.from(y)).not.toContain(NaN);
  });

  it('fails a compliant device that emits on the channel', async () => {
    const { call } = await testService(withReading(881, 20, 10));
    const { device } = (await call('compliance.protection', {})).result;
    expect(device?.verdict).toBe('fail');
    expect(device?.mechanisms.find(({ mechanism }) => mechanism === 'co-channel')?.marginDb).toBeCloseTo(
      -11.21 - 30.46,
      1,
    );
    expect(device?.intermodulation?.marginDb).toBeCloseTo(82.01 - 30.46, 1);
  });

  it("puts a peak on the channel when it lies at the trace's nearest point to it", async () => {
    const { call } = await withTrace({
      fromMHz: 800.3,
      toMHz: 900.3,
      stepMHz: 1,
      floor: -40,
      tones: [[881.3, 30]],
    });
    const { device } = (await call('compliance.protection', {})).result;
    expect(device).toMatchObject({
      verdict: 'fail',
      inChannel: { marginDb: expect.closeTo(-11.21 - 30, 1) },
    });
  });

  it('passes the example device, whose traces cover the channel', async () => {
    const { call } = await testService();
    await call('project.openExample', { id: 'remote-control-433' });
    expect((await call('compliance.protection', {})).result.device?.verdict).toBe('pass');
  });

  it('scales the traced level up to a channel that is wider than the analyser', async () => {
    const receiver = { ...RECEIVER, bandwidthKHz: 1200 };
    const { call } = await withTrace({ fromMHz: 800, toMHz: 900, stepMHz: 0.1, floor: 5 }, receiver);
    const { device } = (await call('compliance.protection', {})).result;
    expect(device?.inChannel?.fieldDbuvPerM).toBeCloseTo(15, 9);
  });

  it('does not pass a device whose emission in the channel is unknown', async () => {
    const { call } = await testService(withReading(300, 20));
    expect((await call('compliance.protection', {})).result.device).toMatchObject({
      verdict: 'inconclusive',
      mechanisms: expect.arrayContaining([
        expect.objectContaining({ mechanism: 'co-channel', verdict: 'not assessed' }),
      ]),
      inChannel: null,
      intermodulation: null,
    });
  });
});
