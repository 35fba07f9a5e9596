import type { Signal } from '#shared/study/emitters.ts';
import { ORDERS } from '#shared/study/stages.ts';
import { amplitudeFromDb } from '#shared/units/levels.ts';
import { signalPath } from '../receiver/chain.ts';
import { isFlat } from '../receiver/response.ts';
import type { Incident, TunedReceiver } from '../receiver/tuned.ts';
import type { Family } from './families.ts';
import { stageWeights } from './weights.ts';

/** An emitter at the antenna connector. */
export interface Source extends Incident {
  name: string;
  signal: Signal;
}

/**
 * The emitters as the non-linear stages meet them. Stages with only flat gain between them meet the same mixture,
 * so they form one group and are computed as one.
 */
export interface Scene {
  tuned: TunedReceiver;
  /** By rising frequency. */
  sources: readonly Source[];
  /** The indices of each group's stages. */
  groups: number[][];
  /** In √mW at each group's first stage: entry `source · groups + group`. */
  amplitudes: Float64Array;
}

export function stageGroups({ chain, cascade }: TunedReceiver): number[][] {
  const groups: number[][] = [[]];
  chain.stages.forEach((stage, i) => {
    if (ORDERS.some((order) => cascade.stages[i][`iip${order}Dbm`] !== null))
      groups[groups.length - 1].push(i);
    if (!isFlat(stage)) groups.push([]);
  });
  return groups.filter((group) => group.length);
}

/** The sources are sorted by frequency. */
export function sceneOf(tuned: TunedReceiver, sources: readonly Source[]): Scene {
  const groups = stageGroups(tuned);
  const amplitudes = new Float64Array(sources.length * groups.length);
  sources.forEach(({ frequencyHz, levelDbm }, i) => {
    const { gainsDb } = signalPath(tuned.chain, frequencyHz);
    for (let g = 0; g < groups.length; g++)
      amplitudes[i * groups.length + g] = amplitudeFromDb(levelDbm + gainsDb[groups[g][0]]);
  });
  return { tuned, sources, groups, amplitudes };
}

/** `stageWeights`, gathered at each group's first stage. */
export function groupWeights({ tuned, groups }: Scene, family: Family): Float64Array {
  const weights = stageWeights(tuned, family);
  const { gainsDb } = tuned.channel;
  return Float64Array.from(groups, (group) =>
    group.reduce(
      (total, i) => total + weights[i] * amplitudeFromDb(family.order * (gainsDb[i] - gainsDb[group[0]])),
      0,
    ),
  );
}

export function raisedAmplitudes(amplitudes: Float64Array, multiple: number): Float64Array {
  const power = Math.abs(multiple);
  return power === 1 ? amplitudes : amplitudes.map((amplitude) => amplitude ** power);
}

/** False when no product of the family can come within `reachHz` of the channel, which spares most families their search. */
export function canReachChannel({ tuned, sources }: Scene, { multiples }: Family, reachHz: number): boolean {
  if (sources.length < multiples.length) return false;
  const ends = [sources[0].frequencyHz, sources[sources.length - 1].frequencyHz];
  const lowestHz = multiples.reduce((total, m) => total + m * ends[m > 0 ? 0 : 1], 0);
  const highestHz = multiples.reduce((total, m) => total + m * ends[m > 0 ? 1 : 0], 0);
  const slackHz = reachHz + tuned.bandwidthHz / 2;
  return lowestHz <= tuned.tunedHz + slackHz && highestHz >= tuned.tunedHz - slackHz;
}
