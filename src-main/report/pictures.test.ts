import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '#shared/errors.ts';
import { pictureAddress } from './pictures.ts';
import { pngOf } from './testing/content.ts';

/** Start, an application segment, the frame header of a 32 × 16 picture, and the end. */
const JPEG = Buffer.from('ffd8' + 'ffe000040000' + 'ffc0000b080010002001011100' + 'ffd9', 'hex');

test('the content decides the type, not the name', () => {
  expect(pictureAddress({ name: 'a.jpg', bytes: pngOf(2, 2) })).toMatch(/^data:image\/png;base64,iVBOR/);
  expect(pictureAddress({ name: 'a.png', bytes: JPEG })).toMatch(/^data:image\/jpeg;base64,/);
});

test.each([
  ['an SVG', Buffer.from('<svg></svg>')],
  ['an empty file', Buffer.alloc(0)],
  ['a cut-off PNG', pngOf(20, 20).subarray(0, 50)],
  ['a cut-off JPEG', JPEG.subarray(0, -2)],
])('%s is refused by name', (_, bytes) => {
  expect(() => pictureAddress({ name: 'logo.png', bytes })).toThrow('logo.png is not a complete PNG or JPEG');
});

test('a picture too large to print is refused', () => {
  const wide = pngOf(2, 2);
  wide.writeUInt32BE(40_000_000, 16);
  for (const bytes of [wide, Buffer.concat([JPEG, Buffer.alloc(10_000_000)])])
    expect(() => pictureAddress({ name: 'a', bytes })).toThrow('too large');
});

test('a garbled file is read or refused, and nothing else', () => {
  fc.assert(
    fc.property(fc.constantFrom(JPEG, pngOf(2, 2)), fc.nat(40), fc.uint8Array(), (file, kept, rest) => {
      try {
        pictureAddress({ name: 'a', bytes: Buffer.concat([file.subarray(0, kept), rest]) });
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
