import { describe, expect, test } from 'vitest';
import { expectNear } from '../simulation/testing/near.ts';
import { filter, AMPS } from '../receiver/testing/receivers.ts';
import {
  amplifier,
  emittersAt,
  fiftyEmitters,
  receiverWith,
  SUPERHET,
} from '../simulation/testing/receivers.ts';
import { checkScenario } from './scenario.ts';

const rowOf = (receiver, emitters, simulation) =>
  checkScenario({ receiver, emitters, simulation }).comparison[0];

/** Each type with its offset in dB, and tones that put it, and nothing else of its order, on 881 MHz. */
const PRODUCT_TYPES = [
  ['f1 + f2', 2, 0, [400.1, 480.9]],
  ['f1 − f2', 2, 0, [1000.3, 119.3]],
  ['2f', 2, -6.02, [440.5]],
  ['2f1 − f2', 3, 0, [881.03, 881.06]],
  ['2f1 + f2', 3, 0, [300.1, 280.8]],
  ['f2 − 2f1', 3, 0, [100.3, 1081.6]],
  ['f1 + f2 − f3', 3, 6.02, [883, 890.7, 892.7]],
  ['f1 + f2 + f3', 3, 6.02, [200.1, 310.2, 370.7]],
  ['f1 − f2 − f3', 3, 6.02, [1391.3, 200.1, 310.2]],
  ['3f', 3, -9.54, [293.666_667]],
  ['3f1 − 2f2', 5, 0, [883, 884]],
  ['3f1 + 2f2', 5, 0, [101, 289]],
  ['2f1 − 2f2 + f3', 5, 9.54, [890, 893.7, 888.4]],
  ['2f1 + 2f2 + f3', 5, 9.54, [101.3, 207.9, 262.6]],
  ['3f1 − f2 − f3', 5, 6.02, [885, 883.3, 890.7]],
  ['3f1 + f2 + f3', 5, 6.02, [101.3, 207.9, 369.2]],
  ['4f1 + f2', 5, -6.02, [200, 81]],
  ['4f1 − f2', 5, -6.02, [250.1, 119.4]],
  ['5f', 5, -20, [176.2]],
];

describe('in small signal, within 0.1 dB of the calculation and of the textbook offset', () => {
  test.each(PRODUCT_TYPES)('%s', (_, order, offsetDb, frequenciesMHz) => {
    const stage = { kind: 'mixer', loMHz: 966.013, gainDb: 7, noiseFigureDb: 5, [`iip${order}Dbm`]: 4 };
    const { simulated, differenceDb } = rowOf(receiverWith([stage]), emittersAt(frequenciesMHz));
    expectNear(simulated, -60 * order - 4 * (order - 1) + offsetDb, 0.01);
    expectNear(differenceDb, 0, 0.1);
  });

  test.each(PRODUCT_TYPES)('%s in two stages with a filter between', (_, order, __, frequenciesMHz) => {
    const stage = (interceptDbm) => amplifier({ [`iip${order}Dbm`]: interceptDbm });
    const receiver = receiverWith([stage(0), filter([100, 4], [881, 1], [900, 3]), stage(8)]);
    const emitters = emittersAt(frequenciesMHz).map((emitter, i) => ({
      ...emitter,
      receivedDbm: -60 - 5 * i,
    }));
    expectNear(rowOf(receiver, emitters).differenceDb, 0, 0.1);
  });

  test('through a superhet, a zero IF and a data sheet', () => {
    const zeroIf = receiverWith([{ ...AMPS.stages[0], loMHz: 881 }, amplifier({ iip3Dbm: 10 })]);
    const dataSheet = receiverWith(undefined, { dataSheet: { sensitivityDbm: -116, rejectionDb: 65 } });
    expectNear(
      rowOf(SUPERHET, emittersAt([434.3, 432.9, 433.28], { receivedDbm: -70 })).differenceDb,
      0,
      0.1,
    );
    expectNear(rowOf(zeroIf, emittersAt([882, 883])).differenceDb, 0, 0.1);
    expectNear(rowOf(dataSheet, emittersAt([882, 883])).differenceDb, 0, 0.1);
  });

  test('products that share a frequency add in power', () => {
    expectNear(rowOf(AMPS, emittersAt([882, 883, 879.3, 877.6]), { records: 3000 }).differenceDb, 0, 0.1);
  });
});

