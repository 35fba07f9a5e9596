/** A guided run's plan and record. They are schemas because they are read back from projects. */
import { z } from 'zod';
import { checksSchema, MOST_SWEEP_POINTS, sweepPointSchema, type Sweep } from '../study/bench.ts';
import type { Draft } from '../study/study.ts';

export const ROLES = {
  tone1: 'Tone 1 generator',
  tone2: 'Tone 2 generator',
  lo: 'LO generator',
  analyser: 'Analyser',
} as const;
export type Role = keyof typeof ROLES;
export const ALL_ROLES = Object.keys(ROLES) as Role[];

const planSchema = z.object({
  channelHz: z.number(),
  tonesHz: z.tuple([z.number(), z.number()]),
  /** Where the analyser sees the product, and how far tone 1 lies from it: negative after a high-side mixer. */
  outputHz: z.number(),
  outputSpacingHz: z.number(),
  frontEndOnly: z.boolean(),
  lo: z.object({ frequencyHz: z.number(), levelDbm: z.number() }).nullable(),
  /** On tone 1's generator. Tone 2's is set `tone2OffsetDb` higher. */
  levelsDbm: z.array(z.number()).min(1),
  tone2OffsetDb: z.number(),
  maxLevelDbm: z.number(),
  inputLossDb: z.number(),
  outputLossDb: z.number(),
  rbwHz: z.number(),
  attenuationDb: z.number(),
  referenceDbm: z.number(),
  settleMs: z.number(),
});

const logEntrySchema = z.object({
  atMs: z.number(),
  instrument: z.string(),
  command: z.string(),
  reply: z.string().optional(),
  fault: z.string().optional(),
});

const instrumentSchema = z.object({
  name: z.string(),
  address: z.string(),
  identity: z.string(),
  driver: z.string(),
  /** As read back, by SCPI header. */
  settings: z.record(z.string(), z.union([z.string(), z.number()])),
});

export const runRecordSchema = z.object({
  startedAt: z.iso.datetime(),
  plan: planSchema,
  /** A record that says "running" while nothing runs was cut off by a crash. */
  status: z.enum(['running', 'finished', 'cancelled', 'fault']),
  simulated: z.boolean(),
  instruments: z.array(instrumentSchema),
  points: z.array(sweepPointSchema).max(MOST_SWEEP_POINTS),
  toneRejectionDb: z.number().optional(),
  checks: checksSchema,
  notes: z.array(z.string()),
  log: z.array(logEntrySchema),
});

export type RunPlan = z.infer<typeof planSchema>;
export type LogEntry = z.infer<typeof logEntrySchema>;
export type InstrumentRecord = z.infer<typeof instrumentSchema>;
export type RunRecord = z.infer<typeof runRecordSchema>;

export const RUN_STEPS = ['sweep', 'resume', 'generators'] as const;
export type RunStep = (typeof RUN_STEPS)[number];

/** How one step of a run ended. Cancel and faults end here too, so that the state of the RF is always told. */
export interface RunOutcome {
  status: Exclude<RunRecord['status'], 'running'>;
  fault: string | null;
  /** Set when a generator could not be confirmed off. */
  rfWarning: string | null;
  /** The run's points so far; null while it has none. */
  sweep: Sweep | null;
}

/** Adds a run's sweep, or updates it after a resume or a check without losing what the engineer has set on it. */
export function withRunSweep(sweeps: readonly Draft<Sweep>[] = [], sweep: Sweep): Draft<Sweep>[] {
  const index = sweeps.findIndex(({ startedAt }) => startedAt === sweep.startedAt);
  if (index < 0) return [...sweeps, sweep];
  const { file, checks, points } = sweep;
  const kept = sweeps[index];
  return sweeps.with(index, {
    ...sweep,
    ...kept,
    file,
    checks,
    points: points.map((point, i) => ({ ...kept.points?.[i], ...point })),
  });
}
