import { InvalidArgumentError, Option } from 'commander';
import {
  IMPORT_KINDS,
  importChoicesSchema,
  MOST_IMPORT_BYTES,
  type ImportChoices,
  type ImportKind,
} from '#shared/api/imports.ts';
import { InputError } from '#shared/errors.ts';
import type { Question } from '#shared/results/imports.ts';
import { FREQUENCY_RANGE_MHZ, fieldInfo, type FieldInfo } from '#shared/study/fields.ts';
import { parseQuantity } from '#shared/units/parse.ts';
import type { AddCommands, Cli } from '../context.ts';

type Choice = Exclude<keyof ImportChoices, 'columns' | 'levelWay'>;
type Options = { as?: ImportKind; at?: number; into?: string; role?: string[][]; unit?: string[][] } & Record<
  string,
  unknown
>;

/** Each choice's flag. Its values, unit and range come from the schema. */
const FLAGS: Record<Choice, [flags: string, description: string]> = {
  frequencyUnit: ['--frequency-unit <unit>', 'the unit of the frequencies'],
  levelUnit: ['--level-unit <unit>', 'the unit of the levels'],
  column: ['--column <name>', 'the trace or column to read'],
  frequencyColumn: ['--frequency-column <name>', 'the column of frequencies'],
  sheet: ['--sheet <name>', 'the sheet of a workbook'],
  decimalMark: ['--decimal-mark <mark>', 'settles numbers such as 1,234'],
  reverseSign: ['--reverse-sign', 'for a loss written as a negative number'],
  allTraces: ['--all-traces', 'add every trace of the file'],
  detector: ['--detector <name>', "a trace's detector"],
  polarisation: ['--polarisation <name>', 'of a trace or an antenna factor'],
  stageKind: ['--stage <kind>', 'what a Touchstone file describes'],
  position: ['--position <n>', "the stage's place in the chain (default: 1)"],
  measuredAt: ['--measured-at <place>', 'how a survey was taken'],
  aboveFloorDb: ['--above-floor <db>', "how far a survey's peaks stand above its median (default: 10)"],
  mostPeaks: ['--most-peaks <n>', "how many of a survey's peaks to take (default: 50)"],
  antennaGainDbi: ['--antenna-gain <dbi>', "of a survey's antenna, or of emitters that give a power"],
  eirpDbm: ['--eirp <dbm>', 'for emitters without a level'],
  receivedDbm: ['--received <dbm>', 'for emitters without a level'],
  fieldDbuvPerM: ['--field <dbuv/m>', 'for emitters without a level'],
  powerDbm: ['--power <dbm>', 'for emitters without a level'],
  couplingLossDb: ['--coupling-loss <db>', 'for emitters without one'],
  referenceDistanceM: ['--reference-distance <m>', 'for emitters without one'],
  distanceM: ['--distance <m>', 'for emitters without one'],
  bandwidthKHz: ['--bandwidth <khz>', 'for emitters without one'],
};

const infoOf = (choice: Choice): Partial<FieldInfo> =>
  fieldInfo.get(importChoicesSchema.shape[choice].unwrap()) ?? {};

function parseValue(text: string, info: Partial<FieldInfo>): string | number {
  if (info.options) {
    const spelling = (word: string): string => word.toLowerCase().replace(/[µμ]/, 'u');
    const values = Object.keys(info.options);
    const value = values.find((known) => spelling(known) === spelling(text));
    if (value === undefined) throw new InvalidArgumentError(`It must be one of ${values.join(', ')}.`);
    return value;
  }
  if (info.unit === undefined) return text;
  const parsed = parseQuantity(text, info);
  if (parsed.error !== undefined) throw new InvalidArgumentError(parsed.error);
  return parsed.value;
}

function collectPair(text: string, pairs: string[][] = []): string[][] {
  const pair = /^(.+)=(.+)$/.exec(text);
  if (!pair) throw new InvalidArgumentError('Write it as COLUMN=VALUE.');
  return [...pairs, pair.slice(1)];
}

