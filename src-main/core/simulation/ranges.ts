/** Sets of frequency bins. They tell where a waveform can hold energy, never how much. */

import { lowerBound } from '#shared/content/thin.ts';

/** Closed ranges of whole numbers, ascending and apart. */
export interface Ranges {
  from: Float64Array;
  to: Float64Array;
}

export type Range = readonly [from: number, to: number];

/** A union needs only the sorted starts and the sorted ends, not their pairing. Sorts both in place. */
function merge(starts: Float64Array, ends: Float64Array): Ranges {
  starts.sort();
  ends.sort();
  let count = 0;
  for (let i = 0; i < starts.length; i++) {
    if (count === 0 || starts[i] > ends[count - 1] + 1) starts[count++] = starts[i];
    ends[count - 1] = ends[i];
  }
  return { from: starts.slice(0, count), to: ends.slice(0, count) };
}

export function rangesOf(list: readonly Range[]): Ranges {
  return merge(
    Float64Array.from(list, ([from]) => from),
    Float64Array.from(list, ([, to]) => to),
  );
}

export const listOf = ({ from, to }: Ranges): Range[] => Array.from(from, (start, i) => [start, to[i]]);

export const union = (...sets: Ranges[]): Ranges => rangesOf(sets.flatMap(listOf));

/** With the negative frequencies that a real waveform has as well. */
export const mirrored = (set: Ranges): Ranges =>
  rangesOf(listOf(set).flatMap(([from, to]): Range[] => [[from, to] as const, [-to, -from] as const]));

export function intersection(a: Ranges, b: Ranges): Ranges {
  const common: Range[] = [];
  for (let i = 0, j = 0; i < a.from.length && j < b.from.length; a.to[i] < b.to[j] ? i++ : j++) {
    const from = Math.max(a.from[i], b.from[j]);
    const to = Math.min(a.to[i], b.to[j]);
    if (from <= to) common.push([from, to]);
  }
  return rangesOf(common);
}

/** Every sum of a member of `a` and a member of `b`. */
export function sums(a: Ranges, b: Ranges): Ranges {
  const starts = new Float64Array(a.from.length * b.from.length);
  const ends = new Float64Array(starts.length);
  for (let i = 0, n = 0; i < b.from.length; i++)
    for (let j = 0; j < a.from.length; j++, n++) {
      starts[n] = a.from[j] + b.from[i];
      ends[n] = a.to[j] + b.to[i];
    }
  return merge(starts, ends);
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
  for (const [from, to] of listOf(set)) for (let bin = from; bin <= to; bin++) members[n++] = bin;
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
