/** IEEE 488.2 definite-length blocks: `#`, a digit d, d digits of byte count, the payload. */
import { LARGEST_REPLY_BYTES } from './transport.ts';

const HASH = 0x23;
const LINE_FEED = 0x0a;

/** Where the payload lies. Undefined while the header is incomplete. */
function payloadRange(bytes: Buffer): { start: number; end: number } | undefined {
  if (bytes.length < 2) return undefined;
  const digits = bytes[1] - 0x30;
  if (digits < 1 || digits > 9) throw new Error('the reply has a garbled block header');
  const start = 2 + digits;
  if (bytes.length < start) return undefined;
  const count = bytes.toString('latin1', 2, start);
  if (!/^\d+$/.test(count) || Number(count) > LARGEST_REPLY_BYTES)
    throw new Error('the reply has a garbled block length');
  return { start, end: start + Number(count) };
}

/** The length of the first whole message, or undefined. A block is read by its count, as it may hold line feeds. */
export function messageLength(bytes: Buffer): number | undefined {
  const from = bytes[0] === HASH ? payloadRange(bytes)?.end : 0;
  const end = from === undefined ? -1 : bytes.indexOf(LINE_FEED, from);
  return end < 0 ? undefined : end + 1;
}

export function blockPayload(reply: Buffer): Buffer {
  const range = reply[0] === HASH ? payloadRange(reply) : undefined;
  if (!range) throw new Error('the reply is not a data block');
  if (reply.length < range.end)
    throw new Error(
      `the reply is cut after ${reply.length - range.start} of ${range.end - range.start} bytes`,
    );
  if (reply.toString('latin1', range.end).trim()) throw new Error('the reply runs on after its data block');
  return reply.subarray(range.start, range.end);
}
