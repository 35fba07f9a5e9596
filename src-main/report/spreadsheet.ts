import { stringify } from 'csv-stringify/sync';
import writeExcelFile from 'write-excel-file/node';
import { axisTitle } from '#shared/content/figure.ts';
import { formatCell, type Cell, type Table } from '#shared/content/table.ts';
import { printable } from './markup.ts';

const FORMULA_START = /[=+\-@＝＋－＠]/.source;

/**
 * Where a cell could begin: at the start, and after whatever another locale's spreadsheet splits a line at.
 * Such a spreadsheet ignores the quotes of a field that does not start its cell.
 */
const RUNNABLE = new RegExp(`(^|[;\\t\\r\\n])(?=[ "]*${FORMULA_START})`, 'g');

/** An apostrophe makes a spreadsheet take what follows as text. */
const defused = (text: string): string => printable(text).replace(RUNNABLE, "$1'");

const finite = (cell: Cell): Cell => (typeof cell === 'number' && !Number.isFinite(cell) ? null : cell);

function csvRows({ columns, rows }: Table): Cell[][] {
  return [columns.map(axisTitle), ...rows];
}

/** One table is its header and rows alone. Several follow one another, each under its title. The mark makes Excel read UTF-8. */
export function csvFromTables(tables: Table[]): Uint8Array {
  const rows =
    tables.length === 1
      ? csvRows(tables[0])
      : tables.flatMap((table) => [[table.title], ...csvRows(table), []]);
  const safe = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? defused(cell) : finite(cell))),
  );
  return Buffer.from(stringify(safe, { bom: true, record_delimiter: 'windows', quoted_match: /[\r\n]/ }));
}

/** Excel allows 31 characters, and none of \ / ? * : [ ]. The number keeps the names distinct. */
function sheetName({ title }: Table, index: number, count: number): string {
  const name = `${count > 1 ? `${index + 1} ` : ''}${title}`.replace(/[^\p{L}\p{N}.,()-]+/gu, ' ');
  return name.slice(0, 31).toWellFormed().trim() || 'Table';
}

/** Text is stored as text, which a spreadsheet never evaluates, and numbers unrounded. */
export function xlsxFromTables(tables: Table[]): Promise<Uint8Array> {
  const text = (value: string): { type: StringConstructor; value: string; format: string } => ({
    type: String,
    value: printable(value).replace(/[\ufffe\uffff]/g, '\ufffd'),
    format: '@',
  });
  const sheets = tables.map((table, index) => {
    const { columns, rows, note } = table;
    const body = rows.map((row) =>
      row.map(finite).map((cell, i) => {
        if (typeof cell !== 'number') return cell === null ? null : text(cell);
        return { type: Number, value: cell, format: columns[i]?.unit?.startsWith('dB') ? '0.00' : undefined };
      }),
    );
    const widths = columns.map((column, i) => {
      const lengths = rows.slice(0, 200).map((row) => formatCell(row[i] ?? null, column).length);
      return { width: Math.min(60, Math.max(axisTitle(column).length, ...lengths) + 3) };
    });
    const head = columns.map((column) => ({ ...text(axisTitle(column)), fontWeight: 'bold' as const }));
    return {
      sheet: sheetName(table, index, tables.length),
      data: [head, ...body, ...(note ? [[], [text(note)]] : [])],
      columns: widths,
      stickyRowsCount: 1,
    };
  });
  return writeExcelFile(sheets).toBuffer();
}
