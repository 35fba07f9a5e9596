import { hashOf } from '#main/project/hash.ts';
import type { Findings } from '#main/report/model.ts';
import { SECTION_IDS, type Section, type SectionId, type Verdict } from '#shared/content/blocks.ts';
import { InputError } from '#shared/errors.ts';
import type { UnfinishedPart } from '#shared/results/report.ts';
import type { Feature, Job } from '../context.ts';

type Part = Pick<UnfinishedPart, 'title' | 'sections'>;

/** The features that write sections, and what each is called while it cannot. */
const PARTS = {
  assessment: { title: 'Receiver and scenario', sections: ['receiver', 'threshold', 'scenario'] },
  simulation: { title: 'Simulation', sections: ['simulation'] },
  bench: { title: 'Bench measurement', sections: ['bench'] },
  statistics: { title: 'Statistics', sections: ['statistics'] },
  compliance: { title: 'Emissions and protection', sections: ['emissions', 'protection'] },
} satisfies Record<string, Part>;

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
  contributors: Contributors,
  job: Job,
  { issuing, omit = [] }: { issuing: boolean; omit?: SectionId[] },
): Promise<Findings> {
  const outcomes = await Promise.all(
    (Object.keys(PARTS) as (keyof Contributors)[]).map(
      async (name): Promise<(Section | UnfinishedPart)[]> => {
        const part: Part = PARTS[name];
        if (part.sections.every((id) => omit.includes(id))) return [];
        try {
          return (await contributors[name].sections?.(job, { issuing })) ?? [];
        } catch (error) {
          if (error instanceof InputError)
            return [{ ...part, reason: error.message, problems: error.problems }];
          throw error;
        }
      },
    ),
  );
  const found = outcomes.flat();
  const sections = found.filter((each) => 'id' in each);
  return {
    sections: SECTION_IDS.flatMap((id) =>
      omit.includes(id) ? [] : sections.filter((each) => each.id === id),
    ),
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
