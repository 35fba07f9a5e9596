import { InputError } from '#shared/errors.ts';

const MOST_MEGABYTES = 10;
const MOST_MEGAPIXELS = 64;

interface Picture {
  type: 'png' | 'jpeg';
  pixels: number;
}

/** The signature, then the IHDR chunk with width and height (PNG specification, 5.2 and 11.2). */
function readPng(file: Buffer): Picture | null {
  const start = '89504e470d0a1a0a0000000d49484452';
  if (file.length < 33 || file.toString('hex', 0, 16) !== start || !file.includes('IEND')) return null;
  return { type: 'png', pixels: file.readUInt32BE(16) * file.readUInt32BE(20) };
}

/** Walks the segments to the frame header, which holds height and width (ITU-T T.81, B.2.2). */
function readJpeg(file: Buffer): Picture | null {
  if (file.toString('hex', 0, 3) !== 'ffd8ff') return null;
  for (let at = 2; at + 9 <= file.length && file[at] === 0xff;) {
    const marker = file[at + 1];
    if (marker >= 0xc0 && marker <= 0xc2) {
      const ended = file.includes('ffd9', at, 'hex');
      return ended ? { type: 'jpeg', pixels: file.readUInt16BE(at + 5) * file.readUInt16BE(at + 7) } : null;
    }
    at += marker === 0xff ? 1 : 2 + file.readUInt16BE(at + 2);
  }
  return null;
}

/** A PNG or JPEG, known by its content, as a data address. Anything else is an InputError. */
export function pictureAddress({ name, bytes }: { name: string; bytes: Uint8Array }): string {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const picture = readPng(file) ?? readJpeg(file);
  if (!picture?.pixels) throw new InputError(`${name} is not a complete PNG or JPEG picture.`);
  if (file.length > MOST_MEGABYTES * 1e6 || picture.pixels > MOST_MEGAPIXELS * 1e6)
    throw new InputError(
      `${name} is too large: a picture can have ${MOST_MEGABYTES} MB and ${MOST_MEGAPIXELS} megapixels. Scale it down first.`,
    );
  return `data:image/${picture.type};base64,${file.toString('base64')}`;
}
