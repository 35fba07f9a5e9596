import { formatCell, isNumericColumn, type Cell, type Column, type Table } from '#shared/content/table.ts';
import { formatCount } from '#shared/units/format.ts';
import { element, tag, type Markup } from './markup.ts';

/** About five pages. A longer table belongs in a spreadsheet. */
export const MOST_ROWS = 250;

/** A longer table may break across pages, since moving it whole would leave much of a page blank. */
const MOST_ROWS_UNBROKEN = 5;

/** Short text stays on one line, and a word that could push the table off the page may break anywhere. */
function wrapping(text: string): string {
  if (text.length <= 12) return '.brief';
  return /\S{17}|[\u2e80-\ud7ff]/.test(text) ? '.long' : '';
}

function toneOf(cell: Cell, { kind }: Column): string {
  if (kind === 'margin' && typeof cell === 'number') return cell < 0 ? '.bad' : '.good';
  const word = kind === 'verdict' && /^(pass|fail|inconclusive)/i.exec(String(cell));
  return word ? `.${word[1].toLowerCase()}` : '';
}

const alignment = (column: Column): string => (isNumericColumn(column) ? '.number' : '');

function drawCell(cell: Cell, column: Column): Markup {
  const text = formatCell(cell, column);
  const shown = column.kind === 'verdict' ? text.charAt(0).toUpperCase() + text.slice(1) : text;
  return tag(
    `td${alignment(column)}${typeof cell === 'number' ? '.brief' : wrapping(text)}${toneOf(cell, column)}`,
    shown,
  );
}

function sizeOf(columns: Column[]): string {
  if (columns.length > 11) return '.widest';
  if (columns.length > 8) return '.wide';
  return columns.length <= 3 && columns.every(isNumericColumn) ? '.narrow' : '';
}

export function drawTable({ title, columns, rows, note }: Table, number: number): Markup {
  const heads = columns.map((column) =>
    element(
      `th${alignment(column)}${wrapping(column.label)}`,
      { scope: 'col' },
      column.label,
      column.unit && tag('span', column.unit),
    ),
  );
  const body = rows.slice(0, MOST_ROWS).map((row) =>
    tag(
      'tr',
      columns.map((column, i) => drawCell(row[i] ?? null, column)),
    ),
  );
  const cut =
    rows.length > MOST_ROWS &&
    `The first ${MOST_ROWS} of ${formatCount(rows.length)} rows are printed; ${formatCount(rows.length - MOST_ROWS)} are left out. The exported table holds them all.`;
  return tag(
    rows.length <= MOST_ROWS_UNBROKEN ? 'div.together' : 'div',
    tag(
      `table${sizeOf(columns)}`,
      tag('caption', tag('b', `Table ${number}. `), title, cut && ` (first ${MOST_ROWS} rows)`),
      tag('thead', tag('tr', heads)),
      tag('tbody', rows.length ? body : tag('tr', element('td', { colspan: columns.length }, 'None.'))),
    ),
    cut && tag('p.note', tag('b', cut)),
    note && tag('p.note', note),
  );
}
