import { z } from 'zod';
import { readChoicesSchema } from '../study/imported-file.ts';

/** A larger file is refused before it is read. A trace of a million points takes 20 to 45 MB. */
export const MOST_IMPORT_BYTES = 128_000_000;

/** What the user says of one column of an emitter list or a sweep. */
const columnChoice = z.strictObject({
  name: z.string(),
  role: z.string().optional(),
  unit: z.string().optional(),
});

const importChoicesSchema = readChoicesSchema.extend({
  columns: z.array(columnChoice).optional(),
  /** Fields for every emitter whose row lacks them. */
  forAll: z.record(z.string(), z.number()).optional(),
});

export type ImportChoices = z.infer<typeof importChoicesSchema>;

export const importsApi = {};
