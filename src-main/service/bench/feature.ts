import { once } from 'node:events';
import { suggestRun } from '#main/core/measurement/plan.ts';
import { Rig } from '#main/instruments/procedures/rig.ts';
import { startSimulatedBench } from '#main/instruments/simulator/bench.ts';
import { comparisonBlocks } from '#main/presentation/bench/comparison.ts';
import { instrumentsTable, logTable, planBlocks, recordBlocks } from '#main/presentation/bench/run.ts';
import type { benchApi, BenchState } from '#shared/api/bench.ts';
import type { Block } from '#shared/content/blocks.ts';
import { InputError, messageOf } from '#shared/errors.ts';
import { ALL_ROLES, type RunPlan } from '#shared/results/bench-run.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import type { Feature, Job, ProjectAccess, ServiceContext } from '../context.ts';
import { captureInto } from './capture.ts';
import { analyseStored, compare, fitFiles, sections } from './evidence.ts';
import { Journal, readLive, RF_WARNING, rfWarningOn, writeLive } from './journal.ts';
import { performRun, samePlan } from './run.ts';
import { placementsOf, receiverOf, runSetupOf, timeoutMsOf, worldOf } from './setup.ts';
import { sweepAt, sweepFromRun } from './sweeps.ts';

function plansStill(draft: StudyDraft, plan: RunPlan): boolean {
  try {
    return samePlan(runSetupOf(draft).plan, plan);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function lastRunOf(project: ProjectAccess): BenchState['lastRun'] {
  const record = Journal.last(project)?.record;
  if (!record) return null;
  const { startedAt, status, points, plan } = record;
  const current = plansStill(project.draft, plan);
  return { startedAt, status, points: points.length, plannedPoints: plan.levelsDbm.length, current };
}

async function identifyAll(draft: StudyDraft, { signal }: Job): Promise<Block[]> {
  const roles = ALL_ROLES.filter((role) => draft.bench?.instruments?.[role]?.address);
  if (!roles.length) throw new InputError('Enter an address first.');
  const rig = new Rig(placementsOf(draft, roles), { timeoutMs: timeoutMsOf(draft), signal });
  const faults: Block[] = [];
  for (const role of roles)
    await (role === 'analyser' ? rig.analyser() : rig.generator(role, -Infinity)).catch((error: unknown) =>
      faults.push({ kind: 'notice', tone: 'danger', text: messageOf(error) }),
    );
  await rig.close();
  signal.throwIfAborted();
  return rig.instruments.length
    ? [...faults, instrumentsTable(rig.instruments, 'Instruments that answered')]
    : faults;
}

async function serve(draft: StudyDraft, { signal, progress }: Job): Promise<null> {
  const bench = await startSimulatedBench(worldOf(draft));
  const addresses = Object.fromEntries(ALL_ROLES.map((role) => [role, { address: bench[role].address }]));
  progress({ message: 'The simulated bench is running', partial: addresses });
  if (!signal.aborted) await once(signal, 'abort');
  await bench.close();
  return null;
}

export function benchFeature(context: ServiceContext): Feature<typeof benchApi> {
  const { project } = context;
  let busy = false;
  /** Until a run confirms RF off, or the engineer has seen to it. */
  let unconfirmed: string | null = null;

  async function alone<Value>(work: () => Promise<Value>): Promise<Value> {
    if (busy) throw new InputError('The instruments are in use. Wait for that to end, or cancel it.');
    busy = true;
    try {
      return await work();
    } finally {
      busy = false;
    }
  }

  return {
    handlers: {
      'bench.fit': (args) => fitFiles(context, args),
      'bench.analyse': ({ index }) => analyseStored(project(), index),
      'bench.record'({ index }) {
        const { record } = sweepAt(project(), index);
        if (!record) throw new InputError('The project holds no record of a run for this sweep.');
        return [...recordBlocks(record), logTable(record)];
      },
      async 'bench.compare'(_, job) {
        const result = await compare(context, job);
        return { result, blocks: comparisonBlocks(result) };
      },
      'bench.suggest': () => suggestRun(receiverOf(project().draft), project().draft.bench?.run ?? {}),
      'bench.plan'() {
        const { plan, placements, key } = runSetupOf(project().draft);
        const [sweep, generators] = [false, true].map((through) => planBlocks(plan, placements, through));
        return { plan, key, builtIn: !placements, blocks: { sweep, generators } };
      },
      'bench.state': () => ({
        lastRun: lastRunOf(project()),
        // During a run the list holds the generators that are on by intent.
        rfWarning: busy ? null : rfWarningOn(readLive(project()).map(({ cause }) => cause)),
      }),
      'bench.identify': (_, job) => alone(() => identifyAll(project().draft, job)),
      async 'bench.run'(args, job) {
        const outcome = await alone(() => performRun(project(), args, job));
        // A later run may not have reached the generator in doubt.
        unconfirmed = outcome.rfWarning ?? (readLive(project()).length ? unconfirmed : null);
        return outcome;
      },
      'bench.lastSweep'() {
        const record = Journal.last(project())?.record;
        return record ? sweepFromRun(project(), record) : null;
      },
      'bench.dismissRfWarning'() {
        writeLive(project(), []);
        return (unconfirmed = null);
      },
      'bench.capture': (_, job) => alone(() => captureInto(project(), job)),
      'bench.serve': (_, job) => serve(project().draft, job),
    },
    sections: (job, { issuing }) => sections(context, job, issuing),
    /** The window that would have shown the warning may be gone, so the host is given it too. */
    async dispose() {
      if (busy)
        throw new Error(`${RF_WARNING} The instruments had not answered when the application closed.`);
      if (unconfirmed) throw new Error(unconfirmed);
    },
  };
}
