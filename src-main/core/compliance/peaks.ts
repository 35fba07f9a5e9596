/** The customary excursion of an analyser's peak search. */
const EXCURSION_DB = 6;

/**
 * Indices, ascending, of the peaks that stand `excursionDb` above the trace on both sides. The ends of the
 * trace and NaN levels count as a fall, so the highest point is always among them.
 */
export function findPeaks(levels: ArrayLike<number>, excursionDb = EXCURSION_DB): number[] {
  const peaks: number[] = [];
  let top = -1;
  let valley = -Infinity;
  for (let i = 0; i < levels.length; i++) {
    const level = Number.isNaN(levels[i]) ? -Infinity : levels[i];
    if (top < 0) {
      if (level < valley) valley = level;
      else if (level - valley >= excursionDb) top = i;
    } else if (level > levels[top]) top = i;
    else if (levels[top] - level >= excursionDb) {
      peaks.push(top);
      top = -1;
      valley = level;
    }
  }
  return top < 0 ? peaks : [...peaks, top];
}
