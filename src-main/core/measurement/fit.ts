import type { FittedPoint, SweepFit } from '#shared/results/bench.ts';
import type { Sweep, SweepPoint } from '#shared/study/bench.ts';
import { countOf, formatFixed } from '#shared/units/format.ts';
import { benchErrorDb } from './checks.ts';
import { fitFundamental, type FundamentalFit } from './fundamental.ts';
import {
  findFloor,
  hasSlopeThree,
  IM3_SLOPE_TOLERANCE,
  productScatterDb,
  sortProductReadings,
} from './product.ts';
import { fitLine, levelUncertainty, mean, spanOf, type Sample } from './regression.ts';

export type SweepData = Omit<Sweep, 'origin'>;

const productOf = (point: FittedPoint): Sample => ({ x: point.inputDbm, y: point.correctedIm3Dbm });

function reasonForNone(points: FittedPoint[], slope: number | null, hasGain: boolean): string {
  if (points.length < 2) return 'One point cannot show a slope.';
  if (!hasGain)
    return 'The fundamental does not rise 1 dB per dB over 1.5 dB or more, so there is no small-signal gain.';
  const overruled = points.some(({ state, usedForIm3 }) => usedForIm3 !== (state === 'clear'));
  if (overruled)
    return `The points chosen for IM3 must span 2 dB or more, with a slope near 3${slope === null ? '' : `; theirs is ${formatFixed(slope)}`}.`;
  if (slope === null)
    return points.every(({ state }) => state === 'noise')
      ? 'The product never rises clear of the noise floor. Drive harder, or narrow the resolution bandwidth.'
      : 'Fewer than two points lie clear of both the noise floor and compression. Use smaller steps, or lower the noise floor.';
  if (Math.abs(slope - 3) <= IM3_SLOPE_TOLERANCE)
    return 'The points clear of the noise floor and of compression form no straight 3:1 stretch over 2 dB or more of input.';
  return `The product rises ${formatFixed(slope)} dB per dB, and no stretch is near 3. An intercept would not predict other levels.`;
}

function warningsOn(points: FittedPoint[], slope: number): string[] {
  const used = points.filter((point) => point.usedForIm3);
  const forced = used.filter(({ state }) => state !== 'clear').length;
  const strayBelow = points.filter((p) => p.state === 'off-line' && p.inputDbm < used[0].inputDbm).length;
  const spanDb = spanOf(used.map(productOf));
  return [
    (used.length < 4 || spanDb < 5) &&
      `The intercept rests on only ${countOf(used.length, 'point')} over ${formatFixed(spanDb, 1)} dB of input.`,
    Math.abs(slope - 3) > 0.2 &&
      `The product's free slope is ${formatFixed(slope)}, not 3: the intercept holds best near the levels measured.`,
    forced > 0 && `The line includes ${countOf(forced, 'point')} that the fit itself would leave out.`,
    strayBelow > 2 &&
      `${strayBelow} points under the 3:1 stretch follow neither it nor a flat noise floor. Unless the bench made them, extrapolating to lower levels is unsafe.`,
  ].filter((warning) => warning !== false);
}

/** The rows at the device's own connectors, in ascending order of input. */
function rowsAtDevice({
  points,
  inputLossDb = 0,
  outputLossDb = 0,
}: SweepData): (SweepPoint & { row: number })[] {
  return points
    .map((point, row) => ({
      ...point,
      row,
      inputDbm: point.inputDbm - inputLossDb,
      fundamentalDbm: point.fundamentalDbm + outputLossDb,
      im3Dbm: point.im3Dbm + outputLossDb,
    }))
    .sort((a, b) => a.inputDbm - b.inputDbm || a.im3Dbm - b.im3Dbm);
}

/** Of the points used. Where the fit found no stretch, of those clear of noise and compression, to show why not. */
function freeSlopeOf(points: FittedPoint[]): number | null {
  const found = points.some(({ state, usedForIm3 }) => usedForIm3 || state === 'clear');
  const sloped = points.filter(({ state, usedForIm3 }) => (found ? usedForIm3 : state === 'off-line'));
  return fitLine(sloped.map(productOf))?.slope ?? null;
}

/** A tone rejection is the difference of two single readings, each with the scatter of one point. */
function gainErrorDb({ uncertaintyDb, scatterDb }: FundamentalFit, toneRejectionDb: number): number {
  return Math.hypot(uncertaintyDb, toneRejectionDb ? 2 * Math.SQRT2 * scatterDb : 0);
}

/** Gain G and intercept from a two-tone sweep. The lines x + G and 3x + C cross at IIP3 = (G − C) / 2. */
export function fitSweep(sweep: SweepData): SweepFit {
  const { toneRejectionDb = 0, levelUncertaintyDb = 0 } = sweep;
  const rows = rowsAtDevice(sweep);
  const tones = rows.map((row) => ({ x: row.inputDbm, y: row.fundamentalDbm, chosen: row.usedForGain }));
  const fundamental = fitFundamental(tones);
  const readings = rows.map((row, i) => ({
    x: row.inputDbm,
    y: row.im3Dbm,
    compressionDb: fundamental?.compressionDb(tones[i]) ?? 0,
    onsetDb: fundamental?.onsetDb(row.inputDbm) ?? 0,
  }));
  const floor = findFloor(readings);
  const products = sortProductReadings(readings, floor);
  const points = rows.map((row, i): FittedPoint => ({
    ...row,
    correctedIm3Dbm: products[i].y,
    state: products[i].state,
    usedForGain: fundamental?.used.has(tones[i]) ?? row.usedForGain ?? false,
    usedForIm3: row.usedForIm3 ?? products[i].state === 'clear',
  }));

  const im3Slope = freeSlopeOf(points);
  const withoutIntercept: SweepFit = {
    gainDb: fundamental && fundamental.gainDb + toneRejectionDb,
    iip3Dbm: null,
    oip3Dbm: null,
    reason: reasonForNone(points, im3Slope, fundamental !== null),
    toneGainDb: fundamental?.gainDb ?? null,
    im3OffsetDb: null,
    fundamentalSlope: fundamental?.freeSlope ?? null,
    im3Slope,
    compressionDbm: fundamental?.oneDbInputDbm ?? null,
    noiseFloorDbm: floor?.levelDbm ?? null,
    gainUncertaintyDb:
      fundamental && Math.hypot(gainErrorDb(fundamental, toneRejectionDb), levelUncertaintyDb),
    iip3UncertaintyDb: null,
    points,
    warnings: [],
  };
  const used = products.filter((_, i) => points[i].usedForIm3);
  if (!fundamental || im3Slope === null || !hasSlopeThree(used)) return withoutIntercept;

  const offsets = used.map(({ x, y }) => ({ x, y: y - 3 * x }));
  const im3OffsetDb = mean(offsets.map(({ y }) => y));
  const gainDb = fundamental.gainDb + toneRejectionDb;
  const iip3Dbm = (gainDb - im3OffsetDb) / 2;
  const errorsDb = [
    gainErrorDb(fundamental, toneRejectionDb),
    levelUncertainty(offsets, productScatterDb(readings, floor)),
    // The droop is itself an estimate, so half of it counts as uncertain.
    mean(used.map(({ droopDb }) => droopDb)) / 2,
    benchErrorDb(sweep.checks),
  ];
  return {
    ...withoutIntercept,
    iip3Dbm,
    oip3Dbm: iip3Dbm + gainDb,
    reason: null,
    im3OffsetDb,
    iip3UncertaintyDb: Math.hypot(Math.hypot(...errorsDb) / 2, levelUncertaintyDb),
    warnings: warningsOn(points, im3Slope),
  };
}
