import { InputError } from '#shared/errors.ts';
import { formatCount } from '#shared/units/format.ts';
import { Column } from './column.ts';
import { parseNumber } from './numbers.ts';
import { isRemark, type Sheet } from './sheet.ts';
import { numbersIn, type Row, type TitledColumn } from './table.ts';
import { hasNumber, isUnitRow, namesFrequency, tidyTitle, titleOf } from './titles.ts';
import { keyOf, wordsOf } from './units.ts';

/** A table whose rows mix text and numbers, such as a list of transmitters. */
export interface List {
  rows: Row[];
  /** Each column that holds anything, with how many of its cells do. */
  columns: (TitledColumn & { filled: number })[];
}

const MOST_ROWS = 100_000;
const MOST_LIST_COLUMNS = 100;
const ROWS_SEARCHED = 200;
const ROWS_TRIED = 30;

/** The row whose frequency title stands over the most numbers; failing that, a row of words just above the first number. */
export function titleRowIndex(rows: string[][]): number {
  let best = { index: -1, numbers: 0 };
  rows.slice(0, ROWS_SEARCHED).forEach((cells, index) => {
    if (hasNumber(cells)) return;
    const below = rows.slice(index + 1, index + 1 + ROWS_TRIED);
    const counts = cells
      .slice(0, MOST_LIST_COLUMNS)
      .map((cell, at) =>
        namesFrequency(wordsOf(tidyTitle(cell)).join(' '))
          ? below.filter((row) => parseNumber(row[at] ?? '')).length
          : 0,
      );
    const numbers = Math.max(...counts);
    const isUnitsOfBest = index === best.index + 1 && index > 0 && isUnitRow(cells);
    const startsAgain =
      rows.slice(Math.max(0, best.index), index).filter(hasNumber).length > 2 && best.index >= 0;
    if (numbers && numbers >= best.numbers && !isUnitsOfBest && !startsAgain) best = { index, numbers };
  });
  if (best.index >= 0)
    return best.index > 0 && isUnitRow(rows[best.index]) && !hasNumber(rows[best.index - 1])
      ? best.index - 1
      : best.index;
  const first = rows.findIndex(hasNumber);
  return first > 0 &&
    rows[first - 1].length >= rows[first].length &&
    !isRemark(rows[first - 1]) &&
    rows[first - 1].every((cell) => !/^(nan|n\/a|#)|\d/i.test(cell))
    ? first - 1
    : -1;
}

export function readList(sheet: Sheet): List {
  const all: Row[] = [];
  sheet.forEachRow((cells, line) => all.push({ cells: cells.slice(0, MOST_LIST_COLUMNS), line }) > MOST_ROWS);
  if (all.length > MOST_ROWS) throw new InputError(`A list can have at most ${formatCount(MOST_ROWS)} rows.`);
  const titleIndex = titleRowIndex(all.map(({ cells }) => cells));
  const titleRows = titleIndex < 0 ? [] : [all[titleIndex].cells];
  if (titleRows.length && all[titleIndex + 1] && isUnitRow(all[titleIndex + 1].cells))
    titleRows.push(all[titleIndex + 1].cells);
  const titleKey = titleRows[0] && keyOf(titleRows[0].join());
  const first =
    titleIndex < 0
      ? all.findIndex(({ cells }) => cells.length > 1 || hasNumber(cells))
      : titleIndex + titleRows.length;
  // "#3" is a name where the row also has a number.
  const rows = all
    .slice(Math.max(0, first))
    .filter(({ cells }) =>
      hasNumber(cells)
        ? !/^(#\s|!|\/\/)/.test(cells[0])
        : !isRemark(cells) && keyOf(cells.join()) !== titleKey,
    );
  const columns: List['columns'] = [];
  rows.forEach(({ cells }, row) => {
    numbersIn(cells).forEach((number, position) => {
      if (!cells[position]) return;
      const column = (columns[position] ??= {
        ...titleOf(titleRows.map((titles) => tidyTitle(titles[position] ?? ''))),
        position,
        numbers: new Column(),
        filled: 0,
      });
      column.filled++;
      column.numbers.set(row, number);
    });
  });
  columns.forEach(({ numbers }) => numbers.resize(rows.length));
  return { rows, columns: columns.filter(Boolean) };
}
