import { z } from 'zod';
import { conflicts, DISTANCE_RANGE_M, FREQUENCY_RANGE_MHZ, labelled, quantity, text } from './fields.ts';

export const DEFAULT_RULE = 'fcc-15.209';
export const LISTED_PRODUCTS = 100;

export const scanSchema = z
  .strictObject({
    fromMHz: quantity('First channel', 'MHz', FREQUENCY_RANGE_MHZ, { fallback: '50 channels below' }),
    toMHz: quantity('Last channel', 'MHz', FREQUENCY_RANGE_MHZ, { fallback: '50 channels above' }),
    stepKHz: quantity('Channel step', 'kHz', [0.001, 10_000_000], { fallback: 'one bandwidth' }).optional(),
  })
  .superRefine(({ fromMHz, toMHz }, context) => {
    if (toMHz < fromMHz) conflicts(context, 'toMHz', 'cannot be below the first channel');
  });

export type ScanBand = z.infer<typeof scanSchema>;

export const targetMarginSchema = quantity('Margin to restore', 'dB', [0, 60], {
  fallback: '0',
  hint: 'What the advisor solves for.',
});

/** What the threshold is set against, and which band is searched for a clean channel. */
export const assessmentSchema = z.strictObject({
  rule: text('Emission rule', { fallback: DEFAULT_RULE }).optional(),
  separationM: quantity('Required separation', 'm', DISTANCE_RANGE_M, {
    fallback: '3',
    hint: 'The closest that devices may come to the receiver.',
  }).optional(),
  scan: labelled('Channel scan', scanSchema).optional(),
  targetMarginDb: targetMarginSchema.optional(),
  listedProducts: quantity('Products to list', '', [1, 10_000], {
    whole: true,
    fallback: String(LISTED_PRODUCTS),
    hint: 'The strongest. The count and the total always cover all.',
  }).optional(),
});
