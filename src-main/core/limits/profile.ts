import { detectorEntries, type Detector } from '#shared/study/detectors.ts';
import type { Band } from './bands.ts';
import { isLimit, limitAt, limitEdgesHz, type Limit, type LimitContext, type NoLimit } from './limit.ts';

/** A stretch in which one clause applies, and each limit runs straight against the logarithm of frequency. */
export interface Piece extends Band {
  start: Limit | NoLimit;
  end: Limit | NoLimit;
}

const STRAIGHT_WITHIN_DB = 1e-4;

/** The limit on a reading with this detector, with the rule's correction of readings counted in. */
export const effectiveLevel = (limit: Limit | NoLimit, detector: Detector): number =>
  isLimit(limit) ? (limit.levels[detector] ?? NaN) + limit.correctionDb : NaN;

export function levelInPiece(
  { fromHz, toHz, start, end }: Piece,
  detector: Detector,
  frequencyHz: number,
): number {
  const startDb = effectiveLevel(start, detector);
  const share = Math.log(frequencyHz / fromHz) / Math.log(toHz / fromHz) || 0;
  return startDb + share * (effectiveLevel(end, detector) - startDb);
}

const clauseOf = (limit: Limit | NoLimit): string =>
  isLimit(limit) ? `${limit.basis} ${Object.keys(limit.levels).join()}` : limit.why;

const isSame = (a: Limit | NoLimit, b: Limit | NoLimit): boolean =>
  isLimit(a) ? JSON.stringify(a) === JSON.stringify(b) : clauseOf(a) === clauseOf(b);

export const isFlat = ({ start, end }: Piece): boolean => isSame(start, end);

function straightPieces(context: LimitContext, fromHz: number, toHz: number): Piece[] {
  if (toHz < fromHz) return [];
  const piece = { fromHz, toHz, start: limitAt(context, fromHz), end: limitAt(context, toHz) };
  const middleHz = Math.floor(Math.sqrt(fromHz * toHz));
  const middle = limitAt(context, middleHz);
  const straight =
    [middle, piece.end].every((limit) => clauseOf(limit) === clauseOf(piece.start)) &&
    detectorEntries(isLimit(middle) ? middle.levels : {}).every(
      ([detector]) =>
        Math.abs(effectiveLevel(middle, detector) - levelInPiece(piece, detector, middleHz)) <
        STRAIGHT_WITHIN_DB,
    );
  if (straight || fromHz === toHz) return [piece];
  return [...straightPieces(context, fromHz, middleHz), ...straightPieces(context, middleHz + 1, toHz)];
}

/** The limit across a band, in ascending pieces. An edge with a limit of its own is a piece one hertz wide. */
export function limitProfile(context: LimitContext, band: Band): Piece[] {
  const fromHz = Math.max(1, Math.floor(band.fromHz));
  const toHz = Math.max(fromHz, Math.ceil(band.toHz));
  const inner = limitEdgesHz(context).filter((hz) => hz > fromHz && hz < toHz);
  const edges = [...new Set([fromHz, ...inner, toHz])];
  const pieces: Piece[] = [];
  for (const [i, edgeHz] of edges.entries()) {
    const between = straightPieces(context, edgeHz + 1, (edges[i + 1] ?? 0) - 1);
    for (const piece of [...straightPieces(context, edgeHz, edgeHz), ...between]) {
      const last = pieces.at(-1);
      if (last && isFlat(last) && isFlat(piece) && isSame(last.end, piece.start)) last.toHz = piece.toHz;
      else pieces.push(piece);
    }
  }
  return pieces;
}
