import { describe, expect, test } from 'vitest';
import { netlistLevelsDbm, netlistOf } from './netlist.ts';
import { expectNear } from './testing/near.ts';
import { hasNgspice, runNgspice } from './testing/ngspice.ts';
import { filter, AMPS } from '../receiver/testing/receivers.ts';
import { amplifier, receiverWith, SUPERHET } from './testing/receivers.ts';
import { twoToneTestOf } from './threshold.ts';

describe.skipIf(!hasNgspice())('ngspice, which must be installed, agrees within 0.1 dB', () => {
  const evenAndFifth = receiverWith([
    amplifier({ iip2Dbm: 20, iip3Dbm: 3, iip5Dbm: 5 }),
    filter([880, 0], [882, 20]),
    amplifier({ iip2Dbm: 25, iip3Dbm: 20, inputP1dbDbm: 5 }),
  ]);

  const secondMixer = { kind: 'mixer', loMHz: 84.545, gainDb: 6, noiseFigureDb: 9 };

  test.each([
    ["on Kim and Kim's receiver", AMPS, 12],
    ['with AGC', { ...AMPS, agc: { stage: 1, attackDbm: -40, rangeDb: 20 } }, 8],
    ['with second- and fifth-order terms round a filter', evenAndFifth, 2],
    ['through two mixers', receiverWith([...AMPS.stages, secondMixer]), 2],
    ['on a superhet with two filters', SUPERHET, 2],
  ])('%s, from small signals into saturation', (_, receiver, points) => {
    const twoTone = twoToneTestOf(receiver);
    const rows = runNgspice(netlistOf(twoTone, netlistLevelsDbm(twoTone, points)));
    expect(rows).toHaveLength(points);
    for (const { toneDbm, fundamentalDbm, im3Dbm } of rows) {
      expectNear(twoTone.at(toneDbm).fundamentalDbm, fundamentalDbm, 0.1);
      expectNear(twoTone.at(toneDbm).im3Dbm, im3Dbm, 0.1);
    }
  });
});

test("a stage's name stays inside its comment", () => {
  const twoTone = twoToneTestOf(receiverWith([amplifier({ name: 'LNA\n.end\r`x` µ', iip3Dbm: 0 })]));
  const lines = netlistOf(twoTone, [-40]).split(/[\r\n]/);
  expect(lines).toContain('* Stage 1: LNA?.end??x? ?');
  expect(lines.filter((line) => line.startsWith('.end'))).toEqual(['.endc', '.end']);
});
