import { describe, expect, test } from 'vitest';
import { inspect, readFactor } from './read.ts';
import { FACTOR_FILE, fileOf, lines, TOUCHSTONE_FILE } from './testing/files.ts';
import { findTwoPort } from './touchstone.ts';

describe('a factor table', () => {
  test('with several columns has to be told which', async () => {
    await expect(readFactor(fileOf(FACTOR_FILE))).rejects.toThrow(/"3m", "10m"/);
  });

  test('may stop early in one column, which is neither zero nor a fault', async () => {
    expect(await readFactor(fileOf(FACTOR_FILE), { column: '3 m' })).toMatchObject({
      valuesDb: Float64Array.of(10, 14),
      quantity: 'antenna-factor',
      unreadCount: 0,
    });
    expect((await readFactor(fileOf(FACTOR_FILE), { column: '10m' })).valuesDb).toHaveLength(3);
  });

  test('prefers the antenna factor to a gain beside it', async () => {
    const { valuesDb } = await readFactor(
      fileOf(lines('Frequency [MHz],Gain [dB],AF [dB/m]', '100,5,6', '200,5,11')),
    );
    expect([...valuesDb]).toEqual([6, 11]);
  });

  test('turns a gain in dBi into a factor', async () => {
    // A half-wave dipole at 100 MHz in 50 Ω has 8.1 dB/m (20 log f − 31.9).
    const { valuesDb, quantity } = await readFactor(
      fileOf(lines('Frequency (MHz),Gain (dBi)', '0,0', '100,2.15')),
    );
    expect(quantity).toBe('antenna-factor');
    expect([...valuesDb]).toEqual([expect.closeTo(8.1, 1)]);
  });

  test('keeps sections apart', async () => {
    const titles = 'Frequency[MHz],Level[dB]';
    const file = fileOf(
      lines(
        '[Header]',
        'Version,1.1',
        '[Tx]',
        titles,
        '380,0.3',
        '400,0.4',
        '',
        '[Rx]',
        titles,
        '400,0.5',
        '420,0.6',
      ),
    );
    expect(await readFactor(file, { column: '[Rx]' })).toMatchObject({
      valuesDb: Float64Array.of(0.5, 0.6),
      unreadCount: 0,
    });
  });

  test('reports a second value at one frequency', async () => {
    const table = await readFactor(fileOf(lines('Kabeldämpfung', '30,-1', '30,-2', '0,0')), {
      frequencyUnit: 'MHz',
      reverseSign: true,
    });
    expect(table).toMatchObject({
      valuesDb: Float64Array.of(0, 1),
      quantity: 'loss',
      unreadRows: [{ line: 3 }],
    });
  });

  test.each(['Level (dBm)', 'Loss (dB/m)', 'Gain (linear)'])('is refused with %s', async (title) => {
    await expect(readFactor(fileOf(lines(`Frequency (MHz),${title}`, '30,1', '40,2')))).rejects.toThrow(
      title,
    );
  });
});

describe('a Touchstone file', () => {
  const read = (text: string, name = 'a.s2p') =>
    inspect([fileOf(text, name)], {}, ([source]) => findTwoPort(source));
  const version2 = (order: string, ...rows: string[]) =>
    lines('[Version] 2.0', '#', '[Number of Ports] 2', order, '[Network Data]', ...rows, '[End]');

  test.each([
    ['dB', '# hz s db r 50\n2e9 -9 0 -20 5 -40 5 -9 0'],
    ['real and imaginary parts', '# RI kHz\n2e6 0 0 0.06 -0.08 0.01 0 0 0 ! remark'],
    ['the defaults', '#\n2 0.5 0 0.1 5 0.01 5 0.5 0'],
    ['decimal commas', '# GHz S MA R 50\n2,0\t0,5\t0\t0,1\t5\t0,01\t5\t0,5\t0'],
    ['commas from a spreadsheet', '#,GHz,S,MA,R,50,,,\n2,0.5,0,0.1,5,0.01,5,0.5,0'],
    [
      'the order 12_21 and a wrapped row',
      version2('[Two-Port Data Order] 12_21', '2 0.5 0 0.01 5', '0.1 5 0.5 0'),
    ],
    ['a lower matrix', version2('[Matrix Format] Lower', '2 0.5 0 0.1 5 0.5 0')],
  ])('gives S21 from %s', async (_, text) => {
    const { frequenciesHz, valuesDb, unreadCount } = await readFactor(fileOf(text, 'a.s2p'));
    expect([...frequenciesHz, ...valuesDb, unreadCount]).toEqual([2e9, expect.closeTo(-20, 9), 0]);
  });

  test('gives the noise figure for a 50 Ω source', async () => {
    // Γopt = 0.5∠60° is y = 0.42857 − j0.49487, so F = 1.25893 + 0.2 · |1 − y|² = 1.37321: 1.3774 dB.
    const expected = { minimumNoiseFigureDb: 1, noiseFigureDb: expect.closeTo(1.3774, 4) };
    expect((await read(TOUCHSTONE_FILE)).found.noise).toMatchObject([expected, expected]);
    const inOhms = version2(
      '[Two-Port Data Order] 21_12',
      '2 0.5 0 3 5 0.01 5 0.5 0',
      '[Noise Data]',
      '4 1 0.5 60 10',
    );
    expect((await read(inOhms)).found.noise).toMatchObject([expected]);
  });

  test('reports a cut row and other impedances', async () => {
    const { unreadRows, warnings } = await read(
      '# MHz S DB R 75\n1 0 0 -1 0 0 0 0 0\n2 0 0 -2 0\n3 0 0 -3 0 0 0 0 0\n',
    );
    expect(unreadRows).toMatchObject([{ line: 3 }]);
    expect(warnings[1]).toContain('75 Ω');
  });

  test.each([
    ['1 port', '# MHz S DB R 50\n1 -9 0\n2 -9 0\n3 -9 0'],
    ['4 or more ports', `# MHz S DB R 50\n1 ${'0 1 2 3 4 5 6 7\n'.repeat(4)}`],
    ['Z-parameters', '# MHz Z MA R 50\n1 1 0 1 0 1 0 1 0'],
    ['Two-Port Data Order', version2('', '2 0.5 0 0.1 5 0.01 5 0.5 0')],
    ['not measured', '# MHz S DB R 50\n1 -9 0 -200 0 -200 0 -200 0'],
  ])('is refused with the words "%s"', async (words, text) => {
    await expect(read(text)).rejects.toThrow(words);
  });
});

test('a loss per length is not taken for the whole cable', async () => {
  const file = fileOf(lines('Frequency (MHz),Attenuation (dB/100 m)', '100,7', '200,10'));
  await expect(readFactor(file)).rejects.toThrow(/whole cable/);
});

test('a row of Touchstone 2 may be broken anywhere', async () => {
  const head = ['[Version] 2.0', '# MHz S MA R 50', '[Two-Port Data Order] 21_12', '[Network Data]'];
  const file = fileOf(lines(...head, '100', '0 0 10', '0 0.1 0 0 0', '200 0 0 0.1', '0 10 0 0 0'));
  expect(await readFactor(file)).toMatchObject({ valuesDb: Float64Array.of(20, -20), unreadCount: 0 });
});

test('S21 is never given in place of another parameter', async () => {
  await expect(readFactor(fileOf(TOUCHSTONE_FILE), { column: 'S12' })).rejects.toThrow(/Only S21/);
});
