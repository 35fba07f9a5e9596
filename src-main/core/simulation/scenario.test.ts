import { describe, expect, test } from 'vitest';
import { InputError } from '#shared/errors.ts';
import { ScenarioTest } from './scenario.ts';
import { expectNear } from './testing/near.ts';
import { AMPS } from '../receiver/testing/receivers.ts';
import { amplifier, emittersAt, receiverWith } from './testing/receivers.ts';

const run = (receiver, emitters, simulation) => new ScenarioTest({ receiver, emitters, simulation }).run();
const noise = { modulation: 'ofdm', bandwidthKHz: 200 };

test('a product on the edge of the channel counts, and one a hertz outside does not', () => {
  expectNear(run(AMPS, emittersAt([882, 882.985])).distortionDbm, -169, 0.001);
  const outside = run(AMPS, emittersAt([882, 882.984_999]));
  expect(outside).toMatchObject({ distortionDbm: null, interferenceDbm: null, marginDb: null, warnings: [] });
});

test('an emitter on the channel or on the image is received directly', () => {
  for (const frequencyMHz of [881.01, 1051]) {
    const { directDbm, marginDb } = run(AMPS, emittersAt([frequencyMHz], { receivedDbm: -100 }));
    expectNear(directDbm, -100, 1e-6);
    expectNear(marginDb, -145.3288 + 100, 0.001);
  }
});

test('the wanted signal loses 2·P/IIP3 of its voltage to a blocker of any envelope', () => {
  const lossDb = -20 * Math.log10(1 - 2 * 10 ** ((-30 + 5.5) / 10));
  expectNear(run(AMPS, emittersAt([900], { receivedDbm: -30 })).gainLossDb, lossDb, 1e-4);
  expectNear(run(AMPS, emittersAt([900], { receivedDbm: -30, ...noise })).gainLossDb, lossDb, 0.002);
});

test('noise regrows by a third of 2·(P/IIP3)², and a constant envelope is not listed', () => {
  const emitters = [
    { name: 'Noise', frequencyMHz: 890, receivedDbm: -35.5, ...noise },
    { name: 'GMSK', frequencyMHz: 895, receivedDbm: -35.5, bandwidthKHz: 200, modulation: 'gmsk' },
  ];
  const { regrowth } = run(AMPS, emitters, { records: 2 });
  expect(regrowth).toHaveLength(1);
  expectNear(regrowth[0].adjacentDbc, -60 + 10 * Math.log10(2 / 3), 0.3);
});

test('regrowth that reaches the channel is told apart from products', () => {
  const beside = run(AMPS, emittersAt([881.2], noise), { records: 40 });
  expectNear(beside.regrowthDbm, beside.distortionDbm, 0.01);
  expect(beside.directDbm).toBeNull();
  expect(run(AMPS, emittersAt([883, 885], noise), { records: 4 }).regrowthDbm).toBeNull();
});

test('the AGC settles on the power of the waveform', () => {
  const receiver = { ...AMPS, agc: { stage: 1, attackDbm: -50, rangeDb: 30 } };
  const { agcDb, distortionDbm } = run(receiver, emittersAt([882, 883], { receivedDbm: -40 }));
  expectNear(agcDb, 13.0103, 0.001);
  expectNear(distortionDbm, -120 + 11 - 2 * 13.0103, 0.01);
});

test('the same seed gives the same run, and another seed another within the stated interval', () => {
  const seeded = (seed) => run(AMPS, emittersAt([883, 885], noise), { seed, records: 20 });
  const [first, other] = [seeded(7), seeded(8)];
  expect(seeded(7)).toEqual(first);
  expect(other.distortionDbm).not.toBe(first.distortionDbm);
  expectNear(other.distortionDbm, first.distortionDbm, first.uncertaintyDb + other.uncertaintyDb);
});

test('the stated 95 % interval holds the true level, even from four records', () => {
  // Two products of −169 dBm on one frequency, at random phases.
  const emitters = emittersAt([882, 883, 879.3, 877.6]);
  const runs = Array.from({ length: 200 }, (_, seed) => run(AMPS, emitters, { seed, records: 4 }));
  const missed = runs.filter(
    ({ distortionDbm, uncertaintyDb }) => Math.abs(distortionDbm + 165.99) > (uncertaintyDb ?? Infinity),
  );
  expect(missed.length).toBeLessThan(20);
  expect(runs.filter(({ uncertaintyDb }) => uncertaintyDb !== null).length).toBeGreaterThan(50);
});

test("the interval includes the scatter of the AGC's setting", () => {
  const uncertaintyDb = (agc) =>
    run({ ...AMPS, agc }, emittersAt([883, 885], noise), { records: 10 }).uncertaintyDb;
  expect(uncertaintyDb({ stage: 1, attackDbm: -70, rangeDb: 30 })).toBeGreaterThan(uncertaintyDb() + 0.01);
});

test('a linear chain makes nothing', () => {
  expect(run(receiverWith([amplifier({})]), emittersAt([882, 883])).distortionDbm).toBeNull();
});

describe('limits', () => {
  const narrow = { ...AMPS, bandwidthKHz: 0.1 };
  const wide = { name: 'Wide', frequencyMHz: 5000, receivedDbm: -60, bandwidthKHz: 160_000 };
  const plan = (emitters, simulation) => () => new ScenarioTest({ receiver: narrow, emitters, simulation });

  test('an emitter that cannot be sampled is left out by name, and the span says what is covered', () => {
    const { leftOut, emitters, spanMHz } = run(narrow, [wide, ...emittersAt([882, 883])]);
    expect(leftOut).toEqual([
      { name: 'Wide', frequencyMHz: 5000, reason: expect.stringMatching(/limit of 16.777.216 samples/) },
    ]);
    expect(emitters).toEqual(['E1', 'E2']);
    expect(spanMHz).toEqual([880.99995, 883]);
  });

  test('a span leaves out what lies beyond it', () => {
    expect(run(AMPS, emittersAt([882, 883, 890]), { spanMHz: 4 }).leftOut).toMatchObject([{ name: 'E3' }]);
  });

  test('a request too large to sample is refused before any run, with its limit', () => {
    expect(plan([wide])).toThrow(InputError);
    expect(plan([wide])).toThrow(/Wide.*limit of 16.777.216 samples/);
    expect(plan([wide, ...emittersAt([882])], { spanMHz: 10_000 })).toThrow(
      /simulation\.spanMHz.*too large.*limit of/,
    );
    expect(plan(emittersAt([890], { bandwidthKHz: 800 }), { records: 100_000 })).toThrow(
      /simulation\.records.*limit/,
    );
    expect(plan(emittersAt([890]), { spanMHz: 1 })).toThrow(/spanMHz holds no emitter/);
  });
});
