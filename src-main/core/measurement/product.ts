import type { PointState } from '#shared/results/bench.ts';
import { dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import {
  fitLine,
  fullestLine,
  median,
  residualOf,
  robustDeviation,
  scatterOf,
  spanOf,
  type Sample,
} from './regression.ts';

/** Input (x) and product (y) in dBm, in ascending order of input, with what the fundamental shows there. */
export interface ProductReading extends Sample {
  compressionDb: number;
  onsetDb: number;
}

/** A reading with y corrected. */
export interface ProductPoint extends Sample {
  state: PointState;
  droopDb: number;
}

interface Limits {
  aboveFloorDb: number;
  compressionDb: number;
}

interface Floor {
  levelDbm: number;
  scatterDb: number;
}

export const IM3_SLOPE_TOLERANCE = 0.4;
/** So far up, it hardly matters how the floor adds to the product. */
const AMPLE: Limits = { aboveFloorDb: 10, compressionDb: 0.5 };
const STRICT: Limits = { aboveFloorDb: 6, compressionDb: 0.5 };
/** For a sweep whose steps are coarse or whose clear range is short. */
const WIDE: Limits = { aboveFloorDb: 3, compressionDb: 1 };
const LEAST_TOLERANCE_DB = 0.6;
const LEAST_SPAN_DB = 2;
/** A shorter stretch counts only if it holds half of the clear points: any curve has slope 3 somewhere. */
const CONVINCING_SPAN_DB = 6;

/** The level of the flat run that a sweep starts with. Null when it starts on a slope. */
export function findFloor(readings: readonly Sample[]): Floor | null {
  const centre = (part: readonly Sample[]): Sample => ({
    x: median(part.map(({ x }) => x)),
    y: median(part.map(({ y }) => y)),
  });
  for (let count = readings.length; count >= 2; count -= Math.ceil(count / 30)) {
    const run = readings.slice(0, count);
    const line = fitLine([centre(run.slice(0, count >> 1)), centre(run.slice(count >> 1))]);
    if (!line || Math.abs(line.slope) > 0.25 || spanOf(run) < 1) continue;
    const all = run.map(({ y }) => y);
    // The run's last rows already hold some product.
    const ceilingDbm = median(all) + Math.max(0.2, 2 * robustDeviation(all));
    const levels = all.filter((levelDbm) => levelDbm <= ceilingDbm);
    return { levelDbm: median(levels), scatterDb: robustDeviation(levels) };
  }
  return null;
}

/** Noise scatters more than a product does, and compression bends the curve, so the lower of two estimates is taken. */
export function productScatterDb(readings: readonly Sample[], floor: Floor | null): number {
  const clear = readings.filter(({ y }) => !floor || y >= floor.levelDbm + WIDE.aboveFloorDb);
  return Math.min(scatterOf(readings), scatterOf(clear));
}

/**
 * How many dB the product sinks under its line for each dB of compression: 0 in a pure cubic, 2.2 in a tanh,
 * 3 where the gain falls ahead of the non-linearity. Taken from the sweep, as a median so that a clipped row cannot set it.
 */
function droopRatio(points: readonly ProductReading[]): number {
  const near = points.filter(({ compressionDb }) => compressionDb <= 1.5);
  const half = Math.ceil(near.length / 2);
  const ratios = near.slice(half).flatMap((high, i) => {
    const low = near[i];
    const stepDb = high.onsetDb - low.onsetDb;
    return stepDb > 0.25 ? [(low.y - 3 * low.x - (high.y - 3 * high.x)) / stepDb] : [];
  });
  return ratios.length ? Math.min(3, Math.max(0, median(ratios))) : 0;
}

/** Starts from the points on one line of slope 3, then lets the slope go and gathers all that lie on the free line. */
function straightStretch(candidates: readonly ProductPoint[], scatterDb: number): ProductPoint[] {
  const toleranceDb = Math.max(LEAST_TOLERANCE_DB, 3 * scatterDb);
  let stretch = fullestLine(candidates, 3, toleranceDb);
  for (let line = fitLine(stretch); line; line = fitLine(stretch)) {
    const free = line;
    const near = candidates.filter((point) => Math.abs(residualOf(point, free)) <= toleranceDb);
    if (near.length <= stretch.length) break;
    stretch = near;
  }
  return stretch;
}

export function hasSlopeThree(points: readonly Sample[]): boolean {
  const line = fitLine(points);
  return !!line && spanOf(points) >= LEAST_SPAN_DB && Math.abs(line.slope - 3) <= IM3_SLOPE_TOLERANCE;
}

function sortWithin(
  readings: readonly ProductReading[],
  floor: Floor | null,
  limits: Limits,
): ProductPoint[] {
  const floorDbm = floor?.levelDbm ?? -Infinity;
  const clearDbm = floorDbm + Math.max(limits.aboveFloorDb, 3 * (floor?.scatterDb ?? 0));
  // Noise and product add in power. Close to the floor the difference is mostly noise, so it is not taken.
  const lifted = readings.map((reading) =>
    reading.y >= floorDbm + WIDE.aboveFloorDb
      ? { ...reading, y: dbFromPower(powerFromDb(reading.y) - powerFromDb(floorDbm)) }
      : reading,
  );
  const ratio = droopRatio(lifted.filter((_, i) => readings[i].y >= clearDbm));
  const points = lifted.map(({ x, y, compressionDb, onsetDb }, i): ProductPoint => {
    if (readings[i].y < clearDbm) return { x, y, droopDb: 0, state: 'noise' };
    if (compressionDb > limits.compressionDb) return { x, y, droopDb: 0, state: 'compressed' };
    return { x, y: y + ratio * onsetDb, droopDb: ratio * onsetDb, state: 'off-line' };
  });

  const candidates = points.filter(({ state }) => state === 'off-line');
  const stretch = straightStretch(candidates, productScatterDb(readings, floor));
  const convincing =
    stretch.length === candidates.length ||
    (stretch.length >= 3 &&
      (spanOf(stretch) >= CONVINCING_SPAN_DB || 2 * stretch.length >= candidates.length));
  const clear = new Set(convincing && hasSlopeThree(stretch) ? stretch : []);
  return points.map((point) =>
    clear.has(point) ? { ...point, state: 'clear' } : { ...point, y: point.y - point.droopDb, droopDb: 0 },
  );
}

/** Says of each reading whether it belongs on the line of slope 3, and corrects those that do. */
export function sortProductReadings(
  readings: readonly ProductReading[],
  floor: Floor | null,
): ProductPoint[] {
  const count = (points: ProductPoint[], wanted: PointState): number =>
    points.filter(({ state }) => state === wanted).length;
  const ample = sortWithin(readings, floor, AMPLE);
  if (count(ample, 'clear') >= 4) return ample;
  const strict = sortWithin(readings, floor, STRICT);
  // Enough points that say "not 3:1" are not overruled by worse ones.
  if (count(strict, 'clear') + count(strict, 'off-line') >= 4) return strict;
  const wide = sortWithin(readings, floor, WIDE);
  return count(wide, 'clear') > count(strict, 'clear') ? wide : strict;
}
