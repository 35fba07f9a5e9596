import { expect, test } from 'vitest';
import { AMPS, tones } from '#main/core/receiver/testing/receivers.ts';
import type { Block } from '#shared/content/blocks.ts';
import { mathmlFromTex } from '#shared/content/math.ts';
import { testService } from '../testing/service.ts';
import { section } from './work.ts';

const formulasIn = (blocks: Block[]) =>
  blocks.flatMap((block) => (block.kind === 'formulas' ? block.formulas : []));
const figuresIn = (blocks: Block[]) =>
  blocks.flatMap((block) => (block.kind === 'figure' ? block.figure : []));

test('the published example gives its threshold, with the tones and products at RF and IF', async () => {
  const { call } = await testService();
  await call('project.openExample', { id: 'amps-tq5135' });
  const { result, blocks } = await call('assessment.receiver', {});
  expect(result.threshold.fieldDbuvPerM).toBeCloseTo(82.01, 2);
  const [rf, intermediate] = figuresIn(blocks.spectrum);
  expect(rf.series.map(({ x }) => x)).toEqual([[881.03, 881.06], [881], [881], [881.09]]);
  expect(intermediate.series.map(({ x }) => x)).toEqual([[84.94, 84.97], [85], [85], [84.91]]);
  expect(intermediate.series[2].y[0]).toBeCloseTo(-145.33 + 25, 2);
});

test.each(['land-mobile-site', 'ism-900'])('%s fails, and passes after the first suggestion', async (id) => {
  const { call } = await testService();
  await call('project.openExample', { id });
  const { result, blocks } = await call('assessment.run', {});
  expect(result).toMatchObject({ verdict: 'fail', governing: 'intermodulation' });
  for (const { symbols, numbers } of formulasIn(blocks.formulas))
    expect(mathmlFromTex(symbols) + mathmlFromTex(numbers)).not.toMatch(/NaN|undefined/);
  expect((await call('assessment.scan', {})).result.cleanest[0].verdict).toBe('pass');

  const [{ changes }] = (await call('assessment.advise', {})).result.suggestions;
  await call('project.edit', { changes });
  expect((await call('assessment.run', {})).result.verdict).toBe('pass');
});

test("a product's formula holds its numbers", async () => {
  const { call } = await testService({ receiver: AMPS, emitters: tones([881.03, -50], [881.06, -40]) });
  const formula = formulasIn((await call('assessment.run', {})).blocks.formulas).find(({ label }) =>
    label.includes('2 × A − B'),
  );
  expect(formula?.numbers).toContain(
    '2 \\times (-50.00) + (-40.00) - 2 \\times (-5.50) + 0.00 - 0.00 = -129.00',
  );
});

test('an unfinished emitter or scan band holds up only the work that needs it', async () => {
  const { call } = await testService({
    receiver: AMPS,
    emitters: [{ name: 'A' }],
    assessment: { scan: { fromMHz: 880 } },
  });
  expect((await call('assessment.receiver', {})).result.protection.verdict).toBe('pass');
  await expect(call('assessment.run', {})).rejects.toThrow(/^emitters\[0\]\.frequencyMHz is needed$/);
});

test('a report says why it holds no advice for a large failing study', () => {
  const emitters = Array.from({ length: 501 }, (_, i) => ({
    name: `E${i}`,
    frequencyMHz: 881 + i,
    receivedDbm: -80,
  }));
  expect(section({ receiver: AMPS, emitters }, () => {}).blocks.at(-1)).toMatchObject({
    text: expect.stringContaining('up to 500 emitters'),
  });
});
