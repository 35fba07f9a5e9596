const CELLS_PER_KEY = 16;

/**
 * Sorted keys under a grid that tells, for a window of a fixed width, whether it may hold a key and where to start looking.
 * Most windows are empty, and a search that branches on each of them spends its time on mispredictions.
 */
export class Windows {
  /** Closed by Infinity. */
  readonly keys: Float64Array;
  /** The lowest and highest start of a window that holds a key. */
  readonly firstStart: number;
  readonly lastStart: number;
  /** A window's cell is floor((start − firstStart) · cellsPerUnit). */
  readonly cellsPerUnit: number;
  /** For each cell: a key at or before the first one of every window that starts in it. */
  readonly firstKey: Int32Array;
  /** For each cell: 1 if a window that starts in it may hold a key, else 0. */
  readonly occupied: Uint8Array;

  constructor(sorted: Float64Array, width: number) {
    const cells = CELLS_PER_KEY * sorted.length;
    this.keys = new Float64Array(sorted.length + 1).fill(Infinity);
    this.keys.set(sorted);
    this.firstStart = sorted[0] - width;
    this.lastStart = sorted[sorted.length - 1];
    this.cellsPerUnit = cells / (this.lastStart - this.firstStart);
    this.firstKey = new Int32Array(cells + 1);
    this.occupied = new Uint8Array(cells + 1);
    for (let k = 0, cell = 0; k < sorted.length; k++) {
      const earliest = this.#cellOf(sorted[k] - width);
      for (const own = this.#cellOf(sorted[k]); cell <= own; cell++) {
        this.firstKey[cell] = k;
        this.occupied[cell] = cell >= earliest ? 1 : 0;
      }
    }
  }

  #cellOf(start: number): number {
    return ((start - this.firstStart) * this.cellsPerUnit) | 0;
  }
}
