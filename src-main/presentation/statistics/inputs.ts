import type { Block, Fact } from '#shared/content/blocks.ts';
import { MECHANISMS } from '#shared/results/assessment.ts';
import { MODULATIONS } from '#shared/study/emitters.ts';
import { fieldAt } from '#shared/study/lookup.ts';
import type { Population } from '#shared/study/populations.ts';
import { MODEL_FIELDS } from '#shared/study/propagation.ts';
import { countOf, formatExact, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { findRule } from '../../core/limits/rules.ts';
import type { Coverage } from '../../core/statistics/coverage.ts';
import { MECHANISM_ORDER } from '../../core/statistics/judge.ts';
import {
  frequenciesHzOf,
  meanCount,
  meanOn,
  type StatisticsStudy,
} from '../../core/statistics/populations.ts';
import { listBlocks, tableBlocks, underHeading } from '../blocks.ts';

const MOST_CHANNELS_LISTED = 12;

function channelsText(population: Population): string {
  const channelsMHz = frequenciesHzOf(population)
    .map(mhzFromHz)
    .sort((a, b) => a - b);
  if (!population.hopping && channelsMHz.length <= MOST_CHANNELS_LISTED)
    return `${channelsMHz.map(formatExact).join(', ')}\u00a0MHz`;
  const step = population.hopping ? `, ${formatQuantity(population.hopping.stepKHz, 'kHz')} apart` : '';
  return `${countOf(channelsMHz.length, 'channel')} from ${formatExact(channelsMHz[0])} to ${formatQuantity(channelsMHz.at(-1), 'MHz')}${step}`;
}

function signalText({ bandwidthKHz, modulation, floorDbcPerHz, mask }: Population): string {
  const kind = modulation ? MODULATIONS[modulation] : 'constant envelope';
  return [
    bandwidthKHz ? `${formatQuantity(bandwidthKHz, 'kHz')} wide, ${kind}` : 'tones',
    ...(floorDbcPerHz === undefined ? [] : [`noise floor ${formatQuantity(floorDbcPerHz, 'dBc/Hz')}`]),
    ...(mask ?? []).map(
      (point) =>
        `mask ${formatQuantity(point.levelDbcPerHz, 'dBc/Hz')} at ${formatQuantity(point.offsetKHz, 'kHz')}`,
    ),
  ].join(', ');
}

function powerText(study: StatisticsStudy, index: number): string {
  const { rule, eirpDbm, fieldDbuvPerM, referenceDistanceM } = study.populations[index];
  if (rule !== undefined) return `At the limit of ${findRule(rule, study.limitLines).name}`;
  return eirpDbm === undefined
    ? `${formatQuantity(fieldDbuvPerM, 'dBµV/m')} at ${formatQuantity(referenceDistanceM, 'm')}`
    : `${formatQuantity(eirpDbm, 'dBm')} e.i.r.p.`;
}

function pathText(study: StatisticsStudy, index: number): string {
  const { propagation = {} } = study.populations[index];
  const given = { ...propagation, model: propagation.model ?? 'free-space' };
  return (['model', ...MODEL_FIELDS[given.model], 'wallLossDb', 'shadowingDb'] as const)
    .flatMap((key) => {
      const value = given[key];
      const field = fieldAt(study, ['populations', index, 'propagation', key]);
      if (value === undefined || !field) return [];
      if (typeof value === 'string') return key === 'model' ? (field.options?.[value] ?? value) : value;
      return `${field.label.toLowerCase()} ${formatQuantity(value, field.unit ?? '')}`;
    })
    .join(', ');
}

export function populationBlocks(study: StatisticsStudy): Block[] {
  const { populations } = study;
  const numbers = {
    title: 'Devices and their rings',
    columns: [
      { label: 'Population' },
      { label: 'Density', unit: '/km²' },
      { label: 'Devices', unit: '' },
      { label: 'Duty cycle', unit: '%' },
      { label: 'Mean on', unit: '' },
      { label: 'Exclusion', unit: 'm' },
      { label: 'Outer radius', unit: 'm' },
    ],
    rows: populations.map((each) => [
      each.name,
      each.densityPerKm2 ?? null,
      meanCount(each),
      100 * each.dutyCycle,
      meanOn(each),
      each.minDistanceM,
      each.maxDistanceM,
    ]),
  };
  const signals = {
    title: 'What the devices send',
    columns: [
      { label: 'Population' },
      { label: 'Channels and signal' },
      { label: 'Power' },
      { label: 'Path' },
    ],
    rows: populations.map((each, i) => [
      each.name,
      `${channelsText(each)}; ${signalText(each)}`,
      powerText(study, i),
      pathText(study, i),
    ]),
  };
  return tableBlocks(numbers, signals);
}

export function fadingFact({ statistics = {} }: StatisticsStudy): Fact {
  const { wantedFadingDb, rayleighFading } = statistics;
  const kinds = [
    ...(wantedFadingDb ? [`log-normal, σ = ${formatQuantity(wantedFadingDb, 'dB')}`] : []),
    ...(rayleighFading ? ['Rayleigh'] : []),
  ];
  return { label: 'Wanted signal', value: kinds.length ? `Fading: ${kinds.join(', and ')}` : 'Fixed' };
}

/** What a run will leave out, told before it starts. */
export function coverageBlocks({ mechanisms }: Coverage): Block[] {
  const items = mechanisms.flatMap(({ assessed, note }, i) =>
    assessed ? [] : `${MECHANISMS[MECHANISM_ORDER[i]]}: ${note}`,
  );
  return underHeading('Not assessed for lack of inputs', listBlocks(items));
}
