/**
 * A disjoint sparse table: the sum or maximum of any run of rows from two stored entries, with no subtraction.
 * Differences of running sums would lose a weak run that follows a row 100 dB stronger.
 */
export class RangeTable {
  /** Level 0 holds the rows. Level n holds each row combined with those up to the middle of its block of 2ⁿ. */
  readonly values: Float64Array;
  readonly #rows: number;
  readonly #width: number;

  constructor(rows: Float64Array, width: number, operation: 'sum' | 'maximum') {
    const count = rows.length / width;
    const levels = 33 - Math.clz32(count - 1);
    const values = new Float64Array(levels * rows.length);
    for (let level = 0; level < levels; level++) values.set(rows, level * rows.length);
    const extend = (at: number, from: number): void => {
      for (let c = 0; c < width; c++)
        values[at + c] =
          operation === 'sum'
            ? values[at + c] + values[from + c]
            : Math.max(values[at + c], values[from + c]);
    };
    for (let level = 2; level < levels; level++) {
      const half = 1 << (level - 1);
      const base = level * rows.length;
      for (let middle = half; middle < count; middle += 2 * half) {
        for (let row = middle - 2; row >= middle - half; row--)
          extend(base + row * width, base + (row + 1) * width);
        for (let row = middle + 1; row < Math.min(middle + half, count); row++)
          extend(base + row * width, base + (row - 1) * width);
      }
    }
    this.values = values;
    this.#rows = count;
    this.#width = width;
  }

  /** Where the entry for one end of a run starts. Its two ends combine to the whole run; a run of one row has one end. */
  offset(end: number, otherEnd: number): number {
    return ((32 - Math.clz32(end ^ otherEnd)) * this.#rows + end) * this.#width;
  }
}
