import type { ComplianceGroup } from '#shared/api/compliance.ts';
import { warningBlocks, type Block, type Fact, type Section } from '#shared/content/blocks.ts';
import type { Compliance, Coverage, Emission } from '#shared/results/compliance.ts';
import { DECISION_RULES, type Emissions } from '#shared/study/emissions.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { formatMargin, formatQuantity } from '#shared/units/format.ts';
import type { Assessed } from '../../core/compliance/assess.ts';
import type { Rule } from '../../core/limits/rule.ts';
import { figureBlocks, listBlocks, sentences, tableBlocks, underHeading } from '../blocks.ts';
import { sampleCalculation } from './calculation.ts';
import { emissionFigures } from './figures.ts';
import { ruleFacts } from './rules.ts';
import { describeRange, geometryTable, sourcesTable, termsTable, tracesTable, worstTable } from './tables.ts';
import { uncertaintyBlocks } from './uncertainty.ts';
import { ruleMarks, SIMULATED_VERDICT, simulatedMarks, withMarks } from '../marks.ts';

type ComplianceGroups = Record<ComplianceGroup, Block[]>;

function scopeOf({ coverage, notAssessed, verdict }: Compliance): string {
  if (!coverage.complete)
    return `${coverage.required ? 'Part of the required range was not scanned' : 'The required range is not known'}, so no full compliance is claimed.`;
  const rest =
    notAssessed.length && verdict === 'pass' ? " The rule's other conditions were not assessed." : '';
  return `The whole required range was scanned.${rest}`;
}

function marginSentence({ emissions, worstMarginDb }: Compliance): string | undefined {
  const emission = emissions.find(({ marginDb }) => marginDb === worstMarginDb);
  const check = emission?.checks.find(({ marginDb }) => marginDb === worstMarginDb);
  if (worstMarginDb === null || !emission || !check) return undefined;
  const isUnsettled = check.evidence === 'upper-bound' && check.verdict !== 'pass';
  const clauses = [
    `The worst margin is ${formatMargin(worstMarginDb)} to the ${check.detector} limit at ${formatQuantity(emission.frequencyMHz, 'MHz')}`,
    emission.guardBandDb > 0 && `where the decision rule asks for ${formatMargin(emission.guardBandDb)}`,
    isUnsettled && `by a ${check.readWith} reading`,
  ];
  return `${clauses.filter(Boolean).join(', ')}.`;
}

/** The verdict names its own scope, so that a pass on some readings cannot be read as compliance. */
function verdictBlock(result: Compliance): Block {
  const { verdict, violations, rule } = result;
  const text = sentences(
    ...violations,
    marginSentence(result),
    verdict === 'inconclusive' && 'The readings given prove neither a pass nor a failure.',
    result.simulated && SIMULATED_VERDICT,
    scopeOf(result),
  );
  return {
    kind: 'verdict',
    verdict,
    title: `Radiated emissions against ${rule.name}, on the readings given`,
    text,
  };
}

function coverageBlocks({ required, basis, unscanned }: Coverage): Block[] {
  const heading: Block = { kind: 'heading', text: 'Range scanned' };
  if (!required) return [heading, { kind: 'notice', tone: 'warning', text: basis }];
  const outcome = unscanned.length ? 'Only traces count as a scan. Not scanned:' : 'All of it was scanned.';
  const items = unscanned.map(
    (range) => describeRange(range) + (range.polarisation ? `, ${range.polarisation} polarisation` : ''),
  );
  return [
    heading,
    { kind: 'paragraph', text: `The required range is ${describeRange(required)} (${basis}). ${outcome}` },
    ...listBlocks(items),
  ];
}

const EXTRAPOLATIONS: Record<Rule['extrapolation'], string> = {
  fcc: 'at 40 dB/decade below 30 MHz and 20 dB/decade from there up, as in 47 CFR §15.31(f)',
  'inverse-distance': 'at 20 dB/decade, where the rule has no table for that distance',
  none: 'at 20 dB/decade, as an estimate that the rule does not provide for',
};

function methodFacts(
  { averagingDb, emissions: found }: Compliance,
  emissions: Emissions,
  rule: Rule,
): Fact[] {
  const { fundamentalMHz, distanceM, dutyCycle = 1 } = emissions;
  const usedQuasiPeak = found.some(({ basis }) => basis.endsWith('by quasi-peak'));
  return [
    ...(fundamentalMHz ? [{ label: 'Fundamental', value: formatQuantity(fundamentalMHz, 'MHz') }] : []),
    { label: 'Measuring distance', value: formatQuantity(distanceM, 'm') },
    {
      label: 'Extrapolation',
      value: `A limit stated for another distance is moved to the measuring distance ${EXTRAPOLATIONS[rule.extrapolation]}.`,
    },
    {
      label: 'Averaging',
      value:
        averagingDb === null
          ? 'No pulse averaging is applied.'
          : `Duty cycle ${formatQuantity(100 * dutyCycle, '%')}, over one pulse train or its worst 100 ms. Where no average was measured, ${formatQuantity(averagingDb, 'dB')} is added to each final peak reading${fundamentalMHz ? ', and to the fundamental and its harmonics in the traces' : ''} (47 CFR §15.35(c)).`,
    },
    ...(rule.carrier?.quasiPeakAlternative
      ? [
          {
            label: 'Detector choice',
            value: `Average with its peak limit${usedQuasiPeak ? '; quasi-peak where the table of worst emissions says so' : ''} (47 CFR §15.231(b)(2)).`,
          },
        ]
      : []),
  ];
}

