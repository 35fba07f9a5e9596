import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findDelimiter, forEachRow } from './delimited.ts';
import { parseNumber } from './numbers.ts';
import { uniqueNames } from './titles.ts';
import { unitInTitle } from './units.ts';

describe('numbers', () => {
  test('with either decimal mark equal those of `Number` to the last bit', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^-?[0-9]{1,10}\.[0-9]{0,10}$/), (cell) => {
        expect(parseNumber(cell)?.value).toBe(Number(cell));
        expect(parseNumber(cell.replace('.', ','))?.value).toBe(Number(cell));
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  test.each([
    ['+4.75e+08', 4.75e8],
    ['-061.9', -61.9],
    ['−12,5', -12.5],
    ['1,234.5', 1234.5],
    ['1.234,5', 1234.5],
    ['1\u00a0234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['1.234.567', 1234567],
    ['(40.5)', -40.5],
    ['40.5-', -40.5],
    ['１２', 12],
    ['.95', 0.95],
    ['-7.2e+00dBm', -7.2],
  ])('%s is %d', (cell, value) => {
    expect(parseNumber(cell)?.value).toBe(value);
  });

  test.each([
    '',
    'NaN',
    'Infinity',
    '1e999',
    '0x10',
    '1.2.3',
    '12,34,5',
    '2024-01-02',
    '10:30',
    'about 30',
    '30 apples',
    '#DIV/0!',
  ])('"%s" is none', (cell) => {
    expect(parseNumber(cell)).toBeUndefined();
  });
});

test.each([
  ['Level [dBµV/m]', 'dBµV/m'],
  ['LEVEL (DBΜV)', 'dBµV'],
  ['E in dB(uV/m)', 'dBµV/m'],
  ['Level (dBÂµV/m)', 'dBµV/m'],
  ['Level (dB?V/m)', 'dBµV/m'],
  ['Field (\ufffdV/m)', 'µV/m'],
  ['f/MHz', 'MHz'],
  ['inputDbm', 'dBm'],
  ['FREQUENCYMHZ', 'MHz'],
  ['Frequency （kHz）', 'kHz'],
  ['AF dB(1/m)', 'dB/m'],
  ['AF (dB m-1)', 'dB/m'],
  ['Level [dB] Max', 'dB'],
  ['PSD (dBm/Hz)', 'dB per bandwidth'],
  ['Level (dBm/100 kHz)', 'dB per bandwidth'],
  ['E (dBµV/m/MHz)', 'dB per bandwidth'],
  ['Flux (dBW/m²)', 'dBm or W per area'],
  ['Attenuation (dB/100 m)', 'dB per length'],
  ['Input (dBm per tone)', 'dBm'],
  ['AF (dB/m) 10 m', 'dB/m'],
  ['Distance (km)', 'km'],
  ['AF 3 m', undefined],
  ['AF (V)', undefined],
  ['Level, RBW 120 kHz', undefined],
])('the unit in "%s" is %s', (title, symbol) => {
  expect(unitInTitle(title)?.symbol).toBe(symbol);
});

test.each([
  ['30,-50.5\n40,-51', ','],
  ['30,5;-50,5\n40,5;-51,5', ';'],
  ['30,5\t-50,5\n40,5\t-51,5', '\t'],
  ['30, -50\n40, -51', ','],

  ['Taxi base  450.1\nPager  466', /\s{2,}/],
  ['433.92\n868.3', '\t'],
])('%j is cut at %j', (text, delimiter) => {
  expect(findDelimiter(text, false)).toEqual(delimiter);
});

test('quoted cells keep their separators and line breaks, and a stray quote swallows no row', () => {
  const rows: unknown[] = [];
  forEachRow(
    '"a, ""b""",1\r\n"two\nlines",2\n\n"open,3\n12" dish,4\n',
    ',',
    (cells, line) => void rows.push([line, ...cells]),
  );
  expect(rows).toEqual([
    [1, 'a, "b"', '1'],
    [2, 'two\nlines', '2'],
    [5, '"open', '3'],
    [6, '12" dish', '4'],
  ]);
});

test('a numbered name never collides with one that is taken', () => {
  expect(uniqueNames(['A', 'A', 'A (3)', 'B'], ['A (2)', 'B'])).toEqual(['A', 'A (3)', 'A (3) (2)', 'B (2)']);
});
