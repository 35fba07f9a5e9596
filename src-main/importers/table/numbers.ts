import { unitNamed, type Unit } from './units.ts';

export type DecimalMark = 'point' | 'comma';

export interface CellNumber {
  /** A doubtful mark is read as a decimal mark. */
  value: number;
  unit?: Unit;
  /** The decimal mark that the cell shows to be in use. */
  proves?: DecimalMark;
  /** The mark in "1,234" or "1.234", which may as well group thousands. */
  doubtful?: DecimalMark;
}

const LONGEST_NUMBER = 64;
const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;
/** Never negative: no level is thousands of decibels below zero. */
const DOUBTFUL = /^\+?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?$/;
const WITH_UNIT = /^([+-]?[.,]?\d(?:[\d., '’]*\d)?[.,]?(?:[eE][+-]?\d+)?) ?(\p{L}.*)$/u;

export const isDoubtful = (digits: string): boolean => digits.length <= 8 && DOUBTFUL.test(digits);

/** A whole number of this many digits and a power of ten are both exact, so their quotient is correctly rounded (Clinger). */
const EXACT_DIGITS = 15;
const ZERO = '0'.charCodeAt(0);

/** The usual cell, such as "-70.25", in one pass. Most of the time for a large trace goes here. */
function parseShortDecimal(cell: string): CellNumber | undefined {
  const isNegative = cell[0] === '-';
  let mark: DecimalMark | undefined;
  let whole = 0;
  let scale = 1;
  let digits = 0;
  for (let i = isNegative ? 1 : 0; i < cell.length; i++) {
    const digit = cell.charCodeAt(i) - ZERO;
    if (digit >= 0 && digit <= 9) {
      whole = 10 * whole + digit;
      digits++;
      if (mark) scale *= 10;
    } else if (!mark && (cell[i] === '.' || cell[i] === ',')) mark = cell[i] === '.' ? 'point' : 'comma';
    else return undefined;
  }
  if (!digits || digits > EXACT_DIGITS) return undefined;
  const value = (isNegative ? -whole : whole) / scale;
  return scale === 1000 && isDoubtful(cell) ? { value, doubtful: mark } : { value, proves: mark };
}

function parseDigits(digits: string): CellNumber | undefined {
  const mark = digits.includes(',') ? 'comma' : digits.includes('.') ? 'point' : undefined;
  const pointed = mark === 'comma' ? digits.replace(',', '.') : digits;
  if (PLAIN.test(pointed)) {
    const value = Number(pointed);
    if (!Number.isFinite(value)) return undefined;
    return isDoubtful(digits) ? { value, doubtful: mark } : { value, proves: mark };
  }
  const [, group, decimal] = GROUPED.exec(digits) ?? [];
  if (!group) return undefined;
  const proves =
    decimal === ',' || group === '.' ? 'comma' : decimal === '.' || group === ',' ? 'point' : undefined;
  return { value: Number(digits.replaceAll(group, '').replace(',', '.')), proves };
}

/** A trimmed cell as a number, however a spreadsheet or a person spells it, with the unit that follows it. */
export function parseNumber(cell: string): CellNumber | undefined {
  const short = parseShortDecimal(cell);
  if (short) return short;
  if (cell.length > LONGEST_NUMBER || !/[\d０-９]/.test(cell)) return undefined;
  const plain = parseDigits(cell[0] === '−' ? `-${cell.slice(1)}` : cell);
  if (plain) return plain;
  const tidy = (/[^ -~]/.test(cell) ? cell.normalize('NFKC').replace(/[−‐-―]/g, '-') : cell)
    .replace(/^'/, '')
    .replace(/^\((\d.*)\)$|^(\d.*)-$/, '-$1$2')
    .replace(/^([+-]) /, '$1');
  const [, digits, symbol] = WITH_UNIT.exec(tidy) ?? [];
  const unit = symbol === undefined ? undefined : unitNamed(symbol);
  const number = parseDigits(unit ? digits : tidy);
  if (number) number.unit = unit;
  return number;
}
