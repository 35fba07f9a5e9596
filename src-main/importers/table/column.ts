import type { Findings } from '../findings.ts';
import type { CellNumber, DecimalMark } from './numbers.ts';
import type { Unit } from './units.ts';

/** In `values`, a cell that holds something other than a number. An empty cell is NaN. */
export const NOT_A_NUMBER = Infinity;

const MARKS = ['point', 'comma'] as const;

/** One column's numbers, gathered row by row. */
export class Column {
  values = new Float64Array(0);
  /** How many cells hold a number. */
  count = 0;
  /** The units written in or after its cells, in the files that do so. */
  readonly cellUnits: Unit[] = [];
  readonly proven = { point: false, comma: false };
  readonly doubtfulRows: Record<DecimalMark, number[]> = { point: [], comma: [] };
  /** For each row, its unit's place in `cellUnits`, from 1. */
  #unitCodes = new Uint8Array(0);
  #cellsWithUnit = 0;
  #hasWholeNumbers = false;
  #rowsOfText = 0;

  set(row: number, number: CellNumber | undefined): void {
    // A column of nothing but text takes no memory.
    if (!number && !this.count) {
      this.#rowsOfText = row + 1;
      return;
    }
    if (row >= this.values.length) this.resize(Math.max(16, 2 * row));
    this.values[row] = number ? number.value : NOT_A_NUMBER;
    if (!number) return;
    this.count++;
    if (number.unit) {
      this.#unitCodes[row] = this.cellUnits.indexOf(number.unit) + 1 || this.cellUnits.push(number.unit);
      this.#cellsWithUnit++;
    }
    if (number.proves) this.proven[number.proves] = true;
    else if (number.doubtful) this.doubtfulRows[number.doubtful].push(row);
    else this.#hasWholeNumbers = true;
  }

  resize(rows: number): void {
    const old = this.values;
    if (rows <= old.length) {
      this.values = old.subarray(0, rows);
      return;
    }
    const codes = this.#unitCodes;
    (this.values = new Float64Array(rows).fill(NaN, old.length)).set(old);
    (this.#unitCodes = new Uint8Array(rows)).set(codes.subarray(0, old.length));
    this.values.fill(NOT_A_NUMBER, 0, this.#rowsOfText);
  }

  unitAt(row: number): Unit | undefined {
    return this.#unitCodes[row] ? this.cellUnits[this.#unitCodes[row] - 1] : undefined;
  }

  /** The first cell's unit, if every number has one. "450" beside "1.2 GHz" is in no known unit. */
  get unitOfAll(): Unit | undefined {
    return this.#cellsWithUnit === this.count ? this.cellUnits[0] : undefined;
  }

  /**
   * Whole numbers beside ones such as "1.200", which a writer of decimals would have trimmed,
   * or beside ones that keep the column in rising order only as thousands.
   */
  looksGrouped(mark: DecimalMark): boolean {
    const doubtful = new Set(this.doubtfulRows[mark]);
    const rises = (factor: number): boolean => {
      const values = this.values.map((value, row) => (doubtful.has(row) ? factor * value : value));
      return values.every((value, row) => !(value < values[row - 1]));
    };
    const isPadded = (row: number): boolean => Math.round(this.values[row] * 1000) % 10 === 0;
    return this.#hasWholeNumbers && (this.doubtfulRows[mark].some(isPadded) || (rises(1000) && !rises(1)));
  }

  groupThousands(mark: DecimalMark): void {
    for (const row of this.doubtfulRows[mark]) this.values[row] = Math.round(this.values[row] * 1000);
  }
}

interface ColumnInUnit {
  numbers: Column;
  unit?: Unit;
}

/** The top of the radio spectrum in use. */
const HIGHEST_LIKELY_HZ = 300e9;

/** No level is a thousand decibels, and "457,175" MHz is not 457 GHz. */
function cannotGroup({ numbers, unit }: ColumnInUnit, mark: DecimalMark): boolean {
  return numbers.doubtfulRows[mark].some((row) => {
    const own = numbers.unitAt(row) ?? unit;
    if (own?.base === 'Hz') return own.toBase(1000 * numbers.values[row]) > HIGHEST_LIKELY_HZ;
    return own?.symbol.startsWith('dB');
  });
}

function provenMark(columns: ColumnInUnit[]): DecimalMark | 'both' | undefined {
  const marks = MARKS.filter((mark) =>
    columns.some((column) => column.numbers.proven[mark] || cannotGroup(column, mark)),
  );
  return marks.length > 1 ? 'both' : marks[0];
}

interface Context {
  chosen: DecimalMark | undefined;
  delimiter: unknown;
  lines: number[];
  findings: Findings;
}

/** Where nothing proves it. Spreadsheets separate with semicolons because their comma is the decimal mark. */
function isDecimalByCustom(numbers: Column, mark: DecimalMark, delimiter: unknown): boolean {
  if (mark === 'point') return delimiter === ',' || !numbers.looksGrouped(mark);
  return delimiter === ';' && !numbers.looksGrouped(mark);
}

/** Settles numbers such as "1,234" by the decimal mark that their column, or else their table, proves. */
export function settleDoubtfulNumbers(
  columns: ColumnInUnit[],
  { chosen, delimiter, lines, findings }: Context,
): void {
  const tableMark = provenMark(columns);
  for (const column of columns) {
    const { numbers } = column;
    const decimal = chosen ?? provenMark([column]) ?? tableMark;
    for (const mark of MARKS) {
      const [row] = numbers.doubtfulRows[mark];
      if (row === undefined || decimal === mark) continue;
      const written = numbers.values[row].toFixed(3).replace('.', mark === 'comma' ? ',' : '.');
      const example = `Line ${lines[row]} has ${written}, whose ${mark}`;
      if (decimal === 'point' || decimal === 'comma') numbers.groupThousands(mark);
      else if (!isDecimalByCustom(numbers, mark, delimiter))
        findings.ask('decimalMark', `${example} may be a decimal mark or may group thousands.`);
      else if (mark === 'comma' && !findings.presumesDecimalMark) {
        findings.presumesDecimalMark = true;
        findings.warn(`${example} was read as a decimal mark, since the separator is a semicolon.`);
      }
    }
  }
}
