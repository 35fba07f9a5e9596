import type { StatisticsGroup } from '#shared/api/statistics.ts';
import { warningBlocks, type Block, type Section } from '#shared/content/blocks.ts';
import type { StatisticsResult } from '#shared/results/statistics.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { formatCount } from '#shared/units/format.ts';
import type { StatisticsStudy } from '../../core/statistics/populations.ts';
import { tableBlocks, underHeading } from '../blocks.ts';
import { worstEventsTable } from './events.ts';
import {
  convergenceFigure,
  marginFigure,
  powerFigure,
  sweepFigures,
  sweepNotices,
  sweepTables,
} from './figures.ts';
import { fadingFact, populationBlocks } from './inputs.ts';
import { limitBlocks, limitSummary } from './limit.ts';
import { riskFormulas, riskTable, runFacts, VERDICT_TITLE, verdictBlock } from './risk.ts';

const ASSUMPTIONS = [
  'In each event every device is on with a probability equal to its duty cycle, picks one of its channels, and lies anywhere in its ring with equal chance. Devices act independently: none listens before it talks.',
  'Shadowing is log-normal, independent between devices, and has the entered spread at every distance.',
  'The fixed emitters are on in every event.',
  'Each mechanism is judged by itself, as in the fixed scenario. An event fails when any one fails.',
  'The intervals cover the chance of the draw only, not any error in the inputs or the models.',
];

export const NO_RUN = 'The project describes populations of devices, but holds no Monte Carlo run on them.';
export const STALE =
  'The study was edited after this Monte Carlo run. Its figures belong to the earlier inputs: run it again.';

interface Run {
  study: StatisticsStudy;
  result: StatisticsResult;
  stale: boolean;
}

function unjudged(text: string): Block {
  return { kind: 'verdict', verdict: 'not assessed', title: VERDICT_TITLE, text };
}

/** A stale run keeps its figures, but gives no verdict. */
const verdictOf = ({ result, stale }: Run): Block =>
  stale ? unjudged(`Out of date. ${STALE}`) : verdictBlock(result);

export function statisticsBlocks(run: Run): Record<StatisticsGroup, Block[]> {
  const { study, result } = run;
  const facts = [
    ...runFacts(result),
    fadingFact(study),
    { label: 'Fixed emitters', value: formatCount(study.emitters?.length ?? 0) },
  ];
  return {
    risk: [
      verdictOf(run),
      { kind: 'table', table: riskTable(result) },
      { kind: 'facts', facts },
      { kind: 'formulas', formulas: riskFormulas(result) },
      ...marginFigure(result),
      ...convergenceFigure(result),
    ],
    limit: limitBlocks(result),
    curves: [
      ...powerFigure(result),
      ...sweepFigures(result),
      ...sweepTables(result),
      ...sweepNotices(result),
    ],
    warnings: warningBlocks(result.warnings),
  };
}

const FRAME = { id: 'statistics', title: SECTION_NAMES.statistics } as const;

export function sectionWithoutRun(study: StatisticsStudy): Section {
  const verdict = unjudged(NO_RUN);
  return {
    ...FRAME,
    summary: [verdict],
    blocks: [verdict, ...populationBlocks(study)],
    assumptions: [],
    warnings: [],
  };
}

export function statisticsSection(run: Run, worstEvent: Block[]): Section {
  const { study, result, stale } = run;
  const { risk, limit, curves } = statisticsBlocks(run);
  const facts = limitSummary(result);
  const verdict = verdictOf(run);
  const part = (title: string, blocks: Block[]): Block[] =>
    underHeading(stale ? `${title} (out of date)` : title, blocks);
  return {
    ...FRAME,
    summary: stale || !facts.length ? [verdict] : [verdict, { kind: 'facts', facts }],
    blocks: [
      verdict,
      ...part('Populations', populationBlocks(study)),
      ...part(
        'Risk',
        risk.filter(({ kind }) => kind !== 'verdict'),
      ),
      ...part('Derived limit', [...limit, ...curves]),
      ...part('Worst events', [...tableBlocks(worstEventsTable(result)), ...worstEvent]),
    ],
    assumptions: ASSUMPTIONS,
    warnings: stale ? [STALE, ...result.warnings] : result.warnings,
  };
}
