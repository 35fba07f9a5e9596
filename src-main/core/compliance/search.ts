/** Finds the emissions in readings and traces, so that no point can be worse than one that is found. */
import type { Emission } from '#shared/results/compliance.ts';
import { detectorEntries } from '#shared/study/detectors.ts';
import { holds, type Band } from '../limits/bands.ts';
import { isLimit } from '../limits/limit.ts';
import { isFlat, levelInPiece, type Piece } from '../limits/profile.ts';
import { mainLevel } from '../limits/table.ts';
import {
  isSameView,
  isUnder,
  otherTracesAt,
  readingsBeside,
  settledBands,
  skirtReachHz,
} from './evidence.ts';
import { findPeaks } from './peaks.ts';
import { bandwidthAt, indicesIn } from './scans.ts';
import type { Observation, Scan, Spot } from './sources.ts';

export interface Candidate {
  anchor: Observation;
  /** The anchor, and all else that was measured on the same emission. */
  evidence: Observation[];
  kind: Emission['kind'];
  /** Another candidate this close is the same emission. */
  reachHz: number;
}

interface Search {
  /** The limit at every frequency. */
  profileAt(distanceM: number): Piece[];
  /** Ascending. */
  spots: Spot[];
  scans: Scan[];
  /** Bands at whose edges the way of judging changes. */
  boundaries: Band[];
}

/** The highest peaks of each stretch are always judged. Of the rest, which can be no worse, those nearest a limit are. */
const PEAKS_PER_STRETCH = 3;
const FURTHER_PEAKS = 60;

/** A band cut wherever one of `others` starts or ends. */
function stretchesOf(band: Band, others: readonly Band[]): Band[] {
  const cuts = others.flatMap(({ fromHz, toHz }) => [fromHz, fromHz + 1, toHz, toHz + 1]);
  const starts = [...new Set([band.fromHz, ...cuts.filter((hz) => holds(band, hz))])].sort((a, b) => a - b);
  return starts.map((fromHz, i) => ({ fromHz, toHz: (starts[i + 1] ?? band.toHz + 1) - 1 }));
}

/** The highest peaks, highest first. */
function highestPeaks(levels: Float64Array): number[] {
  const kept: number[] = [];
  for (const peak of findPeaks(levels)) {
    if (kept.length === FURTHER_PEAKS && levels[peak] <= levels[kept[FURTHER_PEAKS - 1]]) continue;
    kept.splice(kept.findLastIndex((other) => levels[other] >= levels[peak]) + 1, 0, peak);
    kept.length = Math.min(kept.length, FURTHER_PEAKS);
  }
  return kept;
}

interface TracePeak {
  index: number;
  piece: Piece;
  /** Its place among the peaks of its stretch, from 0. */
  rank: number;
  overLimitDb: number;
}

/** The points of a stretch that come closest to a limit, or go furthest over it. */
function peaksOf(scan: Scan, stretch: Band, piece: Piece): TracePeak[] {
  const [first, end] = indicesIn(scan, stretch);
  if (first >= end) return [];
  const fields = scan.fields.subarray(first, end);
  const ranked = (levels: Float64Array, limitDb: number): TracePeak[] =>
    highestPeaks(levels).map((i, rank) => ({
      index: first + i,
      piece,
      rank,
      overLimitDb: levels[i] - limitDb,
    }));
  if (!isLimit(piece.start)) return ranked(fields, Number.MAX_VALUE);
  if (isFlat(piece)) return ranked(fields, mainLevel(piece.start));
  return detectorEntries(piece.start.levels).flatMap(([detector]) =>
    ranked(
      fields.map((field, i) => field - levelInPiece(piece, detector, scan.frequenciesHz[first + i])),
      0,
    ),
  );
}

/**
 * A point is taken for an emission when it stands this far above a quantile of the trace on both sides, over this
 * share of the trace: close by for a narrow emission, and further out for a broad one or at the trace's end.
 */
const PEAK_TESTS = [
  { share: 0.02, quantile: 0.5, aboveDb: 6, oneSideServes: false },
  { share: 0.5, quantile: 0.2, aboveDb: 15, oneSideServes: true },
];
const SAMPLES_A_SIDE = 25;

function standsOut({ fields }: Scan, index: number): boolean {
  if (fields[index - 1] > fields[index] || fields[index + 1] > fields[index]) return false;
  return PEAK_TESTS.some(({ share, quantile, aboveDb, oneSideServes }) => {
    const step = Math.ceil((share * fields.length) / SAMPLES_A_SIDE);
    return [-step, step].every((stride) => {
      let [known, below] = [0, 0];
      for (let sample = 1; sample <= SAMPLES_A_SIDE; sample++) {
        const level = fields[index + sample * stride];
        if (Number.isFinite(level)) known++;
        if (level <= fields[index] - aboveDb) below++;
      }
      return known ? below > quantile * known : oneSideServes;
    });
  });
}

/** Within a stretch the limit, the guard band and the other evidence are all of one kind, so its worst points decide it. */
export function traceCandidates(scan: Scan, search: Search): Candidate[] {
  const settled = settledBands(scan, search.spots);
  const others = search.scans.filter((other) => other.detector !== scan.detector && isSameView(other, scan));
  const boundaries = [...search.boundaries, ...settled, ...others.flatMap(({ bands }) => bands)];
  const peaks = search
    .profileAt(scan.distanceM)
    .filter(({ start }) => isLimit(start) || start.why !== 'outside')
    .flatMap((piece) => stretchesOf(piece, boundaries).flatMap((stretch) => peaksOf(scan, stretch, piece)));
  const further = peaks
    .filter(({ rank }) => rank >= PEAKS_PER_STRETCH)
    .sort((a, b) => b.overLimitDb - a.overLimitDb);
  return [...peaks.filter(({ rank }) => rank < PEAKS_PER_STRETCH), ...further.slice(0, FURTHER_PEAKS)].map(
    ({ index, piece }) => {
      const anchor = scan.observe(index);
      const finals = settled
        .filter((band) => holds(band, anchor.frequencyHz))
        .map(({ spot }) => spot)
        .filter((spot) => holds(piece, spot.frequencyHz) || isUnder(piece, spot.fieldDbuvPerM));
      return {
        anchor,
        evidence: [anchor, ...finals, ...otherTracesAt(anchor, others, piece)],
        kind: standsOut(scan, index) ? 'peak' : 'point',
        reachHz: skirtReachHz(scan, anchor.frequencyHz),
      };
    },
  );
}

export function readingCandidates(search: Search): Candidate[] {
  return search.spots.map((anchor, i) => {
    const { frequencyHz, source } = anchor;
    const beside = readingsBeside(search.spots, i);
    const reachHz = bandwidthAt(source, frequencyHz) / 2;
    const profile = search.profileAt(source.distanceM);
    const sameLimit = profile[profile.findLastIndex(({ fromHz }) => fromHz <= frequencyHz)];
    const evidence = [
      ...beside.filter((other) => holds(sameLimit, other.frequencyHz)),
      ...otherTracesAt(anchor, search.scans, sameLimit),
    ];
    return { anchor, evidence, kind: 'reading', reachHz };
  });
}
