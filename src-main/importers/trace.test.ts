import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { MOST_IMPORT_BYTES } from '#shared/api/imports.ts';
import { readTrace } from './read.ts';
import { fileOf, INSTRUMENT_FILES, lines, TOUCHSTONE_FILE } from './testing/files.ts';

const TITLES = 'Frequency (MHz),Level (dBm)';

async function pointsOf(...args: Parameters<typeof readTrace>) {
  const { frequenciesHz, levels } = await readTrace(...args);
  return Array.from(levels, (level, i) => [frequenciesHz[i] / 1e6, level]);
}

const toSemicolons = (text: string) => (text.includes(';') ? text : text.replaceAll(',', ';'));
const RESAVINGS = {
  'as written': (text: string) => text,
  'in UTF-16 with tabs': (text: string) =>
    Buffer.from(`\ufeff${toSemicolons(text).replaceAll(';', '\t').replaceAll('\0', '')}`, 'utf16le'),
  'in Latin-1 with CR': (text: string) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
  'with decimal commas': (text: string) => toSemicolons(text).replace(/(?<=\d)\.(?=\d)/g, ','),
  'in capitals': (text: string) => text.toUpperCase(),
  'with a title, empty rows and a Unicode minus': (text: string) =>
    `Site 4\n\n${text.replaceAll('\n', '\r\n\r\n').replace(/(?<=^|[,; ])-(?=\d)/gm, '−')}`,
};

describe.each(Object.entries(INSTRUMENT_FILES))('%s', (format, sample) => {
  const choices = 'choices' in sample ? sample.choices : {};

  test('gives its settings', async () => {
    expect(await readTrace(fileOf(sample.text), choices)).toMatchObject({
      format,
      unreadCount: 0,
      ...sample.expected,
    });
  });

  test.each(Object.entries(RESAVINGS))('reads the same %s', async (_, resave) => {
    const original = await readTrace(fileOf(sample.text), choices);
    const { frequenciesHz, levels, unit, rbwHz, detector, unreadCount } = await readTrace(
      fileOf(resave(sample.text)),
      choices,
    );
    expect([...frequenciesHz, ...levels]).toEqual([100e6, 200e6, 300e6, -70.5, -40.25, -68]);
    expect([unit, rbwHz, detector, unreadCount]).toEqual([
      original.unit,
      original.rbwHz,
      original.detector,
      0,
    ]);
  });
});

test.each([
  ['with spaces', 'Frequency (MHz) Level (dBm)\n30 -50,5\n40 -51\n'],
  ['for gnuplot', '# freq_hz level_dbm\n3e7 -50.5\n4e7 -51\n'],
  ['with an index', ',freq_hz,level_dbm\n0,3e7,-50.5\n1,4e7,-51\n'],
  ['with each row quoted whole', '"f (MHz),L (dBm)"\n"30,-50.5"\n"40,-51"\n'],
  ['under settings', 'Frequency Unit,MHz\nLevel Unit,dBm\nDATA\n30,-50.5\n40,-51\n'],
  ['falling, and level first', 'L (dBm)|f (MHz)\n---|---\n-51|40\n-50.5|30\n'],
])('a plain table %s', async (_, text) => {
  expect(await pointsOf(fileOf(text))).toEqual([
    [30, -50.5],
    [40, -51],
  ]);
});

describe('units', () => {
  test('are asked for, never guessed', async () => {
    const bare = fileOf('100,-70\n200,-40\n');
    await expect(readTrace(bare, { levelUnit: 'dBm' })).rejects.toThrow(/test.csv.*unit of its frequencies/);
    await expect(readTrace(bare, { frequencyUnit: 'MHz' })).rejects.toThrow(/unit of its levels/);
    await expect(readTrace(fileOf('Frequency,Level (dBm)\n450,-70\n1.2 GHz,-40\n'))).rejects.toThrow(
      /unit of its frequencies/,
    );
  });

  test('in a cell hold for that cell alone', async () => {
    expect(await pointsOf(fileOf(lines(TITLES, '0.05 GHz,1 mW', '450,-70')))).toEqual([
      [50, 0],
      [450, -70],
    ]);
  });

  test('are converted, or refused where they are of another quantity', async () => {
    expect(await readTrace(fileOf('f (MHz),E (µV/m)\n30,100\n40,1000\n'))).toMatchObject({
      unit: 'dBuV/m',
      levels: Float64Array.of(40, 60),
    });
    await expect(readTrace(fileOf('f (MHz),H (dBµA/m)\n1,10\n2,20\n'))).rejects.toThrow(/dBµA\/m/);
    await expect(readTrace(fileOf('Time (s),Level (dBm)\n1,10\n2,20\n'))).rejects.toThrow(/against time/);
  });

  test("chosen against the file's own raise a warning", async () => {
    const { frequenciesHz, warnings } = await readTrace(fileOf(lines(TITLES, '1,-70', '2,-40')), {
      frequencyUnit: 'GHz',
      levelUnit: 'dBuV',
    });
    expect(frequenciesHz[0]).toBe(1e9);
    expect(warnings.join()).toMatch(/in dBm, but dBµV was chosen.*in MHz, but GHz was chosen/);
  });
});

