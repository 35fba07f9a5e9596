/** Numbers as the window, the report and the terminal print them. */

export const NO_VALUE = '—';

/** Levels read to two decimals; every other unit reads to significant figures. */
const isLevelUnit = (unit: string): boolean => unit.startsWith('dB');

function typeset(digits: string): string {
  return (Number(digits) === 0 ? digits.replace('-', '') : digits).replaceAll('-', '−');
}

const exists = (value: number | null | undefined): value is number => Number.isFinite(value);

export function formatFixed(value: number | null | undefined, decimals = 2): string {
  return exists(value) ? typeset(value.toFixed(decimals)) : NO_VALUE;
}

/** A margin or a difference, with its sign. One that rounds to zero keeps its minus, so it cannot read as a pass. */
export function formatSigned(value: number | null | undefined, decimals = 2): string {
  return exists(value) ? `${value < 0 ? '−' : '+'}${Math.abs(value).toFixed(decimals)}` : NO_VALUE;
}

/** To significant figures, without trailing zeros and without rounding whole digits away. */
export function formatNumber(value: number | null | undefined, significant = 4): string {
  if (!exists(value)) return NO_VALUE;
  const whole = Math.abs(value) >= 10 ** significant;
  return typeset(String(whole ? Math.round(value) : Number(value.toPrecision(significant))));
}

/** A value that was entered, with all its digits but without binary rounding noise. */
export function formatExact(value: number | null | undefined): string {
  return formatNumber(value, 13);
}

/** Groups thousands with a narrow space, since a comma or a point reads as a decimal mark somewhere. */
export function formatCount(count: number): string {
  return count < 10_000 ? String(count) : String(count).replace(/\B(?=(\d{3})+$)/g, '\u202f');
}

/** "1 product", "12 products". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** The digits of a value in the manner of its unit: frequencies to the hertz, levels to two decimals. */
export function formatValue(value: number | null | undefined, unit: string): string {
  if (isLevelUnit(unit)) return formatFixed(value);
  const hertzDecimals = ['Hz', 'kHz', 'MHz', 'GHz'].indexOf(unit) * 3;
  if (hertzDecimals >= 0 && exists(value)) return formatExact(Number(value.toFixed(hertzDecimals)));
  return formatNumber(value);
}

/** "82.01 dBµV/m", joined by a space that does not break. */
export function formatQuantity(value: number | null | undefined, unit: string): string {
  return exists(value) && unit ? `${formatValue(value, unit)}\u00a0${unit}` : formatValue(value, unit);
}

/** "+5.23 dB". */
export function formatMargin(marginDb: number | null | undefined): string {
  return exists(marginDb) ? `${formatSigned(marginDb)}\u00a0dB` : NO_VALUE;
}
