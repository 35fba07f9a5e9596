import { blockPayload } from '../transports/block.ts';
import { DECIMAL } from './scpi.ts';

/** 32-bit floats in a block, or a comma list, which Rigol wraps in a block. */
export type TraceFormat = 'big-endian' | 'little-endian' | 'text' | 'text-block';

const FEWEST_POINTS = 101;

function levelsFromText(bytes: Buffer): number[] {
  // Siglent ends the list with a comma.
  const cells = bytes.toString('latin1').trim().replace(/,$/, '').split(',');
  return cells.map((cell) => cell.trim()).map((cell) => (DECIMAL.test(cell) ? Number(cell) : NaN));
}

function levelsFromFloats(bytes: Buffer, littleEndian: boolean): number[] {
  if (bytes.length % 4) throw new Error(`${bytes.length} bytes of trace are not whole 32-bit numbers`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length / 4 }, (_, i) => view.getFloat32(4 * i, littleEndian));
}

/** Levels in dBm. The count is checked where it is known, as a cut trace would shift every frequency. */
export function parseTrace(reply: Buffer, format: TraceFormat, expectedPoints?: number): number[] {
  const payload = format === 'text' ? reply : blockPayload(reply);
  const levels = format.startsWith('text')
    ? levelsFromText(payload)
    : levelsFromFloats(payload, format === 'little-endian');
  const bad = levels.findIndex((levelDbm) => !(levelDbm > -300 && levelDbm < 100));
  if (bad >= 0) throw new Error(`the trace is garbled or holds no value at point ${bad + 1}`);
  if (expectedPoints ? levels.length !== expectedPoints : levels.length < FEWEST_POINTS)
    throw new Error(
      `the trace has ${levels.length} points, not ${expectedPoints ?? `${FEWEST_POINTS} or more`}`,
    );
  return levels;
}
