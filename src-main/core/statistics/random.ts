import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

const WORD = 2 ** 32;

/** The finaliser of MurmurHash3: a one-to-one map of 32-bit words in which each bit moves all others. */
function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

/**
 * The random numbers of one event. They depend on the seed and the event's index alone,
 * so any thread can run any event, and any event can be drawn again later.
 */
export class EventRandom {
  readonly #generator: RandomGenerator;
  #spareNormal = NaN;

  constructor(seed: number, event: number) {
    // Each step can be undone, so no two pairs of seed and event share a state.
    const low = scramble((seed % WORD) + 0x9e3779b9);
    const a = scramble(event + low);
    const b = scramble(Math.floor(seed / WORD) + a + 0x7f4a7c15);
    const c = scramble(low ^ b);
    const d = scramble(a + c + 0x6a09e667);
    this.#generator = xoroshiro128plusFromState([a, b, c, d]);
  }

  /** Uniform between 0 and 1, never either. */
  uniform(): number {
    return ((this.#generator.next() >>> 0) + 0.5) / WORD;
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.#spareNormal;
    if (!Number.isNaN(spare)) {
      this.#spareNormal = NaN;
      return spare;
    }
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spareNormal = v * scale;
      return u * scale;
    }
  }
}
