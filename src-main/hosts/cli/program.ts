import { Command, CommanderError, Option } from 'commander';
import { codeOf } from '#main/project/disk.ts';
import { version } from '#main/service/installation.ts';
import { PATIENCE_MS } from '#main/service/jobs.ts';
import { failureFromError, messageOf } from '#shared/errors.ts';
import { onTermination } from '../signals.ts';
import { addAssessmentCommands } from './commands/assessment.ts';
import { addBenchCommands } from './commands/bench.ts';
import { addComplianceCommands } from './commands/compliance.ts';
import { addImportsCommands } from './commands/imports.ts';
import { addProjectCommands } from './commands/project.ts';
import { addReportCommands } from './commands/report.ts';
import { addSimulationCommands } from './commands/simulation.ts';
import { addStatisticsCommands } from './commands/statistics.ts';
import { Session } from './session.ts';
import { printable } from './terminal.ts';

const EXIT = { done: 0, notPassed: 1, input: 2, fault: 3, cancelled: 130 };

const SUBJECTS = [
  addAssessmentCommands,
  addReportCommands,
  addSimulationCommands,
  addBenchCommands,
  addStatisticsCommands,
  addComplianceCommands,
  addImportsCommands,
  addProjectCommands,
];

/** What counts as a pass. A command that is not listed gives no verdict. */
const PASSES: Partial<Record<string, string>> = {
  assess: 'the receiver and the emissions pass',
  scan: 'some channel passes',
  advise: 'the margin is met, or one change restores it',
  report: 'the report is complete and every verdict in it is a pass',
  checklist: 'nothing is missing',
  tables: 'no part of the study is unfinished',
  simulate: 'the simulation agrees with the calculation, and a simulated scenario passes',
  fit: 'the sweep gives an IIP3',
  measure: 'the run gives an IIP3 and passes its checks',
  montecarlo: 'the risk meets the target',
  limit: 'the rule has a limit there',
  protection: "the rule's limit protects the receiver, and the measured device does too",
  import: 'everything in the file was read',
};

function addCommonOptions(command: Command): void {
  const pass = PASSES[command.name()];
  command.option('--json', 'print one JSON object, with unrounded numbers');
  // Every command takes it, so that a script can always give it.
  command.addOption(new Option('--strict', `exit with status 1 unless ${pass}`).hideHelp(!pass));
}

function createProgram(session: Session): Command {
  const program = new Command('intermod-lab')
    .description(
      'Predicts, simulates and measures receiver intermodulation, and sets it against emission limits.',
    )
    .version(version)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride()
    .hook('preAction', (_program, command) => {
      session.options = command.opts();
    });
  for (const addCommands of SUBJECTS) addCommands(program, session);
  program.commands.forEach(addCommonOptions);
  return program;
}

async function explain(error: unknown, { openedPath, options: { output } }: Session): Promise<number> {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode ? EXIT.input : EXIT.done;
  const { inFile } = await import('#main/project/formats.ts');
  const ofStudy = openedPath !== undefined && !(output && messageOf(error).startsWith(`${output} `));
  const { kind, message } = failureFromError(ofStudy ? inFile(openedPath, error) : error);
  console.error(printable(kind === 'fault' ? `Intermod Lab failed: ${message}` : message));
  if (kind === 'fault' && process.env.INTERMOD_LAB_DEBUG) console.error(error);
  return EXIT[kind];
}

export async function run(): Promise<void> {
  const session = new Session();
  let interruption: number | undefined;
  onTermination((status) => {
    interruption = status;
    session.interrupt();
    // The command cleans up and ends by itself. This is for one that does not.
    setTimeout(() => void session.close().finally(() => process.exit(status)), PATIENCE_MS).unref();
  });
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') throw error;
  });
  const status = await createProgram(session)
    .parseAsync()
    .then(() => (session.failed ? EXIT.notPassed : EXIT.done))
    .catch((error: unknown) => explain(error, session));
  await session.close();
  process.exitCode = interruption ?? status;
}
