import { underHeading } from '#main/presentation/blocks.ts';
import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import { InputError } from '#shared/errors.ts';
import { scanSchema, targetMarginSchema } from '#shared/study/assessment.ts';
import { hasEmissionTest } from '#shared/study/emissions.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { formatCount } from '#shared/units/format.ts';
import { STUDY_HELP, type AddCommands, type Cli } from '../context.ts';
import { quantityFor } from '../quantity-option.ts';

const MOST_ROWS_PRINTED = 20;

interface Part {
  json: object;
  blocks: Block[];
}

function shortened(block: Block): Block {
  if (block.kind !== 'table' || block.table.rows.length <= MOST_ROWS_PRINTED) return block;
  const { rows, note = '' } = block.table;
  const cut = `Printed: the first ${MOST_ROWS_PRINTED} of ${formatCount(rows.length)} rows; --json has them all. ${note}`;
  return { ...block, table: { ...block.table, rows: rows.slice(0, MOST_ROWS_PRINTED), note: cut.trim() } };
}

async function receiverPart(cli: Cli, json: boolean): Promise<Part> {
  const { result, blocks: scenario } = await cli.call('assessment.run', {});
  const crowded = result.emitters.length > 0;
  cli.judge((crowded ? result : result.protection).verdict === 'pass');
  if (json) return { json: result, blocks: [] };
  const { blocks: receiver } = await cli.call('assessment.receiver', {});
  const { verdict, mechanisms, emitters, products, channels, warnings } = scenario;
  const notices = receiver.summary.filter(({ kind }) => kind === 'notice');
  const lists = [...emitters, ...products].map(shortened);
  const blocks = [
    ...underHeading('Receiver', receiver.cascade),
    ...underHeading('Threshold', [...receiver.threshold, ...notices]),
    ...underHeading('Protection', receiver.protection),
    ...underHeading('Published figures', receiver.published),
    ...underHeading(
      'Scenario',
      crowded ? [...lists, ...channels, ...mechanisms, ...warnings, ...verdict] : [],
    ),
  ];
  return { json: result, blocks };
}

const NO_RULE = 'The traces are not judged, because the study has no emissions.rule yet.';

async function compliancePart(
  cli: Cli,
  { receiver, emissions: { rule, readings, traces } = {} }: StudyDraft,
): Promise<Part> {
  // A capture or an import leaves this state, which must not withhold the receiver's results.
  if (receiver && traces?.length && rule === undefined && !readings) {
    cli.judge(false);
    return { json: { compliance: null }, blocks: underHeading('Emissions', warningBlocks([NO_RULE])) };
  }
  const { result, blocks } = await cli.call('compliance.assess', {});
  cli.judge(result.verdict === 'pass' && !result.simulated);
  return { json: { compliance: result }, blocks: underHeading('Emissions', blocks) };
}

async function assess(cli: Cli, path: string, json = false): Promise<void> {
  await cli.open(path);
  const study = (await cli.call('project.start', {})).open?.study ?? {};
  const parts: Part[] = [];
  if (study.receiver || !hasEmissionTest(study)) parts.push(await receiverPart(cli, json));
  if (hasEmissionTest(study)) parts.push(await compliancePart(cli, study));
  cli.print(
    Object.assign({}, ...parts.map((part) => part.json)),
    parts.flatMap((part) => part.blocks),
  );
}

interface Band {
  from?: number;
  to?: number;
  step?: number;
}

async function scan(cli: Cli, path: string, { from, to, step }: Band): Promise<void> {
  const band =
    from === undefined || to === undefined ? undefined : { fromMHz: from, toMHz: to, stepKHz: step };
  if (!band && (from ?? to ?? step) !== undefined) throw new InputError('A band needs both --from and --to.');
  if (band && band.toMHz < band.fromMHz) throw new InputError('--to cannot be below --from.');
  await cli.open(path);
  const { result, blocks } = await cli.call('assessment.scan', { band });
  cli.print(result, blocks);
  cli.judge(result.channels.some(({ verdict }) => verdict === 'pass'));
}

export const addAssessmentCommands: AddCommands = (program, cli) => {
  program
    .command('assess')
    .description('find the threshold, the margin for each mechanism, and compliance')
    .argument('<study>', STUDY_HELP)
    .action((study: string, { json }: { json?: boolean }) => assess(cli, study, json));

  program
    .command('scan')
    .description('find the margin on every channel of a band, and the cleanest channels')
    .argument('<study>', STUDY_HELP)
    .option(
      '--from <MHz>',
      "the first channel (default: the study's band, or 50 channels to either side)",
      quantityFor(scanSchema.shape.fromMHz),
    )
    .option('--to <MHz>', 'the last channel', quantityFor(scanSchema.shape.toMHz))
    .option(
      '--step <kHz>',
      'the channel step (default: one bandwidth)',
      quantityFor(scanSchema.shape.stepKHz.unwrap()),
    )
    .action((study: string, band: Band) => scan(cli, study, band));

  program
    .command('advise')
    .description('find the smallest single changes that restore the margin')
    .argument('<study>', STUDY_HELP)
    .option(
      '--margin <dB>',
      "the margin to restore (default: the study's, or 0)",
      quantityFor(targetMarginSchema),
    )
    .action(async (study: string, { margin }: { margin?: number }) => {
      await cli.open(study);
      const { result, blocks } = await cli.call('assessment.advise', { targetMarginDb: margin });
      cli.print(result, blocks);
      cli.judge(!result.needed || result.suggestions.some(({ partial }) => !partial));
    });
};