describe.each([undefined, 'fm', 'gmsk', 'qpsk', 'ofdm'])(
  'modulation %s, within 0.5 dB of the calculation',
  (modulation) => {
    const wide = { ...AMPS, bandwidthKHz: 120 };
    test.each([
      ['third order, off the centre', wide, [882, 883.1]],
      ['a second harmonic', receiverWith([amplifier({ iip2Dbm: 20 })], { bandwidthKHz: 120 }), [440.52]],
      ['fifth order', receiverWith([amplifier({ iip5Dbm: 0 })], { bandwidthKHz: 400 }), [885, 887]],
    ])('%s', (_, receiver, frequenciesMHz) => {
      const emitters = emittersAt(frequenciesMHz, { modulation, bandwidthKHz: 200 });
      expectNear(rowOf(receiver, emitters, { records: 150 }).differenceDb, 0, 0.5);
    });
  },
);

test('fifty emitters of every kind agree within 0.5 dB, with none left out', () => {
  const emitters = fiftyEmitters();
  const run = checkScenario({
    receiver: { ...AMPS, bandwidthKHz: 200 },
    emitters,
    simulation: { records: 20 },
  });
  expect(run.emitters).toHaveLength(50);
  expectNear(run.comparison[0].differenceDb, 0, 0.5);
});

describe('a difference is explained by a control run', () => {
  const few = { records: 12 };
  const noise = { modulation: 'ofdm', bandwidthKHz: 300 };

  test.each([
    ['saturation', AMPS, emittersAt([882, 883], { receivedDbm: -10 }), /^Saturation/],
    ['compression', SUPERHET, emittersAt([433.12, 432.32], { receivedDbm: -38 }), /^Compression/],
    [
      'the fifth-order term',
      receiverWith([amplifier({ iip3Dbm: 0, iip5Dbm: -15 })]),
      emittersAt([882, 883], { receivedDbm: -35 }),
      /^The fifth-order term/,
    ],
    [
      'a product of five emitters',
      receiverWith([amplifier({ iip5Dbm: 0 })]),
      emittersAt([883, 884, 887.1, 893.7, 890.3, 892.5]),
      /^Fifth-order products of four or five/,
    ],
    ['a product on the image', AMPS, emittersAt([1052, 1053]), /image frequency/],
    [
      'second order at a zero IF',
      receiverWith([{ ...AMPS.stages[0], loMHz: 881 }, amplifier({ iip2Dbm: 40 })]),
      emittersAt([882, 882.01]),
      /^Second-order/,
    ],
    ['regrowth', AMPS, emittersAt([881.2], noise), /^Spectral regrowth/],
    [
      "a filter's slope",
      receiverWith([filter([882, 0], [883, 80], [883.5, 0]), amplifier({ iip3Dbm: 0 })], {
        bandwidthKHz: 500,
      }),
      emittersAt([882.5, 884], noise),
      /^Filter slope/,
    ],
  ])('%s', (_, receiver, emitters, reason) => {
    const { agrees, reasons } = rowOf(receiver, emitters, few);
    expect(agrees).toBe(false);
    expect(reasons.at(-1)).toMatch(reason);
  });

  test('a level that rests on rare records is given no interval, and a warning', () => {
    const emitters = emittersAt([882, 883.45], { modulation: 'fm', bandwidthKHz: 200 });
    const run = checkScenario({ receiver: { ...AMPS, bandwidthKHz: 120 }, emitters, simulation: few });
    expect(run).toMatchObject({ distortionDbm: expect.any(Number), uncertaintyDb: null });
    expect(run.warnings.join()).toMatch(/scatter too much/);
  });

  test('in saturation the simulation falls under the small-signal formula, and the wanted signal loses gain', () => {
    const run = checkScenario({ receiver: AMPS, emitters: emittersAt([882, 883], { receivedDbm: -5 }) });
    expect(run.comparison[0].differenceDb).toBeLessThan(-5);
    expect(run.gainLossDb).toBeGreaterThan(10);
    expect(run.warnings.join()).toMatch(/saturates Mixer 1/);
  });
});
