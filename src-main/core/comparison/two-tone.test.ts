import fc from 'fast-check';
import { expect, test } from 'vitest';
import example from '#resources/examples/amps-lna-mixer.json' with { type: 'json' };
import { tuneReceiver } from '../receiver/tuned.ts';
import { expectNear } from '../simulation/testing/near.ts';
import { filter, AMPS } from '../receiver/testing/receivers.ts';
import { amplifier, receiverWith } from '../simulation/testing/receivers.ts';
import { reasonsOf, traceGap } from './differences.ts';
import { checkTwoTone } from './two-tone.ts';

test("the example's split is labelled as assumed, and cascades to the published totals", () => {
  const { cascade } = tuneReceiver(example.receiver);
  expect(
    example.receiver.stages.every(({ name, source }) => /assumed/.test(name) && /^Assumed/.test(source)),
  ).toBe(true);
  expectNear(cascade.gainDb, 25, 1e-9);
  expectNear(cascade.noiseFigureDb, 1.9, 0.001);
  expectNear(cascade.iip3Dbm, -5.5, 0.001);
  const { threshold, comparison } = checkTwoTone(example.receiver);
  expectNear(threshold.fieldDbuvPerM, 82.0059, 0.01);
  expect(comparison.every(({ agrees, reasons }) => agrees && !reasons.length)).toBe(true);
});

test('any weakly driven chain agrees with the calculation within 0.1 dB, AGC and criterion included', () => {
  const level = (min, max) => fc.integer({ min, max });
  const active = fc.record({ gainDb: level(0, 15), noiseFigureDb: level(1, 8), iip3Dbm: level(-5, 25) });
  const chains = fc.record({
    first: active,
    second: active,
    third: active,
    rejectionDb: level(0, 30),
    toneOffsetKHz: fc.constantFrom(-700, 60, 450),
    loMHz: fc.constantFrom(859.6, 926),
    agc: fc.option(fc.record({ stage: level(1, 4), attackDbm: level(-70, -45), rangeDb: level(3, 20) }), {
      nil: undefined,
    }),
    criterion: fc.constantFrom(undefined, { kind: 'i/n', limitDb: -6 }),
  });
  fc.assert(
    fc.property(chains, ({ first, second, third, rejectionDb, loMHz, ...more }) => {
      const preselector = filter([879, rejectionDb], [881, 1], [883, rejectionDb]);
      const stages = [amplifier(first), preselector, { kind: 'mixer', loMHz, ...second }, amplifier(third)];
      const { comparison } = checkTwoTone(receiverWith(stages, more), { sweepPoints: 10 });
      for (const row of comparison.filter(({ quantity }) => !quantity.includes('compression')))
        expectNear(row.differenceDb, 0, 0.1);
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('a threshold in compression departs from the calculation, and says why', () => {
  const { comparison, warnings } = checkTwoTone({ ...AMPS, wantedDbm: -30, requiredSirDb: -25 });
  expect(Math.abs(comparison[0].differenceDb)).toBeGreaterThan(0.5);
  expect(comparison[0].reasons.join()).toMatch(/Saturation|Compression/);
  expect(comparison[0].reasons.join()).not.toMatch(/Not traced/);
  expect(warnings.join()).toMatch(/saturates Mixer 1/);
});

test.each([
  [
    'a fifth-order term, with the rails that it sets',
    receiverWith([amplifier({ iip3Dbm: 10, iip5Dbm: -7 })]),
    'compression',
    /^The fifth-order term.*−12\.\d\d/,
  ],
  [
    'second-order mixing through two stages',
    receiverWith([amplifier({ iip2Dbm: 10, iip3Dbm: 10 }), amplifier({ iip2Dbm: 15, iip3Dbm: 20 })]),
    'IIP3',
    /^Second-order/,
  ],
  [
    'a tone on the oscillator',
    receiverWith([{ ...AMPS.stages[0], loMHz: 881.06 }, amplifier({ iip3Dbm: 10 })]),
    'Threshold',
    /^At exactly this tone offset/,
  ],
  [
    'a compression point that is given',
    receiverWith([amplifier({ iip3Dbm: 0, inputP1dbDbm: -5 })]),
    'compression',
    /given compression point.*−4\.64/,
  ],
])('%s is named as the only cause of its gap', (_, receiver, quantity, reason) => {
  const row = checkTwoTone(receiver).comparison.find((each) => each.quantity.includes(quantity));
  expect(row.reasons).toEqual([expect.stringMatching(reason)]);
});

test('a wanted signal that drives a later stage into limiting leaves the threshold alone, with a warning', () => {
  const limiter = amplifier({ iip3Dbm: -30 });
  const stages = [...AMPS.stages, filter([84.97, 80], [85, 0]), limiter];
  const { comparison, warnings } = checkTwoTone(receiverWith(stages, { wantedDbm: -55, requiredSirDb: 60 }));
  expectNear(comparison[0].differenceDb, 0, 0.05);
  expect(warnings.join()).toMatch(/wanted signal compresses the chain by itself/);
  expect(checkTwoTone(receiverWith(stages)).warnings).toEqual([]);
});

test('a compression point that the polynomial cannot reach is named', () => {
  const { warnings } = checkTwoTone(receiverWith([amplifier({ iip3Dbm: 0, inputP1dbDbm: -5 })]));
  expect(warnings.join()).toMatch(/Amplifier 1 compresses at −9\.64.dBm/);
});

test('a gap is split among the effects that close it, and what is left is called untraced', () => {
  const sizesDb = { interaction: 1, saturation: 0, image: 3 };
  const effects = Object.keys(sizesDb);
  const gapWithout = (gapDb) => (without) => without.reduce((left, effect) => left - sizesDb[effect], gapDb);
  expect(reasonsOf(traceGap(6, effects, gapWithout(6)))).toEqual([
    expect.stringMatching(/image.*\+3\.00/),
    expect.stringMatching(/^Compression.*\+1\.00/),
    expect.stringMatching(/^Not traced.*\+2\.00/),
  ]);
  expect(reasonsOf(traceGap(-2, effects, gapWithout(-2)))).toEqual([
    expect.stringMatching(/^Not traced.*−2\.00/),
  ]);
});
