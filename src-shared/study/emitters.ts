import { z } from 'zod';
import {
  choice,
  conflicts,
  DISTANCE_RANGE_M,
  FIELD_RANGE_DBUV_PER_M,
  FREQUENCY_RANGE_MHZ,
  labelled,
  LEVEL_RANGE_DBM,
  needs,
  quantity,
  text,
} from './fields.ts';
import { propagationSchema } from './propagation.ts';
import { oneEntryEach } from './stages.ts';

export const MODULATIONS = {
  fm: 'FM',
  gmsk: 'GMSK',
  qpsk: 'QPSK (root-raised-cosine)',
  ofdm: 'OFDM (noise-like)',
} as const;

const maskPoint = z.strictObject({
  offsetKHz: quantity('Offset', 'kHz', [0, 100_000_000]),
  levelDbcPerHz: quantity('Density', 'dBc/Hz', [-250, 0]),
});

/** What an emitter sends, apart from its frequency and level. Populations have the same fields. */
export const signalFields = {
  bandwidthKHz: quantity('Bandwidth', 'kHz', [0, 10_000_000], {
    fallback: 'tone',
    hint: 'For FM and GMSK the 99 % bandwidth; otherwise the whole width.',
  }).optional(),
  modulation: choice('Modulation', MODULATIONS, {
    fallback: 'constant envelope, flat spectrum',
    hint: 'Applies to an emitter with a bandwidth.',
  }).optional(),
  floorDbcPerHz: quantity('Noise floor', 'dBc/Hz', [-250, 0], {
    fallback: 'not known',
    hint: 'Wideband noise relative to the carrier, in 1 Hz.',
  }).optional(),
  mask: labelled('Mask point', z.array(maskPoint).min(1).max(1000))
    .superRefine((points, context) => oneEntryEach(context, points, 'offsetKHz'))
    .optional(),
};

const fields = z.strictObject({
  name: text('Name').min(1),
  frequencyMHz: quantity('Frequency', 'MHz', FREQUENCY_RANGE_MHZ),
  ...signalFields,
  receivedDbm: quantity('Received level', 'dBm', LEVEL_RANGE_DBM, {
    hint: "At the receiver's antenna connector.",
  }).optional(),
  fieldDbuvPerM: quantity('Field strength', 'dBµV/m', FIELD_RANGE_DBUV_PER_M).optional(),
  referenceDistanceM: quantity('Field stated at', 'm', DISTANCE_RANGE_M).optional(),
  eirpDbm: quantity('E.i.r.p.', 'dBm', [-150, 120]).optional(),
  distanceM: quantity('Distance', 'm', DISTANCE_RANGE_M, {
    hint: 'From the emitter to the receiver.',
  }).optional(),
  propagation: propagationSchema.optional(),
  powerDbm: quantity('Transmitter power', 'dBm', [-150, 120]).optional(),
  couplingLossDb: quantity('Coupling loss', 'dB', [0, 300], {
    hint: "Measured from the transmitter's connector to the receiver's.",
  }).optional(),
});

export type Emitter = z.infer<typeof fields>;
export type Signal = Pick<Emitter, keyof typeof signalFields>;
export type Modulation = keyof typeof MODULATIONS;

/** The ways to give an emitter's level, each with the fields that it needs. */
export const LEVEL_WAYS = {
  received: { label: 'Level at the connector', fields: ['receivedDbm'] },
  field: { label: 'Field at the victim', fields: ['fieldDbuvPerM'] },
  'field-at-distance': {
    label: 'Field at a distance',
    fields: ['fieldDbuvPerM', 'referenceDistanceM', 'distanceM'],
  },
  eirp: { label: 'E.i.r.p. and distance', fields: ['eirpDbm', 'distanceM'] },
  coupling: { label: 'Power and coupling loss', fields: ['powerDbm', 'couplingLossDb'] },
} as const;

export type LevelWay = keyof typeof LEVEL_WAYS;
export const LEVEL_FIELDS = [...new Set(Object.values(LEVEL_WAYS).flatMap((way) => way.fields))];

/** The way that an emitter's entries point to, or undefined while it has none. */
export function levelWay(
  emitter: Partial<Record<(typeof LEVEL_FIELDS)[number], number>>,
): LevelWay | undefined {
  if (emitter.receivedDbm !== undefined) return 'received';
  if (emitter.eirpDbm !== undefined) return 'eirp';
  if ((emitter.powerDbm ?? emitter.couplingLossDb) !== undefined) return 'coupling';
  if (emitter.referenceDistanceM !== undefined) return 'field-at-distance';
  if (emitter.fieldDbuvPerM !== undefined)
    return emitter.distanceM === undefined ? 'field' : 'field-at-distance';
  return emitter.distanceM === undefined ? undefined : 'eirp';
}

export const emitterSchema = fields.superRefine((emitter, context) => {
  const way = levelWay(emitter);
  if (!way) return needs(context, 'receivedDbm', 'or fieldDbuvPerM, eirpDbm or powerDbm is needed');
  const wanted: readonly string[] = LEVEL_WAYS[way].fields;
  for (const key of LEVEL_FIELDS) {
    if (wanted.includes(key) && emitter[key] === undefined) needs(context, key);
    if (!wanted.includes(key) && emitter[key] !== undefined)
      conflicts(context, key, `cannot be given together with ${wanted[0]}`);
  }
  if (emitter.propagation && !wanted.includes('distanceM'))
    conflicts(context, 'propagation', 'applies only to an emitter with distanceM');
});

export const emittersSchema = labelled('Emitter', z.array(emitterSchema)).superRefine((emitters, context) => {
  const seen = new Set<string>();
  emitters.forEach(({ name }, i) => {
    if (seen.has(name))
      conflicts(context, [i, 'name'], `repeats "${name}"; products are traced to emitters by name`);
    seen.add(name);
  });
});
