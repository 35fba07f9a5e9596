import { z } from 'zod';
import { choice, flag, storedFile, text } from './fields.ts';

/** The units of a trace's levels, as scripts write them, with the way they are shown. */
export const TRACE_UNITS = { dBm: 'dBm', dBuV: 'dBµV', 'dBuV/m': 'dBµV/m' } as const;
export type TraceUnit = keyof typeof TRACE_UNITS;

/** What the user confirmed on import. With these, the same bytes always read as the same numbers. */
export const readChoicesSchema = z.strictObject({
  sheet: text('Sheet', { fallback: 'the first with numbers' }).optional(),
  column: text('Column', { fallback: 'the first' }).optional(),
  frequencyColumn: text('Frequency column', { fallback: 'as found' }).optional(),
  frequencyUnit: choice('Frequency unit', { Hz: 'Hz', kHz: 'kHz', MHz: 'MHz', GHz: 'GHz' }).optional(),
  levelUnit: choice('Level unit', TRACE_UNITS).optional(),
  decimalMark: choice('Decimal mark', { point: 'Point (1,234.5)', comma: 'Comma (1.234,5)' }).optional(),
  reverseSign: flag('Reverse the sign', { hint: 'For a loss written as a negative number.' }).optional(),
});

export type ReadChoices = z.infer<typeof readChoicesSchema>;

/** A file whose original bytes the project keeps, and how to read it. */
export const importedFileSchema = z.strictObject({
  sha256: storedFile('File'),
  name: text('File name'),
  ...readChoicesSchema.shape,
});

export type ImportedFile = z.infer<typeof importedFileSchema>;
