/** Finds the emissions in readings and traces, so that no point can be worse than one that is found. */
import type { Emission } from '#shared/results/compliance.ts';
import { detectorEntries } from '#shared/study/detectors.ts';
import { holds, type Band } from '../limits/bands.ts';
import { isLimit } from '../limits/limit.ts';
import { isFlat, levelInPiece, type Piece } from '../limits/profile.ts';
import {
  isSameView,
  isUnder,
  otherTracesAt,
  readingsBeside,
  settledBands,
  skirtReachHz,
  type CoveredScan,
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

export interface Search {
  /** The limit at every frequency. */
  profileAt(distanceM: number): Piece[];
  /** Ascending. */
  spots: Spot[];
  scans: CoveredScan[];
  /** Bands at whose edges the way of judging changes. */
  boundaries: Band[];
}

/** More peaks than this in one stretch are all lower than those kept, and judged in the same way. */
const PEAKS_PER_STRETCH = 40;

/** A band cut wherever one of `others` starts or ends. */
function stretchesOf(band: Band, others: readonly Band[]): Band[] {
  const cuts = others.flatMap(({ fromHz, toHz }) => [fromHz, fromHz + 1, toHz, toHz + 1]);
  const starts = [...new Set([band.fromHz, ...cuts.filter((hz) => holds(band, hz))])].sort((a, b) => a - b);
  return starts.map((fromHz, i) => ({ fromHz, toHz: (starts[i + 1] ?? band.toHz + 1) - 1 }));
}

function highestPeaks(levels: Float64Array): number[] {
  const peaks = findPeaks(levels);
  if (peaks.length <= PEAKS_PER_STRETCH) return peaks;
  // Sorting the levels as numbers is many times quicker than sorting the indices by them.
  const lowest = Float64Array.from(peaks, (i) => levels[i]).sort()[peaks.length - PEAKS_PER_STRETCH];
  return peaks
    .filter((i) => levels[i] >= lowest)
    .sort((a, b) => levels[b] - levels[a])
    .slice(0, PEAKS_PER_STRETCH);
}

/** The points of a stretch that come closest to a limit, or go furthest over it. */
function worstIndices(scan: Scan, stretch: Band, piece: Piece): number[] {
  const [first, end] = indicesIn(scan, stretch);
  if (first >= end) return [];
  const fields = scan.fields.subarray(first, end);
  const excesses =
    isFlat(piece) || !isLimit(piece.start)
      ? [fields]
      : detectorEntries(piece.start.levels).map(([detector]) =>
          fields.map((field, i) => field - levelInPiece(piece, detector, scan.frequenciesHz[first + i])),
        );
  return [...new Set(excesses.flatMap(highestPeaks))].map((i) => first + i);
}

/**
 * A point is taken for an emission when it stands this far above a quantile of the trace on both sides, over this
 * share of the trace: close by for a narrow emission, and further out for a broad one.
 */
const PEAK_TESTS = [
  { share: 0.02, quantile: 0.5, aboveDb: 6 },
  { share: 0.5, quantile: 0.2, aboveDb: 15 },
];
const SAMPLES_A_SIDE = 25;

function standsOut({ fields }: Scan, index: number): boolean {
  if (fields[index - 1] > fields[index] || fields[index + 1] > fields[index]) return false;
  return PEAK_TESTS.some(({ share, quantile, aboveDb }) => {
    const step = Math.ceil((share * fields.length) / SAMPLES_A_SIDE);
    return [-step, step].every((stride) => {
      const side = Float64Array.from({ length: SAMPLES_A_SIDE }, (_, i) => fields[index + (i + 1) * stride])
        .filter(Number.isFinite)
        .sort();
      return !side.length || fields[index] - side[Math.floor(quantile * side.length)] >= aboveDb;
    });
  });
}

/** Within a stretch the limit, the guard band and the other evidence are all of one kind, so its worst points decide it. */
export function traceCandidates(scan: Scan, search: Search): Candidate[] {
  const settled = settledBands(scan, search.spots);
  const others = search.scans.filter(
    (other) => other.scan.detector !== scan.detector && isSameView(other.scan, scan),
  );
  const boundaries = [...search.boundaries, ...settled, ...others.flatMap(({ bands }) => bands)];
  return search
    .profileAt(scan.distanceM)
    .filter(({ start }) => isLimit(start) || start.why !== 'outside')
    .flatMap((piece) =>
      stretchesOf(piece, boundaries).flatMap((stretch) =>
        worstIndices(scan, stretch, piece).map((index): Candidate => {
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
        }),
      ),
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
