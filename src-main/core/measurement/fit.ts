import type { FittedPoint, SweepFit } from '#shared/results/bench.ts';
import type { Sweep } from '#shared/study/bench.ts';
import { countOf, formatFixed } from '#shared/units/format.ts';
import { benchErrorDb } from './checks.ts';
import { fitFundamental } from './fundamental.ts';
import { findFloor, hasSlopeThree, IM3_SLOPE_TOLERANCE, sortProductReadings } from './product.ts';
import { fitLine, mean, meanUncertainty, spanOf, type Sample } from './regression.ts';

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

/**
 * Gain and third-order intercept from a two-tone sweep: lines of slope 1 and 3 cross at IIP3 = (G − C) / 2
 * (Razavi, RF Microelectronics, chapter 2). Rows may come in any order.
 */
export function fitSweep(sweep: SweepData): SweepFit {
  const { inputLossDb = 0, outputLossDb = 0, toneRejectionDb = 0, levelUncertaintyDb = 0 } = sweep;
  const rows = sweep.points
    .map((point, row) => ({
      ...point,
      row,
      inputDbm: point.inputDbm - inputLossDb,
      fundamentalDbm: point.fundamentalDbm + outputLossDb,
      im3Dbm: point.im3Dbm + outputLossDb,
    }))
    .sort((a, b) => a.inputDbm - b.inputDbm || a.im3Dbm - b.im3Dbm);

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

  const used = points.filter((point) => point.usedForIm3).map(productOf);
  const sloped =
    used.length || points.some(({ state }) => state === 'clear')
      ? used
      : points.filter(({ state }) => state === 'off-line').map(productOf);
  const im3Slope = fitLine(sloped)?.slope ?? null;
  // A tone rejection is the difference of two single readings, each with the scatter of one point.
  const gainErrorDb = fundamental
    ? fundamental.uncertaintyDb * Math.sqrt(1 + (toneRejectionDb ? 2 * fundamental.used.size : 0))
    : 0;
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
    gainUncertaintyDb: fundamental && Math.hypot(gainErrorDb, levelUncertaintyDb),
    iip3UncertaintyDb: null,
    points,
    warnings: [],
  };
  if (!fundamental || im3Slope === null || !hasSlopeThree(used)) return withoutIntercept;

  const offsets = used.map(({ x, y }) => y - 3 * x);
  const gainDb = fundamental.gainDb + toneRejectionDb;
  const iip3Dbm = (gainDb - mean(offsets)) / 2;
  // The droop is itself an estimate, so half of it counts as uncertain.
  const droopDb = mean(products.filter((_, i) => points[i].usedForIm3).map((point) => point.droopDb));
  const fitDb =
    Math.hypot(gainErrorDb, meanUncertainty(offsets), droopDb / 2, benchErrorDb(sweep.checks)) / 2;
  return {
    ...withoutIntercept,
    iip3Dbm,
    oip3Dbm: iip3Dbm + gainDb,
    reason: null,
    im3OffsetDb: mean(offsets),
    iip3UncertaintyDb: Math.hypot(fitDb, levelUncertaintyDb),
    warnings: warningsOn(points, im3Slope),
  };
}
