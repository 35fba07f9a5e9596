import { z } from 'zod';
import { assessmentSchema } from './assessment.ts';
import { benchSchema } from './bench.ts';
import { emissionsSchema } from './emissions.ts';
import { emittersSchema } from './emitters.ts';
import { flag, labelled, text } from './fields.ts';
import { limitLinesSchema } from './limit-lines.ts';
import { populationsSchema } from './populations.ts';
import { receiverSchema } from './receiver.ts';
import { reportSchema } from './report.ts';
import { simulationSchema } from './simulation.ts';
import { statisticsSchema } from './statistics.ts';

export const studySchema = z.strictObject({
  title: text('Title').optional(),
  description: text('Description', { multiline: true }).optional(),
  fictional: flag('The data is fictional', { hint: 'The window and the report then say so.' }).optional(),
  /** Sets a publication's printed figures beside the computed ones. */
  published: z.literal('kim-kim-2009').optional(),
  receiver: labelled('Receiver', receiverSchema).optional(),
  emitters: emittersSchema.optional(),
  assessment: assessmentSchema.optional(),
  populations: populationsSchema.optional(),
  statistics: statisticsSchema.optional(),
  simulation: simulationSchema.optional(),
  bench: benchSchema.optional(),
  emissions: emissionsSchema.optional(),
  limitLines: limitLinesSchema.optional(),
  report: reportSchema.optional(),
});

export type Study = z.infer<typeof studySchema>;
export type StudyPart = keyof Study;

export type Draft<T> = T extends (infer Item)[]
  ? Draft<Item>[]
  : T extends object
    ? { [K in keyof T]?: Draft<T[K]> }
    : T;

/** A study that may be unfinished. What it does hold has the right type and range. */
export type StudyDraft = Draft<Study>;
