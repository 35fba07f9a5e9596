import type { Block } from '#shared/content/blocks.ts';
import type { Compliance, UncertaintyBudget } from '#shared/results/compliance.ts';
import { DECISION_RULES, DISTRIBUTIONS, type DecisionRule, type Emissions } from '#shared/study/emissions.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { CISPR_UNCERTAINTY } from '../../core/compliance/uncertainty.ts';
import { describeBand } from '../../core/limits/bands.ts';
import { describeRange } from './tables.ts';

const STATEMENTS: Record<DecisionRule, string> = {
  simple:
    'A level that does not exceed the limit passes, with no allowance for uncertainty (ILAC-G8:09/2019). For a level at the limit, the risk of a false pass is up to 50 %.',
  'cispr-16-4-2':
    "Where the laboratory's expanded uncertainty exceeds U_cispr, the excess is added to the level before it is compared. That step is unverified against the standard.",
  'guard-band':
    'A level passes when it is under the limit by the expanded uncertainty, and fails otherwise (ILAC-G8:09/2019). The risk of a false pass is under 2.5 %.',
  'non-binary':
    'A level passes when it is under the limit by the expanded uncertainty, and fails when it is over by more than that. In between it is a conditional pass or a conditional fail, shown as inconclusive. The names are those of ILAC-G8:09/2019; the zones are unverified against it.',
};

function cisprStatement({ cisprUncertaintyDb }: Emissions): string {
  if (cisprUncertaintyDb !== undefined)
    return `U_cispr is ${formatQuantity(cisprUncertaintyDb, 'dB')}, as entered.`;
  const values = CISPR_UNCERTAINTY.map(
    (row) => `${formatQuantity(row.valueDb, 'dB')} from ${describeBand(row)}`,
  );
  return `U_cispr is taken as ${values.join(', ')} (2011 edition, unverified). Elsewhere the whole uncertainty is added.`;
}

function rangeOf({ fromMHz, toMHz }: UncertaintyBudget): string {
  if (fromMHz !== null && toMHz !== null) return `, ${describeRange({ fromMHz, toMHz })}`;
  if (toMHz !== null) return `, up to ${formatQuantity(toMHz, 'MHz')}`;
  return fromMHz === null ? '' : `, from ${formatQuantity(fromMHz, 'MHz')}`;
}

function budgetBlock(budget: UncertaintyBudget): Block {
  const total = (label: string, valueDb: number): (string | number | null)[] => [
    label,
    null,
    null,
    null,
    valueDb,
  ];
  return {
    kind: 'table',
    table: {
      title: `Uncertainty budget${rangeOf(budget)}`,
      columns: [
        { label: 'Contribution' },
        { label: 'Half-width', unit: 'dB' },
        { label: 'Distribution' },
        { label: 'Divisor', kind: 'number', decimals: 3 },
        { label: 'Uncertainty', unit: 'dB' },
      ],
      rows: [
        ...budget.contributions.map((one) => [
          one.name,
          one.valueDb,
          DISTRIBUTIONS[one.distribution],
          one.divisor,
          one.standardDb,
        ]),
        total('Combined standard uncertainty', budget.combinedDb),
        total('Expanded uncertainty, k = 2', budget.expandedDb),
      ],
      note: 'A root sum of squares of uncorrelated contributions.',
    },
  };
}

export function uncertaintyBlocks({ decisionRule, uncertainty }: Compliance, emissions: Emissions): Block[] {
  const cispr = decisionRule === 'cispr-16-4-2' ? ` ${cisprStatement(emissions)}` : '';
  return [
    { kind: 'heading', text: 'Uncertainty and decision rule' },
    {
      kind: 'paragraph',
      text: `Decision rule: ${DECISION_RULES[decisionRule]}. ${STATEMENTS[decisionRule]}${cispr}`,
    },
    ...(uncertainty.length
      ? uncertainty.map(budgetBlock)
      : [{ kind: 'paragraph', text: 'No uncertainty budget was entered.' } as const]),
  ];
}
