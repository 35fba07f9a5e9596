import { InputError } from '#shared/errors.ts';
import { tidyCells } from './delimited.ts';
import { isDoubtful } from './numbers.ts';

/** The library holds a workbook's XML and all its cells at once. */
const MOST_UNPACKED_BYTES = 200_000_000;
const ZIP_DIRECTORY_ENTRY = 0x02014b50;
const ZIP_DIRECTORY_END = 0x06054b50;

export const isZip = (bytes: Uint8Array): boolean => [0x50, 0x4b, 3, 4].every((byte, i) => bytes[i] === byte);

/** From the archive's directory (PKWARE APPNOTE 4.3.12 and 4.3.16), without unpacking anything. */
function unpackedBytes(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let end = bytes.length - 22;
  while (end >= 0 && view.getUint32(end, true) !== ZIP_DIRECTORY_END) end--;
  let total = 0;
  let at = end < 0 ? bytes.length : view.getUint32(end + 16, true);
  while (at + 46 <= bytes.length && view.getUint32(at, true) === ZIP_DIRECTORY_ENTRY) {
    total += view.getUint32(at + 24, true);
    at += [28, 30, 32].reduce((length, field) => length + view.getUint16(at + field, true), 46);
  }
  return total;
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON() ?? '';
  const text = String(cell ?? '');
  // A stored 1.234 is no thousand, and a fourth decimal says so.
  return typeof cell === 'number' && isDoubtful(text) ? `${text}0` : text;
}

/** Each sheet's cells as text. Row n of the sheet is at index n − 1. */
export async function sheetsOf(bytes: Uint8Array): Promise<{ name: string; rows: string[][] }[]> {
  if (unpackedBytes(bytes) > MOST_UNPACKED_BYTES)
    throw new InputError(
      `The workbook unpacks to more than ${MOST_UNPACKED_BYTES / 1e6} MB. Save the sheet as CSV.`,
    );
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const sheets = await readWorkbook(new Uint8Array(bytes).buffer).catch(() => {
    throw new InputError(
      'The file is not an .xlsx workbook, or it is damaged. Save the sheet as .xlsx or CSV.',
    );
  });
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: data.map((row) => tidyCells(row.map(cellText))),
  }));
}
