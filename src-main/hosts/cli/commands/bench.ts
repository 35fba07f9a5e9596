import { Option, type Command } from 'commander';
import type { Args } from '#shared/api/contract.ts';
import { ALL_ROLES, ROLES, type Role } from '#shared/results/bench-run.ts';
import { sweepSchema } from '#shared/study/bench.ts';
import { quantityFor } from '../quantity-option.ts';
import { STUDY_HELP, type AddCommands, type Cli } from '../context.ts';
import type { MeasureOptions, OutputOptions } from './bench-instruments.ts';

interface FitOptions extends Pick<Args<'bench.fit'>, 'levelUnit'> {
  inputLoss?: number;
  outputLoss?: number;
  toneRejection?: number;
  study?: string;
}

async function fit(cli: Cli, paths: string[], options: FitOptions): Promise<void> {
  const files = await Promise.all(paths.map((path) => cli.read(path)));
  if (options.study !== undefined) await cli.open(options.study);
  const { result, blocks } = await cli.call('bench.fit', {
    files,
    receiver: options.study !== undefined,
    levelUnit: options.levelUnit,
    inputLossDb: options.inputLoss,
    outputLossDb: options.outputLoss,
    toneRejectionDb: options.toneRejection,
  });
  cli.print(result, blocks);
  cli.judge(result.iip3Dbm !== null);
}

async function serve(cli: Cli, study: string): Promise<void> {
  await cli.open(study);
  const onProgress = ({ partial }: { partial?: unknown }): void => {
    const instruments = partial as Record<Role, { address: string }>;
    const facts = ALL_ROLES.map((role) => ({
      label: ROLES[role],
      value: instruments[role].address,
    }));
    cli.print({ instruments }, [
      { kind: 'facts', facts },
      { kind: 'paragraph', text: 'Press Ctrl+C to stop the simulated bench.' },
    ]);
  };
  await cli.call('bench.serve', {}, { onProgress });
}

function withOutput(command: Command): Command {
  return command
    .argument('<study>', STUDY_HELP)
    .option('-o, --output <file>', 'the .imlab project to write; without it, a project is updated in place')
    .option('--force', 'replace the output even if data in it would be lost');
}

export const addBenchCommands: AddCommands = (program, cli) => {
  const { inputLossDb, outputLossDb, toneRejectionDb } = sweepSchema.shape;
  program
    .command('fit')
    .description('fit gain and IIP3 to a two-tone sweep')
    .argument('<file>', 'a table with the columns inputDbm, fundamentalDbm and im3Dbm')
    .argument('[im3-file]', 'the products, where the first file holds only the fundamental')
    .option('--input-loss <dB>', 'from a generator to the device', quantityFor(inputLossDb.unwrap()))
    .option('--output-loss <dB>', 'from the device to the analyser', quantityFor(outputLossDb.unwrap()))
    .option(
      '--tone-rejection <dB>',
      "how far the device's gain for the tone lies under its gain on the channel",
      quantityFor(toneRejectionDb.unwrap()),
    )
    .addOption(new Option('--level-unit <unit>', 'for a table that names none').choices(['dBm']))
    .option('--study <file>', "also give the threshold for this study's receiver")
    .action((file: string, second: string | undefined, options: FitOptions) =>
      fit(cli, second === undefined ? [file] : [file, second], options),
    );

  program
    .command('compare')
    .description('set the calculated, simulated and measured thresholds side by side')
    .argument('<study>', STUDY_HELP)
    .action(async (study: string) => {
      await cli.open(study);
      const { result, blocks } = await cli.call('bench.compare', {});
      cli.print(result, blocks);
    });

  withOutput(program.command('measure'))
    .description("run the guided two-tone sweep on the study's instruments, or on the simulated bench")
    .option('--confirm', 'the wiring and the levels are right: switch RF on without asking')
    .option('--resume', "go on with the project's unfinished run")
    .addOption(
      new Option('--check-generators', 'repeat one level of the last run without the device').conflicts(
        'resume',
      ),
    )
    .action(async (study: string, options: MeasureOptions) =>
      (await import('./bench-instruments.ts')).measure(cli, study, options),
    );

  withOutput(program.command('capture'))
    .description("capture an emission trace from the study's analyser, or from the simulated bench")
    .action(async (study: string, options: OutputOptions) =>
      (await import('./bench-instruments.ts')).capture(cli, study, options),
    );

  program
    .command('simulate-bench')
    .description("serve the simulated bench on this machine, with the study's receiver as its device")
    .argument('<study>', STUDY_HELP)
    .action((study: string) => serve(cli, study));
};
