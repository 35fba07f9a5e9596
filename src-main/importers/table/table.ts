import { InputError } from '#shared/errors.ts';
import type { ReadChoices } from '#shared/study/imported-file.ts';
import { formatCount } from '#shared/units/format.ts';
import type { Findings } from '../findings.ts';
import { Column, settleDoubtfulNumbers } from './column.ts';
import { joinRows, type Layout } from './layouts.ts';
import { parseNumber, type CellNumber } from './numbers.ts';
import { isRemark, type Sheet } from './sheet.ts';
import { findTitles, isSubtitleRow, isTitleRow, type Title } from './titles.ts';
import { unitInTitle, unitNamed } from './units.ts';

export interface TitledColumn extends Title {
  position: number;
  numbers: Column;
}

/** One run of rows of numbers, with the text above it. */
export interface Table {
  name?: string;
  /** The rows above it, back to the table before, with tabs between their cells. */
  heading: string;
  /** Only the columns that hold numbers. */
  columns: TitledColumn[];
  lines: number[];
}

export interface Row {
  cells: string[];
  line: number;
}

interface Run {
  heading: Row[];
  columns: Column[];
  lines: number[];
}

/** These bound the memory that a garbled file can take. */
const MOST_CELLS = 20_000_000;
const MOST_COLUMNS = 5000;
const MOST_TABLES = 500;
const MOST_HEADING_ROWS = 2000;

const MOST_DAMAGED_FIRST_ROWS = 50;

const isBareTitleRow = (cells: string[]): boolean => !cells.some(parseNumber) && isTitleRow(cells);

/** Test software fills the cells that it has no reading for with dashes. */
const isBlank = (cell: string): boolean => /^(-{2,}|- - -|[–—])?$/.test(cell);

const SECTION = /^\[[^\]]+\]$/;

/** A cell's unit may be in the cell after it: "1000000,Hz,-60.5,dBm". */
export function numbersIn(cells: string[]): (CellNumber | undefined)[] {
  const numbers = cells.map(parseNumber);
  for (let i = 1; i < cells.length; i++) {
    const before = numbers[i - 1];
    // One letter is more often a polarisation or a mode than a unit.
    if (before && !numbers[i] && cells[i].length > 1) before.unit ??= unitNamed(cells[i]);
  }
  return numbers;
}

function countOfNumbers(numbers: (CellNumber | undefined)[]): number {
  let count = 0;
  for (const number of numbers) if (number && number.unit?.base !== 'm') count++;
  return count;
}

/** Splits rows into headings and runs of numbers. Inside a run, every other row is either a new heading or a fault. */
class RunFinder {
  readonly runs: Run[] = [];
  readonly #layout: Layout | undefined;
  readonly #findings: Findings;
  #run: Run | undefined;
  #heading: Row[] = [];
  /** Rows of text since the last row of numbers. */
  #strays: Row[] = [];
  #cellsBefore = 0;

  constructor(layout: Layout | undefined, findings: Findings) {
    this.#layout = layout;
    this.#findings = findings;
  }

