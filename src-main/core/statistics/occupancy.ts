import type { Carrier, Draw } from './sampler.ts';

const NONE = -1;
const LONGEST_INSERTION_SORT = 48;

/** The carriers that are in use in one event, by rising frequency, each with its transmitters. */
export class Occupancy {
  /** All carriers, by rising frequency. */
  readonly sorted: Carrier[];
  count = 0;
  /** At each place, an index into `sorted`. */
  readonly carriers: Int32Array;
  /** Closed by Infinity. */
  readonly frequenciesHz: Float64Array;
  /** Linked lists of indices into the draw: the first transmitter at each place, and the one after each. −1 ends a list. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  /** Where each of the sampler's carriers stands in `sorted`. */
  readonly #ranks: Int32Array;
  readonly #hzByRank: Float64Array;
  readonly #firstByRank: Int32Array;

  constructor(carriers: readonly Carrier[], mostTransmitters: number) {
    const room = Math.min(carriers.length, mostTransmitters);
    this.carriers = new Int32Array(room);
    this.frequenciesHz = new Float64Array(room + 1);
    this.first = new Int32Array(room);
    this.next = new Int32Array(mostTransmitters);
    const order = [...carriers.keys()].sort((a, b) => carriers[a].frequencyHz - carriers[b].frequencyHz);
    this.sorted = order.map((index) => carriers[index]);
    this.#ranks = new Int32Array(carriers.length);
    order.forEach((carrier, rank) => (this.#ranks[carrier] = rank));
    this.#hzByRank = Float64Array.from(this.sorted, ({ frequencyHz }) => frequencyHz);
    this.#firstByRank = new Int32Array(carriers.length).fill(NONE);
  }

  fill(draw: Draw): void {
    const used = this.carriers;
    const firstByRank = this.#firstByRank;
    let count = 0;
    for (let i = 0; i < draw.count; i++) {
      const rank = this.#ranks[draw.carriers[i]];
      if (firstByRank[rank] === NONE) used[count++] = rank;
      this.next[i] = firstByRank[rank];
      firstByRank[rank] = i;
    }
    sortStart(used, count);
    for (let place = 0; place < count; place++) {
      const rank = used[place];
      this.frequenciesHz[place] = this.#hzByRank[rank];
      this.first[place] = firstByRank[rank];
      firstByRank[rank] = NONE;
    }
    this.frequenciesHz[count] = Infinity;
    this.count = count;
  }
}

/** For a short list, calling the built-in sort costs more than the sorting does. */
function sortStart(values: Int32Array, count: number): void {
  if (count > LONGEST_INSERTION_SORT) return void values.subarray(0, count).sort();
  for (let i = 1; i < count; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}
