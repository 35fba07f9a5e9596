import { z } from 'zod';
import { sha256Of } from '#main/project/hash.ts';
import { renderReport } from '#main/report/document.ts';
import { isInert } from '#main/report/inert.ts';
import type { Details, ReportContent } from '#main/report/model.ts';
import type { IssueId } from '#shared/api/report.ts';
import { InputError, type Problem } from '#shared/errors.ts';
import { studySchema } from '#shared/study/study.ts';
import { problemsOf } from '#shared/study/validate.ts';
import type { ProjectAccess } from '../context.ts';
import { describeProblem, resultsHashOf, verdictsOf } from './findings.ts';

const REGISTER_KEY = 'report.issued';
const documentKey = (sha256: string): string => `report.document.${sha256}`;

const entrySchema = z.object({
  number: z.string(),
  revision: z.int(),
  issuedOn: z.iso.date(),
  authorisedBy: z.string(),
  verdicts: z.array(z.enum(['pass', 'fail', 'inconclusive', 'not assessed'])),
  inputsHash: z.string(),
  resultsHash: z.string(),
  documentHash: z.string(),
});

export type RegisterEntry = z.infer<typeof entrySchema>;

/** Oldest first. */
export function readRegister(project: ProjectAccess): RegisterEntry[] {
  const { data } = z.array(entrySchema).safeParse(project.readRecord(REGISTER_KEY) ?? []);
  if (!data) throw new InputError('The list of issued reports in this project is damaged.');
  return data;
}

export function latestRevision(
  register: RegisterEntry[],
  number: string | undefined,
): RegisterEntry | undefined {
  return register.findLast((entry) => entry.number === number?.trim());
}

export const detailProblems = (report: Details): Problem[] => problemsOf(studySchema, { report });

/** What keeps a report from being issued. The rest of the checklist is left to the engineer's judgement. */
export function obstaclesTo(content: ReportContent): string[] {
  const { details, sections, unfinished, pictures, simulatedFigures } = content;
  const files = [details.laboratory?.logo, ...(details.photographs ?? []).map(({ file }) => file)];
  return [
    !details.number?.trim() && 'The report needs a number.',
    !details.authorisedBy?.trim() && 'The report needs the name of who authorises it.',
    !sections.length && 'There are no results to report.',
    simulatedFigures && "Some of the receiver's figures come from the simulated bench. Replace them first.",
    ...unfinished.map(({ title, reason }) => `Finish or leave out: ${title}. ${reason}`),
    ...detailProblems(details).map((problem) => describeProblem({ report: details }, problem)),
    files.some((file) => file && !pictures.has(file)) &&
      'A picture is not in the project. Remove it or add it again.',
  ].filter((obstacle) => typeof obstacle === 'string');
}

/** Freezes the document in the project, as the next revision of its number. */
export function issueReport(
  project: ProjectAccess,
  content: ReportContent,
  fontRules: string,
): RegisterEntry {
  const obstacles = obstaclesTo(content);
  if (obstacles.length) throw new InputError(['The report cannot be issued yet.', ...obstacles].join('\n'));
  const { details, date, inputsHash } = content;
  const register = readRegister(project);
  const replaces = latestRevision(register, details.number);
  const resultsHash = resultsHashOf(content);
  if (replaces?.inputsHash === inputsHash && replaces.resultsHash === resultsHash)
    throw new InputError(`Nothing has changed since ${nameOf(replaces)} was issued. Reprint that instead.`);

  const revision = (replaces?.revision ?? 0) + 1;
  const html = renderReport({ ...content, issue: { revision, replaces } }, fontRules);
  if (!isInert(html))
    throw new Error('The report holds markup that could not be reprinted, so it was not issued.');
  const entry = {
    number: details.number?.trim() ?? '',
    revision,
    issuedOn: date,
    authorisedBy: details.authorisedBy?.trim() ?? '',
    verdicts: content.sections.flatMap(verdictsOf),
    inputsHash,
    resultsHash,
    documentHash: sha256Of(html),
  };
  // The document goes first, so that the register never names one that is absent.
  project.writeRecord(documentKey(entry.documentHash), html);
  project.writeRecord(REGISTER_KEY, [...register, entry]);
  return entry;
}

const nameOf = ({ number, revision }: IssueId): string => `revision ${revision} of report ${number}`;

/** An issued report, byte for byte. The project may be a stranger's, so the document is checked each time. */
export function readIssued(project: ProjectAccess, id: IssueId): { entry: RegisterEntry; html: string } {
  const entry = readRegister(project).find(
    ({ number, revision }) => number === id.number && revision === id.revision,
  );
  if (!entry) throw new InputError(`The project holds no ${nameOf(id)}.`);
  const html = project.readRecord(documentKey(entry.documentHash));
  if (typeof html !== 'string' || sha256Of(html) !== entry.documentHash)
    throw new InputError(`The stored copy of ${nameOf(id)} is missing or has been altered.`);
  if (!isInert(html))
    throw new InputError(
      `The stored copy of ${nameOf(id)} holds markup that this version never writes, so it is not opened.`,
    );
  return { entry, html };
}
