import type { ChannelResult, Product } from '#shared/results/assessment.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import { formatCount, formatQuantity } from '#shared/units/format.ts';
import type { Source } from '../intermodulation/scene.ts';
import { nearFieldM } from '../propagation/field.ts';
import { pathWarnings } from '../propagation/path-loss.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import { operatingWarnings, SMALL_SIGNAL_HEADROOM_DB } from '../receiver/warnings.ts';
import { omissionsOf } from './omissions.ts';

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

function ownWarnings(emitter: Emitter): string[] {
  const { propagation, frequencyMHz, distanceM, referenceDistanceM, modulation, bandwidthKHz } = emitter;
  const warnings = distanceM === undefined ? [] : pathWarnings(propagation, { frequencyMHz, distanceM });
  if (referenceDistanceM !== undefined && referenceDistanceM < nearFieldM(frequencyMHz))
    warnings.push('The field is stated inside the near field (λ/2π), where it does not fall as 1/d.');
  if (modulation && !bandwidthKHz)
    warnings.push('A modulation is given without a bandwidth, so a tone is assessed.');
  return warnings;
}

export function emitterWarnings(emitters: readonly Emitter[]): string[] {
  const found = emitters.flatMap((emitter) =>
    ownWarnings(emitter).map((text) => ({ name: emitter.name, text })),
  );
  return [...Map.groupBy(found, ({ text }) => text)].flatMap(([text, concerned]) => about(concerned, text));
}

/** The envelope matters only where a product takes an emitter more than once. */
export function envelopeWarnings(emitters: readonly Emitter[], products: readonly Product[]): string[] {
  const repeated = new Set(
    products.flatMap(({ terms }) => Object.keys(terms).filter((name) => Math.abs(terms[name]) > 1)),
  );
  return about(
    emitters.filter(
      ({ name, bandwidthKHz, modulation }) => bandwidthKHz && !modulation && repeated.has(name),
    ),
    'No modulation is given, so a constant envelope is assumed. A noise-like signal would make 2f₁ − f₂ up to 6 dB stronger.',
  );
}

export function channelWarnings(channels: readonly ChannelResult[]): string[] {
  return about(
    channels
      .filter(({ compressed }) => compressed)
      .map(({ frequencyMHz }) => ({ name: formatQuantity(frequencyMHz, 'MHz') })),
    `Tuned here, a stage is less than ${SMALL_SIGNAL_HEADROOM_DB} dB under its 1 dB compression point, so the small-signal formulas do not hold.`,
  );
}

export function offsetWarnings(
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
  return [
    ...about(
      insideFirst(receiver.selectivity),
      "Closer than the first selectivity point. The rejection is taken to fall to 0 dB at the channel's edge.",
    ),
    ...about(
      insideFirst(receiver.blocking),
      'Closer than the first blocking point, whose level is used. The true level may be lower.',
    ),
  ];
}

/** Where the scenario takes a model out of its range. `settled` has its AGC settled on the sources. */
export function scenarioWarnings(settled: TunedReceiver, sources: readonly Source[]): string[] {
  return [
    ...operatingWarnings(settled, sources),
    ...offsetWarnings(settled, sources),
    ...omissionsOf(settled, sources).map(({ warning }) => warning),
  ];
}
