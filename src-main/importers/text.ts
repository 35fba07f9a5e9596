import { analyse } from 'chardet';

export interface DecodedText {
  text: string;
  /** Set when nothing in the file names its code page, so that letters outside ASCII may be wrong. */
  presumedEncoding?: string;
}

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const SAMPLE_BYTES = 65_536;
const WESTERN = 'windows-1252';
const OTHER_CODE_PAGES = /^(Shift_JIS|EUC-JP|EUC-KR|GB18030|Big5|windows-125[1356]|KOI8-R)$/;

/** UTF-16 without a mark shows as a zero in most even or most odd bytes. A zero after each field (Agilent N9340) does not. */
function unmarkedUtf16(sample: Uint8Array): string | undefined {
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros.map((count) => count / (sample.length / 2));
  if (odd > 0.6 && even < 0.3) return 'utf-16le';
  return even > 0.6 && odd < 0.3 ? 'utf-16be' : undefined;
}

/** Western text has its accents one at a time; other scripts fill whole words with bytes above 127. */
function presumeCodePage(sample: Uint8Array): string {
  const high = sample.filter((byte) => byte > 127).length;
  const paired = sample.filter((byte, i) => byte > 127 && sample[i + 1] > 127).length;
  if (paired < 0.3 * high) return WESTERN;
  // Rows of digits say nothing of the script, and drown the few words that do.
  const words = sample.filter((byte, i) => byte > 127 || sample[i - 1] > 127);
  return analyse(words).find(({ name }) => OTHER_CODE_PAGES.test(name))?.name ?? WESTERN;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => {
    const codePoint = view.getUint32(4 * i, littleEndian);
    return String.fromCodePoint(codePoint > 0x10ffff ? 0xfffd : codePoint);
  }).join('');
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const text = encoding.startsWith('utf-32')
    ? decodeUtf32(bytes, encoding.endsWith('le'))
    : new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  return text.replace(/^\ufeff+/, '');
}

export function decode(bytes: Uint8Array): DecodedText {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  try {
    return { text: decodeAs(marked?.[0] ?? unmarkedUtf16(sample) ?? 'utf-8', bytes) };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const presumedEncoding = presumeCodePage(sample);
    const utf8Marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return { text: decodeAs(presumedEncoding, bytes.subarray(utf8Marked ? 3 : 0)), presumedEncoding };
  }
}

/** A text file's content without its byte-order mark: UTF-8, UTF-16, UTF-32, or else a Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).text;
}
