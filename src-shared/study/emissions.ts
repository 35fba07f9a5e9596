import { z } from 'zod';
import { DETECTORS } from './detectors.ts';
import {
  choice,
  conflicts,
  DISTANCE_RANGE_M,
  FIELD_RANGE_DBUV_PER_M,
  flag,
  FREQUENCY_RANGE_MHZ,
  labelled,
  LEVEL_RANGE_DBM,
  needs,
  quantity,
  text,
} from './fields.ts';
import { importedFileSchema } from './imported-file.ts';
import { checkAscending, rangeFields } from './limit-lines.ts';

export const POLARISATIONS = { horizontal: 'Horizontal', vertical: 'Vertical' } as const;
export type Polarisation = keyof typeof POLARISATIONS;

export const CORRECTION_KINDS = {
  'antenna-factor': 'Antenna factor',
  cable: 'Cable loss',
  preamplifier: 'Preamplifier gain',
  'erp-factor': 'Factor to e.r.p.',
} as const;
export type CorrectionKind = keyof typeof CORRECTION_KINDS;

export const DECISION_RULES = {
  simple: 'Simple acceptance',
  'cispr-16-4-2': 'CISPR 16-4-2',
  'guard-band': 'Guard band, pass or fail',
  'non-binary': 'Guard band, with conditional results',
} as const;
export type DecisionRule = keyof typeof DECISION_RULES;

export const DISTRIBUTIONS = {
  'normal-k2': 'Normal, k = 2',
  'normal-k1': 'Normal, k = 1',
  rectangular: 'Rectangular',
  triangular: 'Triangular',
  'u-shaped': 'U-shaped',
} as const;
export type Distribution = keyof typeof DISTRIBUTIONS;

const CORRECTION_RANGE_DB = [-200, 200] as const;

const pathFields = {
  polarisation: choice('Polarisation', POLARISATIONS, { fallback: 'both' }).optional(),
  setup: text('Set-up', {
    fallback: 'common',
    hint: 'Ties a correction to the traces and readings with the same set-up name.',
  }).optional(),
};

const measurementFields = {
  ...pathFields,
  distanceM: quantity('Distance', 'm', DISTANCE_RANGE_M, { fallback: 'measuring distance' }).optional(),
  rbwKHz: quantity('RBW', 'kHz', [0.001, 1_000_000], {
    hint: "The resolution bandwidth. A trace's file usually gives it.",
  }).optional(),
};

/** The ways to give a reading's level. Only `readingDbuv` has the corrections applied. */
export const READING_LEVELS = ['fieldDbuvPerM', 'readingDbuv', 'erpDbm', 'eirpDbm'] as const;

function exactlyOne<Key extends string>(keys: readonly Key[]) {
  return (value: Partial<Record<Key, unknown>>, context: z.RefinementCtx): void => {
    const [given, ...others] = keys.filter((key) => value[key] !== undefined);
    if (!given) needs(context, keys[0], `is needed, or else ${keys.slice(1).join(' or ')}`);
    for (const key of others) conflicts(context, key, `cannot be given together with ${given}`);
  };
}

const reading = z
  .strictObject({
    frequencyMHz: quantity('Frequency', 'MHz', FREQUENCY_RANGE_MHZ),
    detector: choice('Detector', DETECTORS),
    fieldDbuvPerM: quantity('Field', 'dBµV/m', FIELD_RANGE_DBUV_PER_M).optional(),
    readingDbuv: quantity('Instrument reading', 'dBµV', FIELD_RANGE_DBUV_PER_M, {
      hint: 'At the instrument. The corrections are applied to it.',
    }).optional(),
    erpDbm: quantity('E.r.p.', 'dBm', LEVEL_RANGE_DBM).optional(),
    eirpDbm: quantity('E.i.r.p.', 'dBm', LEVEL_RANGE_DBM).optional(),
    ...measurementFields,
    spanKHz: quantity('Highest within', 'kHz', [0.001, 10_000_000], {
      hint: 'For a broadband emission: the span, centred here, over which this reading was the highest.',
    }).optional(),
    heightM: quantity('Height', 'm', [0, 100]).optional(),
    azimuthDeg: quantity('Azimuth (°)', '', [-360, 360]).optional(),
  })
  .superRefine(exactlyOne(READING_LEVELS));

const trace = z.strictObject({
  name: text('Name', { fallback: 'the file name' }).optional(),
  file: importedFileSchema,
  detector: choice('Detector', DETECTORS, { fallback: 'as in the file' }).optional(),
  ...measurementFields,
  simulated: flag('Simulated', { hint: 'It does not count in an issued report.' }).optional(),
  excluded: flag('Left out', {
    hint: 'Kept in the project, but not judged: an ambient scan, say.',
  }).optional(),
});

