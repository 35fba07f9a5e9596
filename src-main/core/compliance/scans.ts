/** Looking things up in a corrected trace. */
import { lowerBound } from '#shared/content/thin.ts';
import { mergeBands, type Band } from '../limits/bands.ts';
import { referenceBandwidthHz } from '../limits/scan-range.ts';
import type { Scan, Source } from './sources.ts';

/** The first index in a band, and the first beyond it. Points count as whole hertz. */
export const indicesIn = ({ frequenciesHz }: Scan, { fromHz, toHz }: Band): [number, number] => [
  lowerBound(frequenciesHz, Math.ceil(fromHz) - 0.5),
  lowerBound(frequenciesHz, Math.floor(toHz) + 0.5),
];

export const around = (centreHz: number, reachHz: number): Band => ({
  fromHz: Math.ceil(centreHz - reachHz),
  toHz: Math.floor(centreHz + reachHz),
});

export const overlapOf = (a: Band, b: Band): Band => ({
  fromHz: Math.max(a.fromHz, b.fromHz),
  toHz: Math.min(a.toHz, b.toHz),
});

/** The index of the highest field in a band; −1 where it holds none. */
export function highestIn(scan: Scan, band: Band): number {
  const [first, end] = indicesIn(scan, band);
  let highest = -1;
  for (let i = first; i < end; i++)
    if (scan.fields[i] > (highest < 0 ? -Infinity : scan.fields[highest])) highest = i;
  return highest;
}

/** The shorter of the steps beside a point, so that a gap in the sweep does not pass for its spacing. */
function stepAtIndex({ frequenciesHz: hz }: Pick<Scan, 'frequenciesHz'>, i: number): number {
  const step = Math.min(hz[i] - hz[i - 1] || Infinity, hz[i + 1] - hz[i] || Infinity);
  return Math.min(step, SPARSE_SHARE * hz[i]);
}

export const stepAt = (scan: Scan, frequencyHz: number): number =>
  stepAtIndex(scan, Math.min(lowerBound(scan.frequenciesHz, frequencyHz), scan.fields.length - 1));

export const bandwidthAt = ({ rbwHz }: Source, frequencyHz: number): number =>
  Math.max(rbwHz ?? 0, referenceBandwidthHz(frequencyHz));

/** Points further apart than this share of their frequency are spot readings, and no scan of what lies between. */
const SPARSE_SHARE = 0.1;
/** A step this many times as long as those on both sides of it is a gap between two sweeps. */
const GAP_RATIO = 5;
/** An end point stands for what lies within a step of it, up to this share of its frequency. */
const END_SHARE = 0.002;

/** What a trace scanned and could correct. */
export function scannedBands(scan: Pick<Scan, 'frequenciesHz' | 'fields'>): Band[] {
  const { frequenciesHz: hz, fields } = scan;
  const joinsNext = (i: number): boolean => {
    const step = hz[i + 1] - hz[i];
    const neighbours = Math.max(hz[i] - hz[i - 1] || 0, hz[i + 2] - hz[i + 1] || 0) || step;
    return (
      step <= SPARSE_SHARE * hz[i] &&
      step <= GAP_RATIO * neighbours &&
      !Number.isNaN(fields[i] + fields[i + 1])
    );
  };
  const reach = (i: number): number => Math.min(stepAtIndex(scan, i), END_SHARE * hz[i]);
  const bands: Band[] = [];
  for (let first = 0, last = 0; first < hz.length; first = ++last) {
    while (joinsNext(last)) last++;
    if (last > first)
      bands.push({ fromHz: Math.floor(hz[first] - reach(first)), toHz: Math.ceil(hz[last] + reach(last)) });
  }
  return mergeBands(bands);
}
