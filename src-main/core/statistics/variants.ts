/** The studies behind the points of the density and exclusion curves. Each is a run of its own. */
import type { Population } from '#shared/study/populations.ts';
import { sizeRefusal } from './plan.ts';
import type { StatisticsStudy } from './populations.ts';

const DENSITY_FACTORS = [0.125, 0.25, 0.5, 1, 2, 4];
const EXCLUSION_POINTS = 7;
/** The exclusion curve ends at this part of the smallest outer radius, and starts no nearer than this part of its end. */
const EXCLUSION_END = 0.8;
const EXCLUSION_START = 0.001;

export interface Variant {
  at: number;
  study: StatisticsStudy;
}

function varied(
  study: StatisticsStudy,
  values: number[],
  change: (population: Population, value: number) => Partial<Population>,
): Variant[] {
  return values
    .map((at) => ({
      at,
      study: { ...study, populations: study.populations.map((each) => ({ ...each, ...change(each, at) })) },
    }))
    .filter((variant) => !sizeRefusal(variant.study));
}

export function densityVariants(study: StatisticsStudy): Variant[] {
  return varied(study, DENSITY_FACTORS, ({ count, densityPerKm2 = 0 }, factor) =>
    count === undefined ? { densityPerKm2: densityPerKm2 * factor } : { count: count * factor },
  );
}

/** None when some ring is too thin to move its inner edge outward. */
export function exclusionVariants(study: StatisticsStudy): Variant[] {
  const toM = EXCLUSION_END * Math.min(...study.populations.map(({ maxDistanceM }) => maxDistanceM));
  const nearestM = Math.min(...study.populations.map(({ minDistanceM }) => minDistanceM));
  const fromM = nearestM || EXCLUSION_START * toM;
  if (fromM >= toM) return [];
  const distancesM = Array.from({ length: EXCLUSION_POINTS }, (_, i) =>
    i ? Number((fromM * (toM / fromM) ** (i / (EXCLUSION_POINTS - 1))).toPrecision(3)) : fromM,
  );
  return varied(study, [...new Set(distancesM)], ({ minDistanceM }, distanceM) => ({
    minDistanceM: Math.max(minDistanceM, distanceM),
  }));
}
