/** Which readings and trace points speak of the same emission. */
import type { DetectorLevels } from '#shared/study/detectors.ts';
import { holds, type Band } from '../limits/bands.ts';
import { isLimit } from '../limits/limit.ts';
import type { Piece } from '../limits/profile.ts';
import type { Rule } from '../limits/rule.ts';
import { distanceGainDb, mainLevel } from '../limits/table.ts';
import { around, bandwidthAt, highestIn, overlapOf, stepAt } from './scans.ts';
import type { Observation, Scan, Source, Spot } from './sources.ts';

/** A source without a polarisation holds the maximum of both. */
export const isSameView = (a: Source, b: Source): boolean =>
  a.distanceM === b.distanceM && (!a.polarisation || !b.polarisation || a.polarisation === b.polarisation);

/** How far the skirts of a narrow emission reach in a trace: two bandwidths, or the neighbouring points. */
export const skirtReachHz = (scan: Scan, frequencyHz: number): number =>
  Math.max(2 * bandwidthAt(scan, frequencyHz), 1.5 * stepAt(scan, frequencyHz));

interface Settled extends Band {
  spot: Spot;
}

/**
 * The parts of a trace that final readings speak for: the skirts of the emission that each was taken on, or the
 * span that it states. A reading taken beside a peak may have missed it, and speaks only for its own bandwidth.
 */
export function settledBands(scan: Scan, spots: readonly Spot[]): Settled[] {
  return spots
    .filter(({ source }) => isSameView(source, scan))
    .map((spot) => {
      const { frequencyHz, spanHz, source } = spot;
      const skirts = around(frequencyHz, skirtReachHz(scan, frequencyHz));
      const halfBandwidthHz = bandwidthAt(source, frequencyHz) / 2;
      const peakHz = scan.frequenciesHz[highestIn(scan, skirts)];
      const onPeak =
        Math.abs(peakHz - frequencyHz) <= Math.max(2 * halfBandwidthHz, stepAt(scan, frequencyHz));
      const reachHz = onPeak ? skirtReachHz(scan, frequencyHz) : halfBandwidthHz;
      return { spot, ...around(frequencyHz, Math.max(reachHz, spanHz / 2)) };
    });
}

/** The readings, itself among them, that were taken on the same emission as `spot`. `spots` ascend. */
export function readingsBeside(spots: readonly Spot[], index: number): Spot[] {
  const { frequencyHz, source } = spots[index];
  const near = around(frequencyHz, bandwidthAt(source, frequencyHz) / 2);
  let [first, last] = [index, index];
  while (first > 0 && holds(near, spots[first - 1].frequencyHz)) first--;
  while (last + 1 < spots.length && holds(near, spots[last + 1].frequencyHz)) last++;
  return spots.slice(first, last + 1).filter((other) => isSameView(other.source, source));
}

/** A level taken under another limit bounds this one from above. It may prove a pass here, but never a failure. */
export const isUnder = ({ start }: Piece, fieldDbuvPerM: number): boolean =>
  isLimit(start) && fieldDbuvPerM <= mainLevel(start);

function traceAt({ frequencyHz }: Observation, scan: Scan, sameLimit: Piece): Observation[] {
  if (!scan.bands.some((band) => holds(band, frequencyHz))) return [];
  const near = around(frequencyHz, Math.max(bandwidthAt(scan, frequencyHz) / 2, stepAt(scan, frequencyHz)));
  const index = highestIn(scan, overlapOf(near, sameLimit));
  if (index >= 0) return [scan.observe(index)];
  const beside = highestIn(scan, near);
  return beside >= 0 && isUnder(sameLimit, scan.fields[beside]) ? [scan.observe(beside)] : [];
}

const byDetector = (observations: readonly Observation[]): Observation[][] => [
  ...Map.groupBy(observations, ({ source }) => source.detector).values(),
];

function holdBothPolarisations(observations: readonly Observation[]): boolean {
  const seen = new Set(observations.map(({ source }) => source.polarisation));
  return seen.has(undefined) || seen.size === 2;
}

/**
 * What the traces with other detectors show at an observation, looking no further than the stretch that shares its
 * limit. Traces of one polarisation say nothing of an observation that holds both.
 */
export function otherTracesAt(at: Observation, scans: readonly Scan[], sameLimit: Piece): Observation[] {
  const { source } = at;
  const found = scans
    .filter((scan) => scan.detector !== source.detector && isSameView(scan, source))
    .flatMap((scan) => traceAt(at, scan, sameLimit));
  return source.polarisation ? found : byDetector(found).filter(holdBothPolarisations).flat();
}

/** The highest observation with each detector. */
export const highestByDetector = (observations: readonly Observation[]): Observation[] =>
  byDetector(observations).map((group) =>
    group.reduce((a, b) => (b.fieldDbuvPerM > a.fieldDbuvPerM ? b : a)),
  );

export const levelsOf = (observations: readonly Observation[]): DetectorLevels =>
  Object.fromEntries(highestByDetector(observations).map((one) => [one.source.detector, one.fieldDbuvPerM]));

/** An observation with its field brought to another distance, by the rule's own extrapolation. */
export function movedTo(distanceM: number, rule: Rule, observation: Observation): Observation {
  const { source, frequencyHz, fieldDbuvPerM } = observation;
  const gainDb = distanceGainDb(rule, frequencyHz, { fromM: source.distanceM, toM: distanceM });
  return { ...observation, fieldDbuvPerM: fieldDbuvPerM + gainDb };
}
