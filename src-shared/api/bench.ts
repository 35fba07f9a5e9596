import { z } from 'zod';
import type { Block } from '../content/blocks.ts';
import { RUN_STEPS, type RunOutcome, type RunPlan, type RunRecord } from '../results/bench-run.ts';
import type { Comparison, SweepAnalysis } from '../results/bench.ts';
import { sweepSchema, type RunSettings, type Sweep } from '../study/bench.ts';
import type { EmissionTrace } from '../study/emissions.ts';
import type { Receiver } from '../study/receiver.ts';
import { nothing, takes } from './method.ts';

interface Shown<Result> {
  result: Result;
  blocks: Block[];
}

/** The receiver with a sweep's figures in it, and what that changes; or why it cannot take them. */
export interface Adoption {
  receiver: Receiver | null;
  text: string;
}

export interface PlannedRun {
  plan: RunPlan;
  builtIn: boolean;
  /** Stands for these levels and addresses. A run starts only with the key of what the engineer confirmed. */
  key: string;
  /** What to confirm before the sweep, and before the check without the device. */
  blocks: Record<'sweep' | 'generators', Block[]>;
}

export interface BenchState {
  lastRun: {
    startedAt: string;
    status: RunRecord['status'];
    points: number;
    plannedPoints: number;
    /** The study still plans the same run, so it can be resumed or checked. */
    current: boolean;
  } | null;
  rfWarning: string | null;
}

export const benchApi = {
  /** Fits a table, or a pair of them. With `receiver` the open project's receiver gives a threshold. */
  'bench.fit': takes(
    sweepSchema.pick({ inputLossDb: true, outputLossDb: true, toneRejectionDb: true }).extend({
      files: z
        .array(
          z.object({ name: z.string(), bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array) }),
        )
        .min(1)
        .max(2),
      levelUnit: z.literal('dBm').optional(),
      receiver: z.boolean(),
    }),
  ).returns<Shown<SweepAnalysis>>(),
  'bench.analyse': takes(z.object({ index: z.int().min(0) })).returns<
    Shown<SweepAnalysis> & { adoption: Adoption | null }
  >(),
  /** The instruments, settings and commands of the run that a sweep comes from. */
  'bench.record': takes(z.object({ index: z.int().min(0) })).returns<Block[]>(),
  'bench.compare': takes(nothing).returns<Shown<Comparison>>(),
  /** Levels and attenuation that suit the receiver. The maximum level is left to the engineer. */
  'bench.suggest': takes(nothing).returns<RunSettings>(),
  'bench.plan': takes(nothing).returns<PlannedRun>(),
  'bench.state': takes(nothing).returns<BenchState>(),
  /** Asks each instrument that has an address for its identity, and sends nothing else. */
  'bench.identify': takes(nothing).returns<Block[]>(),
  /** The progress's `partial` is a Figure of the points so far, sent once they are durable. */
  'bench.run': takes(z.object({ step: z.enum(RUN_STEPS), confirmed: z.string() })).returns<RunOutcome>(),
  /** The last run's points, for when a crash kept them from reaching the study. */
  'bench.lastSweep': takes(nothing).returns<Sweep | null>(),
  /** The engineer has switched the generators off by hand. */
  'bench.dismissRfWarning': takes(nothing).returns<null>(),
  /** Stores the trace's file. The caller adds the trace to the study. */
  'bench.capture': takes(nothing).returns<Shown<EmissionTrace>>(),
  /** Runs the simulated bench until cancelled. The progress's `partial` holds its addresses by role. */
  'bench.serve': takes(nothing).returns<null>(),
};
