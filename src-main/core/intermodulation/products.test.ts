import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Emitter } from '#shared/study/emitters.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';
import { assess } from '../assessment/assess.ts';
import { sourcesOf } from '../assessment/sources.ts';
import { sum } from '../numeric/lists.ts';
import { amplifier, AMPS, filter, tones } from '../receiver/testing/receivers.ts';
import { tuneReceiver } from '../receiver/tuned.ts';
import { familyOf } from './families.ts';
import { findProducts } from './products.ts';
import { referenceCarriersMHz } from './testing/carriers.ts';
import { enumerateProducts } from './testing/enumerate.ts';

const receiverAt = (frequencyMHz: number, bandwidthKHz: number, intercepts: Partial<Stage>): Receiver => ({
  ...AMPS,
  frequencyMHz,
  bandwidthKHz,
  stages: [amplifier(15, 3, intercepts)],
});
const products = (receiver: Receiver, emitters: Emitter[]) => assess({ receiver, emitters }).intermodulation;

test.each([
  [[1, -1], 0],
  [[2], -6.02],
  [[2, -1], 0],
  [[1, 1, -1], 6.02],
  [[3], -9.54],
  [[3, -2], 0],
  [[2, -2, 1], 9.54],
  [[3, -1, -1], 6.02],
  [[4, 1], -6.02],
  [[5], -20],
])('%j lies %d dB from the product that defines the intercept', (multiples, offsetDb) => {
  expect(20 * Math.log10(familyOf(multiples).amplitude)).toBeCloseTo(offsetDb, 2);
});

describe('tones', () => {
  test("a product on the channel's edge counts, and one hertz beyond it does not", () => {
    const receiver = receiverAt(900, 200, { iip3Dbm: -10 });
    const { count, totalDbm, marginDb, strongest } = products(receiver, tones([900.9, -42], [901.7, -30]));
    expect([count, totalDbm, marginDb]).toEqual([1, expect.closeTo(-94, 6), expect.closeTo(-41.9897, 3)]);
    expect(strongest[0]).toMatchObject({ terms: { A: 2, B: -1 }, frequencyMHz: 900.1, stage: 'Amplifier 1' });
    expect(products(receiver, tones([900.9, -42], [901.699999, -30]))).toMatchObject({
      count: 0,
      totalDbm: null,
      marginDb: null,
    });
  });

  test('three signals', () => {
    const found = products(
      receiverAt(11_325, 80_000, { iip3Dbm: 0 }),
      tones([11_115, -40], [10_955, -45], [10_755, -50]),
    );
    expect(found).toMatchObject({
      count: 1,
      totalDbm: expect.closeTo(-128.9794, 3),
      strongest: [{ terms: { A: 1, B: 1, C: -1 } }],
    });
  });

  test('harmonics and sums', () => {
    const found = products(
      receiverAt(900, 200, { iip3Dbm: 0, iip2Dbm: 40 }),
      tones([300, -30], [450, -35], [600, -40], [150, -33], [1500, -38]),
    );
    expect([found.count, found.totalDbm]).toEqual([10, expect.closeTo(-89.5209, 3)]);
    expect(found.strongest.slice(0, 3).map(({ levelDbm }) => levelDbm)).toEqual(
      [-91.9794, -98, -99.5424].map((dbm) => expect.closeTo(dbm, 3)),
    );
  });

  test('a study can list more products than the first hundred', () => {
    const emitters = Array.from({ length: 60 }, (_, i) => ({
      name: `E${i}`,
      frequencyMHz: 882 + i,
      receivedDbm: -40 - i,
    }));
    const all = assess({ receiver: AMPS, emitters, assessment: { listedProducts: 10_000 } }).intermodulation;
    expect(all.strongest).toHaveLength(all.count);
    expect(products(AMPS, emitters).strongest.map(({ levelDbm }) => levelDbm)).toEqual(
      all.strongest.slice(0, 100).map(({ levelDbm }) => levelDbm),
    );
  });

  test('2f₁ − f₂ below 0 Hz folds on to the channel', () => {
    expect(
      products(receiverAt(700, 25, { iip3Dbm: 0 }), tones([100, -30], [900, -30])).strongest,
    ).toMatchObject([{ terms: { A: -2, B: 1 }, frequencyMHz: 700 }]);
  });

  test('a weak hit keeps its level among misses 250 dB stronger', () => {
    const emitters = tones(
      [419.861147, -10],
      [393.805674, -10],
      [461.0031, -10],
      [461, -120],
      [462.5, -121],
      [463.5, -122],
      [470.1234, -10],
    );
    expect(products(receiverAt(460, 1, { iip3Dbm: 30 }), emitters)).toMatchObject({
      count: 1,
      totalDbm: expect.closeTo(-363 - 60 + 6.0206, 3),
    });
  });

  test('a stage after the mixer adds to 2f₁ − f₂ but not to f₁ + f₂', () => {
    const intercepts = { iip2Dbm: 0, iip3Dbm: 0 };
    const stages = [
      { kind: 'mixer', loMHz: 966, gainDb: 0, noiseFigureDb: 1, ...intercepts } as const,
      amplifier(0, 1, intercepts),
    ];
    expect(products({ ...AMPS, stages }, tones([882, -30], [883, -30])).totalDbm).toBeCloseTo(
      -90 + 6.0206,
      3,
    );
    expect(products({ ...AMPS, stages }, tones([400, -30], [481, -30])).totalDbm).toBeCloseTo(-60, 6);
  });

  test.skipIf(!referenceCarriersMHz).each([
    [50, 677],
    [100, 10_779],
    [200, 170_589],
  ])('the first %d reference carriers give %d hits', (count, hits) => {
    const channelsMHz = referenceCarriersMHz!.slice(0, count);
    const emitters = channelsMHz.map((frequencyMHz, i) => ({
      name: `E${i}`,
      frequencyMHz,
      receivedDbm: -50,
    }));
    const { channels } = assess({
      receiver: { ...receiverAt(584, 50, { iip3Dbm: 0 }), channelsMHz },
      emitters,
    });
    expect(sum(channels.map((channel) => channel.count))).toBe(hits);
  });
});