  take(cells: string[], line: number): void {
    const numbers = numbersIn(cells);
    const count = countOfNumbers(numbers);
    if (!this.#run) {
      if (!this.#startsRun(cells, numbers, count)) return this.#addToHeading({ cells, line });
      this.#open();
    }
    if (count === cells.length || (count > 1 && !this.#closes(cells))) this.#addNumbers(cells, numbers, line);
    else if (this.#closes(cells)) this.#close({ cells, line });
    else if (isRemark(cells)) return;
    else if (count && (numbers[0] || !cells[0])) this.#addNumbers(cells, numbers, line);
    else if (this.#strays.push({ cells, line }) > MOST_HEADING_ROWS) this.#reportStrays();
  }

  /** In a plain table, a heading that no numbers follow was meant as rows. */
  finish(): void {
    if (!this.#layout?.opens && this.runs.length)
      this.#strays.push(...this.#heading.filter(({ cells }) => !isRemark(cells)));
    this.#reportStrays();
  }

  #reportStrays(): void {
    for (const { line } of this.#strays.splice(0)) this.#findings.unread(line, 'it is not a row of numbers');
  }

  #startsRun(cells: string[], numbers: (CellNumber | undefined)[], count: number): boolean {
    if (this.#layout?.opens || !count || isRemark(cells) || isTitleRow(cells)) return false;
    const titles = this.#heading.slice(-3).findLast((row) => isBareTitleRow(row.cells))?.cells;
    const underTitles = titles !== undefined && numbers.every((number, i) => !number || titles[i]);
    return count > 1 && (underTitles || numbers[cells.findIndex(Boolean)] !== undefined);
  }

  #addToHeading(row: Row): void {
    if (this.#heading.push(row) > 2 * MOST_HEADING_ROWS)
      this.#heading.splice(MOST_HEADING_ROWS / 2, MOST_HEADING_ROWS);
    if (this.#layout?.opens?.test(row.cells.join('\t'))) this.#open();
  }

  #open(): void {
    const heading = this.#heading;
    // A damaged first row looks like the end of the heading.
    while (!this.#layout?.opens && heading.length && this.#isDamagedRow(heading))
      this.#findings.unread((heading.pop() as Row).line, 'it is not a full row of numbers');
    this.#run = { heading, columns: [], lines: [] };
    this.#heading = [];
    if (this.runs.push(this.#run) > MOST_TABLES)
      throw new InputError(`The file has more than ${MOST_TABLES} tables.`);
  }

  #isDamagedRow(heading: Row[]): boolean {
    const { cells } = heading[heading.length - 1];
    if (isRemark(cells) || isTitleRow(cells)) return false;
    const hasNumbers = countOfNumbers(numbersIn(cells)) > 0;
    const afterTitles = heading
      .slice(-MOST_DAMAGED_FIRST_ROWS, -1)
      .findLast((row) => isBareTitleRow(row.cells));
    // Settings may follow a title of the whole file, such as "Frequency sweep,Site 4".
    const isSetting = /^(?!nan|inf)\p{L}{3}[^\d]*$/iu.test(cells[0]);
    if (!afterTitles || (isSetting && !afterTitles.cells.some(unitInTitle)))
      return hasNumbers && !this.#layout && !isSetting;
    return hasNumbers || !isSubtitleRow(cells);
  }

  #closes(cells: string[]): boolean {
    if (this.#layout?.opens) {
      const row = cells.join('\t');
      return this.#layout.opens.test(row) || (this.#layout.closes?.test(row) ?? false);
    }
    if (cells.some(parseNumber)) return false;
    if (SECTION.test(cells[0])) return true;
    // A stray word such as "frequency" must not cut a table in two: new titles name a unit, or repeat the old.
    const { heading, lines } = this.#run as Run;
    const repeats = (): boolean => heading.slice(-3).some((row) => row.cells[0] === cells[0]);
    return isTitleRow(cells) && (lines.length < 2 || cells.some(unitInTitle) || repeats());
  }

  #close(row: Row): void {
    const { columns, lines } = this.#run as Run;
    this.#cellsBefore += columns.length * lines.length;
    // Text between two tables heads the second; anything with a digit first was meant as a row of the first.
    const firstOfHeading =
      this.#strays.findLastIndex(({ cells }) => !/^[\p{L}[]/u.test(cells[0]) || cells.some(parseNumber)) + 1;
    this.#heading = this.#layout?.opens ? [] : this.#strays.splice(firstOfHeading);
    this.#reportStrays();
    this.#run = undefined;
    this.#addToHeading(row);
  }

  #addNumbers(cells: string[], numbers: (CellNumber | undefined)[], line: number): void {
    if (this.#strays.length) this.#reportStrays();
    if (cells.length > MOST_COLUMNS)
      throw new InputError(`Line ${line} has more than ${MOST_COLUMNS} columns.`);
    const { columns, lines } = this.#run as Run;
    while (columns.length < cells.length) columns.push(new Column());
    for (let i = 0; i < cells.length; i++)
      if (numbers[i] || !isBlank(cells[i])) columns[i].set(lines.length, numbers[i]);
    if (this.#cellsBefore + lines.push(line) * columns.length > MOST_CELLS)
      throw new InputError(
        `The file has more than the ${formatCount(MOST_CELLS)} cells that can be imported.`,
      );
  }
}

function nameOf(heading: string, layout: Layout | undefined): string | undefined {
  const names = [...heading.matchAll(layout?.tableName ?? /^(\[[^\]\n]+\])$(?=(?:\n[^\n]*){0,3}(?![^]))/gm)];
  return names.at(-1)?.[1].replace('\t', ' ');
}

function tableFromRun(
  { heading, columns, lines }: Run,
  layout: Layout | undefined,
  findings: Findings,
): Table {
  const rows = heading.map(({ cells }) => cells);
  const filled = columns.flatMap(({ count }, position) => (count > lines.length / 10 ? [position] : []));
  const titleAt = findTitles(layout?.opens ? [] : rows, filled);
  const last = filled.at(-1) ?? 0;
  const kept = columns.flatMap((numbers, position) => {
    if (!numbers.count) return [];
    numbers.resize(lines.length);
    const title = titleAt(position);
    if (filled.includes(position) || title.name || position < last) return [{ ...title, position, numbers }];
    // A separator too many has shifted these rows, or split one of their numbers.
    numbers.values.forEach((value, row) => {
      if (!Number.isFinite(value)) return;
      findings.unread(lines[row], 'it has more numbers than the other rows');
      for (const column of columns) column.values.fill(NaN, row, row + 1);
    });
    return [];
  });
  const text = joinRows(rows);
  return { name: nameOf(text, layout), heading: text, columns: kept, lines };
}

/** Decimal commas in a file that is also separated by commas cut each number in two. */
function refuseSplitNumbers({ columns, lines }: Table): void {
  const titled = columns.filter(({ name }) => name).length;
  const whole = columns.every(({ numbers }) => !numbers.proven.point && !numbers.doubtfulRows.point.length);
  if (titled > 1 && !columns[columns.length - 1].name && whole)
    throw new InputError(
      `From line ${lines[0]} the rows have more numbers than there are titles. If commas are both the separator and the decimal mark, save the file again with semicolons.`,
    );
}

/** The tables of numbers in a sheet. No row between the first and the last row of a table is passed over unreported. */
export function readTables(
  sheet: Sheet,
  layout: Layout | undefined,
  choices: ReadChoices,
  findings: Findings,
): Table[] {
  const finder = new RunFinder(layout, findings);
  sheet.forEachRow((cells, line) => void finder.take(cells, line));
  finder.finish();
  const all = finder.runs.map((run) => tableFromRun(run, layout, findings));
  const tables = all.filter(
    ({ columns, lines }) => columns.length > 1 && (lines.length > 1 || all.length === 1),
  );
  for (const { lines } of all.filter((table) => !tables.includes(table)))
    for (const line of lines) findings.unread(line, 'it belongs to no table of two columns or more');
  if (!tables.length)
    throw new InputError(`No table with two or more columns of numbers was found.${findings.firstFault}`);
  for (const table of tables) {
    if (sheet.delimiter === ',') refuseSplitNumbers(table);
    const { columns, lines } = table;
    settleDoubtfulNumbers(columns, {
      chosen: choices.decimalMark,
      delimiter: sheet.delimiter,
      lines,
      findings,
    });
  }
  return tables;
}
