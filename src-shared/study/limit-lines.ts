import { z } from 'zod';
import { DETECTORS } from './detectors.ts';
import {
  choice,
  conflicts,
  DISTANCE_RANGE_M,
  FIELD_RANGE_DBUV_PER_M,
  FREQUENCY_RANGE_MHZ,
  labelled,
  quantity,
  text,
} from './fields.ts';

/** The two ends of a range of frequencies. Check them with `checkAscending`. */
export const rangeFields = (fallback?: string): Record<'fromMHz' | 'toMHz', z.ZodNumber> => ({
  fromMHz: quantity('From', 'MHz', FREQUENCY_RANGE_MHZ, { fallback }),
  toMHz: quantity('To', 'MHz', FREQUENCY_RANGE_MHZ, { fallback }),
});

export function checkAscending(range: { fromMHz: number; toMHz: number }, context: z.RefinementCtx): void {
  if (range.toMHz <= range.fromMHz) conflicts(context, 'toMHz', `must be above ${range.fromMHz} MHz`);
}

const segment = z
  .strictObject({
    ...rangeFields(),
    detector: choice('Detector', DETECTORS),
    limitDbuvPerM: quantity('Limit', 'dBµV/m', FIELD_RANGE_DBUV_PER_M),
    endDbuvPerM: quantity('Limit at the end', 'dBµV/m', FIELD_RANGE_DBUV_PER_M, {
      fallback: 'flat',
      hint: 'The limit then runs straight against the logarithm of frequency.',
    }).optional(),
  })
  .superRefine(checkAscending);

const limitLine = z.strictObject({
  id: text('Identifier', { hint: 'What a study gives as its rule.' }).min(1),
  name: text('Name').min(1),
  source: text('Source', { hint: 'The standard, clause and edition. Printed in the report.' }).optional(),
  distanceM: quantity('Stated at', 'm', DISTANCE_RANGE_M),
  segments: labelled('Segment', z.array(segment).min(1).max(500)),
});

export type LimitLine = z.infer<typeof limitLine>;

export const limitLinesSchema = labelled('Limit line', z.array(limitLine).max(100)).superRefine(
  (lines, context) => {
    lines.forEach(({ id }, i) => {
      if (lines.findIndex((line) => line.id === id) < i) conflicts(context, [i, 'id'], `repeats "${id}"`);
    });
  },
);