function optionOf(choice: Choice): Option {
  const [flags, description] = FLAGS[choice];
  const info = infoOf(choice);
  const option = new Option(
    flags,
    info.options ? `${description}: ${Object.keys(info.options).join(', ')}` : description,
  );
  return option.required ? option.argParser((text) => parseValue(text, info)) : option;
}

const CHOICES = Object.keys(FLAGS) as Choice[];

function choicesFrom(options: Options): ImportChoices {
  const columns = [
    ...(options.role ?? []).map(([name, role]) => ({ name, role })),
    ...(options.unit ?? []).map(([name, unit]) => ({ name, unit })),
  ];
  return {
    ...Object.fromEntries(CHOICES.map((choice) => [choice, options[optionOf(choice).attributeName()]])),
    columns,
  };
}

function howToAnswer({ choice }: Question): string {
  if (choice === 'kind') return `--as (${IMPORT_KINDS.join(', ')})`;
  if (choice === 'columns' || choice === 'levelWay')
    return '--role COLUMN=ROLE, --unit COLUMN=UNIT or --level-unit';
  const { options } = infoOf(choice);
  return `${optionOf(choice).long}${options ? ` (${Object.keys(options).join(', ')})` : ''}`;
}

async function runImport(cli: Cli, paths: string[], options: Options): Promise<void> {
  const { as: kind, at: atMHz, into } = options;
  if (into !== undefined && !/\.imlab$/i.test(into))
    throw new InputError(
      `${into} is not an .imlab project, which alone can keep the file. Make one with: intermod-lab save STUDY -o NAME.imlab`,
    );
  const { id } = await cli.call('imports.hold', {
    files: await Promise.all(paths.map((path) => cli.read(path, { mostBytes: MOST_IMPORT_BYTES }))),
  });
  // Not through cli.open, which would lay the imported file's faults at the project's door.
  if (into !== undefined) await cli.call('project.open', { path: into });
  const request = { id, kind, atMHz, choices: choicesFrom(options), adding: into !== undefined };
  const { questions, result, blocks, edit } = await cli.call('imports.preview', request);
  if (questions.length)
    throw new InputError(
      questions
        .map((question) => `${paths.join(' and ')}: ${question.text} Use ${howToAnswer(question)}.`)
        .join('\n'),
    );
  if (edit) {
    await cli.call('imports.release', { id, keep: true });
    await cli.call('project.edit', { changes: edit.changes });
    await cli.call('project.save', {});
    blocks.push({ kind: 'paragraph', text: `${edit.summary} Saved ${into}` });
  }
  cli.print(result, blocks);
  cli.judge(result.unreadCount === 0);
}

export const addImportsCommands: AddCommands = (program, cli) => {
  const command = program
    .command('import')
    .description('read a trace, a correction table, a Touchstone file, a sweep or an emitter list')
    .argument('<file>', 'the file to read')
    .argument('[second]', 'for a sweep in two files, the other one')
    .addOption(new Option('--as <kind>', 'what the file is (default: by its content)').choices(IMPORT_KINDS))
    .option('--at <mhz>', 'also give the factor or S21 at this frequency', (text) =>
      parseValue(text, { unit: 'MHz', min: 0, max: FREQUENCY_RANGE_MHZ[1] }),
    )
    .option('--into <project>', 'add it to this .imlab project')
    .option(
      '--role <column=role>',
      'what a column of an emitter list or a sweep holds (repeatable)',
      collectPair,
    )
    .option('--unit <column=unit>', "such a column's unit (repeatable)", collectPair)
    .action((file: string, second: string | undefined, options: Options) =>
      runImport(cli, second === undefined ? [file] : [file, second], options),
    );
  for (const choice of CHOICES) command.addOption(optionOf(choice));
};
