import { lowerBound } from '#shared/content/thin.ts';
import { signalReachHz, signalWidthHz, type RaisedSignal } from '../spectra/modulations.ts';
import type { Family } from './families.ts';
import { productSpectrum, spectrumShare } from './overlap.ts';
import { groupWeights, raisedAmplitudes, type Scene, type Source } from './scene.ts';
import type { Strongest, Tally } from './tally.ts';

/** Sources of like width, by rising frequency, so that one very wide emitter does not widen the search for all. */
interface Shelf {
  reachHz: number;
  indices: number[];
  frequencies: number[];
}

/** What the search needs to know of the sources' spectra. It does not depend on the channel. */
export interface Catalogue {
  /** By rising frequency. The other lists follow this one. */
  sources: Source[];
  frequencies: number[];
  reachesHz: number[];
  /** Sources with the same spectrum have the same kind. */
  kinds: number[];
  kindCount: number;
  shelves: Shelf[];
  /** By family, then by the kinds of its sources. */
  spectra: Map<Family, Map<number, RaisedSignal | undefined>>;
}

const MOST_SPECTRA_INDEXED = 5000;

export function catalogueOf(unsorted: readonly Source[]): Catalogue {
  const sources = unsorted.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  const kindIds = new Map<string, number>();
  const kinds = sources.map(({ signal }) => {
    const key = signalWidthHz(signal) ? `${signal.modulation} ${signalWidthHz(signal)}` : '';
    if (!kindIds.has(key)) kindIds.set(key, kindIds.size);
    return kindIds.get(key) ?? 0;
  });
  const frequencies = sources.map((source) => source.frequencyHz);
  const reachesHz = sources.map(({ signal }) => signalReachHz(signal));
  const byWidth = Map.groupBy(sources.keys(), (i) => Math.ceil(Math.log2(reachesHz[i]) / 2));
  const shelves = [...byWidth.values()].map((indices) => ({
    reachHz: indices.reduce((widest, i) => Math.max(widest, reachesHz[i]), 0),
    indices,
    frequencies: indices.map((i) => frequencies[i]),
  }));
  return { sources, frequencies, reachesHz, kinds, kindCount: kindIds.size, shelves, spectra: new Map() };
}

/** Marks a place that a family of one or two emitters does not have. */
export const ABSENT = -1;

/**
 * Visits a family's products one by one: those of one or two emitters, which are at most quadratic in number, and those
 * of three with a modulated emitter, since each has its own part in the channel. Places are filled from the last, (i, j, k).
 */
export class Listing {
  readonly #scene: Scene;
  readonly #family: Family;
  readonly #catalogue: Catalogue;
  readonly #multiples: number[];
  readonly #weights: Float64Array;
  readonly #raised: Float64Array[];
  readonly #spectra: Map<number, RaisedSignal | undefined>;

  constructor(scene: Scene, family: Family, catalogue: Catalogue) {
    this.#scene = scene;
    this.#family = family;
    this.#catalogue = catalogue;
    this.#multiples = [0, 0, ...family.multiples].slice(-3);
    this.#weights = groupWeights(scene, family);
    this.#raised = this.#multiples.map((multiple) =>
      multiple ? raisedAmplitudes(scene.amplitudes, multiple) : scene.amplitudes,
    );
    this.#spectra = catalogue.spectra.get(family) ?? new Map();
    catalogue.spectra.set(family, this.#spectra);
  }

  #pairHz(i: number, j: number): number {
    const { frequencies } = this.#catalogue;
    const fromFirst = i === ABSENT ? 0 : this.#multiples[0] * frequencies[i];
    return fromFirst + (j === ABSENT ? 0 : this.#multiples[1] * frequencies[j]);
  }

