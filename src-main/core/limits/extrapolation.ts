import type { Emission } from '#shared/results/compliance.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { nearFieldM } from '../propagation/field.ts';
import { formatHz, listOf } from './bands.ts';
import type { Rule } from './rule.ts';
import { slopeDbPerDecade } from './table.ts';

type Place = Pick<Emission, 'frequencyMHz' | 'distanceM' | 'limitStatedAtM'>;

/** Where moving a limit to the measuring distance goes beyond what the rule provides (47 CFR §15.31(f)). */
export function extrapolationWarnings(rule: Rule, places: readonly Place[]): string[] {
  const moved = places.filter(({ limitStatedAtM, distanceM }) => (limitStatedAtM ?? distanceM) !== distanceM);
  const isSteep = ({ frequencyMHz }: Place): boolean =>
    slopeDbPerDecade(rule, hzFromMHz(frequencyMHz)) !== 20;
  const warn = (applies: (place: Place) => boolean, text: string): string[] => {
    const frequencies = moved.filter(applies).map(({ frequencyMHz }) => formatHz(hzFromMHz(frequencyMHz)));
    return frequencies.length ? [`At ${listOf(frequencies)}, ${text}`] : [];
  };
  return [
    ...warn(
      () => rule.extrapolation === 'none',
      'the limit is moved at 20 dB/decade as an estimate: the rule provides for no distance but its own.',
    ),
    ...warn(
      (place) => isSteep(place) && place.distanceM > (place.limitStatedAtM ?? 0),
      'the limit is moved outwards at 40 dB/decade, which the rule provides only for closer distances.',
    ),
    ...warn(
      (place) => place.distanceM < nearFieldM(place.frequencyMHz),
      'the distance is in the near field (under λ/2π), where moving a limit to it is only a convention.',
    ),
    ...warn(
      (place) => rule.extrapolation === 'fcc' && !isSteep(place) && place.distanceM > 30,
      'the distance is beyond 30 m, which the rule accepts only where a closer one is impractical.',
    ),
  ];
}
