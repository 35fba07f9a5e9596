import type { Family } from './families.ts';
import type { Source } from './scene.ts';

/** One product, with a source for each of its family's multiples. */
export interface Hit {
  family: Family;
  sources: Source[];
  powerMw: number;
}

export interface Tally {
  count: number;
  powerMw: number;
}

/** Keeps the strongest few of the products offered. */
export class Strongest {
  #hits: Hit[] = [];
  /** Only a product above this is worth offering. */
  floorMw: number;
  readonly #room: number;

  constructor(room: number) {
    this.#room = room;
    this.floorMw = room > 0 ? 0 : Infinity;
  }

  /** Cutting back only when twice the room is filled keeps an offer cheap, also with room for thousands. */
  offer(hit: Hit): void {
    if (this.#hits.push(hit) < 2 * this.#room) return;
    this.#hits = this.sorted();
    this.floorMw = this.#hits[this.#room - 1].powerMw;
  }

  /** Strongest first. */
  sorted(): Hit[] {
    return this.#hits.toSorted((a, b) => b.powerMw - a.powerMw).slice(0, this.#room);
  }
}