export function complianceGroups(assessed: Assessed, emissions: Emissions): ComplianceGroups {
  const { result, rule } = assessed;
  const simulated = simulatedMarks(result.simulated);
  return {
    verdict: [verdictBlock(result), ...underHeading('What to do next', listBlocks(result.nextSteps))],
    figures: figureBlocks(...emissionFigures(assessed, emissions.distanceM)),
    worst: withMarks(tableBlocks(result.emissions.length > 0 && worstTable(result)), [
      ...simulated,
      ...ruleMarks(rule),
    ]),
    coverage: [
      ...coverageBlocks(result.coverage),
      ...underHeading('Conditions of the rule that were not assessed', listBlocks(result.notAssessed)),
    ],
    calculation: [
      ...sampleCalculation(result, emissions, rule),
      ...withMarks(tableBlocks(termsTable(result)), simulated),
    ],
    equipment: tableBlocks(tracesTable(result.traces), geometryTable(emissions), sourcesTable(emissions)),
    uncertainty: uncertaintyBlocks(result, emissions),
    rule: [
      { kind: 'heading', text: 'Rule and method' },
      { kind: 'facts', facts: [...ruleFacts(result.rule), ...methodFacts(result, emissions, rule)] },
    ],
  };
}

export function terminalBlocks({ warnings }: Compliance, groups: ComplianceGroups): Block[] {
  return [...groups.verdict, ...groups.worst, ...groups.coverage, ...warningBlocks(warnings)];
}

const EMISSIONS_ON_PAGE_ONE = 8;

function emissionFact({ frequencyMHz, harmonic, distanceM, checks, marginDb }: Emission): Fact[] {
  const check = checks.find((each) => marginDb !== null && each.marginDb === marginDb);
  if (!check) return [];
  const nature = harmonic && (harmonic === 1 ? ', fundamental' : `, harmonic ${harmonic}`);
  const reading =
    check.evidence === 'upper-bound' || check.evidence === 'lower-bound' ? ` (${check.readWith})` : '';
  return [
    {
      label: `${formatQuantity(frequencyMHz, 'MHz')}${nature || ''}, ${check.detector} limit`,
      value: `${formatQuantity(check.levelDbuvPerM, 'dBµV/m')}${reading} at ${formatQuantity(distanceM, 'm')}, margin ${formatMargin(marginDb)}`,
    },
  ];
}

/** What a reader of page one asks next: against what, over what range, and how close the worst came. */
function keyFacts({ rule, coverage, decisionRule, uncertainty, emissions }: Compliance): Fact[] {
  const { required, complete } = coverage;
  const expandedDb = Math.max(...uncertainty.map((budget) => budget.expandedDb));
  return [
    { label: 'Clause', value: rule.clause },
    { label: 'Edition', value: rule.edition },
    {
      label: 'Required range',
      value: required ? `${describeRange(required)}, ${complete ? 'all' : 'not all'} scanned` : 'Not known',
    },
    { label: 'Decision rule', value: DECISION_RULES[decisionRule] },
    {
      label: 'Largest expanded uncertainty',
      value: uncertainty.length ? `${formatQuantity(expandedDb, 'dB')} (k = 2)` : 'Not stated',
    },
    ...emissions.flatMap(emissionFact).slice(0, EMISSIONS_ON_PAGE_ONE),
  ];
}

/** `alone` is for a report without a receiver, whose page one has room for more than the verdict. */
export function emissionsSection(result: Compliance, groups: ComplianceGroups, alone = false): Section {
  const hasTraces = result.traces.length > 0;
  const assumptions = [
    hasTraces && 'Every point of every trace is judged. The table lists the worst of them.',
    hasTraces &&
      'Each trace holds the maximum over azimuth and antenna height, and over both polarisations unless it names one.',
    hasTraces && 'Correction tables are interpolated linearly in dB against frequency, and never extended.',
    result.emissions.some(({ basis }) => basis.includes('restricted')) &&
      'The edges of a restricted band belong to it.',
    'A limit or a reading in e.r.p. or e.i.r.p. is converted for the far field of free space, without ground reflection.',
  ];
  return {
    id: 'emissions',
    title: SECTION_NAMES.emissions,
    summary: [groups.verdict[0], ...(alone ? [{ kind: 'facts', facts: keyFacts(result) } as const] : [])],
    blocks: [
      ...groups.verdict,
      ...groups.rule,
      { kind: 'heading', text: 'Results' },
      ...groups.figures,
      ...groups.worst,
      ...groups.coverage,
      ...groups.calculation,
      ...groups.uncertainty,
      ...underHeading('Measurement data', groups.equipment),
    ],
    assumptions: assumptions.filter((text) => text !== false),
    warnings: result.warnings,
  };
}
