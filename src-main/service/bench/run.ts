import type { OffReport, Rig } from '#main/instruments/procedures/rig.ts';
import { checkGenerators, runSweep } from '#main/instruments/procedures/two-tone.ts';
import { liveFigure } from '#main/presentation/bench/figures.ts';
import { hashOf } from '#main/project/hash.ts';
import type { Args } from '#shared/api/contract.ts';
import { InputError, messageOf } from '#shared/errors.ts';
import {
  ROLES,
  type RunOutcome,
  type RunPlan,
  type RunRecord,
  type RunStep,
} from '#shared/results/bench-run.ts';
import type { Job, ProjectAccess } from '../context.ts';
import { Journal, rfWarningOn, updateLive } from './journal.ts';
import { withRig } from './rigs.ts';
import { runSetupOf, timeoutMsOf, worldOf } from './setup.ts';
import { sweepFromRun } from './sweeps.ts';

/** The maximum and the settling time may change between the steps of one run; what shapes its points may not. */
const shapeOf = ({ maxLevelDbm, settleMs, ...shape }: RunPlan): string => hashOf(shape);
export const samePlan = (a: RunPlan, b: RunPlan): boolean => shapeOf(a) === shapeOf(b);

function journalToContinue(project: ProjectAccess, plan: RunPlan, step: RunStep): Journal {
  const journal = Journal.last(project);
  const finished = journal?.record.status === 'finished';
  if (!journal || finished !== (step === 'generators'))
    throw new InputError(
      step === 'resume'
        ? 'There is no unfinished run to resume.'
        : 'Finish a sweep before checking the generators.',
    );
  if (!samePlan(journal.record.plan, plan))
    throw new InputError(
      'The receiver or the settings have changed since that run. Change them back, or start anew.',
    );
  return journal;
}

function refuseStrangers({ instruments }: RunRecord, rig: Rig): void {
  for (const { name, identity } of rig.instruments) {
    const before = instruments.find((instrument) => instrument.name === name)?.identity;
    if (before !== identity)
      throw new Error(`${name} is now "${identity}", but the run began with "${before}". Start a new run.`);
  }
}

function startJournal(project: ProjectAccess, plan: RunPlan, rig: Rig): Journal {
  return Journal.start(project, {
    startedAt: new Date().toISOString(),
    plan,
    status: 'running',
    simulated: rig.simulated,
    instruments: rig.instruments,
    points: [],
    checks: {},
    notes: [],
    log: [],
  });
}

function generatorsAtRisk(rig: Rig): OffReport {
  const generators = rig.instruments.filter(({ name }) => name !== ROLES.analyser);
  return new Map(
    generators.map(({ name, address }) => [address, `A run on ${name} (${address}) was cut off.`]),
  );
}

/** One step of the guided run. Bad input is thrown before any contact; from then on every ending is an outcome. */
export async function performRun(
  project: ProjectAccess,
  { step, confirmed }: Args<'bench.run'>,
  { signal, progress }: Job,
): Promise<RunOutcome> {
  const { draft } = project;
  const { plan, placements, key } = runSetupOf(draft);
  if (confirmed !== key)
    throw new InputError('The levels or addresses are not those that were confirmed. Confirm them again.');
  const site = placements ? { placements } : { world: worldOf(draft) };
  // A new journal replaces the last only once the instruments answer, so a wrong address loses nothing.
  let journal = step === 'sweep' ? undefined : journalToContinue(project, plan, step);
  let begun = false;
  const outcome: RunOutcome = { status: 'finished', fault: null, rfWarning: null, sweep: null };

  function current(): Journal {
    if (!journal) throw new Error('The run has not begun.');
    return journal;
  }

  function perform(rig: Rig): Promise<void> {
    return (step === 'generators' ? checkGenerators : runSweep)({
      rig,
      plan,
      signal,
      record: () => current().record,
      connected() {
        if (journal) refuseStrangers(journal.record, rig);
        journal ??= startJournal(project, plan, rig);
        begun = true;
        if (placements) updateLive(project, generatorsAtRisk(rig));
      },
      keep: (change) => current().keep({ ...change, log: rig.takeLog() }),
      say(message) {
        const record = begun && step !== 'generators' ? current().record : undefined;
        progress({
          message,
          fraction: record && record.points.length / plan.levelsDbm.length,
          partial: record && liveFigure(record),
        });
      },
    });
  }

  function conclude(report: OffReport, rig: Rig): void {
    if (placements) updateLive(project, report);
    if (!begun) return;
    // A check that fails leaves the sweep finished.
    current().keep({ status: step === 'generators' ? 'finished' : outcome.status, log: rig.takeLog() });
    outcome.sweep = sweepFromRun(project, current().record);
  }

  await withRig(
    site,
    { timeoutMs: timeoutMsOf(draft), signal },
    (rig) =>
      perform(rig).catch((error: unknown) => {
        outcome.status = signal.aborted ? 'cancelled' : 'fault';
        outcome.fault = signal.aborted ? null : messageOf(error);
      }),
    (report, rig) => {
      outcome.rfWarning = rfWarningOn([...report.values()].filter((cause) => cause !== null));
      try {
        conclude(report, rig);
      } catch (error) {
        // A project that cannot be written must not take the warning with it.
        outcome.status = 'fault';
        outcome.fault ??= messageOf(error);
      }
    },
  );
  return outcome;
}
