import { amplitudeFromDb } from '#shared/units/levels.ts';
import { FAMILIES, type Family } from '../intermodulation/families.ts';
import { catalogueOf } from '../intermodulation/listing.ts';
import { productSpectrum, spectrumShare } from '../intermodulation/overlap.ts';
import { canReachChannel, groupWeights, sceneOf, type Scene } from '../intermodulation/scene.ts';
import { computedOrders } from '../intermodulation/weights.ts';
import { signalPath } from '../receiver/chain.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import type { RaisedSignal } from '../spectra/modulations.ts';
import type { Occupancy } from './occupancy.ts';
import type { ProductPolynomial } from './product-polynomial.ts';
import type { Carrier } from './sampler.ts';
import { WindowIndex } from './window-index.ts';

/** What is known of the carriers before any event. Each list has one more entry, for a slot that a family lacks. */
interface CarrierTable {
  scene: Scene;
  /** By rising frequency. */
  carriers: readonly Carrier[];
  /** The voltage gain to each group of stages: entry `carrier · groups + group`. */
  gains: Float64Array;
  /** Carriers with the same spectrum have the same kind. */
  kinds: Int32Array;
  kindCount: number;
  reachesHz: Float64Array;
  widestReachHz: number;
  /** 1 for a population's carrier, whose power the derived limit changes. */
  scaled: Uint8Array;
}

// A product has three slots. These are the sets of slots that one carrier can fill.
const FIRST = 1;
const SECOND = 2;
const THIRD = 4;
const SETS = 8;
const MOST_SPECTRA_KEPT = 5000;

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
  readonly #windows: WindowIndex;
  readonly #spectra = new Map<number, RaisedSignal | undefined>();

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
    this.#windows = new WindowIndex(occupancy, this.#sizes[2], slackHz);
  }

  /** Adds the family's products among the occupied carriers to the polynomial. */
  add(): void {
    const { count, frequenciesHz, carriers } = this.#occupancy;
    const { tunedHz } = this.#table.scene.tuned;
    const first = this.#multiples[0];
    const second = this.#multiples[1];
    const third = this.#multiples[2];
    for (let place = 0; place < count; place++) this.#gathered[place] = 0;

    const windows = this.#windows;
    const sign = Math.sign(third);
    windows.fill();
    if (!second) return this.#complete(carriers.length, carriers.length + 1);
    for (let outer = 0; outer < (first ? count : 1); outer++) {
      const i = first ? outer : carriers.length;
      const firstHz = first * frequenciesHz[outer];
      const originHz = sign * (tunedHz - firstHz);
      const slope = -sign * second;
      for (let j = first === second ? i : 0; (j = windows.nextCandidate(originHz, slope, j)) < count; j++)
        this.#complete(i, j);
    }
  }

  /** Adds the products that a third carrier makes with those at places i and j. */
  #complete(i: number, j: number): void {
    const { frequenciesHz } = this.#occupancy;
    const { slackHz } = this.#windows;
    const first = this.#multiples[0];
    const second = this.#multiples[1];
    const third = this.#multiples[2];
    const size = this.#sizes[2];
    const pairHz = (first ? first * frequenciesHz[i] : 0) + (second ? second * frequenciesHz[j] : 0);
    const centreHz = Math.sign(third) * (this.#table.scene.tuned.tunedHz - pairHz);
    let k = this.#windows.startFor(centreHz);
    if (k < 0) return;
    if (second === third && k < j) k = j;
    while (size * frequenciesHz[k] < centreHz - slackHz) k++;
    for (; size * frequenciesHz[k] <= centreHz + slackHz; k++)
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
    const { scaled, widestReachHz } = this.#table;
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

function tableOf(tuned: TunedReceiver, carriers: readonly Carrier[]): CarrierTable {
  const whole = sceneOf(tuned, carriers);
  const { agcStage } = tuned.chain;
  const groups = whole.groups
    .flatMap((group) => [
      group.filter((stage) => stage < agcStage),
      group.filter((stage) => stage >= agcStage),
    ])
    .filter((group) => group.length);
  const gains = carriers.flatMap(({ frequencyHz }) => {
    const { gainsDb } = signalPath(tuned.chain, frequencyHz);
    return groups.map(([stage]) => amplitudeFromDb(gainsDb[stage]));
  });
  const { kinds, kindCount, reachesHz, shelves } = catalogueOf(carriers);
  return {
    scene: { ...whole, groups },
    carriers,
    gains: Float64Array.from([...gains, ...groups.map(() => 1)]),
    kinds: Int32Array.from([...kinds, 0]),
    kindCount,
    reachesHz: Float64Array.from([...reachesHz, 0]),
    widestReachHz: Math.max(...shelves.map((shelf) => shelf.reachHz)),
    scaled: Uint8Array.from([...carriers.map(({ population }) => Number(population !== null)), 0]),
  };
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