describe('the fast search equals plain enumeration', () => {
  const intercept = fc.option(fc.integer({ min: -20, max: 40 }), { nil: undefined, freq: 3 });
  const active = fc.record({
    gainDb: fc.integer({ min: -8, max: 20 }),
    noiseFigureDb: fc.constant(3),
    iip2Dbm: intercept,
    iip3Dbm: intercept,
    iip5Dbm: intercept,
  });
  const lossDb = fc.integer({ min: 0, max: 50 });
  const stage = fc.oneof(
    { weight: 3, arbitrary: active.map((figures): Stage => ({ kind: 'amplifier', ...figures })) },
    { weight: 1, arbitrary: active.map((figures): Stage => ({ kind: 'mixer', loMHz: 0.033, ...figures })) },
    {
      weight: 2,
      arbitrary: fc
        .tuple(lossDb, lossDb, lossDb)
        .map(([a, b, c]) => filter([0.002, a], [0.02, b], [0.05, c])),
    },
  );
  // A coarse raster near 0 Hz makes every family land, and makes ties, repeated frequencies and edge hits common.
  const frequencyMHz = fc
    .oneof(
      { weight: 20, arbitrary: fc.integer({ min: 1, max: 50 }) },
      { weight: 1, arbitrary: fc.constant(5e6) },
    )
    .map((kHz) => kHz / 1000);
  const tone = { frequencyMHz, receivedDbm: fc.integer({ min: -140, max: -10 }) };
  const signal = {
    bandwidthKHz: fc.constantFrom(0, 0, 0.5, 2, 30),
    modulation: fc.constantFrom(undefined, 'fm' as const, 'ofdm' as const),
  };
  const channel = fc.record({
    frequencyMHz: fc.integer({ min: 8, max: 40 }).map((kHz) => kHz / 1000),
    bandwidthKHz: fc.constantFrom(0.001, 1, 2, 3.001, 14),
  });

  function agree(emitter: fc.Arbitrary<Omit<Emitter, 'name'>>, maxLength: number, numRuns: number) {
    let compared = 0;
    const property = fc.property(
      channel,
      fc.array(stage, { minLength: 1, maxLength: 6 }),
      fc.array(emitter, { maxLength, size: 'max' }),
      (tuning, stages, unnamed) => {
        const receiver = { ...AMPS, ...tuning, stages };
        const sources = sourcesOf({
          receiver,
          emitters: unnamed.map((each, i) => ({ name: `E${i}`, ...each })),
        });
        const tuned = tuneReceiver(receiver);
        const expectedMw = enumerateProducts(tuned, sources);
        const { count, totalDbm, strongest } = findProducts(tuned, sources, { strongest: 7 });
        const level = (mw: number) => expect.closeTo(10 * Math.log10(mw), 8);
        expect(count).toBe(expectedMw.length);
        expect(totalDbm).toEqual(sum(expectedMw) ? level(sum(expectedMw)) : null);
        expect(strongest.map(({ levelDbm }) => levelDbm)).toEqual(
          expectedMw.filter(Boolean).slice(0, 7).map(level),
        );
        compared += count;
      },
    );
    fc.assert(property, { seed: 1, numRuns });
    expect(compared).toBeGreaterThan(1000);
  }

  test('for tones', () => agree(fc.record(tone), 18, 200));
  test('for tones and modulated emitters mixed', () => agree(fc.record({ ...tone, ...signal }), 7, 100));
});

