/** The small statistics that a sweep's fit needs. */
import { sum } from '../numeric/lists.ts';
import { studentT95 } from '../numeric/student.ts';

export interface Sample {
  x: number;
  y: number;
}

export interface Line {
  slope: number;
  offset: number;
}

export const mean = (values: readonly number[]): number => sum(values) / values.length;

export function median(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The standard deviation of normal data, from the median absolute deviation, so that stray rows do not count. */
export function robustDeviation(values: readonly number[]): number {
  const centre = median(values);
  return 1.4826 * median(values.map((value) => Math.abs(value - centre)));
}

/** Of samples in ascending order of x. */
export const spanOf = (samples: readonly Sample[]): number =>
  samples.length ? samples[samples.length - 1].x - samples[0].x : 0;

/** Ordinary least squares. Null unless there are two different x. */
export function fitLine(samples: readonly Sample[]): Line | null {
  if (samples.every(({ x }) => x === samples[0].x)) return null;
  const meanX = mean(samples.map(({ x }) => x));
  const meanY = mean(samples.map(({ y }) => y));
  const slope =
    mean(samples.map(({ x, y }) => (x - meanX) * (y - meanY))) /
    mean(samples.map(({ x }) => (x - meanX) ** 2));
  return { slope, offset: meanY - slope * meanX };
}

export const residualOf = ({ x, y }: Sample, { slope, offset }: Line): number => y - slope * x - offset;

const LARGEST_SCATTER_DB = 0.7;

/** The scatter of readings about a smooth curve: each is set against the chord between its neighbours. */
export function scatterOf(samples: readonly Sample[]): number {
  const misses = samples.slice(1, -1).map(({ x, y }, i) => {
    const [before, after] = [samples[i], samples[i + 2]];
    const share = after.x > before.x ? (x - before.x) / (after.x - before.x) : 0.5;
    return (y - before.y - share * (after.y - before.y)) / Math.hypot(1, share, 1 - share);
  });
  // A stray row spoils three misses. Among few of them, or beyond what instruments do, it would pass for noise.
  return misses.length < 8 ? 0 : Math.min(LARGEST_SCATTER_DB, 1.4826 * median(misses.map(Math.abs)));
}

/** The samples within `tolerance` of the line of this slope that passes near the most different x; the first on a tie. */
export function fullestLine<S extends Sample>(samples: readonly S[], slope: number, tolerance: number): S[] {
  let best: S[] = [];
  let bestCount = 0;
  for (const { x, y } of samples) {
    const line = { slope, offset: y - slope * x };
    const near = samples.filter((sample) => Math.abs(residualOf(sample, line)) <= tolerance);
    const count = near.filter((sample, i) => sample.x !== near[i - 1]?.x).length;
    if (count > bestCount) [best, bestCount] = [near, count];
  }
  return best;
}

/**
 * Half-width at 95 % of the mean of two or more samples that should all have one y. They were picked for agreeing, so
 * their spread is taken as no less than the whole sweep's `scatter`. Half of any drift across them counts too.
 */
export function levelUncertainty(samples: readonly Sample[], scatter: number): number {
  const freedom = samples.length - 1;
  const centre = mean(samples.map(({ y }) => y));
  const deviation = Math.sqrt(sum(samples.map(({ y }) => (y - centre) ** 2)) / freedom);
  const random = Math.max(studentT95(freedom) * deviation, 2 * scatter) / Math.sqrt(samples.length);
  const drift = (fitLine(samples)?.slope ?? 0) * spanOf(samples);
  return Math.hypot(random, drift / 2);
}
