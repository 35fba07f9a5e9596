import { Command, CommanderError } from 'commander';
import { codeOf } from '#main/project/disk.ts';
import { version } from '#main/service/installation.ts';
import { PATIENCE_MS } from '#main/service/jobs.ts';
import { failureFromError } from '#shared/errors.ts';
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

function addCommonOptions(command: Command): void {
  if (command.commands.length) return command.commands.forEach(addCommonOptions);
  command.option('--json', 'print one JSON object, with unrounded numbers');
  command.option('--strict', 'exit with status 1 on anything but a pass');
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
  addCommonOptions(program);
  return program;
}

async function explain(error: unknown, { openedPath }: Session): Promise<number> {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode ? EXIT.input : EXIT.done;
  const { inFile } = await import('#main/project/formats.ts');
  const { kind, message } = failureFromError(openedPath === undefined ? error : inFile(openedPath, error));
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