describe('modulated emitters', () => {
  const [a, b] = tones([910, -30], [920, -30]);
  const inChannelDb = (channelKHz: number, first: Partial<Emitter>, second: Partial<Emitter> = {}) =>
    products(receiverAt(900, channelKHz, { iip3Dbm: 0 }), [
      { ...a, ...first },
      { ...b, ...second },
    ]).totalDbm! + 90;

  test('a channel wholly inside a product takes its share', () => {
    expect(inChannelDb(10, {}, { bandwidthKHz: 1000 })).toBeCloseTo(-20, 3);
  });

  test('a doubled constant envelope is stretched, and doubled noise is convolved and 3.01 dB stronger', () => {
    expect(inChannelDb(100, { bandwidthKHz: 100 })).toBeCloseTo(10 * Math.log10(1 / 2), 3);
    expect(inChannelDb(100, { bandwidthKHz: 100, modulation: 'ofdm' })).toBeCloseTo(
      10 * Math.log10(2 * 0.75),
      2,
    );
  });

  test('three flat spectra leave two thirds in a channel of their width', () => {
    const emitters = tones([907, -30], [920, -30], [927, -30]).map((each) => ({
      ...each,
      bandwidthKHz: 100,
    }));
    expect(products(receiverAt(900, 100, { iip3Dbm: 0 }), emitters).strongest[0].inChannelDb).toBeCloseTo(
      10 * Math.log10(2 / 3),
      2,
    );
  });

  test('Gaussian spectra add in variance', () => {
    const fm = { bandwidthKHz: 51.52, modulation: 'fm' } as const;
    expect(inChannelDb(2 * Math.sqrt(5) * 10, fm, fm)).toBeCloseTo(10 * Math.log10(0.6827), 2);
  });

  test('GMSK has 99 % of its power in its bandwidth', () => {
    expect(inChannelDb(100, {}, { bandwidthKHz: 100, modulation: 'gmsk' })).toBeCloseTo(
      10 * Math.log10(0.99),
      2,
    );
  });

  test("QPSK's envelope adds less than noise does, and its spectrum is a raised cosine", () => {
    const qpsk = { bandwidthKHz: 135, modulation: 'qpsk' } as const;
    // The mean of 2(Σp²)² − Σp⁴ for a root-raised-cosine pulse of roll-off 0.35, integrated separately.
    expect(inChannelDb(1000, qpsk)).toBeCloseTo(0.791, 2);
    expect(inChannelDb(65, {}, qpsk)).toBeCloseTo(10 * Math.log10(0.65), 1);
  });
});

describe('limits', () => {
  const crowd = (count: number, more = {}) =>
    Array.from({ length: count }, (_, i) => ({
      name: `E${i}`,
      frequencyMHz: 880 + i / 1000,
      receivedDbm: -60,
      ...more,
    }));

  test.each([
    ['20\u202f000', AMPS, crowd(20_001)],
    ['fifth-order', receiverAt(881, 30, { iip5Dbm: 0 }), crowd(5001)],
    ['200 channels', { ...AMPS, channelsMHz: Array(200).fill(882) }, crowd(10_000)],
    ['modulated products', AMPS, crowd(4000, { bandwidthKHz: 200 })],
    ['different bandwidths', AMPS, crowd(300).map((each, i) => ({ ...each, bandwidthKHz: 2000 + i }))],
  ])('a study past the limit of %s is refused before any search', (words, receiver, emitters) => {
    const progress = () => expect.unreachable();
    expect(() => assess({ receiver, emitters }, progress)).toThrow(words);
  });
});
