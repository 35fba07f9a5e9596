import { expect, test } from 'vitest';
import { readSweep } from './read.ts';
import { fileOf, lines, SWEEP_FILE } from './testing/files.ts';

test('columns are found by their titles, in any order', async () => {
  const { rows } = await readSweep([fileOf(SWEEP_FILE)]);
  const turned = lines(
    'IM3 (dBm);OIP3 (dBm);Pout (dBm);Pin (dBm)',
    '-100;19;-20,5;-40',
    '-70;19;-10,5;-30',
    '-40;19;-0,5;-20',
  );
  expect(rows[1]).toEqual({ inputDbm: -30, fundamentalDbm: -10.5, im3Dbm: -70 });
  expect((await readSweep([fileOf(turned)])).rows).toEqual(rows);
});

test.each(['-30,-28', '30,28'])(
  'dBc (%s) is taken from the tone on its own side, and the higher product counts',
  async (dbc) => {
    const { rows } = await readSweep([
      fileOf(lines('Pi_dBm,Po_dBm_f1,Po_dBm_f2,IMD_dBc_low,IMD_dBc_high', `0,20,19,${dbc}`)),
    ]);
    expect(rows).toEqual([{ inputDbm: 0, fundamentalDbm: 20, im3Dbm: -9, im3LowDbm: -10, im3HighDbm: -9 }]);
  },
);

test('two files are joined by their inputs, in either order', async () => {
  const files = [fileOf('-20\t-60\n-30\t-90\n-25\t-75\n', 'b'), fileOf('-30\t-10\n-20\t0\n-10\t9\n', 'a')];
  await expect(readSweep(files)).rejects.toThrow(/unit of "b: Column 1"/);
  const columns = ['a', 'b'].map((name) => ({ name: `${name}: Column 2`, unit: 'dBFS' }));
  const { rows, outputUnit, unreadRows } = await readSweep(files, { levelUnit: 'dBm', columns });
  expect(rows).toEqual([
    { inputDbm: -20, fundamentalDbm: 0, im3Dbm: -60 },
    { inputDbm: -30, fundamentalDbm: -10, im3Dbm: -90 },
  ]);
  expect(outputUnit).toBe('dBFS');
  expect(unreadRows).toMatchObject([
    { line: 3, text: '-25\t-75' },
    { line: 3, text: '-10\t9' },
  ]);
});

test('a missing column is named', async () => {
  await expect(readSweep([fileOf('inputDbm,fundamentalDbm,other\n1,2,3\n')])).rejects.toThrow(/im3Dbm/);
  await expect(readSweep([fileOf('-30,-10\n-20,0\n')])).rejects.toThrow(/import both together/);
});
