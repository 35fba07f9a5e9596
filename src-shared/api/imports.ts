import { z } from 'zod';
import type { ImportPreview } from '../results/imports.ts';
import { DETECTORS } from '../study/detectors.ts';
import { POLARISATIONS } from '../study/emissions.ts';
import { emitterSchema, LEVEL_WAYS, type LevelWay } from '../study/emitters.ts';
import { choice, flag, quantity } from '../study/fields.ts';
import { readChoicesSchema } from '../study/imported-file.ts';
import { takes } from './method.ts';

/** A trace of a million points takes 20 to 45 MB. */
export const MOST_IMPORT_BYTES = 128_000_000;
export const TOO_LARGE = `The file is larger than the ${MOST_IMPORT_BYTES / 1e6} MB that can be imported.`;

/** What a file can become in a project. */
export const IMPORT_TARGETS = {
  trace: 'Emission trace',
  'antenna-factor': 'Antenna factor',
  cable: 'Cable loss',
  preamplifier: 'Preamplifier gain',
  stage: 'Receiver stage',
  emitters: 'Emitter list',
  survey: 'Site survey: peaks as emitters',
  sweep: 'Two-tone sweep',
} as const;
export type ImportTarget = keyof typeof IMPORT_TARGETS;

/** A target, or just what the file is: a `factor` table of any quantity, or a `touchstone` file. */
export type ImportKind = ImportTarget | 'factor' | 'touchstone';
export const IMPORT_KINDS = [...Object.keys(IMPORT_TARGETS), 'factor', 'touchstone'] as ImportKind[];

const WAY_LABELS = Object.fromEntries(Object.entries(LEVEL_WAYS).map(([way, { label }]) => [way, label]));
const { name, frequencyMHz, modulation, floorDbcPerHz, mask, propagation, ...emitterFields } =
  emitterSchema.shape;

/** Everything that the user can say about an import. How a file is read is kept with it; the rest shapes the edit. */
export const importChoicesSchema = z.strictObject({
  ...readChoicesSchema.shape,
  /** For the columns of an emitter list or a sweep. */
  columns: z
    .array(z.strictObject({ name: z.string(), role: z.string().optional(), unit: z.string().optional() }))
    .optional(),
  allTraces: flag('Import every trace of the file').optional(),
  detector: choice('Detector', DETECTORS).optional(),
  polarisation: choice('Polarisation', POLARISATIONS).optional(),
  stageKind: choice('Stage', { filter: 'Filter', cable: 'Cable', amplifier: 'Amplifier' }).optional(),
  position: quantity('Place in the chain', '', [1, 40], { whole: true }).optional(),
  measuredAt: choice('The trace was taken', {
    corrections: "With the project's antenna factor and cables",
    antenna: 'With an antenna of known gain',
    connector: "At the receiver's antenna connector",
  }).optional(),
  aboveFloorDb: quantity('Peaks above the floor by', 'dB', [0, 200], { fallback: '10' }).optional(),
  mostPeaks: quantity('Most peaks', '', [1, 10_000], { whole: true, fallback: '50' }).optional(),
  antennaGainDbi: quantity('Antenna gain', 'dBi', [-60, 70]).optional(),
  /** With the fields below, for every emitter whose row lacks them. */
  levelWay: choice('Level given as', WAY_LABELS as Record<LevelWay, string>).optional(),
  ...emitterFields,
});

export type ImportChoices = z.infer<typeof importChoicesSchema>;

const importRequestSchema = z.object({
  /** Without it the content decides. */
  kind: z.enum(IMPORT_KINDS).optional(),
  choices: importChoicesSchema,
  /** Also works out the edit of the open project, and asks what that needs. */
  adding: z.boolean(),
  /** Where to read a factor or S21. */
  atMHz: z.number().optional(),
});

export type ImportRequest = z.infer<typeof importRequestSchema>;

const byId = z.object({ id: z.number() });

export const importsApi = {
  /** Holds one file, or the two of a split sweep, so that each change of a choice need not send them again. */
  'imports.hold': takes(
    z.object({
      files: z
        .array(z.object({ name: z.string(), bytes: z.instanceof<new () => Uint8Array>(Uint8Array) }))
        .min(1)
        .max(2),
    }),
  ).returns<{ id: number }>(),
  'imports.preview': takes(importRequestSchema.extend(byId.shape)).returns<ImportPreview>(),
  /** Lets go of the files. With `keep` their bytes go into the project first, ready for the preview's edit. */
  'imports.release': takes(byId.extend({ keep: z.boolean() })).returns<null>(),
};
