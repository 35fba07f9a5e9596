import { InputError } from '#shared/errors.ts';
import { runRecordSchema, type RunRecord } from '#shared/results/bench-run.ts';
import { sweepSchema, type Sweep } from '#shared/study/bench.ts';
import { problemsOf } from '#shared/study/validate.ts';
import type { ProjectAccess } from '../context.ts';

export interface StoredSweep {
  sweep: Sweep;
  /** Null for a sweep from no guided run, and in a study that travels without its files. */
  record: RunRecord | null;
}

function recordIn(project: ProjectAccess, { file, startedAt }: Sweep): RunRecord | null {
  if (file === undefined || startedAt === undefined) return null;
  try {
    return runRecordSchema.parse(JSON.parse(new TextDecoder().decode(project.readFile(file).bytes)));
  } catch {
    return null;
  }
}

/** One sweep, complete, whatever state the others are in. */
export function sweepAt(project: ProjectAccess, index: number): StoredSweep {
  const draft = project.draft.bench?.sweeps?.[index];
  const problems = problemsOf(sweepSchema, draft);
  if (problems.length)
    throw new InputError(
      problems.map((each) => ({ ...each, path: ['bench', 'sweeps', index, ...each.path] })),
    );
  const sweep = draft as Sweep;
  const record = recordIn(project, sweep);
  // The run's own record outranks an origin that was edited in the study.
  return { sweep: record?.simulated ? { ...sweep, origin: 'simulated' } : sweep, record };
}

export const sweepsIn = (project: ProjectAccess): StoredSweep[] =>
  (project.draft.bench?.sweeps ?? []).map((_, index) => sweepAt(project, index));

/** Stores a run's record as a file, and returns the sweep that refers to it. */
export function sweepFromRun(project: ProjectAccess, record: RunRecord): Sweep | null {
  const { startedAt, plan, points, checks, simulated, toneRejectionDb } = record;
  if (!points.length) return null;
  const bytes = new TextEncoder().encode(JSON.stringify(record));
  return {
    name: `${simulated ? 'Simulated run' : 'Run'} ${startedAt.slice(0, 19).replace('T', ' ')} UTC`,
    origin: simulated ? 'simulated' : 'measured',
    file: project.addFile(`run-${startedAt.replace(/\D/g, '')}.json`, bytes),
    startedAt,
    checks,
    inputLossDb: plan.inputLossDb,
    outputLossDb: plan.outputLossDb,
    ...(toneRejectionDb !== undefined && { toneRejectionDb }),
    ...(plan.frontEndOnly && { frontEndOnly: true }),
    points,
  };
}
