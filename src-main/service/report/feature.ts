import { hashOf } from '#main/project/hash.ts';
import { checklistOf } from '#main/report/checklist.ts';
import { renderReport } from '#main/report/document.ts';
import { calibrationWarnings } from '#main/report/equipment.ts';
import { embeddedFonts } from '#main/report/fonts.ts';
import type { ReportContent } from '#main/report/model.ts';
import { pictureAddress } from '#main/report/pictures.ts';
import type { IssueId, reportApi } from '#shared/api/report.ts';
import { InputError } from '#shared/errors.ts';
import type { IssuedReport, SavedReport } from '#shared/results/report.ts';
import { countOf } from '#shared/units/format.ts';
import type { Feature, Job, ServiceContext } from '../context.ts';
import { gatherContent } from './content.ts';
import { optionalSections, resultsHashOf, verdictsOf, type Contributors } from './findings.ts';
import {
  detailProblems,
  issueReport,
  latestRevision,
  obstaclesTo,
  readIssued,
  readRegister,
  type RegisterEntry,
} from './issues.ts';
import { recallLaboratory, rememberLaboratory } from './laboratory.ts';
import { withCautions } from './marks.ts';
import { datedPrinter, formatOf, REPORT_FORMATS, writeDocument, writeTables } from './output.ts';

function described(
  { resultsHash, documentHash, verdicts, ...entry }: RegisterEntry,
  matchesProject: boolean,
): IssuedReport {
  return { ...entry, matchesProject };
}

/** A report with nothing in it is of use in the preview, where it says why, but not as a file. */
function requireResults({ sections, unfinished }: ReportContent): void {
  if (sections.length) return;
  const problems = unfinished.flatMap((part) => part.problems);
  if (problems.length) throw new InputError(problems);
  const reasons = unfinished.map(({ reason }) => reason).join('\n');
  throw new InputError(
    reasons ||
      'There is nothing to report: the study has no receiver and no emissions, or every section is left out.',
  );
}

export function reportFeature(
  context: ServiceContext,
  contributors: Contributors,
): Feature<typeof reportApi> {
  let fonts: Promise<string> | undefined;
  const fontRules = (): Promise<string> => (fonts ??= embeddedFonts(context.resourcesDir));
  const gather = (job: Job, issuing = false): Promise<ReportContent> =>
    gatherContent(context, contributors, job, { issuing });

  /** `issuable` gives the report that would be issued now. It is asked only where the inputs still match. */
  async function compared(
    entries: RegisterEntry[],
    issuable: () => ReportContent | Promise<ReportContent>,
  ): Promise<IssuedReport[]> {
    const inputsHash = hashOf(context.project().draft);
    const sameInputs = entries.filter((entry) => entry.inputsHash === inputsHash);
    const resultsHash = sameInputs.length ? resultsHashOf(await issuable()) : null;
    return entries.map((entry) =>
      described(entry, sameInputs.includes(entry) && entry.resultsHash === resultsHash),
    );
  }

  async function documentOf(
    issue: IssueId | undefined,
    job: Job,
    check?: (content: ReportContent) => void,
  ): Promise<string> {
    if (issue) return readIssued(context.project(), issue).html;
    const content = await gather(job);
    check?.(content);
    return renderReport(content, await fontRules());
  }

  async function saveDraft(path: string, refuseFaults: boolean, job: Job): Promise<SavedReport> {
    const content = await gather(job);
    requireResults(content);
    const faults = detailProblems(content.details).filter(({ missing }) => !missing);
    if (refuseFaults) faults.push(...content.unfinished.flatMap(({ problems }) => problems));
    if (faults.length) throw new InputError(faults);
    const written = await writeDocument(
      path,
      renderReport(content, await fontRules()),
      context.printer,
      job.signal,
    );
    const unfinished = content.unfinished.map(
      ({ title, reason }) => `Unfinished, as the report says: ${title}. ${reason}`,
    );
    return {
      ...written,
      issued: null,
      verdicts: content.sections.flatMap(verdictsOf),
      notices: [...written.notices, ...unfinished],
      complete: !unfinished.length,
    };
  }

  async function saveIssued(path: string, issue: IssueId, job: Job): Promise<SavedReport> {
    const { entry, html } = readIssued(context.project(), issue);
    const [issued] = await compared([entry], () => gather(job, true));
    const written = await writeDocument(
      path,
      html,
      datedPrinter(context.printer, entry.issuedOn),
      job.signal,
    );
    const changed = issued.matchesProject
      ? []
      : ['This is the report as it was issued. It no longer matches the project.'];
    return {
      ...written,
      issued,
      verdicts: entry.verdicts,
      notices: [...written.notices, ...changed],
      complete: true,
    };
  }

  return {
    handlers: {
      async 'report.status'(_, job) {
        const content = await gather(job);
        const issuable = await gather(job, true);
        const register = readRegister(context.project());
        const issued = await compared(register, () => issuable);
        const last = latestRevision(register, content.details.number);
        return {
          sections: content.sections.map((section) => ({
            id: section.id,
            title: section.title,
            verdicts: verdictsOf(section),
          })),
          omitted: content.omitted,
          optional: optionalSections(context.project()),
          unfinished: content.unfinished,
          checklist: checklistOf(content, context.project().draft, {
            revising: !!last && !issued[register.indexOf(last)].matchesProject,
          }),
          calibrationWarnings: calibrationWarnings(content.details, content.date),
          obstacles: obstaclesTo(issuable),
          issued,
        };
      },
      'report.preview': async ({ issue }, job) => ({ html: await documentOf(issue, job) }),
      'report.save'({ path, issue, refuseFaults = false }, job) {
        formatOf(path, REPORT_FORMATS);
        job.progress({ message: 'Writing the report' });
        return issue ? saveIssued(path, issue, job) : saveDraft(path, refuseFaults, job);
      },
      async 'report.print'({ issue }, job) {
        const html = await documentOf(issue, job, requireResults);
        if (!context.printer.print) return { html };
        await context.printer.print(html);
        return { html: null };
      },
      async 'report.issue'(_, job) {
        const rules = await fontRules();
        return described(issueReport(context.project(), await gather(job, true), rules), true);
      },
      'report.rememberLaboratory'() {
        rememberLaboratory(context);
        return null;
      },
      'report.recallLaboratory': () => recallLaboratory(context),
      'report.addPicture'(file) {
        pictureAddress(file);
        return { sha256: context.project().addFile(file.name, file.bytes) };
      },
      async 'report.exportTable'({ path, table }) {
        await writeTables(path, [withCautions(table, context.project().draft)]);
        return null;
      },
      async 'report.tables'({ path, number }, job) {
        const content = await gather(job);
        requireResults(content);
        const all = content.sections
          .flatMap(({ blocks }) => blocks)
          .flatMap((block) => (block.kind === 'table' ? block.table : []))
          .map((table, i) => ({ table, number: i + 1 }));
        const chosen = all.filter((each) => number === undefined || each.number === number);
        if (!chosen.length)
          throw new InputError(
            `There is no table ${number ?? 'to export'}: the results have ${countOf(all.length, 'table')}.`,
          );
        if (path !== undefined)
          await writeTables(
            path,
            chosen.map(({ table }) => withCautions(table, context.project().draft)),
          );
        return {
          tables: chosen.map(({ table, number }) => ({
            number,
            title: table.title,
            rows: table.rows.length,
          })),
          unfinished: content.unfinished,
        };
      },
    },
  };
}
