import type { Series } from './figure.ts';

/** The first index whose value is at least `value`, in an ascending list. */
export function lowerBound(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

interface Viewport {
  min: number;
  max: number;
  log?: boolean;
  /** How many columns of pixels the range covers. */
  columns: number;
}

/** Indices that draw a long line as it would look in full: each column's lowest and highest point, and its gaps. */
export function thinnedIndices(
  { x, y }: Pick<Series, 'x' | 'y'>,
  { min, max, log, columns }: Viewport,
): number[] {
  if (x.length <= 4 * columns) return Array.from({ length: x.length }, (_, i) => i);
  // One point beyond each end lets the line run to the plot's edge.
  const first = Math.max(0, lowerBound(x, min) - 1);
  const last = Math.min(x.length - 1, lowerBound(x, max));
  const kept = new Set([first, last]);
  let i = first + 1;
  for (let column = 1; column <= columns; column++) {
    const share = column / columns;
    const edge = column === columns ? Infinity : log ? min * (max / min) ** share : min + (max - min) * share;
    let lowest = -1;
    let highest = -1;
    let gap = -1;
    for (; i < last && x[i] <= edge; i++) {
      if (Number.isNaN(y[i])) gap = i;
      else {
        if (lowest < 0 || y[i] < y[lowest]) lowest = i;
        if (highest < 0 || y[i] > y[highest]) highest = i;
      }
    }
    for (const index of [lowest, highest, gap]) if (index >= 0) kept.add(index);
  }
  return [...kept].sort((a, b) => a - b);
}
