import { expect, test } from 'vitest';
import { fieldAt } from '#shared/study/lookup.ts';
import { cellsFromClipboard, valueFromCell } from './paste.ts';

const emitterField = (key) => fieldAt({}, ['emitters', 0, key]);

test('splits what a spreadsheet copies', () => {
  expect(cellsFromClipboard('A\t881,03\t\r\n\t\t\r\n\t1 GHz\r\n')).toEqual([
    ['A', '881,03', ''],
    ['', '', ''],
    ['', '1 GHz'],
  ]);
});

test('a blank cell in a column does not move the values below it up', () => {
  expect(cellsFromClipboard('-40\n\n-60\n\n')).toEqual([['-40'], [''], ['-60']]);
});

test('reads cells with their units and choices by label', () => {
  expect(valueFromCell('1 GHz', emitterField('frequencyMHz'), '')).toBe(1000);
  expect(valueFromCell('GMSK', emitterField('modulation'), '')).toBe('gmsk');
});

test('names the cell that it refuses', () => {
  expect(() => valueFromCell('1,000', emitterField('frequencyMHz'), 'Row 3')).toThrow(
    /Row 3: "1,000" can be read in two ways/,
  );
  expect(() => valueFromCell('7', undefined, 'Row 1')).toThrow(/no column for "7"/);
});