const correctionPoint = z.strictObject({
  frequencyMHz: quantity('Frequency', 'MHz', [0, FREQUENCY_RANGE_MHZ[1]]),
  valueDb: quantity('Value', 'dB', CORRECTION_RANGE_DB),
});

function checkDistinct(points: { frequencyMHz: number }[], context: z.RefinementCtx): void {
  const seen = new Set<number>();
  points.forEach(({ frequencyMHz }, i) => {
    if (seen.has(frequencyMHz)) conflicts(context, [i, 'frequencyMHz'], `repeats ${frequencyMHz} MHz`);
    seen.add(frequencyMHz);
  });
}

const correction = z
  .strictObject({
    name: text('Name').optional(),
    kind: choice('Kind', CORRECTION_KINDS),
    valueDb: quantity('Fixed value', 'dB', CORRECTION_RANGE_DB, {
      hint: 'In place of a table. A loss and a gain are both positive.',
    }).optional(),
    file: importedFileSchema.optional(),
    points: labelled('Point', z.array(correctionPoint).min(2).max(100_000))
      .superRefine(checkDistinct)
      .optional(),
    ...pathFields,
  })
  .superRefine(exactlyOne(['valueDb', 'file', 'points']));

const contribution = z
  .strictObject({
    name: text('Contribution').min(1),
    valueDb: quantity('Half-width', 'dB', [0, 40]),
    distribution: choice('Distribution', DISTRIBUTIONS),
    fromMHz: quantity('From', 'MHz', FREQUENCY_RANGE_MHZ, { fallback: 'lowest' }).optional(),
    toMHz: quantity('To', 'MHz', FREQUENCY_RANGE_MHZ, { fallback: 'highest' }).optional(),
  })
  .superRefine(({ fromMHz = 0, toMHz = Infinity }, context) => checkAscending({ fromMHz, toMHz }, context));

export const emissionsSchema = labelled(
  'Emissions',
  z
    .strictObject({
      rule: text('Rule').min(1),
      distanceM: quantity('Measuring distance', 'm', DISTANCE_RANGE_M),
      fundamentalMHz: quantity('Fundamental', 'MHz', FREQUENCY_RANGE_MHZ, { fallback: 'none' }).optional(),
      bandwidthKHz: quantity('Width of the fundamental', 'kHz', [0.001, 10_000_000], {
        fallback: '0.25 or 0.5 %',
        hint: 'Emissions within it count as the fundamental.',
      }).optional(),
      dutyCycle: quantity('Duty cycle', 'ratio', [0.000001, 1], {
        fallback: 'not pulsed',
        hint: 'On-time in a pulse train, or in its worst 100 ms.',
      }).optional(),
      lowestFrequencyMHz: quantity('Lowest frequency generated', 'MHz', FREQUENCY_RANGE_MHZ, {
        fallback: '9 kHz',
        hint: "A transmitter's scan starts here.",
      }).optional(),
      highestClockMHz: quantity('Highest digital frequency', 'MHz', FREQUENCY_RANGE_MHZ, {
        fallback: 'none',
        hint: 'The fastest clock. It sets how far to scan.',
      }).optional(),
      requiredRange: labelled(
        'Required range',
        z.strictObject(rangeFields("the rule's")).superRefine(checkAscending),
      ).optional(),
      readings: labelled('Reading', z.array(reading).max(10_000)).optional(),
      traces: labelled('Trace', z.array(trace).max(200)).optional(),
      corrections: labelled('Correction', z.array(correction).max(100)).optional(),
      uncertainty: labelled('Uncertainty contribution', z.array(contribution).max(100)).optional(),
      decisionRule: choice('Decision rule', DECISION_RULES, { fallback: 'Simple acceptance' }).optional(),
      cisprUncertaintyDb: quantity('U_cispr', 'dB', [0, 20], {
        fallback: 'by frequency (unverified)',
      }).optional(),
    })
    .superRefine(({ decisionRule = 'simple', uncertainty }, context) => {
      if (decisionRule !== 'simple' && !uncertainty?.length)
        needs(context, 'uncertainty', 'is needed for this decision rule');
    }),
);

export type Emissions = z.infer<typeof emissionsSchema>;
export type EmissionReading = z.infer<typeof reading>;
export type EmissionTrace = z.infer<typeof trace>;
export type EmissionCorrection = z.infer<typeof correction>;
export type Contribution = z.infer<typeof contribution>;

/** Correction tables alone are no emission test: they may have been imported for a site survey. */
export const hasEmissionTest = ({ emissions }: { emissions?: object }): boolean =>
  emissions !== undefined && Object.keys(emissions).join() !== 'corrections';
