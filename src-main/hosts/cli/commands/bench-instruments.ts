/** The commands that talk to instruments and keep what they find in a project. */
import { createInterface } from 'node:readline';
import { isProjectName } from '#main/project/formats.ts';
import { benchPart } from '#main/service/bench/setup.ts';
import type { PlannedRun } from '#shared/api/bench.ts';
import type { Block } from '#shared/content/blocks.ts';
import { CancelledError, InputError } from '#shared/errors.ts';
import { withRunSweep, type RunOutcome, type RunStep } from '#shared/results/bench-run.ts';
import type { Sweep } from '#shared/study/bench.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import type { Cli } from '../context.ts';
import { printable, textFromBlocks } from '../terminal.ts';

export interface OutputOptions {
  output?: string;
  force?: boolean;
}

export interface MeasureOptions extends OutputOptions {
  confirm?: boolean;
  resume?: boolean;
  checkGenerators?: boolean;
}

const PROMPT_WIDTH = 100;

async function studyOf(cli: Cli): Promise<StudyDraft> {
  return (await cli.finish('project.start', {})).open?.study ?? {};
}

async function openStudy(cli: Cli, study: string, { output }: OutputOptions): Promise<void> {
  await cli.open(study);
  if (!isProjectName(output ?? study))
    throw new InputError(
      'Name an .imlab project with -o: only a project can keep what the instruments send.',
    );
}

/** Saves once before anything is measured, to know that it can. Returns the function that saves again. */
async function openStore(cli: Cli, { output, force }: OutputOptions): Promise<() => Promise<unknown>> {
  await cli.call('project.save', { path: output, cautious: !force });
  return () => cli.finish('project.save', {});
}

async function askToSwitchOn(cli: Cli, planned: PlannedRun, step: RunStep): Promise<void> {
  console.error(textFromBlocks(planned.blocks[step === 'generators' ? step : 'sweep'], PROMPT_WIDTH));
  if (!process.stdin.isTTY)
    throw new InputError('RF goes on only after confirmation. Check the plan above, then add --confirm.');
  process.stderr.write('\nSwitch RF on? Type yes: ');
  // The lines end at Ctrl+C and Ctrl+D, neither of which is a yes.
  const lines = createInterface({ input: process.stdin, signal: cli.signal });
  const answer = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (answer.done || answer.value.trim().toLowerCase() !== 'yes') throw new CancelledError();
}

/** Returns its place in the study. */
async function addSweep(cli: Cli, sweep: Sweep): Promise<number> {
  const sweeps = withRunSweep((await studyOf(cli)).bench?.sweeps, sweep);
  await cli.finish('project.edit', { changes: [{ path: ['bench', 'sweeps'], value: sweeps }] });
  return sweeps.findIndex(({ startedAt }) => startedAt === sweep.startedAt);
}

async function printOutcome(cli: Cli, outcome: RunOutcome, index: number | null): Promise<void> {
  const analysis = index === null ? null : await cli.finish('bench.analyse', { index });
  const comparison = outcome.status === 'finished' ? await cli.finish('bench.compare', {}) : null;
  const ending: Block[] = [];
  // An earlier run may have left another generator in doubt.
  const inDoubt = outcome.rfWarning ?? (await cli.finish('bench.state', {})).rfWarning;
  if (analysis && !inDoubt) ending.push({ kind: 'paragraph', text: 'RF is off, as read back.' });
  if (analysis && outcome.status !== 'finished')
    ending.push({ kind: 'paragraph', text: 'The points measured are kept in the project.' });
  const table = comparison?.blocks.filter(({ kind }) => kind === 'table') ?? [];
  const { sweep, ...rest } = outcome;
  cli.print(
    {
      ...rest,
      checks: sweep?.checks ?? null,
      fit: analysis?.result ?? null,
      comparison: comparison?.result ?? null,
    },
    [...(analysis?.blocks ?? []), ...table, ...ending],
  );
  const failed = Object.values(sweep?.checks ?? {}).some(({ verdict }) => verdict !== 'pass');
  cli.judge(typeof analysis?.result.iip3Dbm === 'number' && !failed);
}

export async function measure(cli: Cli, study: string, options: MeasureOptions): Promise<void> {
  await openStudy(cli, study, options);
  const step = options.resume ? 'resume' : options.checkGenerators ? 'generators' : 'sweep';
  const planned = await cli.call('bench.plan', {});
  const { rfWarning } = await cli.call('bench.state', {});
  if (rfWarning) console.error(printable(`From an earlier run: ${rfWarning}`));
  if (!options.confirm) await askToSwitchOn(cli, planned, step);
  const save = await openStore(cli, options);

  // A failed save must not disturb the run. The last save, below, reports it.
  const onProgress = (): void => void save().catch(() => undefined);
  const outcome = await cli.call('bench.run', { step, confirmed: planned.key }, { onProgress });
  if (outcome.rfWarning) console.error(printable(outcome.rfWarning));
  const index = outcome.sweep && (await addSweep(cli, outcome.sweep));
  await save();
  await printOutcome(cli, outcome, index);
  if (outcome.fault) throw new Error(outcome.fault);
  if (outcome.status === 'cancelled') throw new CancelledError();
  if (outcome.rfWarning) throw new Error('RF could not be confirmed off.');
}

export async function capture(cli: Cli, study: string, options: OutputOptions): Promise<void> {
  await openStudy(cli, study, options);
  // Unfinished settings are refused before any file is written.
  benchPart(await studyOf(cli), 'capture');
  const save = await openStore(cli, options);
  const { result, blocks } = await cli.call('bench.capture', {});
  const traces = [...((await studyOf(cli)).emissions?.traces ?? []), result];
  await cli.finish('project.edit', { changes: [{ path: ['emissions', 'traces'], value: traces }] });
  await save();
  cli.print({ trace: result }, blocks);
}
