/** Sets of frequency bins. They tell where a waveform can hold energy, never how much. */

import { lowerBound } from '#shared/content/thin.ts';

/** Closed ranges of whole numbers, ascending and apart. */
export interface Ranges {
  from: Float64Array;
  to: Float64Array;
}

export type Range = readonly [from: number, to: number];

export const NONE: Ranges = { from: new Float64Array(0), to: new Float64Array(0) };

/** The union of two ascending lists of ranges, in one pass. */
function merged(a: Ranges, b: Ranges): Ranges {
  const from = new Float64Array(a.from.length + b.from.length);
  const to = new Float64Array(from.length);
  let count = 0;
  for (let i = 0, j = 0; i + j < from.length;) {
    const fromA = j === b.from.length || (i < a.from.length && a.from[i] <= b.from[j]);
    const start = fromA ? a.from[i] : b.from[j];
    const end = fromA ? a.to[i++] : b.to[j++];
    if (count === 0 || start > to[count - 1] + 1) {
      from[count] = start;
      to[count++] = end;
    } else if (end > to[count - 1]) to[count - 1] = end;
  }
  return { from: from.subarray(0, count), to: to.subarray(0, count) };
}

function packed(list: readonly Range[]): Ranges {
  const set = { from: new Float64Array(list.length), to: new Float64Array(list.length) };
  list.forEach(([from, to], i) => {
    set.from[i] = from;
    set.to[i] = to;
  });
  return set;
}

export const rangesOf = (list: readonly Range[]): Ranges =>
  merged(packed(list.toSorted((a, b) => a[0] - b[0])), NONE);

export const union = (...sets: Ranges[]): Ranges => sets.reduce(merged);

/** With the negative frequencies that a real waveform has as well. */
export function mirrored(set: Ranges): Ranges {
  const negated = (bins: Float64Array): Float64Array => bins.map((bin) => 0 - bin).reverse();
  return merged(set, { from: negated(set.to), to: negated(set.from) });
}

export function intersection(a: Ranges, b: Ranges): Ranges {
  const common: Range[] = [];
  for (let i = 0, j = 0; i < a.from.length && j < b.from.length; a.to[i] < b.to[j] ? i++ : j++) {
    const from = Math.max(a.from[i], b.from[j]);
    const to = Math.min(a.to[i], b.to[j]);
    if (from <= to) common.push([from, to]);
  }
  return packed(common);
}

/** Every sum of a member of `a` and a member of `b`. */
export function sums(a: Ranges, b: Ranges): Ranges {
  const over = (first: number, count: number): Ranges => {
    const half = count >> 1;
    if (half) return merged(over(first, half), over(first + half, count - half));
    const [from, to] = [b.from[first], b.to[first]];
    const shifted = { from: a.from.slice(), to: a.to.slice() };
    for (let i = 0; i < a.from.length; i++) {
      shifted.from[i] += from;
      shifted.to[i] += to;
    }
    return shifted;
  };
  // Widened ranges can overlap, and only merging joins them.
  return b.from.length > 1 ? over(0, b.from.length) : merged(b.from.length ? over(0, 1) : NONE, NONE);
}

/** A superset in at most `most` ranges, made by filling the narrowest gaps. */
export function coarsened(set: Ranges, most: number): Ranges {
  const { from, to } = set;
  if (from.length <= most) return set;
  const gaps = from.subarray(1).map((start, i) => start - to[i]);
  const widestFilled = gaps.toSorted()[from.length - most - 1];
  return {
    from: from.filter((_, i) => i === 0 || gaps[i - 1] > widestFilled),
    to: to.filter((_, i) => i === gaps.length || gaps[i] > widestFilled),
  };
}

export const sizeOf = ({ from, to }: Ranges): number =>
  to.reduce((size, end, i) => size + end - from[i] + 1, 0);

export function membersOf(set: Ranges): Float64Array {
  const members = new Float64Array(sizeOf(set));
  let n = 0;
  for (let i = 0; i < set.from.length; i++)
    for (let bin = set.from[i]; bin <= set.to[i]; bin++) members[n++] = bin;
  return members;
}

/** The place of `value` in an ascending list, or −1. */
export function placeOf(sorted: Float64Array, value: number): number {
  const place = lowerBound(sorted, value);
  return sorted[place] === value ? place : -1;
}

export function holdsPositiveMultiple({ from, to }: Ranges, divisor: number): boolean {
  for (let i = lowerBound(to, divisor); i < to.length; i++)
    if (Math.floor(to[i] / divisor) * divisor >= from[i]) return true;
  return false;
}
