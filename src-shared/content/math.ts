import temml from 'temml';
import { formatExact, formatValue } from '../units/format.ts';

export function mathmlFromTex(tex: string): string {
  // As an attribute, since \displaystyle would make one group of the formula, which could not break across lines.
  return temml
    .renderToString(tex, { throwOnError: true, wrap: 'tex' })
    .replace('<math', '<math displaystyle="true"');
}

/** A number as a term of a formula, in brackets when negative. With a unit it is rounded as that unit is; without, it is exact. */
export function texNumber(value: number, unit?: string): string {
  const digits = (unit === undefined ? formatExact(value) : formatValue(value, unit)).replace('−', '-');
  return digits.startsWith('-') ? `(${digits})` : digits;
}

/** The result that ends a formula: the number and its unit. */
export function texQuantity(value: number | null, unit: string): string {
  if (value === null) return '\\text{none}';
  return `${formatValue(value, unit).replace('−', '-')}\\;\\text{${unit.replace('%', '\\%')}}`;
}
