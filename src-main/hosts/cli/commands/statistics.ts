import { InputError } from '#shared/errors.ts';
import { statisticsSchema, type StatisticsSettings } from '#shared/study/statistics.ts';
import { quantity } from '#shared/study/fields.ts';
import { STUDY_HELP, type AddCommands, type Cli } from '../context.ts';
import { quantityFor } from '../quantity-option.ts';

interface Options {
  events?: number;
  seed?: number;
  target?: number;
  precision?: number;
  threads?: number;
  curves?: boolean;
  save?: boolean;
  output?: string;
  force?: boolean;
}

async function monteCarlo(cli: Cli, study: string, options: Options): Promise<void> {
  const { events, seed, target, precision, threads, curves = false, save, output, force } = options;
  const { isProjectName } = await import('#main/project/formats.ts');
  if (output !== undefined && !isProjectName(output))
    throw new InputError(`${output} cannot hold results: --output takes an .imlab project.`);
  if (save && !isProjectName(study))
    throw new InputError(`${study} cannot hold results. Use --output to write an .imlab project.`);
  await cli.open(study);

  // The flags go into the study, so that a saved project says how its results were made.
  const settings: StatisticsSettings = { events, seed, targetProbability: target, precision };
  const changes = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ path: ['statistics', key], value }));
  if (changes.length) await cli.call('project.edit', { changes });

  const { result, inputHash, blocks, worstEvents } = await cli.call('statistics.run', { curves, threads });
  cli.print({ ...result, inputHash }, [
    ...blocks.risk.filter(({ kind }) => ['verdict', 'table', 'facts'].includes(kind)),
    { kind: 'heading', text: 'Derived limit' },
    ...blocks.limit.filter(({ kind }) => kind !== 'formulas'),
    ...blocks.curves.filter(({ kind }) => kind === 'table'),
    ...(worstEvents.rows.length ? [{ kind: 'table', table: worstEvents } as const] : []),
    ...blocks.warnings,
  ]);
  cli.judge(result.verdict === 'pass');
  // Saving comes last: a file that cannot be written then costs no result.
  if (save) await cli.call('project.save', {});
  if (output !== undefined) await cli.call('project.save', { path: output, cautious: !force });
}

export const addStatisticsCommands: AddCommands = (program, cli) => {
  const setting = (key: 'events' | 'seed' | 'targetProbability' | 'precision'): ((text: string) => number) =>
    quantityFor(statisticsSchema.shape[key].unwrap());
  program
    .command('montecarlo')
    .description(
      'find how often populations of devices break the receiver, and the limit that meets a target',
    )
    .argument('<study>', STUDY_HELP)
    .option(
      '--events <number>',
      "how many events to draw (default: the study's, or 100000)",
      setting('events'),
    )
    .option('--seed <number>', "the seed (default: the study's, or 1)", setting('seed'))
    .option(
      '--target <probability>',
      "the risk that the derived limit allows (default: the study's, or 0.01)",
      setting('targetProbability'),
    )
    .option(
      '--precision <probability>',
      'stop once every 95 % interval is within ± this',
      setting('precision'),
    )
    .option('--curves', 'add the curves against density and exclusion distance')
    .option(
      '--threads <number>',
      'the most threads to use; it does not change the result',
      quantityFor(quantity('Threads', '', [1, 1024], { whole: true })),
    )
    .option('--save', 'store the settings and the result in the .imlab project that was opened')
    .option('-o, --output <file>', 'store them in a new .imlab project')
    .option('--force', 'replace the output even if data in it would be lost')
    .action((study: string, options: Options) => monteCarlo(cli, study, options));
};