describe('a number such as 1,200', () => {
  const table = (level: string) => fileOf(lines('Frequency (MHz);Level (dBm)', '900;-50', `1,200;${level}`));

  test("follows the table's decimal mark", async () => {
    expect(await pointsOf(table('-40.5'))).toEqual([
      [900, -50],
      [1200, -40.5],
    ]);
    expect(await pointsOf(table('-40,5'))).toEqual([
      [1.2, -40.5],
      [900, -50],
    ]);
  });

  test('is asked about where nothing settles it', async () => {
    await expect(readTrace(table('-40'))).rejects.toThrow(/Line 3 has 1,200/);
    await expect(readTrace(fileOf('f (MHz);L (dBm)\n900;-50\n1.234;-40\n'))).rejects.toThrow(
      /Line 3 has 1.234/,
    );
    expect(await pointsOf(table('-40'), { decimalMark: 'point' })).toEqual([
      [900, -50],
      [1200, -40],
    ]);
  });

  test.each([
    ['a semicolon', 'f (MHz);L (dBm)\n145,175;-50\n145,525;-40\n'],
    ['a level that cannot be thousands of decibels', 'f (MHz)\tL (dBµV)\n145,175\t50,125\n145,525\t40\n'],
    ['a frequency that cannot be 457 GHz', 'f (MHz)\tL (dBm)\n145,175\t-50\n457,175\t-40\n'],
  ])('has a decimal comma by %s', async (_, text) => {
    expect((await pointsOf(fileOf(text)))[0][0]).toBe(145.175);
  });

  test('is asked about between tabs where both readings are plausible', async () => {
    const file = fileOf('f (MHz)\tL (dBm)\n1,000\t-50\n2,000\t-40\n');
    await expect(readTrace(file)).rejects.toThrow(/Line 2 has 1,000/);
    // The second reading reuses the parsed table, and must not lose its question.
    await expect(readTrace(file)).rejects.toThrow(/Line 2 has 1,000/);
  });

  test('is refused where commas also separate', async () => {
    await expect(readTrace(fileOf(lines(TITLES, '30,5,-50,2', '31,5,-51,2')))).rejects.toThrow(/semicolons/);
  });
});

describe('rows', () => {
  test('that cannot be read are reported by line', async () => {
    const good = Array.from({ length: 20 }, (_, i) => `${100 + i},-70.5`);
    const text = lines(
      TITLES,
      'n/a,-1',
      '30,-50',
      '40,#REF!',
      '',
      'overload',
      '50,',
      '-60,-50',
      '70,9.91e37',
      '80,5,-50.2',
      ...good,
      '900',
    );
    const { levels, unreadRows, warnings } = await readTrace(fileOf(text));
    expect(unreadRows.map(({ line }) => line)).toEqual([2, 4, 6, 7, 8, 9, 10, 31]);
    expect(unreadRows[1]).toEqual({ line: 4, text: '40,#REF!', reason: 'the value is not a number' });
    expect(levels).toHaveLength(21);
    expect(warnings[0]).toBe('8 rows could not be read: lines 2, 4, 6, 7, 8, 9, 10, 31.');
  });

  test.each(['', '---'])('with "%s" for a level beside other numbers are named', async (blank) => {
    const file = fileOf(lines(`${TITLES},Limit (dBm)`, '30,-50,-36', `40,${blank},-36`, '50,-51,-36'));
    expect((await readTrace(file)).warnings).toEqual(['"Level (dBm)" has no value on line 3.']);
  });

  test('that each name a detector raise a warning', async () => {
    const { warnings } = await readTrace(fileOf(lines(`${TITLES},Detector`, '30,-50,QP', '40,-51,PK')));
    expect(warnings).toEqual([expect.stringContaining('column of detectors is not read')]);
  });

  test('missing from the announced count raise a warning', async () => {
    const { warnings } = await readTrace(
      fileOf(INSTRUMENT_FILES['Keysight X-series'].text.replace(/5\n300.*\n/, '')),
    );
    expect(warnings).toEqual([expect.stringContaining('announces 3 points but holds 2')]);
  });

  test('under a repeated heading go on in the same trace', async () => {
    expect(await pointsOf(fileOf(lines(TITLES, '1,-1', '2,-2', TITLES, '3,-3', '4,-4')))).toHaveLength(4);
  });
});

