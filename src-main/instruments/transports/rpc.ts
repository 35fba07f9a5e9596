/** ONC RPC version 2 over TCP (RFC 5531), as far as VXI-11 needs it. Client and simulator share the encoding. */
import { LARGEST_REPLY_BYTES } from './transport.ts';

const LAST_FRAGMENT = 0x8000_0000;

/** A 32-bit word, or opaque data. */
export type Field = number | Buffer;

export const PORTMAPPER = { program: 100_000, version: 2, getPort: 3, tcp: 6 } as const;
export const CORE = {
  program: 395_183,
  version: 1,
  createLink: 10,
  write: 11,
  read: 12,
  clear: 15,
  destroyLink: 23,
} as const;
export const FLAG_END = 0x08;
export const REASON_END = 0x04;

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

export function encodeRecord(fields: readonly Field[]): Buffer {
  const body = Buffer.concat(
    fields.flatMap((field) =>
      typeof field === 'number'
        ? [word(field)]
        : [word(field.length), field, Buffer.alloc(-field.length & 3)],
    ),
  );
  return Buffer.concat([word(LAST_FRAGMENT + body.length), body]);
}

/** The fragments of the first whole record, or undefined. */
function fragmentsOf(bytes: Buffer): Buffer[] | undefined {
  const fragments: Buffer[] = [];
  for (let at = 0; at + 4 <= bytes.length;) {
    const mark = bytes.readUInt32BE(at);
    const end = at + 4 + (mark % LAST_FRAGMENT);
    if (end > LARGEST_REPLY_BYTES) throw new Error('the reply is not VXI-11');
    if (end > bytes.length) break;
    fragments.push(bytes.subarray(at + 4, end));
    if (mark >= LAST_FRAGMENT) return fragments;
    at = end;
  }
  return undefined;
}

export const recordLength = (bytes: Buffer): number | undefined =>
  fragmentsOf(bytes)?.reduce((length, fragment) => length + 4 + fragment.length, 0);

export class RecordReader {
  #rest: Buffer;

  constructor(record: Buffer) {
    this.#rest = Buffer.concat(fragmentsOf(record) ?? []);
  }

  #take(length: number): Buffer {
    if (length > this.#rest.length) throw new Error('the VXI-11 message is cut short');
    const taken = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(length);
    return taken;
  }

  word(): number {
    return this.#take(4).readUInt32BE();
  }

  words(count: number): number[] {
    return Array.from({ length: count }, () => this.word());
  }

  opaque(): Buffer {
    const length = this.word();
    return this.#take(length + (-length & 3)).subarray(0, length);
  }
}
