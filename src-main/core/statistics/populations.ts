import { InputError, type Path } from '#shared/errors.ts';
import { hoppingChannelCount, type Population } from '#shared/study/populations.ts';
import type { Study } from '#shared/study/study.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromKHz, hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import type { AssessedStudy } from '../assessment/sources.ts';
import { permittedField } from '../limits/permitted.ts';
import { findRule } from '../limits/rules.ts';
import { REFERENCE_DISTANCE_M } from '../limits/table.ts';
import { sum } from '../numeric/lists.ts';
import { eirpFromField } from '../propagation/field.ts';
import { binomialCount, poissonCount, type ActiveCount } from './active-count.ts';

/** The parts of a study that a Monte Carlo run reads. */
export type StatisticsStudy = AssessedStudy &
  Required<Pick<Study, 'populations'>> &
  Pick<Study, 'statistics'>;

interface DeviceChannel {
  frequencyHz: number;
  eirpDbm: number;
}

/** A device picks each entry equally often, so a channel that is listed twice is picked twice as often. */
export function frequenciesHzOf({ frequenciesMHz = [], hopping }: Population): number[] {
  if (!hopping) return frequenciesMHz.map(hzFromMHz);
  return Array.from(
    { length: hoppingChannelCount(hopping) },
    (_, i) => hzFromMHz(hopping.fromMHz) + i * hzFromKHz(hopping.stepKHz),
  );
}

function eirpAtRule(study: StatisticsStudy, id: string, path: Path): (frequencyHz: number) => number {
  const rule = findRule(id, study.limitLines, path);
  return (frequencyHz) => {
    const field = permittedField(rule, frequencyHz);
    if (field.permitted) return eirpFromField(field.fieldDbuvPerM, REFERENCE_DISTANCE_M);
    const message = `allows no device at ${formatQuantity(mhzFromHz(frequencyHz), 'MHz')}. ${field.reason}`;
    throw new InputError([{ path, message }]);
  };
}

/** The channels of the population at `index`, each with the power that a device radiates there. */
export function channelsOf(study: StatisticsStudy, index: number): DeviceChannel[] {
  const population = study.populations[index];
  const { rule, eirpDbm, fieldDbuvPerM = NaN, referenceDistanceM = NaN } = population;
  const eirpAt =
    rule === undefined
      ? (): number => eirpDbm ?? eirpFromField(fieldDbuvPerM, referenceDistanceM)
      : eirpAtRule(study, rule, ['populations', index, 'rule']);
  return frequenciesHzOf(population).map((frequencyHz) => ({ frequencyHz, eirpDbm: eirpAt(frequencyHz) }));
}

/** The mean number of devices in the ring, on or off. */
export function meanCount({ count, densityPerKm2 = 0, minDistanceM, maxDistanceM }: Population): number {
  return count ?? (densityPerKm2 * Math.PI * (maxDistanceM ** 2 - minDistanceM ** 2)) / 1e6;
}

export const meanOn = (population: Population): number => meanCount(population) * population.dutyCycle;

/** In an average event, fixed emitters included. */
export const meanTransmitters = ({ emitters = [], populations }: StatisticsStudy): number =>
  emitters.length + sum(populations.map(meanOn));

/** Switching off devices of a Poisson field at random leaves a Poisson field. */
export function activeCountOf(population: Population): ActiveCount {
  const { count, dutyCycle } = population;
  return count === undefined ? poissonCount(meanOn(population)) : binomialCount(count, dutyCycle);
}
