import { hashOf } from '#main/project/hash.ts';
import type { Findings } from '#main/report/model.ts';
import { withoutRepeats } from '#main/report/repeats.ts';
import { SECTION_IDS, type Section, type SectionId, type Verdict } from '#shared/content/blocks.ts';
import { InputError, type Problem } from '#shared/errors.ts';
import type { UnfinishedPart } from '#shared/results/report.ts';
import { hasEmissionTest } from '#shared/study/emissions.ts';
import { describeMessage, describePath } from '#shared/study/lookup.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import type { Feature, Job, ProjectAccess } from '../context.ts';

interface Part extends Pick<UnfinishedPart, 'title' | 'sections'> {
  /** A section that any receiver could have. It would lengthen every report, so it waits to be asked for. */
  optional?: { section: SectionId; isWanted(project: ProjectAccess): boolean };
}

/** The features that write sections, and what each is called while it cannot. */
const PARTS: Record<'assessment' | 'simulation' | 'bench' | 'statistics' | 'compliance', Part> = {
  assessment: { title: 'Receiver and scenario', sections: ['receiver', 'threshold', 'scenario'] },
  simulation: {
    title: 'Simulation',
    sections: ['simulation'],
    optional: {
      section: 'simulation',
      isWanted: (project) => Boolean(project.draft.simulation ?? project.readRecord('simulation.scenario')),
    },
  },
  bench: { title: 'Bench measurement', sections: ['bench'] },
  statistics: { title: 'Statistics', sections: ['statistics'] },
  compliance: {
    title: 'Emissions and protection',
    sections: ['emissions', 'protection'],
    optional: { section: 'protection', isWanted: ({ draft }) => hasEmissionTest(draft) },
  },
};

/** The sections that this project's report holds only if `report.include` names them. */
export function optionalSections(project: ProjectAccess): SectionId[] {
  return Object.values(PARTS).flatMap(({ optional }) =>
    optional && !optional.isWanted(project) ? optional.section : [],
  );
}

const MOST_PROBLEMS_LISTED = 12;

/** A problem in the words of the window, for a reader who has never seen the study file. */
export function describeProblem(draft: StudyDraft, { path, message }: Problem): string {
  return `${describePath(draft, path) || 'The study'} ${describeMessage(draft, path, message)}.`;
}

function reasonOf(draft: StudyDraft, { message, problems }: InputError): string {
  const lines = problems.slice(0, MOST_PROBLEMS_LISTED).map((problem) => describeProblem(draft, problem));
  if (problems.length > lines.length) lines.push(`There are ${problems.length - lines.length} more.`);
  return lines.join('\n') || message;
}

export type Contributors = Record<keyof typeof PARTS, Pick<Feature<never>, 'sections'>>;

/** An unfinished receiver holds up several features. Its reason is given once. */
function merged(parts: UnfinishedPart[]): UnfinishedPart[] {
  return [...Map.groupBy(parts, ({ reason }) => reason).values()].map((alike) => ({
    ...alike[0],
    title: alike.map(({ title }) => title).join(', '),
    sections: alike.flatMap(({ sections }) => sections),
  }));
}

/** Asks every feature for its sections. One whose input is unfinished is named; any other fault stops the report. */
export async function gatherFindings(
  project: ProjectAccess,
  contributors: Contributors,
  job: Job,
  { issuing }: { issuing: boolean },
): Promise<Findings> {
  const { draft } = project;
  const { omit = [], include = [] } = draft.report ?? {};
  const unasked = optionalSections(project).filter((id) => !include.includes(id));

  async function outcomeOf(name: keyof Contributors): Promise<(Section | UnfinishedPart)[]> {
    const { title, sections } = PARTS[name];
    if (sections.every((id) => omit.includes(id)) || sections.some((id) => unasked.includes(id))) return [];
    try {
      return (await contributors[name].sections?.(job, { issuing })) ?? [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [{ title, sections, reason: reasonOf(draft, error), problems: error.problems }];
    }
  }

  const outcomes = await Promise.all((Object.keys(PARTS) as (keyof Contributors)[]).map(outcomeOf));
  const found = outcomes.flat();
  const sections = found.filter((each) => 'id' in each);
  const printed = SECTION_IDS.filter((id) => !omit.includes(id));
  return {
    sections: withoutRepeats(printed.flatMap((id) => sections.filter((each) => each.id === id))),
    unfinished: merged(found.filter((each) => 'reason' in each)),
    omitted: SECTION_IDS.filter((id) => omit.includes(id)),
  };
}

export function verdictsOf({ summary }: Section): Verdict[] {
  return summary.flatMap((block) => (block.kind === 'verdict' ? block.verdict : []));
}

/**
 * Stands for the results, which can change while the study does not: a new sweep, a new statistical run.
 * It takes the verdicts and the rounded numbers, so that neither rewording nor another machine's last digit alters it.
 */
export function resultsHashOf({ sections, unfinished }: Findings): string {
  const numbersOf = ({ summary, blocks }: Section): string[] =>
    [...summary, ...blocks]
      .flatMap((block) => {
        if (block.kind === 'formulas') return block.formulas.map(({ value }) => value);
        return block.kind === 'table' ? block.table.rows.flat() : [];
      })
      .flatMap((value) => (typeof value === 'number' ? Number(value.toFixed(9)).toPrecision(9) : []));
  return hashOf([
    unfinished.length,
    sections.map((section) => [section.id, verdictsOf(section), numbersOf(section)]),
  ]);
}
