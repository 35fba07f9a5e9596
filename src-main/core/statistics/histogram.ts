const BINS_PER_DB = 100;
export const REACH_DB = 400;
const BINS = 2 * REACH_DB * BINS_PER_DB;

/** Counts values in dB to 0.01 dB, in memory that does not grow with their number. */
export class DbHistogram {
  /** The first count is of all values below the range. Values above it are in none. */
  readonly counts = new Int32Array(BINS + 1);

  add(valueDb: number, weight = 1): void {
    const bin = Math.floor(valueDb * BINS_PER_DB) + BINS / 2 + 1;
    if (bin <= BINS) this.counts[Math.max(0, bin)] += weight;
  }
}

export function cumulativeOf(counts: Int32Array): Cumulative {
  const below = counts.slice();
  for (let edge = 1; edge <= BINS; edge++) below[edge] += below[edge - 1];
  return {
    below: (valueDb) => below[Math.max(0, Math.min(BINS, Math.round(valueDb * BINS_PER_DB) + BINS / 2))],
    lastWithin(count) {
      let passed = 0;
      while (passed <= BINS && below[passed] <= count) passed++;
      if (passed > BINS) return Infinity;
      return passed === 0 ? -Infinity : (passed - 1 - BINS / 2) / BINS_PER_DB;
    },
  };
}

export interface Cumulative {
  /** The total weight of the values under `valueDb`. */
  below(valueDb: number): number;
  /** The last value before that total first passes `count`: −∞ if it starts above, +∞ if it never does. */
  lastWithin(count: number): number;
}
