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
/** Other code pages, each with the characters that its everyday text is made of. The likelier fit comes first. */
const SCRIPTS: [encoding: string, characters: RegExp][] = [
  ['windows-1251', /^(?![^]*[а-я][А-Я])[А-яЁё№«»–—\p{ASCII}]+$/u],
  ['EUC-KR', /^[\p{Script=Hangul}\p{ASCII}]+$/u],
  ['Shift_JIS', /^[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e\p{ASCII}]+$/u],
  ['GB18030', /^[^\ufffd]+$/],
  ['Big5', /^[^\ufffd]+$/],
];
/** Below this chardet has seen too few common characters to tell. */
const LEAST_CONFIDENCE = 50;
const MOST_LETTER_BYTES = 2000;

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
  const isHigh = (i: number): boolean => sample[i] > 127;
  const high = sample.filter((_, i) => isHigh(i)).length;
  const paired = sample.filter((_, i) => isHigh(i) && isHigh(i + 1)).length;
  if (paired < 0.2 * high) return WESTERN;
  // Rows of digits say nothing of the script, and drown the few words that do.
  const words = sample.filter((_, i) => isHigh(i) || isHigh(i - 1)).subarray(0, MOST_LETTER_BYTES);
  const [likeliest] = analyse(words);
  if (likeliest?.confidence >= LEAST_CONFIDENCE && SCRIPTS.some(([encoding]) => encoding === likeliest.name))
    return likeliest.name;
  const fits = ([encoding, characters]: (typeof SCRIPTS)[number]): boolean =>
    characters.test(new TextDecoder(encoding).decode(words, { stream: true }));
  return SCRIPTS.find(fits)?.[0] ?? WESTERN;
}

/** UTF-8 that was edited in a Windows code page: most of its sequences are sound, and the other bytes stand alone. */
function isMostlyUtf8(sample: Uint8Array): boolean {
  const foreign = new TextDecoder().decode(sample).match(/[^\p{ASCII}]/gu) ?? [];
  return (
    foreign.filter((character) => character === '\ufffd').length <= foreign.length / 2 &&
    foreign.every((character) => /[\ufffd\ufeff\xa0-\xffΩμ\u2000-\u22ff]/.test(character))
  );
}

function decodeMixed(bytes: Uint8Array): string {
  const [utf8, western] = [new TextDecoder(), new TextDecoder(WESTERN)];
  const byteText = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('latin1');
  return byteText.replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x80-\xff]/g, (run) =>
    (run.length > 1 ? utf8 : western).decode(Buffer.from(run, 'latin1')),
  );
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
    const utf8Marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    if (utf8Marked || isMostlyUtf8(sample))
      return { text: decodeMixed(bytes), presumedEncoding: `UTF-8 and ${WESTERN}` };
    const presumedEncoding = presumeCodePage(sample);
    return { text: decodeAs(presumedEncoding, bytes), presumedEncoding };
  }
}

/** A text file's content without its byte-order mark: UTF-8, UTF-16, UTF-32, or else a Windows code page. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).text;
}
