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
  /** Strongest first. */
  readonly hits: Hit[] = [];
  /** Only a product above this is worth offering. */
  floorMw: number;
  readonly #room: number;

  constructor(room: number) {
    this.#room = room;
    this.floorMw = room > 0 ? 0 : Infinity;
  }

  offer(hit: Hit): void {
    const place = this.hits.findLastIndex(({ powerMw }) => powerMw >= hit.powerMw) + 1;
    this.hits.splice(place, 0, hit);
    if (this.hits.length > this.#room) this.hits.pop();
    if (this.hits.length === this.#room) this.floorMw = this.hits[this.#room - 1].powerMw;
  }
}
