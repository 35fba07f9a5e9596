import { FAMILIES, type Family } from '../intermodulation/families.ts';
import { productSpectrum, spectrumShare } from '../intermodulation/overlap.ts';
import { canReachChannel, groupWeights } from '../intermodulation/scene.ts';
import { computedOrders } from '../intermodulation/weights.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import type { RaisedSignal } from '../spectra/modulations.ts';
import { tableOf, type CarrierTable } from './carrier-table.ts';
import type { Occupancy } from './occupancy.ts';
import type { ProductPolynomial } from './product-polynomial.ts';
import { WindowIndex } from './window-index.ts';

// A product has three slots. These are the sets of slots that one carrier can fill.
const FIRST = 1;
const SECOND = 2;
const THIRD = 4;
const SETS = 8;
const MOST_SPECTRA_KEPT = 5000;
/** With fewer carriers than this for each varying one, scanning all pairs is the quicker way. */
const STEADY_SHORTCUT_RATIO = 4;

/** For the powers 0 to 5, where it is several times quicker than `**`. */
function raised(value: number, power: number): number {
  if (power < 2) return power ? value : 1;
  let result = value * value;
  for (let left = power - 2; left > 0; left--) result *= value;
  return result;
}

/**
 * Adds up one family's products in an event. It goes through carriers, not devices: the devices on a carrier enter
 * as sums over their powers, so a thousand devices on eight channels cost little more than eight.
 */
export class FamilySum {
  readonly #table: CarrierTable;
  readonly #occupancy: Occupancy;
  readonly #polynomial: ProductPolynomial;
  readonly #family: Family;
  /** A family of fewer than three emitters starts with zeros. */
  readonly #multiples: number[];
  readonly #sizes: number[];
  readonly #weights: Float64Array;
  readonly #groupsBeforeAgc: number;
  /** For each slot, the table's gains to the power of that slot's size. */
  readonly #gains: Float64Array[];
  /** For each place and set of slots, Σ Π power^|m| over the ways to fill the slots with different devices. */
  readonly #sums: Float64Array;
  /** 1 at the places whose sums are those of this event. Most carriers are in no product and need none. */
  readonly #gathered: Uint8Array;
  readonly #carriers: Int32Array;
  readonly #secondWindows: WindowIndex;
  readonly #thirdWindows: WindowIndex;
  readonly #spectra = new Map<number, RaisedSignal | undefined>();
  #skipsSteady = false;

