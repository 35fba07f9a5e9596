import type { Estimate } from '#shared/results/statistics.ts';

/** The standard normal quantile of a two-sided 95 % interval. */
export const Z_95 = 1.959963984540054;

/**
 * A probability from counted failures, with its 95 % score interval (Wilson, 1927).
 * With no failure the interval is an upper bound, z² / (n + z²).
 */
export function estimateFromCounts(failures: number, events: number): Estimate {
  const zSquared = Z_95 ** 2;
  const centre = (failures + zSquared / 2) / (events + zSquared);
  const reach =
    (Z_95 * Math.sqrt((failures * (events - failures)) / events + zSquared / 4)) / (events + zSquared);
  return {
    failures,
    probability: failures / events,
    interval: [failures === 0 ? 0 : centre - reach, failures === events ? 1 : centre + reach],
  };
}

/** The counts of failures whose 95 % score intervals just reach a probability, from below and from above. */
export function countsConsistentWith(probability: number, events: number): [number, number] {
  const reach = Z_95 * Math.sqrt(events * probability * (1 - probability));
  return [events * probability - reach, events * probability + reach];
}
