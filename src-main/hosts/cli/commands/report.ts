import { InvalidArgumentError, Option } from 'commander';
import type { IssueId } from '#shared/api/report.ts';
import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import { InputError } from '#shared/errors.ts';
import type { ReportStatus } from '#shared/results/report.ts';
import { STUDY_HELP, type AddCommands, type Cli } from '../context.ts';

interface ReportOptions {
  output: string;
  paper?: string;
  number?: string;
  authorisedBy?: string;
  incomplete?: boolean;
  issue?: boolean;
  reprint?: boolean;
  revision?: number;
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

async function applyDetails(cli: Cli, { paper, number, authorisedBy }: ReportOptions): Promise<void> {
  const changes = Object.entries({ paper, number, authorisedBy })
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => ({ path: ['report', field], value }));
  await cli.call('project.edit', { changes });
}

/** The project is saved before the file is written, so that no issued report exists outside it. */
async function issue(cli: Cli, { output }: ReportOptions): Promise<IssueId> {
  if (!/\.(pdf|html)$/i.test(output)) throw new InputError(`${output} must end in .pdf or .html.`);
  if ((await cli.call('project.status', {})).path === null)
    throw new InputError('Only an .imlab project can keep an issued report. Make one with the save command.');
  const issued = await cli.call('report.issue', {});
  await cli.call('project.save', {});
  return issued;
}

async function findIssued(cli: Cli, { number, revision }: ReportOptions): Promise<IssueId> {
  const { issued } = await cli.call('report.status', {});
  const wanted = number ?? issued.at(-1)?.number;
  const found = issued.findLast(
    (each) => each.number === wanted && each.revision === (revision ?? each.revision),
  );
  if (found) return found;
  const known = issued.map((each) => `${each.number} revision ${each.revision}`).join(', ');
  throw new InputError(
    known ? `No such report has been issued. There is: ${known}.` : 'No report has been issued.',
  );
}

/** The issued report to write, or none for the draft. */
async function chooseReport(cli: Cli, options: ReportOptions): Promise<IssueId | undefined> {
  if (options.reprint || options.revision !== undefined) return findIssued(cli, options);
  await applyDetails(cli, options);
  return options.issue ? issue(cli, options) : undefined;
}

async function writeReport(cli: Cli, study: string, options: ReportOptions): Promise<void> {
  await cli.open(study);
  const id = await chooseReport(cli, options);
  const saved = await cli
    .call('report.save', { path: options.output, issue: id, refuseFaults: !options.incomplete })
    .catch((error: unknown) => {
      if (!(options.issue && error instanceof InputError)) throw error;
      throw new InputError(
        `${error.message}\nThe report itself is issued and kept in the project: write it with --reprint.`,
      );
    });
  const what = id ? `report ${id.number}, revision ${id.revision},` : 'the draft report';
  cli.print(saved, [
    { kind: 'paragraph', text: `Wrote ${what} to ${saved.path}` },
    ...warningBlocks(saved.notices),
  ]);
  cli.judge(
    saved.complete && saved.verdicts.length > 0 && saved.verdicts.every((verdict) => verdict === 'pass'),
  );
}

function statusBlocks({ checklist, calibrationWarnings, obstacles, issued }: ReportStatus): Block[] {
  const register: Block = {
    kind: 'table',
    table: {
      title: 'Issued reports',
      columns: ['Number', 'Revision', 'Issued', 'Authorised by', 'Matches the project'].map((label) => ({
        label,
      })),
      rows: issued.map((each) => [
        each.number,
        each.revision,
        each.issuedOn,
        each.authorisedBy,
        each.matchesProject ? 'Yes' : 'No longer',
      ]),
    },
  };
  const open = checklist.filter(({ state }) => state !== 'done');
  const items = open.map(({ label, lacking, source }) => {
    const wanted = lacking.map(({ what, path }) => `${what} (${path})`).join('; ');
    return `${label}: ${wanted || 'attach separately'}. Source: ${source}.`;
  });
  return [
    {
      kind: 'heading',
      text: `Checklist: ${checklist.length - open.length} of ${checklist.length} points met`,
    },
    { kind: 'list', items },
    ...warningBlocks([...calibrationWarnings, ...obstacles]),
    ...(issued.length ? [register] : []),
  ];
}

export const addReportCommands: AddCommands = (program, cli) => {
  const ofDraft = ['issue', 'paper', 'authorisedBy'];
  program
    .command('report')
    .description('write the report as PDF or HTML')
    .argument('<study>', STUDY_HELP)
    .requiredOption('-o, --output <file>', 'the .pdf or .html file to write')
    .addOption(new Option('--paper <size>', "the paper, in place of the study's").choices(['a4', 'letter']))
    .option('--number <text>', "the report number, in place of the study's")
    .option('--authorised-by <name>', "who authorises the report, in place of the study's")
    .option('--incomplete', 'write a draft even though part of the study has missing or conflicting fields')
    .option('--issue', 'freeze the report in the project; it needs a number and who authorises it')
    .addOption(new Option('--reprint', 'write the last issued report, unchanged').conflicts(ofDraft))
    .addOption(
      new Option('--revision <n>', 'reprint this revision').argParser(wholeNumber).conflicts(ofDraft),
    )
    .action((study: string, options: ReportOptions) => writeReport(cli, study, options));

  program
    .command('checklist')
    .description('list what the report still lacks, and the reports that have been issued')
    .argument('<study>', STUDY_HELP)
    .action(async (study: string) => {
      await cli.open(study);
      const status = await cli.call('report.status', {});
      cli.print(status, statusBlocks(status));
      cli.judge(!status.obstacles.length && status.checklist.every(({ state }) => state !== 'missing'));
    });

  program
    .command('tables')
    .description("list the report's result tables, or export them as xlsx or CSV")
    .argument('<study>', STUDY_HELP)
    .option('-o, --output <file>', 'the .xlsx or .csv file to write')
    .option('--table <n>', 'only the table of this number', wholeNumber)
    .action(async (study: string, { output, table }: { output?: string; table?: number }) => {
      await cli.open(study);
      const listed = await cli.call('report.tables', { path: output, number: table });
      cli.print(listed, [
        {
          kind: 'table',
          table: {
            title: output ? `Tables written to ${output}` : 'Tables',
            columns: [
              { label: 'Table', kind: 'count' },
              { label: 'Title' },
              { label: 'Rows', kind: 'count' },
            ],
            rows: listed.tables.map(({ number, title, rows }) => [number, title, rows]),
          },
        },
        ...warningBlocks(
          listed.unfinished.map(({ title, reason }) => `Unfinished, so without tables: ${title}. ${reason}`),
        ),
      ]);
      cli.judge(!listed.unfinished.length);
    });
};
