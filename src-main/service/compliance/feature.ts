import type { ComplianceInput } from '#main/core/compliance/sources.ts';
import { queryLimit } from '#main/core/limits/query.ts';
import { allRules, summariseRule } from '#main/core/limits/rules.ts';
import { limitBlocks, ruleListBlocks } from '#main/presentation/compliance/rules.ts';
import { emissionsSection, terminalBlocks } from '#main/presentation/compliance/section.ts';
import { hashOf } from '#main/project/hash.ts';
import type { complianceApi } from '#shared/api/compliance.ts';
import { warningBlocks, type Block, type Section } from '#shared/content/blocks.ts';
import { InputError } from '#shared/errors.ts';
import { hasEmissionTest } from '#shared/study/emissions.ts';
import type { LimitLine } from '#shared/study/limit-lines.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { usableLines } from '#shared/study/usable-lines.ts';
import { requireParts } from '#shared/study/validate.ts';
import { receiverDraft } from '../assessment/study.ts';
import { Cache } from '../cache.ts';
import type { Feature, Job, ServiceContext } from '../context.ts';
import type { TaskResult } from '../tasks.ts';
import { fileReader } from './files.ts';
import { assess as assessHere } from './work.ts';

const CACHED_RESULTS = 4;

type Measured = Pick<ComplianceInput, 'emissions' | 'limitLines' | 'issuing'>;

const measuredOf = (draft: StudyDraft, issuing = false): Measured => ({
  ...requireParts(
    { ...draft, limitLines: usableLines(draft, [draft.emissions?.rule]) },
    ['emissions'],
    ['limitLines'],
  ),
  issuing,
});

/** Stands for all that goes into the corrected traces, so that the window fetches them no more often than it must. */
function tracesKeyOf({ emissions }: Measured): string {
  const { traces, corrections, distanceM, rule, fundamentalMHz, bandwidthKHz } = emissions;
  return hashOf({ traces, corrections, distanceM, rule, fundamentalMHz, bandwidthKHz });
}

export function complianceFeature(context: ServiceContext): Feature<typeof complianceApi> {
  const { project, workers } = context;
  const readFiles = fileReader(context);
  const assessments = new Cache<TaskResult<'compliance.assess'>>(CACHED_RESULTS);
  const protections = new Cache<TaskResult<'compliance.protection'>>(CACHED_RESULTS);

  function linesOf(wanted = false, rule?: string): LimitLine[] | undefined {
    if (!wanted) return undefined;
    return requireParts({ limitLines: usableLines(project().draft, [rule]) }, [], ['limitLines']).limitLines;
  }

  const withFiles = async (measured: Measured, job: Job): Promise<ComplianceInput> => ({
    ...measured,
    ...(await readFiles(measured.emissions, job)),
  });

  function assess(measured: Measured, job: Job): Promise<TaskResult<'compliance.assess'>> {
    return assessments.get(hashOf(measured), async () => {
      const input = await withFiles(measured, job);
      // A few readings are judged sooner than a worker starts.
      const isSmall = !input.traces?.length && (measured.emissions.readings?.length ?? 0) <= 100;
      return isSmall ? assessHere(input, job.progress) : workers.run('compliance.assess', input, job);
    });
  }

  function protect(
    job: Job,
    { rule, issuing }: { rule?: string; issuing?: boolean },
  ): Promise<TaskResult<'compliance.protection'>> {
    const { draft } = project();
    const chosen = rule ?? draft.emissions?.rule;
    const limitLines = usableLines(draft, [chosen ?? draft.assessment?.rule]);
    const study = requireParts(
      { ...receiverDraft(draft), limitLines },
      ['receiver'],
      ['assessment', 'limitLines'],
    );
    const { traces = [], readings = [] } = draft.emissions ?? {};
    const measured = traces.length + readings.length ? measuredOf(draft, issuing) : undefined;
    const input = { ...study, rule: chosen };
    return protections.get(hashOf([input, measured ?? null]), async () =>
      workers.run(
        'compliance.protection',
        { ...input, measured: measured && (await withFiles(measured, job)) },
        job,
      ),
    );
  }

  async function sections(job: Job, { issuing }: { issuing: boolean }): Promise<Section[]> {
    const { draft } = project();
    const found: Section[] = [];
    if (hasEmissionTest(draft) && !draft.report?.omit?.includes('emissions')) {
      const { result, groups } = await assess(measuredOf(draft, issuing), job);
      found.push(emissionsSection(result, groups, !draft.receiver));
    }
    if (!draft.receiver || draft.report?.omit?.includes('protection')) return found;
    try {
      return [...found, (await protect(job, { issuing })).section];
    } catch (error) {
      // An unfinished receiver is named by its own section, and must not take the emissions out of the report.
      if (error instanceof InputError && error.problems[0]?.path[0] === 'receiver') return found;
      throw error;
    }
  }

  return {
    sections,
    handlers: {
      'compliance.rules': ({ ownLines }) => {
        const rules = allRules(linesOf(ownLines)).map(summariseRule);
        return { rules, blocks: ruleListBlocks(rules) };
      },
      'compliance.limit': (query) => {
        const result = queryLimit(query, linesOf(query.ownLines, query.rule));
        return { result, blocks: limitBlocks(result) };
      },
      'compliance.assess': async (_, job) => {
        const { result, groups } = await assess(measuredOf(project().draft), job);
        return { result, blocks: terminalBlocks(result, groups) };
      },
      'compliance.view': async (_, job) => {
        const measured = measuredOf(project().draft);
        const { result, groups, thinned } = await assess(measured, job);
        return { result, groups, tracesKey: thinned ? tracesKeyOf(measured) : null };
      },
      'compliance.traces': async (_, job) => {
        const measured = measuredOf(project().draft);
        const series = await workers.run('compliance.traces', await withFiles(measured, job), job);
        return { tracesKey: tracesKeyOf(measured), series };
      },
      'compliance.protection': async ({ rule }, job) => {
        const { result, section } = await protect(job, { rule });
        const [heading, verdict, ...rest] = section.blocks;
        const assumptions: Block[] = [
          { kind: 'heading', text: 'Assumptions' },
          { kind: 'list', items: section.assumptions },
        ];
        return {
          result,
          blocks: [heading, verdict, ...warningBlocks(section.warnings), ...rest, ...assumptions],
        };
      },
    },
  };
}
