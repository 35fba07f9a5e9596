import { lowerBound } from '#shared/content/thin.ts';
import type { Family } from './families.ts';
import { RangeTable } from './range-table.ts';
import { groupWeights, raisedAmplitudes, type Scene } from './scene.ts';
import type { Strongest, Tally } from './tally.ts';
import { Windows } from './windows.ts';

/** Each tone's products of amplitudes for every pair of groups, doubled off the diagonal: the terms of (Σ voltage)². */
function crossTerms(amplitudes: Float64Array, groups: number): Float64Array {
  const terms = new Float64Array((amplitudes.length * (groups + 1)) / 2);
  let at = 0;
  for (let row = 0; row < amplitudes.length; row += groups)
    for (let g = 0; g < groups; g++)
      for (let h = 0; h <= g; h++)
        terms[at++] = (g === h ? 1 : 2) * amplitudes[row + g] * amplitudes[row + h];
  return terms;
}

/**
 * Adds up a family's products of three tones without listing them. For each pair (i, j), the tones k that complete a
 * product in the channel are one run of the sorted list, whose power comes from a table. So the work is quadratic.
 */
export class ToneTriples {
  readonly #scene: Scene;
  readonly #family: Family;
  readonly #strongest: Strongest;
  readonly #groups: number;
  readonly #weights: Float64Array;
  readonly #raised: Float64Array[];
  readonly #frequencies: Float64Array;
  /** Over |m| · f of the third tone. */
  readonly #windows: Windows;
  /** The second tones whose window may hold a third. */
  readonly #candidates: Int32Array;
  readonly #sums: RangeTable;
  readonly #maxima: RangeTable;
  /** The voltage factor of the pair in hand, for each group. */
  readonly #pair: Float64Array;

  /** The scene holds only tones, and at least three. */
  constructor(scene: Scene, family: Family, strongest: Strongest) {
    const groups = scene.groups.length;
    this.#scene = scene;
    this.#family = family;
    this.#strongest = strongest;
    this.#groups = groups;
    this.#weights = groupWeights(scene, family);
    this.#raised = family.multiples.map((multiple) => raisedAmplitudes(scene.amplitudes, multiple));
    this.#frequencies = new Float64Array(scene.sources.map((source) => source.frequencyHz));
    this.#windows = new Windows(
      this.#frequencies.map((hz) => Math.abs(family.multiples[2]) * hz),
      scene.tuned.bandwidthHz,
    );
    this.#candidates = new Int32Array(scene.sources.length + 1);
    this.#sums = new RangeTable(crossTerms(this.#raised[2], groups), (groups * (groups + 1)) / 2, 'sum');
    this.#maxima = new RangeTable(this.#raised[2], groups, 'maximum');
    this.#pair = new Float64Array(groups);
  }

  /** Lists the candidates for j from `lowestJ` up, in the order in which their windows rise. Returns how many there are. */
  #findCandidates(origin: number, slope: number, lowestJ: number): number {
    const { firstStart, lastStart, cellsPerUnit, occupied } = this.#windows;
    const frequencies = this.#frequencies;
    const candidates = this.#candidates;
    const atFirstHz = (firstStart - origin) / slope;
    const atLastHz = (lastStart - origin) / slope;
    const firstJ = Math.max(lowestJ, lowerBound(frequencies, Math.ceil(Math.min(atFirstHz, atLastHz))));
    const lastJ = lowerBound(frequencies, Math.floor(Math.max(atFirstHz, atLastHz)) + 1) - 1;
    const step = slope > 0 ? 1 : -1;
    const shift = origin - firstStart;
    let count = 0;
    for (let left = lastJ - firstJ, j = slope > 0 ? firstJ : lastJ; left >= 0; left--, j += step) {
      candidates[count] = j;
      count += occupied[((shift + slope * frequencies[j]) * cellsPerUnit) | 0];
    }
    return count;
  }

  /** Adds every product whose first tone is i. */
  sweep(i: number, tally: Tally): void {
    const { tunedHz, bandwidthHz } = this.#scene.tuned;
    const [first, second, third] = this.#family.multiples;
    const { keys, firstStart, cellsPerUnit, firstKey } = this.#windows;
    const frequencies = this.#frequencies;
    const candidates = this.#candidates;

    // The third tone's key must lie from origin + slope · f(j) to one bandwidth above that.
    const origin = Math.sign(third) * (tunedHz - first * frequencies[i]) - bandwidthHz / 2;
    const slope = -Math.sign(third) * second;
    const count = this.#findCandidates(origin, slope, first === second ? i + 1 : 0);
    const ordered = second === third;
    let from = 0;
    let to = 0;
    let found = 0;
    let powerMw = 0;
    for (let at = 0; at < count; at++) {
      const j = candidates[at];
      if (j === i) continue;
      // Neither end of the window ever steps back, so bunched frequencies cost no more than even ones.
      const start = origin + slope * frequencies[j];
      from = Math.max(from, firstKey[((start - firstStart) * cellsPerUnit) | 0]);
      while (keys[from] < start) from++;
      to = Math.max(to, from);
      while (keys[to] <= start + bandwidthHz) to++;

      // A product's emitters are distinct, so the run is cut round i and j.
      let k = ordered ? Math.max(from, j + 1) : from;
      while (k < to) {
        let stop = to;
        if (i >= k && i < stop) stop = i;
        if (j >= k && j < stop) stop = j;
        if (stop > k) {
          found += stop - k;
          const runMw = this.#runPowerMw(i, j, k, stop - 1);
          powerMw += runMw;
          if (runMw > this.#strongest.floorMw) this.#offerRun(i, j, k, stop - 1);
        }
        k = stop + 1;
      }
    }
    tally.count += found;
    tally.powerMw += powerMw;
  }

  #runPowerMw(i: number, j: number, first: number, last: number): number {
    const groups = this.#groups;
    const pair = this.#pair;
    const { values } = this.#sums;
    let left = this.#sums.offset(first, last);
    let right = this.#sums.offset(last, first);
    let powerMw = 0;
    for (let g = 0; g < groups; g++) {
      pair[g] = this.#weights[g] * this.#raised[0][i * groups + g] * this.#raised[1][j * groups + g];
      for (let h = 0; h <= g; h++) powerMw += pair[g] * pair[h] * (values[left++] + values[right++]);
    }
    return first === last ? powerMw / 2 : powerMw;
  }

  /** Halves the run only where its largest amplitudes could make one of the strongest products. */
  #offerRun(i: number, j: number, first: number, last: number): void {
    const { values } = this.#maxima;
    const left = this.#maxima.offset(first, last);
    const right = this.#maxima.offset(last, first);
    let voltage = 0;
    for (let g = 0; g < this.#groups; g++)
      voltage += this.#pair[g] * Math.max(values[left + g], values[right + g]);
    const powerMw = voltage * voltage;
    if (powerMw <= this.#strongest.floorMw) return;
    if (first === last) {
      const { sources } = this.#scene;
      this.#strongest.offer({
        family: this.#family,
        sources: [sources[i], sources[j], sources[first]],
        powerMw,
      });
      return;
    }
    const middle = (first + last) >> 1;
    this.#offerRun(i, j, first, middle);
    this.#offerRun(i, j, middle + 1, last);
  }
}
