import type { Occupancy } from './occupancy.ts';

const EMPTY = -1;
const CELLS_PER_CARRIER = 64;
/** Widens the marks, so that rounding cannot hide a carrier on a window's edge. */
const GUARD_HZ = 0.5;

/**
 * Finds the occupied carriers whose key, `multiple` times their frequency, lies within `slackHz` of a given value.
 * Most such windows are empty, and a grid over the keys says so in one look, without a search.
 */
export class WindowIndex {
  readonly #slackHz: number;
  readonly #reachHz: number;
  readonly #occupancy: Occupancy;
  readonly #multiple: number;
  readonly #originHz: number;
  readonly #cellsPerHz: number;
  /** For each cell, the lowest place whose key is within the slack of it. */
  readonly #starts: Int32Array;
  readonly #marked: Int32Array;
  #markedCount = 0;

  constructor(occupancy: Occupancy, multiple: number, slackHz: number) {
    const { sorted, carriers } = occupancy;
    this.#slackHz = slackHz;
    this.#reachHz = slackHz + GUARD_HZ;
    this.#occupancy = occupancy;
    this.#multiple = multiple;
    this.#originHz = multiple * sorted[0].frequencyHz - this.#reachHz;
    const spanHz = multiple * sorted[sorted.length - 1].frequencyHz + this.#reachHz - this.#originHz;
    // A cell is wider than a window, so the cells at a window's two ends are all that it touches.
    this.#cellsPerHz = Math.min(1 / (2 * this.#reachHz + 1), (CELLS_PER_CARRIER * carriers.length) / spanHz);
    this.#starts = new Int32Array(Math.floor(spanHz * this.#cellsPerHz) + 1).fill(EMPTY);
    this.#marked = new Int32Array(2 * carriers.length);
  }

  #cellOf(keyHz: number): number {
    return ((keyHz - this.#originHz) * this.#cellsPerHz) | 0;
  }

  /** Follows the occupancy, once that has been filled. */
  fill(): void {
    const { count, frequenciesHz } = this.#occupancy;
    const starts = this.#starts;
    const marked = this.#marked;
    for (let i = 0; i < this.#markedCount; i++) starts[marked[i]] = EMPTY;
    for (let place = count - 1; place >= 0; place--) {
      const keyHz = this.#multiple * frequenciesHz[place];
      starts[(marked[2 * place] = this.#cellOf(keyHz - this.#reachHz))] = place;
      starts[(marked[2 * place + 1] = this.#cellOf(keyHz + this.#reachHz))] = place;
    }
    this.#markedCount = 2 * count;
  }

  /** The first place, from `from` on, for whose frequency f the window round `baseHz` + `slope` · f may hold a carrier. */
  nextCandidate(baseHz: number, slope: number, from: number): number {
    const { count, frequenciesHz } = this.#occupancy;
    const starts = this.#starts;
    const cells = starts.length;
    const baseCell = (baseHz - this.#originHz) * this.#cellsPerHz;
    const cellSlope = slope * this.#cellsPerHz;
    for (let place = from; place < count; place++) {
      const cell = baseCell + cellSlope * frequenciesHz[place];
      if (cell >= 0 && cell < cells) {
        if (starts[cell | 0] !== EMPTY) return place;
      } else if (cell * cellSlope > 0) break; // It has left the grid for good, since the frequencies rise.
    }
    return count;
  }

  /** The first place, from `from` on, that is not below the window round `keyHz`, or the end if the window is empty. */
  firstIn(keyHz: number, from: number): number {
    const { count, frequenciesHz } = this.#occupancy;
    const cell = (keyHz - this.#originHz) * this.#cellsPerHz;
    const start = cell >= 0 && cell < this.#starts.length ? this.#starts[cell | 0] : EMPTY;
    if (start === EMPTY) return count;
    let place = Math.max(start, from);
    while (this.#multiple * frequenciesHz[place] < keyHz - this.#slackHz) place++;
    return place;
  }

  /** For a place from `firstIn` on: whether it is still in the window. The end never is. */
  holds(keyHz: number, place: number): boolean {
    return this.#multiple * this.#occupancy.frequenciesHz[place] <= keyHz + this.#slackHz;
  }
}
