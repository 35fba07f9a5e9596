import type { Carrier, Draw } from './sampler.ts';

const NONE = -1;
/** Reading this many words of the bit set takes about as long as the built-in sort spends on one entry. */
const WORDS_PER_SORTED_ENTRY = 16;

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
  /** The places of the carriers that are not steady. */
  readonly varyingPlaces: Int32Array;
  varyingCount = 0;
  /** The draw's. */
  receivedMw: Float64Array = new Float64Array();
  /** Where each of the sampler's carriers stands in `sorted`. */
  readonly #ranks: Int32Array;
  readonly #hzByRank: Float64Array;
  readonly #variesByRank: Uint8Array;
  readonly #firstByRank: Int32Array;
  /** A bit for each rank, all clear between events. */
  readonly #bits: Int32Array;

  constructor(carriers: readonly Carrier[], mostTransmitters: number) {
    const room = Math.min(carriers.length, mostTransmitters);
    this.carriers = new Int32Array(room);
    this.frequenciesHz = new Float64Array(room + 1);
    this.varyingPlaces = new Int32Array(room);
    this.first = new Int32Array(room);
    this.next = new Int32Array(mostTransmitters);
    const order = [...carriers.keys()].sort((a, b) => carriers[a].frequencyHz - carriers[b].frequencyHz);
    this.sorted = order.map((index) => carriers[index]);
    this.#ranks = new Int32Array(carriers.length);
    order.forEach((carrier, rank) => (this.#ranks[carrier] = rank));
    this.#hzByRank = Float64Array.from(this.sorted, ({ frequencyHz }) => frequencyHz);
    this.#variesByRank = Uint8Array.from(this.sorted, ({ steady }) => Number(!steady));
    this.#firstByRank = new Int32Array(carriers.length).fill(NONE);
    this.#bits = new Int32Array(Math.ceil(carriers.length / 32));
  }

  fill(draw: Pick<Draw, 'count' | 'carriers' | 'receivedMw'>): void {
    const used = this.carriers;
    const firstByRank = this.#firstByRank;
    let count = 0;
    for (let i = 0; i < draw.count; i++) {
      const rank = this.#ranks[draw.carriers[i]];
      if (firstByRank[rank] === NONE) used[count++] = rank;
      this.next[i] = firstByRank[rank];
      firstByRank[rank] = i;
    }
    this.#sortRanks(count);
    let varyingCount = 0;
    for (let place = 0; place < count; place++) {
      const rank = used[place];
      this.frequenciesHz[place] = this.#hzByRank[rank];
      this.first[place] = firstByRank[rank];
      firstByRank[rank] = NONE;
      if (this.#variesByRank[rank]) this.varyingPlaces[varyingCount++] = place;
    }
    this.frequenciesHz[count] = Infinity;
    this.count = count;
    this.varyingCount = varyingCount;
    this.receivedMw = draw.receivedMw;
  }

  /** Ranks are distinct, so setting their bits and reading them back sorts them without a comparison. */
  #sortRanks(count: number): void {
    const ranks = this.carriers;
    const bits = this.#bits;
    if (bits.length > WORDS_PER_SORTED_ENTRY * count) return void ranks.subarray(0, count).sort();
    for (let i = 0; i < count; i++) bits[ranks[i] >> 5] |= 1 << (ranks[i] & 31);
    for (let word = 0, place = 0; place < count; word++) {
      for (let left = bits[word]; left !== 0; left &= left - 1)
        ranks[place++] = 32 * word + 31 - Math.clz32(left & -left);
      bits[word] = 0;
    }
  }
}
