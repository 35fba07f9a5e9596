/** What the sweeps show: one sweep's analysis, the three-way table and the report's section. */
import { adoptSweep } from '#main/core/measurement/adopt.ts';
import { analyseSweep, chosenSweep, compareThresholds } from '#main/core/measurement/analyse.ts';
import { provenanceWarnings } from '#main/core/receiver/warnings.ts';
import { runWarnings } from '#main/presentation/bench/run.ts';
import { benchSection } from '#main/presentation/bench/section.ts';
import { sweepBlocks } from '#main/presentation/bench/sweep.ts';
import type { Args, Result } from '#shared/api/contract.ts';
import { warningBlocks, type Section } from '#shared/content/blocks.ts';
import { InputError } from '#shared/errors.ts';
import type { Comparison } from '#shared/results/bench.ts';
import { sweepName, sweepSchema, type Sweep } from '#shared/study/bench.ts';
import { receiverSchema, type Receiver } from '#shared/study/receiver.ts';
import { parseWith } from '#shared/study/validate.ts';
import type { Job, ProjectAccess, ServiceContext } from '../context.ts';
import { receiverOf } from './setup.ts';
import { sweepAt, sweepsIn } from './sweeps.ts';

/** A sweep's gain and intercept need no receiver; only its threshold does. */
const receiverIfComplete = ({ draft }: ProjectAccess): Receiver | undefined =>
  receiverSchema.safeParse(draft.receiver).data;

export async function fitFiles(
  context: ServiceContext,
  { files, receiver, levelUnit, ...losses }: Args<'bench.fit'>,
): Promise<Result<'bench.fit'>> {
  const { readSweep } = await import('#main/importers/read.ts');
  const { rows, outputUnit, simulated, warnings } = await readSweep(files, levelUnit ? { levelUnit } : {});
  const points = rows.map(({ inputDbm, fundamentalDbm, im3Dbm }) => ({ inputDbm, fundamentalDbm, im3Dbm }));
  let sweep: Sweep;
  try {
    sweep = parseWith(sweepSchema, {
      origin: simulated ? 'simulated' : 'imported',
      outputDbfs: outputUnit === 'dBFS',
      ...losses,
      points,
    });
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${files[0].name}: ${error.message}`) : error;
  }
  const victim = receiver ? receiverOf(context.project().draft) : undefined;
  const analysis = analyseSweep(sweep, victim);
  const provenance = victim ? provenanceWarnings(victim) : [];
  const result = { ...analysis, warnings: [...warnings, ...analysis.warnings, ...provenance] };
  return { result, blocks: sweepBlocks(sweep, result) };
}

export function analyseStored(project: ProjectAccess, index: number): Result<'bench.analyse'> {
  const { sweep, record } = sweepAt(project, index);
  const receiver = receiverIfComplete(project);
  const result = analyseSweep(sweep, receiver);
  const hints = receiver ? [] : ['Complete the receiver to see the threshold that this sweep gives.'];
  return {
    result,
    blocks: [
      ...warningBlocks([...(record ? runWarnings(record) : []), ...hints]),
      ...sweepBlocks(sweep, result),
    ],
    adoption: receiver ? adoptSweep(receiver, sweep, result, sweepName(sweep, index)) : null,
  };
}

async function simulatedThreshold(
  { workers }: ServiceContext,
  receiver: Receiver,
  job: Job,
): Promise<Omit<Comparison['simulation'], 'differenceDb'>> {
  try {
    const { toneDbm, fieldDbuvPerM } = await workers.run('simulation.threshold', { receiver }, job);
    return {
      toneDbm,
      fieldDbuvPerM,
      reason: toneDbm === null ? 'The simulated SIR never crosses the criterion.' : null,
    };
  } catch (error) {
    // A receiver that cannot be simulated can still be calculated and measured.
    if (error instanceof InputError) return { toneDbm: null, fieldDbuvPerM: null, reason: error.message };
    throw error;
  }
}

const counts = (sweep: Sweep, issuing: boolean): boolean => !issuing || sweep.origin !== 'simulated';

export async function compare(context: ServiceContext, job: Job, issuing = false): Promise<Comparison> {
  const project = context.project();
  const receiver = receiverOf(project.draft);
  const sweeps = sweepsIn(project).map(({ sweep }) => sweep);
  const chosen = chosenSweep(sweeps.filter((sweep) => counts(sweep, issuing)));
  return compareThresholds(receiver, await simulatedThreshold(context, receiver, job), sweeps, chosen);
}

export async function sections(context: ServiceContext, job: Job, issuing: boolean): Promise<Section[]> {
  const project = context.project();
  const all = sweepsIn(project).map((stored, index) => ({ ...stored, name: sweepName(stored.sweep, index) }));
  // Without a sweep there is nothing to add to the simulation's own comparison with the calculation.
  if (!all.length) return [];
  const receiver = project.draft.receiver && receiverOf(project.draft);
  const reported = all
    .filter(({ sweep }) => counts(sweep, issuing))
    .map((each) => ({ ...each, analysis: analyseSweep(each.sweep, receiver) }));
  const comparison = receiver ? await compare(context, job, issuing) : null;
  return [benchSection(comparison, reported, all.length - reported.length)];
}
