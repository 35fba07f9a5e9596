import type { Formula } from '#shared/content/blocks.ts';
import { texNumber, texQuantity } from '#shared/content/math.ts';

/** A level as a term of a formula. */
export const texLevel = (value: number): string => texNumber(value, 'dB');

export const PAPER = 'Kim and Kim, PIER 94 (2009)';

export interface Equation extends Omit<Formula, 'symbols' | 'numbers'> {
  /** The left-hand side. */
  symbol: string;
  /** The right-hand side in symbols, then with its numbers. */
  sides: [symbols: string, numbers: string];
}

export function equation({ symbol, sides: [symbols, numbers], ...rest }: Equation): Formula {
  return {
    ...rest,
    symbols: `${symbol} = ${symbols}`,
    numbers: `${symbol} = ${numbers} = ${texQuantity(rest.value, rest.unit)}`,
  };
}