  constructor(table: CarrierTable, family: Family, occupancy: Occupancy, polynomial: ProductPolynomial) {
    const { groups, tuned } = table.scene;
    this.#table = table;
    this.#occupancy = occupancy;
    this.#polynomial = polynomial;
    this.#family = family;
    this.#multiples = [0, 0, ...family.multiples].slice(-3);
    this.#sizes = this.#multiples.map(Math.abs);
    this.#weights = groupWeights(table.scene, family);
    const { agcStage } = tuned.chain;
    this.#groupsBeforeAgc = groups.filter(([stage]) => agcStage < 0 || stage < agcStage).length;
    this.#gains = this.#sizes.map((size) =>
      size === 1 ? table.gains : table.gains.map((gain) => gain ** size),
    );
    // The two places after the last stand for the slots that the family lacks.
    const room = occupancy.carriers.length;
    this.#sums = new Float64Array((room + 2) * SETS).fill(1);
    this.#gathered = new Uint8Array(room + 2).fill(1);
    this.#carriers = new Int32Array(room + 2).fill(table.carriers.length);
    const slackHz = tuned.bandwidthHz / 2 + family.order * table.widestReachHz;
    this.#secondWindows = new WindowIndex(occupancy, this.#sizes[1], slackHz);
    this.#thirdWindows = new WindowIndex(occupancy, this.#sizes[2], slackHz);
  }

  /** From now on `add` leaves out the products of steady carriers alone, which are the same in every event. */
  skipSteady(): void {
    this.#skipsSteady = true;
  }

  /** Adds the family's products among the occupied carriers to the polynomial. */
  add(): void {
    const { count, carriers, varyingCount } = this.#occupancy;
    const absent = carriers.length;
    for (let place = 0; place < count; place++) this.#gathered[place] = 0;
    this.#thirdWindows.fill();
    if (!this.#multiples[1]) return this.#completeThird(absent, absent + 1);
    if (!this.#multiples[0]) return this.#addWithFirst(absent);

    const mostlySteady = this.#skipsSteady && count > STEADY_SHORTCUT_RATIO * varyingCount;
    if (mostlySteady) this.#secondWindows.fill();
    for (let i = 0; i < count; i++)
      if (mostlySteady && !this.#table.varying[carriers[i]]) this.#addWithSteadyFirst(i);
      else this.#addWithFirst(i);
  }

  /** The part of a product's frequency that comes from the carrier at `place` in `slot`. */
  #partHz(slot: number, place: number): number {
    const multiple = this.#multiples[slot];
    return multiple ? multiple * this.#occupancy.frequenciesHz[place] : 0;
  }

  /** Adds the products that have the carrier at place i in their first slot. */
  #addWithFirst(i: number): void {
    const { count } = this.#occupancy;
    const second = this.#multiples[1];
    const sign = Math.sign(this.#multiples[2]);
    const originHz = sign * (this.#table.scene.tuned.tunedHz - this.#partHz(0, i));
    const from = this.#multiples[0] === second ? i : 0;
    for (let j = from; (j = this.#thirdWindows.nextCandidate(originHz, -sign * second, j)) < count; j++)
      this.#completeThird(i, j);
  }

  /** The same for a steady carrier. One of the other two must vary, so the search starts from those. */
  #addWithSteadyFirst(i: number): void {
    const { varyingCount, varyingPlaces } = this.#occupancy;
    for (let n = 0; n < varyingCount; n++) {
      const place = varyingPlaces[n];
      if (place >= i || this.#multiples[0] !== this.#multiples[1]) this.#completeThird(i, place);
      this.#completeSteadySecond(i, place);
    }
  }

  /** Adds the products that a steady second carrier makes with those at places i and k. */
  #completeSteadySecond(i: number, k: number): void {
    const { frequenciesHz, carriers } = this.#occupancy;
    const multiples = this.#multiples;
    const windows = this.#secondWindows;
    const pairHz = this.#partHz(0, i) + this.#partHz(2, k);
    const centreHz = Math.sign(multiples[1]) * (this.#table.scene.tuned.tunedHz - pairHz);
    const from = multiples[0] === multiples[1] ? i : 0;
    const last = multiples[1] === multiples[2] ? k : Infinity;
    for (let j = windows.firstIn(centreHz, from); j <= last && windows.holds(centreHz, j); j++)
      if (!this.#table.varying[carriers[j]])
        this.#addProduct(i, j, k, pairHz + multiples[1] * frequenciesHz[j]);
  }

  /** Adds the products that a third carrier makes with those at places i and j. */
  #completeThird(i: number, j: number): void {
    const { frequenciesHz } = this.#occupancy;
    const third = this.#multiples[2];
    const windows = this.#thirdWindows;
    const pairHz = this.#partHz(0, i) + this.#partHz(1, j);
    const centreHz = Math.sign(third) * (this.#table.scene.tuned.tunedHz - pairHz);
    const from = this.#multiples[1] === third ? j : 0;
    for (let k = windows.firstIn(centreHz, from); windows.holds(centreHz, k); k++)
      this.#addProduct(i, j, k, pairHz + third * frequenciesHz[k]);
  }

  /** Built up device by device. Differences of power sums would lose the weak devices beside a strong one. */
  #gatherSums(place: number): void {
    const { carriers, first, next, receivedMw } = this.#occupancy;
    const sums = this.#sums;
    const multiples = this.#multiples;
    const firstSize = this.#sizes[0];
    const secondSize = this.#sizes[1];
    const thirdSize = this.#sizes[2];
    // Slots with equal multiples are interchangeable, and their orderings are one product.
    const firstPair = multiples[0] === multiples[1] ? 0.5 : 1;
    const lastPair = multiples[1] === multiples[2] ? 0.5 : 1;
    const allThree = firstPair * (lastPair < 1 ? 1 / 3 : 1);
    let a = raised(receivedMw[first[place]], firstSize);
    let b = raised(receivedMw[first[place]], secondSize);
    let c = raised(receivedMw[first[place]], thirdSize);
    let ab = 0;
    let ac = 0;
    let bc = 0;
    let abc = 0;
    for (let device = next[first[place]]; device >= 0; device = next[device]) {
      const inFirst = raised(receivedMw[device], firstSize);
      const inSecond = raised(receivedMw[device], secondSize);
      const inThird = raised(receivedMw[device], thirdSize);
      abc += bc * inFirst + ac * inSecond + ab * inThird;
      ab += b * inFirst + a * inSecond;
      ac += c * inFirst + a * inThird;
      bc += c * inSecond + b * inThird;
      a += inFirst;
      b += inSecond;
      c += inThird;
    }
    const at = place * SETS;
    sums[at + FIRST] = a;
    sums[at + SECOND] = b;
    sums[at + THIRD] = c;
    sums[at + FIRST + SECOND] = ab * firstPair;
    sums[at + FIRST + THIRD] = ac;
    sums[at + SECOND + THIRD] = bc * lastPair;
    sums[at + FIRST + SECOND + THIRD] = abc * allThree;
    this.#carriers[place] = carriers[place];
    this.#gathered[place] = 1;
  }

  #deviceSum(i: number, j: number, k: number): number {
    if (!this.#gathered[i]) this.#gatherSums(i);
    if (!this.#gathered[j]) this.#gatherSums(j);
    if (!this.#gathered[k]) this.#gatherSums(k);
    const sums = this.#sums;
    if (i === j && j === k) return sums[i * SETS + FIRST + SECOND + THIRD];
    if (i === j) return sums[i * SETS + FIRST + SECOND] * sums[k * SETS + THIRD];
    if (i === k) return sums[i * SETS + FIRST + THIRD] * sums[j * SETS + SECOND];
    if (j === k) return sums[i * SETS + FIRST] * sums[j * SETS + SECOND + THIRD];
    return sums[i * SETS + FIRST] * sums[j * SETS + SECOND] * sums[k * SETS + THIRD];
  }

  #addProduct(i: number, j: number, k: number, frequencyHz: number): void {
    let power = this.#deviceSum(i, j, k);
    if (power === 0 || frequencyHz < 0) return;
    const a = this.#carriers[i];
    const b = this.#carriers[j];
    const c = this.#carriers[k];
    const { scaled, varying, widestReachHz } = this.#table;
    if (this.#skipsSteady && !(varying[a] || varying[b] || varying[c])) return;
    if (widestReachHz > 0) power *= this.#share(a, b, c, frequencyHz);
    // At 0 Hz both m and −m are met, and they are one product.
    if (frequencyHz === 0) power /= 2;

    const weights = this.#weights;
    const gains = this.#gains;
    const groups = weights.length;
    let before = 0;
    let after = 0;
    for (let g = 0; g < groups; g++) {
      const voltage =
        weights[g] * gains[0][a * groups + g] * gains[1][b * groups + g] * gains[2][c * groups + g];
      if (g < this.#groupsBeforeAgc) before += voltage;
      else after += voltage;
    }
    const sizes = this.#sizes;
    const degree = sizes[0] * scaled[a] + sizes[1] * scaled[b] + sizes[2] * scaled[c];
    this.#polynomial.add(degree, 0, power * before * before);
    if (after === 0) return;
    // Behind the AGC a product of order n, referred to the antenna, falls with its gain to the power n − 1.
    const agcPower = this.#family.order - 1;
    this.#polynomial.add(degree, agcPower, 2 * power * before * after);
    this.#polynomial.add(degree, 2 * agcPower, power * after * after);
  }

  /** The product's power in the channel against that of the same product of tones. */
  #share(a: number, b: number, c: number, frequencyHz: number): number {
    const { kinds, kindCount, reachesHz, scene } = this.#table;
    const { tunedHz, bandwidthHz } = scene.tuned;
    const sizes = this.#sizes;
    const reachHz = sizes[0] * reachesHz[a] + sizes[1] * reachesHz[b] + sizes[2] * reachesHz[c];
    if (Math.abs(frequencyHz - tunedHz) > bandwidthHz / 2 + reachHz) return 0;
    if (reachHz === 0) return 1;
    const key = (kinds[a] * kindCount + kinds[b]) * kindCount + kinds[c];
    const spectrum = this.#spectra.get(key) ?? this.#convolve(key, [a, b, c]);
    const folds = tunedHz + frequencyHz < reachHz + bandwidthHz / 2;
    return (
      spectrumShare(spectrum, tunedHz - frequencyHz, bandwidthHz) +
      (folds ? spectrumShare(spectrum, tunedHz + frequencyHz, bandwidthHz) : 0)
    );
  }

  #convolve(key: number, slots: number[]): RaisedSignal | undefined {
    const { multiples } = this.#family;
    const terms = slots
      .slice(-multiples.length)
      .map((carrier, slot) => ({ signal: this.#table.carriers[carrier].signal, multiple: multiples[slot] }));
    const spectrum = productSpectrum(terms);
    if (this.#spectra.size === MOST_SPECTRA_KEPT) this.#spectra.clear();
    this.#spectra.set(key, spectrum);
    return spectrum;
  }
}

/** A sum for each family that these carriers can put in the channel. */
export function familySums(
  tuned: TunedReceiver,
  occupancy: Occupancy,
  polynomial: ProductPolynomial,
): FamilySum[] {
  const table = tableOf(tuned, occupancy.sorted);
  // One carrier can fill every slot, so each is offered as often as a family has slots.
  const sources = table.scene.sources.flatMap((source) => [source, source, source]);
  return FAMILIES.filter(
    (family) =>
      computedOrders(tuned).includes(family.order) &&
      canReachChannel({ ...table.scene, sources }, family, family.order * table.widestReachHz),
  ).map((family) => new FamilySum(table, family, occupancy, polynomial));
}
