import { expect, test } from 'vitest';
import type { ImportChoices } from '#shared/api/imports.ts';
import { findEmitters } from './emitters.ts';
import { inspect } from './read.ts';
import { EMITTER_FILE, fileOf, lines } from './testing/files.ts';

async function read(text: string, choices: ImportChoices = {}) {
  const { found, questions, unreadRows } = await inspect([fileOf(text)], choices, ([source]) =>
    findEmitters(source),
  );
  return {
    emitters: found.emitters,
    asked: questions.map(({ choice }) => choice),
    unread: unreadRows.map(({ line }) => line),
  };
}

test('a list reads the same under a title, with a row of units and in another order', async () => {
  const resaved = lines(
    'Frequency plan;Site 4',
    'Revision;3',
    '',
    'DISTANCE;EIRP;FREQUENCY;NAME',
    'km;dBW;kHz;',
    '1,2;0;450.125,0;Taxi',
    '0,005;−40,5;863.500;Café',
    '0,0155;-10;2.412.000;Link',
    ';;;',
  );
  const original = await read(EMITTER_FILE);
  expect(original.emitters[0]).toEqual({ name: 'Taxi', frequencyMHz: 450.125, eirpDbm: 30, distanceM: 1200 });
  expect(await read(resaved)).toEqual(original);
});

test.each([
  ['ERP (W),Distance (ft)', '1,100', { eirpDbm: 32.15, distanceM: 30.48 }],
  ['Power (mW),Antenna gain (dBi),Distance (m)', '100,6,5', { eirpDbm: 26, distanceM: 5 }],
  ['Power (mW),Antenna gain (dBd),Distance (m)', '100,6,5', { eirpDbm: 28.15, distanceM: 5 }],
  ['Power (dBm),Coupling loss (dB)', '40,55', { powerDbm: 40, couplingLossDb: 55 }],
  [
    'Received level (dBµV),Bandwidth (MHz)',
    '60,0.2',
    { receivedDbm: expect.closeTo(-46.99, 2), bandwidthKHz: 200 },
  ],
  [
    'Field (mV/m),Field stated at (m),Distance (m)',
    '1,3,10',
    { fieldDbuvPerM: 60, referenceDistanceM: 3, distanceM: 10 },
  ],
])('%s', async (titles, cells, level) => {
  expect(await read(lines(`Name,Frequency (MHz),${titles}`, `A,433.92,${cells}`))).toEqual({
    emitters: [{ name: 'A', frequencyMHz: 433.92, ...level }],
    asked: [],
    unread: [],
  });
});

test.each(['Gain (dB)', 'Coupling loss (dBm)', 'EIRP (dBm/MHz)'])(
  'the unit of "%s" is not made up',
  async (title) => {
    const text = lines(`Name,Frequency (MHz),${title}`, 'A,433.92,3');
    expect((await read(text, { levelUnit: 'dBm' })).asked).toEqual(['columns']);
  },
);

test('a paste without titles asks what it cannot know, and takes the rest from the choices', async () => {
  const text = '1\tTaxi base\t450.125\t25\n2\tPager\t466.075\t\n';
  expect((await read(text)).asked).toEqual(['frequencyUnit', 'columns']);
  const columns = [{ name: 'Column 4', role: 'eirp', unit: 'dBm' }];
  expect((await read(text, { frequencyUnit: 'MHz', columns, eirpDbm: 10, distanceM: 5 })).emitters).toEqual([
    { name: 'Taxi base', frequencyMHz: 450.125, eirpDbm: 25, distanceM: 5 },
    { name: 'Pager', frequencyMHz: 466.075, eirpDbm: 10, distanceM: 5 },
  ]);
});

test('a lone column with decimal commas is not cut in two unasked', async () => {
  expect((await read('433,92\n868,3\n', { frequencyUnit: 'MHz' })).asked).toContain('decimalMark');
  expect((await read('433,92\n868,3\n', { frequencyUnit: 'MHz', decimalMark: 'comma' })).emitters).toEqual([
    { name: '433.92 MHz', frequencyMHz: 433.92 },
    { name: '868.3 MHz', frequencyMHz: 868.3 },
  ]);
});

test('a CHIRP list gives the listed frequencies, or those on which the radio transmits', async () => {
  const text = lines(
    'Location,Name,Frequency,Duplex,Offset,rToneFreq',
    '1,A,145.600000,-,0.600000,88.5',
    '2,B,433.000000,+,1.600000,88.5',
    '3,C,145.800000,split,437.800000,88.5',
    '4,D,162.400000,off,0.000000,88.5',
    '5,E,145.500000,,0.600000,88.5',
  );
  const { emitters, unread } = await read(text, { column: 'transmit' });
  expect(emitters.map(({ frequencyMHz }) => frequencyMHz)).toEqual([145, 434.6, 437.8, 145.5]);
  expect(unread).toEqual([5]);
  expect((await read(text)).emitters.map(({ frequencyMHz }) => frequencyMHz)).toEqual([
    145.6, 433, 145.8, 162.4, 145.5,
  ]);
  await expect(read(text, { column: 'Send' })).rejects.toThrow(/"Receive", "Transmit"/);
});

test('a band becomes one emitter at its centre', async () => {
  const { emitters } = await read(
    lines('name,preset,startF,stopF', 'FM,a,88,108', 'A,a,150.5,', 'B,a,160,0'),
    {
      frequencyUnit: 'MHz',
    },
  );
  expect(emitters).toEqual([
    { name: 'FM', frequencyMHz: 98, bandwidthKHz: 20_000 },
    { name: 'A', frequencyMHz: 150.5 },
    { name: 'B', frequencyMHz: 160 },
  ]);
});

test('rows out of range, without a number or with a total are reported', async () => {
  const { emitters, unread } = await read(`${EMITTER_FILE}#4,100,10,0\nLate,tbd,10,5\nTotal,3825.625,,\n`);
  expect(emitters).toHaveLength(3);
  expect(unread).toEqual([5, 6, 7]);
});
