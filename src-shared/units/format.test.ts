import { expect, test } from 'vitest';
import { formatCount, formatFixed, formatMargin, formatValue } from './format.ts';

test.each([
  [82.0059, 'dBµV/m', '82.01'],
  [-5.5, 'dBm', '−5.50'],
  [881.030_000_4, 'MHz', '881.03'],
  [6834.682_001, 'MHz', '6834.682001'],
  [0.047_634, 'm', '0.04763'],
  [136_363.2, 'm', '136363'],
  [null, 'dB', '—'],
  [-Infinity, 'dBm', '—'],
])('%s %s reads %s', (value, unit, text) => {
  expect(formatValue(value, unit)).toBe(text);
});

test('a level loses the minus of a zero, but a margin keeps it', () => {
  expect(formatFixed(-0.001)).toBe('0.00');
  expect(formatMargin(-0.001)).toBe('−0.00\u00a0dB');
  expect(formatMargin(0)).toBe('+0.00\u00a0dB');
});

test('counts are grouped without a comma or a point', () => {
  expect(formatCount(1_170_589)).toBe('1\u202f170\u202f589');
});
