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
