import { z } from 'zod';
import { hzFromKHz, hzFromMHz } from '../units/frequency.ts';
import { signalFields } from './emitters.ts';
import {
  conflicts,
  DISTANCE_RANGE_M,
  FIELD_RANGE_DBUV_PER_M,
  FREQUENCY_RANGE_MHZ,
  labelled,
  needs,
  quantity,
  text,
} from './fields.ts';
import { propagationSchema } from './propagation.ts';

export const MOST_CHANNELS = 50_000;

const band = z.strictObject({
  fromMHz: quantity('First channel', 'MHz', FREQUENCY_RANGE_MHZ),
  toMHz: quantity('Last channel', 'MHz', FREQUENCY_RANGE_MHZ),
  stepKHz: quantity('Channel step', 'kHz', [0.001, 10_000_000]),
});

export function hoppingChannelCount({ fromMHz, toMHz, stepKHz }: z.infer<typeof band>): number {
  return Math.floor((hzFromMHz(toMHz) - hzFromMHz(fromMHz)) / hzFromKHz(stepKHz)) + 1;
}

const hopping = band.superRefine((value, context) => {
  const count = hoppingChannelCount(value);
  if (count < 1) conflicts(context, 'toMHz', `cannot lie below the first channel, ${value.fromMHz} MHz`);
  if (count > MOST_CHANNELS)
    conflicts(context, 'stepKHz', `gives ${count} channels; a band can have at most ${MOST_CHANNELS}`);
});

const fields = z.strictObject({
  name: text('Name').min(1),
  count: quantity('Number of devices', '', [0, 1_000_000], { whole: true }).optional(),
  densityPerKm2: quantity('Density', '/km²', [0, 1e9], {
    hint: 'The number in the ring then varies from event to event (Poisson).',
  }).optional(),
  frequenciesMHz: labelled(
    'Channels',
    z
      .array(quantity('Channel', 'MHz', FREQUENCY_RANGE_MHZ))
      .min(1)
      .max(MOST_CHANNELS),
    { hint: 'Each device picks one in each event.' },
  ).optional(),
  hopping: labelled('Hopping band', hopping).optional(),
  ...signalFields,
  eirpDbm: quantity('E.i.r.p.', 'dBm', [-150, 120]).optional(),
  fieldDbuvPerM: quantity('Field strength', 'dBµV/m', FIELD_RANGE_DBUV_PER_M).optional(),
  referenceDistanceM: quantity('Field stated at', 'm', DISTANCE_RANGE_M).optional(),
  rule: text('At the limit of', { hint: "Each device radiates the rule's limit on its channel." })
    .min(1)
    .optional(),
  dutyCycle: quantity('Duty cycle', 'ratio', [0, 1], { hint: 'The chance that a device is on.' }),
  minDistanceM: quantity('Exclusion distance', 'm', [0, DISTANCE_RANGE_M[1]], {
    hint: 'The inner edge of the ring: no device comes closer.',
  }),
  maxDistanceM: quantity('Outer radius', 'm', DISTANCE_RANGE_M),
  propagation: propagationSchema.optional(),
});

export type Population = z.infer<typeof fields>;

/** What a population can give in several ways, each way with the fields that it needs. */
export const POPULATION_WAYS = {
  number: {
    count: { label: 'Count', fields: ['count'] },
    density: { label: 'Density', fields: ['densityPerKm2'] },
  },
  frequency: {
    list: { label: 'Channel list', fields: ['frequenciesMHz'] },
    hopping: { label: 'Hopping band', fields: ['hopping'] },
  },
  power: {
    eirp: { label: 'E.i.r.p.', fields: ['eirpDbm'] },
    field: { label: 'Field at a distance', fields: ['fieldDbuvPerM', 'referenceDistanceM'] },
    rule: { label: 'At the limit of a rule', fields: ['rule'] },
  },
} as const satisfies Record<string, Record<string, Way>>;

export interface Way {
  label: string;
  fields: readonly (keyof Population)[];
}

function requireOneWay(population: Population, ways: Way[], context: z.RefinementCtx): void {
  const isGiven = (key: keyof Population): boolean => population[key] !== undefined;
  const chosen = ways.find((way) => way.fields.some(isGiven));
  if (!chosen) {
    const [first, ...others] = ways.map((way) => way.fields[0]);
    return needs(context, first, `or ${others.join(' or ')} is needed`);
  }
  for (const way of ways)
    for (const key of way.fields) {
      if (way === chosen && !isGiven(key)) needs(context, key);
      if (way !== chosen && isGiven(key))
        conflicts(context, key, `cannot be given together with ${chosen.fields[0]}`);
    }
}

const populationSchema = fields.superRefine((population, context) => {
  for (const ways of Object.values(POPULATION_WAYS)) requireOneWay(population, Object.values(ways), context);
  const { minDistanceM, maxDistanceM, densityPerKm2 } = population;
  if (maxDistanceM < minDistanceM)
    conflicts(context, 'maxDistanceM', `lies inside minDistanceM (${minDistanceM} m), so the ring is empty`);
  if (maxDistanceM === minDistanceM && densityPerKm2 !== undefined)
    conflicts(context, 'maxDistanceM', 'equals minDistanceM, so the ring is empty: a density needs an area');
});

export const populationsSchema = labelled('Population', z.array(populationSchema).max(100));
