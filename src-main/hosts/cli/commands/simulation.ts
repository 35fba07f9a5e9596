import { Option } from 'commander';
import { underHeading } from '#main/presentation/blocks.ts';
import { driveSchema } from '#shared/api/simulation.ts';
import { InputError } from '#shared/errors.ts';
import { failsCriterion } from '#shared/results/simulation.ts';
import { simulationSchema } from '#shared/study/simulation.ts';
import { STUDY_HELP, type AddCommands, type Cli } from '../context.ts';
import { quantityFor } from '../quantity-option.ts';

interface SimulateOptions {
  points?: number;
  drive?: number;
  scenario?: boolean;
  seed?: number;
  span?: number;
  records?: number;
  save?: boolean;
  netlist?: string;
}

async function applySettings(
  cli: Cli,
  { points, seed, span, records, save }: SimulateOptions,
): Promise<void> {
  if (save && (await cli.call('project.status', {})).path === null)
    throw new InputError('Only an .imlab project can keep a run. Make one with the save command.');
  const changes = Object.entries({ sweepPoints: points, seed, spanMHz: span, records })
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => ({ path: ['simulation', field], value }));
  await cli.call('project.edit', { changes });
}

async function simulate(cli: Cli, study: string, options: SimulateOptions): Promise<void> {
  const { drive, netlist } = options;
  await cli.open(study);
  await applySettings(cli, options);
  const twoTone = await cli.call('simulation.twoTone', {});
  const spectrum =
    drive === undefined ? undefined : await cli.call('simulation.spectrum', { toneDbm: drive });
  const written =
    netlist === undefined ? undefined : await cli.call('simulation.saveNetlist', { path: netlist });
  const scenario = options.scenario ? await cli.call('simulation.runScenario', {}) : undefined;
  if (options.save) await cli.call('project.save', {});
  cli.print(
    { ...twoTone.result, spectrum: spectrum?.result, scenario: scenario?.result, netlist: written?.path },
    [
      ...underHeading('Two-tone test', twoTone.blocks),
      ...underHeading('Spectrum', spectrum?.blocks ?? []),
      ...underHeading('Scenario', scenario?.blocks ?? []),
      ...underHeading('Netlist', written ? [{ kind: 'paragraph', text: `Wrote ${written.path}` }] : []),
    ],
  );
  const rows = [...twoTone.result.comparison, ...(scenario?.result.comparison ?? [])];
  cli.judge(rows.every(({ agrees }) => agrees) && !(scenario && failsCriterion(scenario.result)));
}

export const addSimulationCommands: AddCommands = (program, cli) => {
  const { sweepPoints, seed, spanMHz, records } = simulationSchema.shape;
  const ofScenario = (flags: string, description: string): Option =>
    new Option(flags, description).implies({ scenario: true });
  program
    .command('simulate')
    .description('simulate the receiver on sampled waveforms, beside the calculation')
    .argument('<study>', STUDY_HELP)
    .option('--points <n>', 'the number of levels in the sweep', quantityFor(sweepPoints.unwrap()))
    .option(
      '--drive <dBm>',
      'also give the output spectrum with each tone at this level',
      quantityFor(driveSchema),
    )
    .option('--netlist <file>', 'write the chain as a SPICE netlist (.cir, .sp or .net)')
    .option('--scenario', "also simulate the study's emitters")
    .addOption(
      ofScenario('--seed <n>', "the seed of the emitters' waveforms").argParser(quantityFor(seed.unwrap())),
    )
    .addOption(
      ofScenario('--span <MHz>', 'simulate only the emitters in this span round the channel').argParser(
        quantityFor(spanMHz.unwrap()),
      ),
    )
    .addOption(
      ofScenario(
        '--records <n>',
        'average this many draws of the waveforms (default: until ±0.1 dB)',
      ).argParser(quantityFor(records.unwrap())),
    )
    .addOption(ofScenario('--save', "keep the scenario's run and settings in the project"))
    .action((study: string, options: SimulateOptions) => simulate(cli, study, options));
};
