import { expect, test } from 'vitest';
import { decode, decodeText } from './text.ts';

const TEXT = 'Name;Pegel (dBµV)\nCafé;40\n';
const utf16 = Buffer.from(`\ufeff${TEXT}`, 'utf16le');

test.each(
  Object.entries({
    'UTF-8 with a mark': Buffer.from(`\ufeff${TEXT}`),
    'UTF-16 LE': utf16,
    'UTF-16 BE': Buffer.from(utf16).swap16(),
    'UTF-16 without a mark': utf16.subarray(2),
    'UTF-32': new Uint8Array(Uint32Array.from(`\ufeff${TEXT}`, (letter) => letter.codePointAt(0)!).buffer),
    'Latin-1': Buffer.from(TEXT, 'latin1'),
    'UTF-8 with one Latin-1 letter': Buffer.concat([
      Buffer.from(TEXT.slice(0, 18)),
      Buffer.from(TEXT.slice(18), 'latin1'),
    ]),
  }),
)('reads %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test.each([
  ['Частота', 'd7e0f1f2eef2e0'],
  ['주파수', 'c1d6c6c4bcf6'],
  ['周波数', '8efc94679094'],
])('reads %s from its code page, and says that it presumed one', (word, hex) => {
  const { text, presumedEncoding } = decode(Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from(',1\n')]));
  expect(text).toBe(`${word},1\n`);
  expect(presumedEncoding).toBeDefined();
});