  #pairReachHz(i: number, j: number): number {
    const { reachesHz } = this.#catalogue;
    const fromFirst = i === ABSENT ? 0 : Math.abs(this.#multiples[0]) * reachesHz[i];
    return fromFirst + (j === ABSENT ? 0 : Math.abs(this.#multiples[1]) * reachesHz[j]);
  }

  /** Calls back with each run of a shelf that may complete a product with i, in the channel. */
  #eachRun(i: number, visit: (j: number, shelf: Shelf, from: number, to: number) => void): void {
    const { tunedHz, bandwidthHz } = this.#scene.tuned;
    const { frequencies, shelves } = this.#catalogue;
    const [first, second, third] = this.#multiples;
    const firstJ = !second ? ABSENT : first === second ? i + 1 : 0;
    const lastJ = second ? frequencies.length - 1 : ABSENT;
    for (let j = firstJ; j <= lastJ; j++) {
      if (second && j === i) continue;
      const pairReachHz = this.#pairReachHz(i, j);
      const centreHz = (tunedHz - this.#pairHz(i, j)) / third;
      for (const shelf of shelves) {
        // Three tones are left to ToneTriples.
        if (first && pairReachHz + shelf.reachHz === 0) continue;
        // The extra hertz covers rounding; each candidate is then tested in whole numbers.
        const slackHz = (bandwidthHz / 2 + pairReachHz) / Math.abs(third) + shelf.reachHz + 1;
        const from = lowerBound(shelf.frequencies, centreHz - slackHz);
        if (from < shelf.frequencies.length && shelf.frequencies[from] <= centreHz + slackHz)
          visit(j, shelf, from, lowerBound(shelf.frequencies, centreHz + slackHz));
      }
    }
  }

  /** How many products `sweep` would look at. */
  candidates(i: number): number {
    let count = 0;
    this.#eachRun(i, (_j, _shelf, from, to) => (count += to - from));
    return count;
  }

  /** Adds every product whose first emitter is i. */
  sweep(i: number, tally: Tally, strongest: Strongest): void {
    const { tunedHz, bandwidthHz } = this.#scene.tuned;
    const { frequencies, reachesHz } = this.#catalogue;
    const [, second, third] = this.#multiples;
    this.#eachRun(i, (j, { indices }, from, to) => {
      const pairHz = this.#pairHz(i, j);
      const pairReachHz = this.#pairReachHz(i, j);
      for (let at = from; at < to; at++) {
        const k = indices[at];
        if (k === i || k === j || (second === third && k < j)) continue;
        const frequencyHz = pairHz + third * frequencies[k];
        const reachHz = pairReachHz + Math.abs(third) * reachesHz[k];
        const gapHz = Math.abs(frequencyHz - tunedHz) - bandwidthHz / 2 - reachHz;
        // A tone on the channel's edge is inside. A span that only touches the edge has no power there.
        if (gapHz > 0 || (gapHz === 0 && reachHz > 0)) continue;
        if (frequencyHz < 0 || (frequencyHz === 0 && this.#isMirrored(i, j, k))) continue;
        const powerMw = this.#tonePowerMw(i, j, k) * (reachHz ? this.#share(i, j, k, frequencyHz) : 1);
        tally.count++;
        tally.powerMw += powerMw;
        if (powerMw > strongest.floorMw)
          strongest.offer({ family: this.#family, sources: this.#sources(i, j, k), powerMw });
      }
    });
  }

  /** At 0 Hz both m and −m are met. The one whose lowest source has a negative multiple is the repeat. */
  #isMirrored(...places: number[]): boolean {
    const lowest = Math.min(...places.filter((place) => place !== ABSENT));
    return this.#multiples[places.indexOf(lowest)] < 0;
  }

  #sources(...places: number[]): Source[] {
    return places.filter((place) => place !== ABSENT).map((place) => this.#scene.sources[place]);
  }

  #tonePowerMw(i: number, j: number, k: number): number {
    const groups = this.#weights.length;
    const raised = this.#raised;
    let voltage = 0;
    for (let g = 0; g < groups; g++) {
      const pair =
        (i === ABSENT ? 1 : raised[0][i * groups + g]) * (j === ABSENT ? 1 : raised[1][j * groups + g]);
      voltage += this.#weights[g] * pair * raised[2][k * groups + g];
    }
    return voltage * voltage;
  }

  #share(i: number, j: number, k: number, frequencyHz: number): number {
    const { kinds, kindCount } = this.#catalogue;
    const key =
      ((i === ABSENT ? 0 : kinds[i]) * kindCount + (j === ABSENT ? 0 : kinds[j])) * kindCount + kinds[k];
    let spectrum = this.#spectra.get(key);
    if (!spectrum) {
      if (this.#spectra.size === MOST_SPECTRA_INDEXED) this.#spectra.clear();
      const { multiples } = this.#family;
      spectrum = productSpectrum(
        this.#sources(i, j, k).map(({ signal }, place) => ({ signal, multiple: multiples[place] })),
      );
      this.#spectra.set(key, spectrum);
    }
    const { tunedHz, bandwidthHz } = this.#scene.tuned;
    // What a wide product spreads below 0 Hz folds back, and may reach the channel a second time.
    return (
      spectrumShare(spectrum, tunedHz - frequencyHz, bandwidthHz) +
      spectrumShare(spectrum, tunedHz + frequencyHz, bandwidthHz)
    );
  }
}
