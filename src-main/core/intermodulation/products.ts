import type { Intermodulation, Product, ProductTotal } from '#shared/results/assessment.ts';
import type { Order } from '#shared/study/stages.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { amplitudeFromDb, dbFromPower } from '#shared/units/levels.ts';
import { indexOfLargest, sum } from '../numeric/lists.ts';
import { signalPath } from '../receiver/chain.ts';
import { marginDb } from '../receiver/criteria.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import { FAMILIES, type Family } from './families.ts';
import { ABSENT, catalogueOf, Listing, type Catalogue } from './listing.ts';
import { productReachHz, productSpectrum } from './overlap.ts';
import { canReachChannel, sceneOf, type Scene, type Source } from './scene.ts';
import { Strongest, type Hit, type Tally } from './tally.ts';
import { ToneTriples } from './tone-triples.ts';
import { computedOrders, stageWeights } from './weights.ts';

export interface SearchOptions {
  /** How many of the strongest products to trace. */
  strongest?: number;
  /** From 0 to 1. */
  onFraction?: (fraction: number) => void;
  /** By default, those for which some stage has an intercept. */
  orders?: Order[];
}

// A scan meets the same sources on every channel.
const catalogues = new WeakMap<readonly Source[], Catalogue>();

/** The scene of all sources with its catalogue, and the families of these orders that can reach the channel. */
export function prepareSearch(
  tuned: TunedReceiver,
  sources: readonly Source[],
  orders: readonly Order[],
): { scene: Scene; catalogue: Catalogue; families: Family[] } {
  const catalogue = catalogues.get(sources) ?? catalogueOf(sources);
  catalogues.set(sources, catalogue);
  const scene = sceneOf(tuned, catalogue.sources);
  const widestHz = Math.max(0, ...catalogue.shelves.map((shelf) => shelf.reachHz));
  const families = FAMILIES.filter(
    (family) => orders.includes(family.order) && canReachChannel(scene, family, family.order * widestHz),
  );
  return { scene, catalogue, families };
}

/** Each stage's part of a product of tones, as a voltage at the antenna connector in √mW. */
export function stageVoltages(tuned: TunedReceiver, { family, sources }: Omit<Hit, 'powerMw'>): number[] {
  const gains = sources.map(({ frequencyHz }) => signalPath(tuned.chain, frequencyHz).gainsDb);
  return stageWeights(tuned, family).map((weight, stage) => {
    const levelsDb = sources.map(
      ({ levelDbm }, place) => Math.abs(family.multiples[place]) * (levelDbm + gains[place][stage]),
    );
    return weight * amplitudeFromDb(sum(levelsDb));
  });
}

function traced(tuned: TunedReceiver, hit: Hit): Product {
  const terms = hit.sources.map((source, place) => ({ ...source, multiple: hit.family.multiples[place] }));
  const voltages = stageVoltages(tuned, hit);
  const stageIndex = indexOfLargest(voltages);
  const spectrum = productSpectrum(terms);
  return {
    terms: Object.fromEntries(
      terms.toSorted((a, b) => b.multiple - a.multiple).map(({ name, multiple }) => [name, multiple]),
    ),
    order: hit.family.order,
    frequencyMHz: mhzFromHz(sum(terms.map(({ multiple, frequencyHz }) => multiple * frequencyHz))),
    spanKHz: (2 * productReachHz(terms)) / 1e3,
    levelDbm: dbFromPower(hit.powerMw),
    envelopeDb: dbFromPower(spectrum?.moment ?? 1),
    inChannelDb: spectrum ? Math.min(0, dbFromPower(hit.powerMw / spectrum.moment / sum(voltages) ** 2)) : 0,
    stage: tuned.cascade.stages[stageIndex].name,
    stageIndex,
    stageShare: voltages[stageIndex] / sum(voltages),
  };
}

function totalOf(tallies: Tally[]): ProductTotal {
  const powerMw = sum(tallies.map((tally) => tally.powerMw));
  return {
    count: sum(tallies.map((tally) => tally.count)),
    totalDbm: powerMw > 0 ? dbFromPower(powerMw) : null,
  };
}

/** Every product in the channel: their exact number, their power sum, and the strongest. */
export function findProducts(
  tuned: TunedReceiver,
  sources: readonly Source[],
  { strongest: room = 0, onFraction, orders = computedOrders(tuned) }: SearchOptions = {},
): Intermodulation {
  const { scene, catalogue, families } = prepareSearch(tuned, sources, orders);
  const tones = scene.sources.filter((_, i) => catalogue.reachesHz[i] === 0);
  const modulated = tones.length < sources.length;
  const toneScene = modulated ? sceneOf(tuned, tones) : scene;
  const strongest = new Strongest(room);
  const triples = families.filter(({ multiples }) => multiples.length === 3);

  const tallyOf = (family: Family): Tally => {
    const tally = { count: 0, powerMw: 0 };
    if (!triples.includes(family)) {
      new Listing(scene, family, catalogue).sweep(ABSENT, tally, strongest);
      return tally;
    }
    const fast = canReachChannel(toneScene, family, 0)
      ? new ToneTriples(toneScene, family, strongest)
      : undefined;
    const listing = modulated ? new Listing(scene, family, catalogue) : undefined;
    for (let i = 0; i < sources.length; i++) {
      if (i < tones.length) fast?.sweep(i, tally);
      listing?.sweep(i, tally, strongest);
      if (i % 64 === 63) onFraction?.((triples.indexOf(family) + i / sources.length) / triples.length);
    }
    return tally;
  };

  const tallies = families.map(tallyOf);
  const total = totalOf(tallies);
  return {
    ...total,
    marginDb: marginDb(tuned.allowedDbm, total.totalDbm),
    orders: orders.map((order) => ({
      order,
      ...totalOf(tallies.filter((_, i) => families[i].order === order)),
    })),
    strongest: strongest.sorted().map((hit) => traced(tuned, hit)),
  };
}
