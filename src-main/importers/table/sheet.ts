import { MOST_IMPORT_BYTES, TOO_LARGE } from '#shared/api/imports.ts';
import { InputError } from '#shared/errors.ts';
import type { ReadChoices } from '#shared/study/imported-file.ts';
import { decode } from '../text.ts';
import { findDelimiter, forEachRow, type VisitRow } from './delimited.ts';
import { parseNumber } from './numbers.ts';
import { keyOf } from './units.ts';
import { isZip, sheetsOf } from './workbook.ts';

/** Rows of text cells, from a text file or from one sheet of a workbook. */
export interface Sheet {
  forEachRow(visit: VisitRow): void;
  /** The lines as they were written; for a workbook, the cells joined by tabs. */
  text(): string;
  /** Absent for a workbook. */
  delimiter?: string | RegExp;
  presumedEncoding?: string;
  /** For a workbook: this sheet's name, and those of all its sheets that hold numbers. */
  name?: string;
  names: string[];
}

const NOT_TEXT: [start: string, what: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old or password-protected Excel workbook. Save it as .xlsx or CSV'],
  ['%PDF', 'a PDF. Copy its table into a spreadsheet, and import that'],
  ['\x89PNG', 'a picture. Export the data as CSV'],
  ['\xff\xd8\xff', 'a picture. Export the data as CSV'],
  ['SQLite format', 'a project or another database. Open it instead of importing it'],
];

/** A spreadsheet that opened the file with the wrong separator saves each row as one quoted cell. */
function withoutRowQuotes(text: string): string {
  const rows = text.slice(0, 2000).split(/\r?\n/, 4).slice(0, -1);
  const isWhole = (row: string): boolean =>
    /^"(?:[^"]|"")*"$/.test(row) && /[,;]/.test(row) && !parseNumber(row.slice(1, -1));
  if (rows.length < 2 || !rows.every(isWhole)) return text;
  return text.replace(/^"(.*)"\r?$/gm, (_, row: string) => row.replaceAll('""', '"'));
}

function textSheet(written: string, choices: ReadChoices): Sheet {
  const bare = written.includes('\0') ? written.replaceAll('\0', '') : written;
  const text = withoutRowQuotes(/\r[^\r\n]/.test(bare) ? bare.replace(/\r\r?\n|\r/g, '\n') : bare);
  const delimiter = findDelimiter(text, choices.decimalMark === 'comma');
  return {
    forEachRow: (visit) => forEachRow(text, delimiter, visit),
    text: () => text,
    delimiter,
    names: [],
  };
}

async function workbookSheet(bytes: Uint8Array, choices: ReadChoices): Promise<Sheet> {
  const all = await sheetsOf(bytes);
  const tables = all.filter(({ rows }) => rows.filter((row) => row.some(parseNumber)).length > 1);
  const sheets = tables.length ? tables : all;
  const names = sheets.map(({ name }) => name);
  const wanted = choices.sheet;
  const sheet = wanted === undefined ? sheets[0] : all.find(({ name }) => keyOf(name) === keyOf(wanted));
  if (!sheet) throw new InputError(`There is no sheet "${wanted}". The workbook has: ${names.join(', ')}.`);
  const { name, rows } = sheet;
  const text = (): string => rows.map((row) => row.join('\t').replaceAll('\n', ' ')).join('\n');
  // A CSV file opened with the wrong separator lands whole in the first column.
  if (rows.every((row) => row.length < 2)) return { ...textSheet(text(), choices), name, names };
  return {
    forEachRow: (visit) => void rows.some((row, i) => row.length && visit(row, i + 1)),
    text,
    name,
    names,
  };
}

export async function openSheet(bytes: Uint8Array, choices: ReadChoices): Promise<Sheet> {
  if (bytes.length > MOST_IMPORT_BYTES) throw new InputError(TOO_LARGE);
  if (isZip(bytes)) return workbookSheet(bytes, choices);
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const other = NOT_TEXT.find(([signature]) => start.startsWith(signature));
  if (other) throw new InputError(`The file is ${other[1]}.`);
  const { text, presumedEncoding } = decode(bytes);
  if (!/\S/.test(text)) throw new InputError('The file is empty.');
  return { ...textSheet(text, choices), presumedEncoding };
}

/** The first rows, enough to recognise a layout by. */
export function headOf(sheet: Sheet, count = 60): string[][] {
  const rows: string[][] = [];
  sheet.forEachRow((cells) => rows.push(cells) >= count);
  return rows;
}

/** The wanted lines as they were written. */
export function textOfLines(sheet: Sheet, lines: Set<number>): Map<number, string> {
  const texts = new Map<number, string>();
  forEachRow(sheet.text(), /\n/, ([text], line) => {
    if (lines.has(line)) texts.set(line, text);
    return texts.size === lines.size;
  });
  return texts;
}

/** A remark, a rule or a code fence: no row of the table, and no fault either. */
export const isRemark = ([first, ...rest]: string[]): boolean =>
  /^(#(?![A-Z/\d]+[!?]$|N\/?[AV]$|#+$)|!|\/\/|```)/.test(first) ||
  [first, ...rest].every((cell) => /^[-–—=_*:+ ]*$/.test(cell));
