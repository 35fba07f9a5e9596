/** The sizes of study that the search takes on. Past them it refuses at once; it never leaves products out to cope. */
import { InputError } from '#shared/errors.ts';
import { formatCount } from '#shared/units/format.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import { Listing } from './listing.ts';
import { prepareSearch } from './products.ts';
import { stageGroups, type Source } from './scene.ts';
import { computedOrders } from './weights.ts';

const MOST_EMITTERS = 20_000;
const MOST_EMITTERS_AT_ORDER_5 = 5000;
/** Channels × emitters² × the weight of a pair. */
const MOST_PAIR_STEPS = 2e10;
const MOST_MODULATED_PRODUCTS = 5e8;
/** Convolving one combination of spectra takes about as long as this many products. */
const PRODUCTS_PER_SPECTRUM = 3000;
const SAMPLED_EMITTERS = 16;

function refuse(message: string): never {
  throw new InputError([{ path: ['emitters'], message }]);
}

/** The products with a modulated emitter, from an even sample of first emitters, and the spectra to convolve for them. */
function modulatedWork(
  tuned: TunedReceiver,
  sources: readonly Source[],
  channels: number,
): { products: number; spectra: number } {
  const { scene, catalogue, families } = prepareSearch(tuned, sources, computedOrders(tuned));
  const stride = Math.ceil(sources.length / SAMPLED_EMITTERS);
  const work = { products: 0, spectra: 0 };
  for (const family of families.filter(({ multiples }) => multiples.length === 3)) {
    const listing = new Listing(scene, family, catalogue);
    let products = 0;
    for (let i = stride >> 1; i < sources.length; i += stride)
      products += listing.candidates(i) * stride * channels;
    work.products += products;
    work.spectra += Math.min(products, catalogue.kindCount ** 3);
  }
  return work;
}

/** Throws an InputError when assessing this many channels like `tuned` is past the limits. */
export function checkWorkload(tuned: TunedReceiver, sources: readonly Source[], channels: number): void {
  const count = `has ${formatCount(sources.length)} entries`;
  const fifth = computedOrders(tuned).includes(5);
  if (sources.length > MOST_EMITTERS) refuse(`${count}; the limit is ${formatCount(MOST_EMITTERS)}`);
  if (fifth && sources.length > MOST_EMITTERS_AT_ORDER_5)
    refuse(`${count}; with a fifth-order intercept the limit is ${formatCount(MOST_EMITTERS_AT_ORDER_5)}`);

  const groups = Math.max(1, stageGroups(tuned).length);
  const steps = sources.length ** 2 * ((groups * (groups + 1)) / 2) * (fifth ? 4 : 1);
  const mostChannels = Math.floor(MOST_PAIR_STEPS / steps);
  if (mostChannels === 0)
    refuse(`${count}, too many for a chain with filters between ${groups} non-linear stages`);
  if (channels > mostChannels)
    refuse(
      `${count}; for so many the limit is ${formatCount(mostChannels)} channels at a time, not ${formatCount(channels)}`,
    );

  if (!sources.some(({ signal }) => signal.bandwidthKHz)) return;
  const { products, spectra } = modulatedWork(tuned, sources, channels);
  if (products > MOST_MODULATED_PRODUCTS)
    refuse(
      `gives more modulated products than the limit of ${formatCount(MOST_MODULATED_PRODUCTS)}. Use fewer emitters or channels, or enter narrow emitters as tones`,
    );
  if (products + PRODUCTS_PER_SPECTRUM * spectra > MOST_MODULATED_PRODUCTS)
    refuse(
      'has too many different bandwidths and modulations for so many products. Round the bandwidths to a few values',
    );
}
