import { z } from 'zod';
import { choice, conflicts, DISTANCE_RANGE_M, needs, quantity } from './fields.ts';

const HEIGHT_RANGE_M = [0.01, 1000] as const;

export const MODEL_NAMES = {
  'free-space': 'Free space',
  'log-distance': 'Log-distance',
  'two-ray': 'Two-ray',
  'extended-hata': 'Extended Hata',
  'hata-srd': 'Hata-SRD',
} as const;

const fields = z.strictObject({
  model: choice('Path-loss model', MODEL_NAMES, { fallback: 'Free space' }).optional(),
  environment: choice('Environment', { urban: 'Urban', suburban: 'Suburban', rural: 'Rural' }).optional(),
  emitterHeightM: quantity('Emitter height', 'm', HEIGHT_RANGE_M).optional(),
  receiverHeightM: quantity('Receiver height', 'm', HEIGHT_RANGE_M).optional(),
  exponent: quantity('Path-loss exponent', '', [1, 8], { hint: '2 is free space.' }).optional(),
  breakpointM: quantity('Free space up to', 'm', DISTANCE_RANGE_M, { fallback: '1' }).optional(),
  wallLossDb: quantity('Wall loss', 'dB', [0, 150], {
    fallback: '0',
    hint: 'All walls on the path together.',
  }).optional(),
  shadowingDb: quantity('Shadowing', 'dB', [0, 30], {
    fallback: '0',
    hint: 'Standard deviation. Used only by the statistics.',
  }).optional(),
});

export type Propagation = z.infer<typeof fields>;
export type PropagationModel = NonNullable<Propagation['model']>;

const HATA = ['environment', 'emitterHeightM', 'receiverHeightM'] as const;

/** The fields that belong to each model. All but `breakpointM` must be given. */
export const MODEL_FIELDS: Record<PropagationModel, readonly (keyof Propagation)[]> = {
  'free-space': [],
  'log-distance': ['exponent', 'breakpointM'],
  'two-ray': ['emitterHeightM', 'receiverHeightM'],
  'extended-hata': HATA,
  'hata-srd': HATA,
};

export const propagationSchema = fields.superRefine((propagation, context) => {
  const model = propagation.model ?? 'free-space';
  for (const key of new Set(Object.values(MODEL_FIELDS).flat())) {
    const belongs = MODEL_FIELDS[model].includes(key);
    if (belongs && propagation[key] === undefined && key !== 'breakpointM')
      needs(context, key, `is needed for ${model}`);
    if (!belongs && propagation[key] !== undefined) conflicts(context, key, `does not apply to ${model}`);
  }
});
