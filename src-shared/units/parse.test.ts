import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseQuantity, textFromQuantity } from './parse.ts';

test.each([
  ['881 MHz', 'MHz', 881],
  ['0,881 GHz', 'MHz', 881],
  ['881,03', 'MHz', 881.03],
  ['433.92mhz', 'MHz', 433.92],
  ['30k', 'kHz', 30],
  ['30k', 'MHz', 0.03],
  ['1 250,5', 'kHz', 1250.5],
  ['1,250.5', 'kHz', 1250.5],
  ['1.250,5', 'kHz', 1250.5],
  ['1,000,000', '', 1e6],
  ['8.81e8 Hz', 'MHz', 881],
  ['−5.5 dBm', 'dBm', -5.5],
  ['10 mW', 'dBm', 10],
  ['1 W', 'dBm', 30],
  ['0 dBµV', 'dBm', -106.9897],
  ['0.096 uV', 'dBm', -127.3443],
  ['200 uV/m', 'dBµV/m', 46.0206],
  ['50 mV/m', 'dBµV/m', 93.9794],
  ['0 dBd', 'dBi', 2.15],
  ['1.5 km', 'm', 1500],
  ['25 %', 'ratio', 0.25],
])('reads %s in a %s field', (text, unit, expected) => {
  expect(parseQuantity(text, { unit }).value).toBeCloseTo(expected, 4);
});

test('asks what 1,000 means', () => {
  expect(parseQuantity('1,000 kHz', { unit: 'kHz' }).readings).toEqual(['1.000 kHz', '1000 kHz']);
});

test.each([
  ['ten', 'dBm', 'not a number'],
  ['1.2.3', 'dBm', 'not a number'],
  ['1 2', 'dBm', 'not a number'],
  ['5 MHz', 'dBm', 'not a unit'],
  ['5 constructor', 'dBm', 'not a unit'],
  ['0 mW', 'dBm', 'above 0'],
  ['-1 mW', 'dBm', 'above 0'],
  ['1 MW', 'dBm', 'mega'],
  ['101', 'dBm', 'from -100 to 100 dBm'],
  ['1e999', 'dBm', 'from -100'],
])('refuses %s', (text, unit, words) => {
  expect(parseQuantity(text, { unit, min: -100, max: 100 }).error).toContain(words);
});

test('reads back whatever a field shows', () => {
  const values = fc.double({ min: -1e9, max: 1e9, noNaN: true }).filter((value) => Math.abs(value) > 1e-12);
  fc.assert(
    fc.property(values, (value) => {
      expect(parseQuantity(textFromQuantity(value), { unit: 'MHz' }).value / value).toBeCloseTo(1, 10);
    }),
    { seed: 1 },
  );
});

test('a converted level shows two decimals, and anything typed shows whole', () => {
  expect(textFromQuantity(35.16029995664, 'dBm')).toBe('35.16');
  expect(textFromQuantity(-5.125, 'dBm')).toBe('−5.125');
  expect(textFromQuantity(456.203125, 'MHz')).toBe('456.203125');
});
