import { z } from 'zod';
import { choice, conflicts, FREQUENCY_RANGE_MHZ, labelled, needs, quantity, text } from './fields.ts';

export const ORDERS = [2, 3, 5] as const;
export type Order = (typeof ORDERS)[number];

const INTERCEPT_RANGE_DBM = [-100, 150] as const;
const intercept = (label: string): z.ZodOptional<z.ZodNumber> =>
  quantity(label, 'dBm', INTERCEPT_RANGE_DBM).optional();

const common = {
  name: text('Name').optional(),
  source: text('Source of the figures', {
    hint: 'Printed in the report: a data sheet, a file, or "assumed".',
  }).optional(),
};

/** A curve has one value at each place, so no two of its points may share their `key`. */
export function oneEntryEach<Key extends string>(
  context: z.RefinementCtx,
  points: Record<Key, number>[] | undefined,
  key: Key,
  path: string[] = [],
): void {
  const seen = new Set<number>();
  points?.forEach((point, i) => {
    if (seen.has(point[key])) conflicts(context, [...path, i, key], `repeats ${point[key]}`);
    seen.add(point[key]);
  });
}

const lossPoint = z.strictObject({
  frequencyMHz: quantity('Frequency', 'MHz', [0, FREQUENCY_RANGE_MHZ[1]]),
  lossDb: quantity('Loss', 'dB', [0, 400]),
});

/** Loss against frequency: linear in dB and in frequency between points, with the ends held. */
const lossPoints = labelled('Point', z.array(lossPoint).min(1).max(100_000)).superRefine((points, context) =>
  oneEntryEach(context, points, 'frequencyMHz'),
);

const active = {
  ...common,
  gainDb: quantity('Gain', 'dB', [-60, 120]),
  noiseFigureDb: quantity('Noise figure', 'dB', [0, 60]),
  iip2Dbm: intercept('IIP2'),
  iip3Dbm: intercept('IIP3'),
  iip5Dbm: intercept('IIP5'),
  oip2Dbm: intercept('OIP2'),
  oip3Dbm: intercept('OIP3'),
  oip5Dbm: intercept('OIP5'),
  inputP1dbDbm: quantity('Input 1 dB compression', 'dBm', INTERCEPT_RANGE_DBM, {
    fallback: 'IIP3 − 9.64 dB',
  }).optional(),
};

function oneInterceptPerOrder(stage: Record<string, unknown>, context: z.RefinementCtx): void {
  for (const order of ORDERS)
    if (stage[`iip${order}Dbm`] !== undefined && stage[`oip${order}Dbm`] !== undefined)
      conflicts(context, `oip${order}Dbm`, `cannot be given together with iip${order}Dbm`);
}

const amplifier = z
  .strictObject({
    kind: z.literal('amplifier'),
    ...active,
    /** How far the gain lies under `gainDb` at each frequency, as a loss after the stage's non-linearity. */
    points: lossPoints.optional(),
  })
  .superRefine(oneInterceptPerOrder);

const mixer = z
  .strictObject({
    kind: z.literal('mixer'),
    ...active,
    loMHz: quantity('Local oscillator', 'MHz', FREQUENCY_RANGE_MHZ),
  })
  .superRefine(oneInterceptPerOrder);

const attenuator = z.strictObject({
  kind: z.literal('attenuator'),
  ...common,
  lossDb: quantity('Loss', 'dB', [0, 150]),
});

const cable = z
  .strictObject({
    kind: z.literal('cable'),
    ...common,
    lossDb: quantity('Loss', 'dB', [0, 150]).optional(),
    atMHz: quantity('Loss stated at', 'MHz', FREQUENCY_RANGE_MHZ, {
      fallback: 'all frequencies',
      hint: 'With a frequency, the loss in dB grows with its square root (skin effect).',
    }).optional(),
    points: lossPoints.optional(),
  })
  .superRefine(({ lossDb, atMHz, points }, context) => {
    if (!points && lossDb === undefined) needs(context, 'lossDb');
    if (points && (lossDb ?? atMHz) !== undefined)
      conflicts(context, 'points', 'cannot be given together with lossDb or atMHz');
  });

const response = z
  .strictObject({
    shape: choice('Shape', { butterworth: 'Butterworth', chebyshev: 'Chebyshev' }),
    order: quantity('Order', '', [1, 20], { whole: true, hint: 'The number of resonators.' }),
    centreMHz: quantity('Centre', 'MHz', FREQUENCY_RANGE_MHZ),
    bandwidthMHz: quantity('Bandwidth', 'MHz', [0.000_01, 100_000], {
      hint: 'To 3 dB for Butterworth, to the ripple for Chebyshev.',
    }),
    rippleDb: quantity('Ripple', 'dB', [0.001, 3]).optional(),
    insertionLossDb: quantity('Insertion loss', 'dB', [0, 60], { fallback: '0' }).optional(),
    ultimateRejectionDb: quantity('Ultimate rejection', 'dB', [3, 300], {
      fallback: 'unlimited',
      hint: 'Where leakage ends the skirts.',
    }).optional(),
  })
  .superRefine(({ shape, rippleDb }, context) => {
    if (shape === 'chebyshev' && rippleDb === undefined) needs(context, 'rippleDb');
    if (shape === 'butterworth' && rippleDb !== undefined)
      conflicts(context, 'rippleDb', 'applies only to a Chebyshev filter');
  });

const filter = z
  .strictObject({
    kind: z.literal('filter'),
    ...common,
    points: lossPoints.optional(),
    response: response.optional(),
  })
  .superRefine((stage, context) => {
    if (!stage.points && !stage.response) needs(context, 'points', 'or response is needed');
    if (stage.points && stage.response)
      conflicts(context, 'response', 'cannot be given together with points');
  });

export const stageSchema = z.discriminatedUnion('kind', [amplifier, mixer, attenuator, cable, filter]);

export type Stage = z.infer<typeof stageSchema>;
export type ActiveStage = Extract<Stage, { kind: 'amplifier' | 'mixer' }>;
export type LossPoint = z.infer<typeof lossPoint>;

export const STAGE_KINDS: Record<Stage['kind'], string> = {
  amplifier: 'Amplifier',
  mixer: 'Mixer',
  filter: 'Filter',
  attenuator: 'Attenuator',
  cable: 'Cable',
};

/** The stage's own name, or its kind and its place in the chain. */
export function stageName(stage: { kind?: Stage['kind']; name?: string }, index: number): string {
  return stage.name || `${stage.kind ? STAGE_KINDS[stage.kind] : 'Stage'} ${index + 1}`;
}
