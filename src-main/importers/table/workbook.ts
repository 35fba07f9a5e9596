import { inflateRawSync } from 'node:zlib';
import { sum } from '#main/core/numeric/lists.ts';
import { InputError } from '#shared/errors.ts';
import { tidyCells } from './delimited.ts';
import { isDoubtful } from './numbers.ts';

/** The library holds a workbook's XML and all its cells at once, the empty ones too. This is some 300,000 rows of a trace. */
const MOST_UNPACKED_BYTES = 32_000_000;
const MOST_CELLS_SPANNED = 10_000_000;
const DEFLATED = 8;
const ZIP_DIRECTORY_ENTRY = 0x02014b50;
const ZIP_DIRECTORY_END = 0x06054b50;

export const isZip = (bytes: Uint8Array): boolean => [0x50, 0x4b, 3, 4].every((byte, i) => bytes[i] === byte);

/** The archive's XML parts, still packed, from its directory (PKWARE APPNOTE 4.3.7, 4.3.12 and 4.3.16). */
function xmlParts(zip: Buffer): { size: number; unpack(): string }[] {
  let end = zip.length - 22;
  while (end >= 0 && zip.readUInt32LE(end) !== ZIP_DIRECTORY_END) end--;
  const parts = [];
  for (let at = zip.readUInt32LE(end + 16); zip.readUInt32LE(at) === ZIP_DIRECTORY_ENTRY;) {
    const header = zip.readUInt32LE(at + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const packed = zip.subarray(start, start + zip.readUInt32LE(at + 20));
    const isDeflated = zip.readUInt16LE(at + 10) === DEFLATED;
    const unpack = (): string =>
      (isDeflated ? inflateRawSync(packed, { maxOutputLength: MOST_UNPACKED_BYTES }) : packed).toString(
        'latin1',
      );
    if (/\.(xml|rels)$/i.test(zip.toString('latin1', at + 46, at + 46 + zip.readUInt16LE(at + 28))))
      parts.push({ size: zip.readUInt32LE(at + 24), unpack });
    at += [28, 30, 32].reduce((length, field) => length + zip.readUInt16LE(at + field), 46);
  }
  return parts;
}

/** From A1 to the farthest row and column that a sheet uses. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(/ r="([A-Z]{0,3})(\d+)"/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

function refuseIfLarge(bytes: Uint8Array): void {
  const parts = xmlParts(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  if (sum(parts.map(({ size }) => size)) > MOST_UNPACKED_BYTES)
    throw new InputError(
      `The workbook unpacks to more than ${MOST_UNPACKED_BYTES / 1e6} MB. Save the sheet as CSV.`,
    );
  if (sum(parts.map(({ unpack }) => cellsSpanned(unpack()))) > MOST_CELLS_SPANNED)
    throw new InputError(
      'The workbook uses cells very far from A1. Copy the table to a new one, or save it as CSV.',
    );
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON() ?? '';
  const text = String(cell ?? '');
  // A stored 1.234 is no thousand, and a fourth decimal says so.
  return typeof cell === 'number' && isDoubtful(text) ? `${text}0` : text;
}

/** Each sheet's cells as text. Row n of the sheet is at index n − 1. */
export async function sheetsOf(bytes: Uint8Array): Promise<{ name: string; rows: string[][] }[]> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  try {
    refuseIfLarge(bytes);
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) => tidyCells(row.map(cellText))),
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'The file is not an .xlsx workbook, or it is damaged. Save the sheet as .xlsx or CSV.',
    );
  }
}