describe('columns', () => {
  test('are chosen by name, without limits and margins', async () => {
    const file = fileOf(
      lines('Limit (dBµV/m),No.,Frequency (MHz),QP (dBµV/m),Avg (dBµV/m)', '40,1,30,35,25', '40,2,50,36,26'),
    );
    expect(await readTrace(file)).toMatchObject({
      name: 'QP (dBµV/m)',
      detector: 'quasi-peak',
      levels: Float64Array.of(35, 36),
    });
    expect(await readTrace(file, { column: 'avg' })).toMatchObject({
      detector: 'average',
      levels: Float64Array.of(25, 26),
    });
    await expect(readTrace(file, { column: 'Peak' })).rejects.toThrow(/no column "Peak".*"Avg \(dBµV\/m\)"/);
  });

  test.each([
    ['Min (dBm)', 'Max (dBm)'],
    ['Lim. QP (dBµV/m)', 'QP (dBµV/m)'],
    ['Corr. (dB)', 'Corrected level (dBµV/m)'],
  ])('such as "%s" give way to "%s"', async (other, name) => {
    const file = fileOf(lines(`f (MHz),${other},${name}`, '30,1,2', '40,3,4'));
    expect(await readTrace(file)).toMatchObject({ name, levels: Float64Array.of(2, 4) });
  });

  test('of levels each stand against the frequencies before them', async () => {
    const file = fileOf(lines('Freq A (MHz),A (dBm),Freq B (GHz),B (dBm)', '30,-1,2,-3', '40,-2,3,-4'));
    expect(await pointsOf(file, { column: 'B' })).toEqual([
      [2000, -3],
      [3000, -4],
    ]);
  });

  test("of a software radio's sweeps have a max hold", async () => {
    const sweep = (levels: string) => `2024-01-02, 10:00:00, 1000000, 3000000, 1000000, 8, ${levels}`;
    const file = fileOf(lines(sweep('-10, -30, -30'), sweep('-20, -15, -15')));
    expect(await pointsOf(file, { levelUnit: 'dBm', column: 'Max hold' })).toEqual([
      [1, -10],
      [2, -15],
    ]);
  });
});

test('a workbook is read from its first sheet with numbers, or the chosen one', async () => {
  const table = (level: number) => [
    [],
    ['Frequency (MHz)', 'Level (dBm)'],
    [900, level],
    [1.234, level],
    ['x', 1],
  ];
  const sheets = [
    { sheet: 'Cover', data: [['Notes']] },
    { sheet: 'H', data: table(-50) },
    { sheet: 'V', data: table(-60) },
  ];
  const file = fileOf(await writeWorkbook(sheets).toBuffer(), 'scan.xlsx');
  expect(await pointsOf(file)).toEqual([
    [1.234, -50],
    [900, -50],
  ]);
  expect(await readTrace(file, { sheet: 'v' })).toMatchObject({
    levels: Float64Array.of(-60, -60),
    unreadRows: [{ line: 5 }],
  });
  await expect(readTrace(fileOf(file.bytes.subarray(0, 500)))).rejects.toThrow(/damaged/);
});

test("a software radio's sweep is read from a workbook that holds its times as dates", async () => {
  const time = { value: new Date(Date.UTC(2024, 0, 2, 10)), format: 'hh:mm:ss' };
  const rows = [1e6, 3e6].map((lowHz) => [time, time, lowHz, lowHz + 2e6, 1e6, 8, -10, -30, -30]);
  const file = fileOf(await writeWorkbook(rows).toBuffer());
  expect(await pointsOf(file, { levelUnit: 'dBm' })).toEqual([
    [1, -10],
    [2, -30],
    [3, -10],
    [4, -30],
  ]);
});

test('a workbook with a stray cell far away is refused before it is spread out', async () => {
  const rows = [[...Array(2000).fill(null), 'x'], ...Array.from({ length: 6000 }, (_, i) => [i])];
  await expect(readTrace(fileOf(await writeWorkbook(rows).toBuffer()))).rejects.toThrow(/far from A1/);
});

test.each([
  ['is empty', Buffer.from(' \n')],
  ['not a trace', Buffer.from(TOUCHSTONE_FILE)],
  ['a PDF', Buffer.from('%PDF-1.7')],
  ['larger than the 128 MB', new Uint8Array(MOST_IMPORT_BYTES + 1)],
])('a file is refused with the words "%s"', async (words, bytes) => {
  await expect(readTrace(fileOf(bytes))).rejects.toThrow(words);
});
