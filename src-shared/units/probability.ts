import { formatNumber, formatQuantity } from './format.ts';

/** "12.15 %". */
export const formatProbability = (probability: number): string => formatQuantity(100 * probability, '%');

/** "12.05 to 12.25 %". */
export const formatInterval = ([low, high]: readonly [number, number]): string =>
  `${formatNumber(100 * low)} to ${formatProbability(high)}`;
