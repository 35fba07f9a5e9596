import type { Emitter } from '#shared/study/emitters.ts';
import { countOf, formatCount } from '#shared/units/format.ts';
import { findProducts } from '../intermodulation/products.ts';
import type { Source } from '../intermodulation/scene.ts';
import { nearFieldM } from '../propagation/field.ts';
import { pathWarnings } from '../propagation/path-loss.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import { operatingWarnings } from '../receiver/warnings.ts';
import { signalWidthHz } from '../spectra/modulations.ts';

const MOST_NAMES = 3;

/** One warning for all the emitters that it concerns; none if there are none. */
function about(emitters: readonly { name: string }[], text: string): string[] {
  if (!emitters.length) return [];
  const names = emitters
    .slice(0, MOST_NAMES)
    .map(({ name }) => name)
    .join(', ');
  const more = emitters.length > MOST_NAMES ? ` and ${formatCount(emitters.length - MOST_NAMES)} more` : '';
  return [`${names}${more}: ${text}`];
}

function linkWarnings({ propagation, frequencyMHz, distanceM, referenceDistanceM }: Emitter): string[] {
  const warnings = distanceM === undefined ? [] : pathWarnings(propagation, { frequencyMHz, distanceM });
  if (referenceDistanceM !== undefined && referenceDistanceM < nearFieldM(frequencyMHz))
    warnings.push('The field is stated inside the near field (λ/2π), where it does not fall as 1/d.');
  return warnings;
}

export function emitterWarnings(emitters: readonly Emitter[]): string[] {
  const found = emitters.flatMap((emitter) =>
    linkWarnings(emitter).map((text) => ({ name: emitter.name, text })),
  );
  return [...Map.groupBy(found, ({ text }) => text)].flatMap(([text, concerned]) => about(concerned, text));
}

function offsetWarnings(
  { receiver, tunedHz, bandwidthHz }: TunedReceiver,
  sources: readonly Source[],
): string[] {
  const beyondEdgeHz = ({ frequencyHz }: Source): number => Math.abs(frequencyHz - tunedHz) - bandwidthHz / 2;
  const insideFirst = (points: { offsetKHz: number }[] | undefined): Source[] => {
    const firstHz = points
      ? points.reduce((least, { offsetKHz }) => Math.min(least, offsetKHz * 1e3), Infinity)
      : 0;
    return sources.filter(
      (source) => beyondEdgeHz(source) > 0 && Math.abs(source.frequencyHz - tunedHz) < firstHz,
    );
  };
  const regrowing = sources.filter((source) => {
    const { modulation } = source.signal;
    const widthHz = signalWidthHz(source.signal);
    return (
      (modulation === 'qpsk' || modulation === 'ofdm') &&
      beyondEdgeHz(source) >= widthHz / 2 &&
      beyondEdgeHz(source) < 1.5 * widthHz
    );
  });
  return [
    ...about(
      insideFirst(receiver.selectivity),
      "Closer than the first selectivity point. The rejection is taken to fall to 0 dB at the channel's edge.",
    ),
    ...about(
      insideFirst(receiver.blocking),
      'Closer than the first blocking point, whose level is used. The true level may be lower.',
    ),
    ...about(
      regrowing,
      'Its own third-order spectral regrowth in the receiver reaches the channel. That is not among the products; the simulation shows it.',
    ),
  ];
}

/** Products that the search does not give a level. */
function omissionWarnings(tuned: TunedReceiver, sources: readonly Source[]): string[] {
  const { cascade, bandwidthHz } = tuned;
  const warnings: string[] = [];
  if (cascade.iip2Dbm === null) {
    const { count } = findProducts(tuned, sources, {}, [2]);
    if (count)
      warnings.push(
        `Not in the total: ${countOf(count, 'second-order product')} in the channel, since no stage has an IIP2.`,
      );
  }
  const mixer = tuned.chain.stages.findIndex(({ kind }) => kind === 'mixer');
  if (mixer >= 0 && sources.length && tuned.channel.frequenciesHz[mixer + 1] <= bandwidthHz)
    warnings.push(
      'At a zero or low IF, second-order products near 0 Hz (envelope detection) reach the channel. They are not in the total.',
    );
  return warnings;
}

/** Where the scenario takes a model out of its range. `settled` has its AGC settled on the sources. */
export function scenarioWarnings(settled: TunedReceiver, sources: readonly Source[]): string[] {
  return [
    ...operatingWarnings(settled, sources),
    ...offsetWarnings(settled, sources),
    ...omissionWarnings(settled, sources),
  ];
}
