import type { Block, Fact, Formula } from '#shared/content/blocks.ts';
import type { Table } from '#shared/content/table.ts';
import type { DerivedLimit, PopulationLimit, Risk, StatisticsResult } from '#shared/results/statistics.ts';
import { formatMargin, formatQuantity } from '#shared/units/format.ts';
import { formatProbability } from '#shared/units/probability.ts';
import { FIELD_AT_1_M_FOR_0_DBM } from '../../core/propagation/field.ts';
import { formulaBlocks, listBlocks, tableBlocks } from '../blocks.ts';
import { equation, texLevel } from '../formula.ts';

type Limited = Risk & DerivedLimit;

const BRIEFLY: Record<Exclude<DerivedLimit['limit'], 'found'>, string> = {
  unreachable: 'None meets the target',
  'any-power': 'No limit follows',
  'not derived': 'Not assessed',
};

function changeText({ limit, allowedChangeDb, allowedChangeIntervalDb, assessed }: Limited): string {
  if (limit === 'not derived') return BRIEFLY[limit];
  if (limit === 'unreachable')
    return 'No change meets the target: it is missed even with the populations silent, through the fixed emitters or noise';
  const caveat = assessed ? '' : ', for what was assessed';
  if (limit === 'any-power')
    return `No limit follows${caveat}: too few events hold a combination of devices that can fail, at any power`;
  const [low, high] = (allowedChangeIntervalDb ?? []).map((db) =>
    db === null ? 'no bound' : formatMargin(db),
  );
  return `${formatMargin(allowedChangeDb)} (95\u00a0% interval ${low} to ${high})${caveat}`;
}

const briefChangeText = ({ limit, allowedChangeDb }: Limited): string =>
  limit === 'found' ? formatMargin(allowedChangeDb) : BRIEFLY[limit];

/** One fact when both tell the same, and none without a target. */
function changeFacts(
  { intermodulation, total, targetProbability }: StatisticsResult,
  text: (limit: Limited) => string,
): Fact[] {
  if (targetProbability === null) return [];
  const label = `Power change for ${formatProbability(targetProbability)}`;
  if (text(intermodulation) === text(total)) return [{ label, value: text(total) }];
  return [
    { label: `${label}, intermodulation`, value: text(intermodulation) },
    { label: `${label}, any ${total.assessed ? '' : 'assessed '}mechanism`, value: text(total) },
  ];
}

export const limitSummary = (result: StatisticsResult): Fact[] => changeFacts(result, briefChangeText);

/** The end of the change's interval that is nearer the rule decides whether the run can tell the two apart. */
function ruleSentence(against: string, limit: Limited): string[] {
  const margins = limit.populations.map(({ marginDb }) => marginDb).filter((marginDb) => marginDb !== null);
  if (!margins.length || margins.length < limit.populations.length) return [];
  const rules = [...new Set(limit.populations.map(({ ruleName }) => ruleName))].join(' and ');
  const [lowDb, highDb] = limit.allowedChangeIntervalDb ?? [];
  const changeDb = limit.allowedChangeDb ?? 0;
  const leastDb = Math.min(...margins);
  const mostDb = Math.max(...margins);
  const start = `Against ${against}, the limit of the rule (${rules})`;
  if (leastDb + (lowDb ?? -Infinity) - changeDb >= 0)
    return [`${start} is strict enough, with ${formatQuantity(leastDb, 'dB')} to spare.`];
  if (mostDb + (highDb ?? Infinity) - changeDb < 0)
    return [`${start} is too lax: it lies up to ${formatQuantity(-leastDb, 'dB')} over the derived limit.`];
  if (leastDb * mostDb < 0)
    return [
      `${start} lies over the derived limit for some populations and under it for others. Run them all at the rule's limit to decide.`,
    ];
  return [`${start} is too close to the derived limit for this run to decide.`];
}

function limitTable({ intermodulation, total }: StatisticsResult): Table {
  const rows = (against: string, { populations }: DerivedLimit): Table['rows'] =>
    populations.map((each) => [
      each.name,
      against,
      each.frequencyMHz,
      each.eirpDbm,
      each.fieldDbuvPerM,
      each.ruleName,
      each.ruleLimitDbuvPerM,
      each.marginDb,
    ]);
  return {
    title: 'Derived limit beside the rule',
    columns: [
      { label: 'Population' },
      { label: 'Against' },
      { label: 'Channel', unit: 'MHz' },
      { label: 'E.i.r.p.', unit: 'dBm' },
      { label: 'At 3 m', unit: 'dBµV/m' },
      { label: 'Rule' },
      { label: 'Its limit', unit: 'dBµV/m' },
      { label: 'Margin', unit: 'dB', kind: 'margin' },
    ],
    rows: [...rows('Intermodulation', intermodulation), ...rows('Any mechanism', total)],
    note: "Levels are those of a device while it is on. The margin is the derived field less the rule's limit, on the channel where it is least: positive means that the rule is strict enough. A dash stands where the rule allows no such device.",
  };
}

function fieldFormula(against: string, limit: PopulationLimit): Formula {
  const constant = texLevel(FIELD_AT_1_M_FOR_0_DBM);
  return equation({
    label: `${limit.name}: field at 3 m, ${against}`,
    symbol: 'E',
    value: limit.fieldDbuvPerM,
    unit: 'dBµV/m',
    sides: [
      `P + \\Delta + ${constant} - 20 \\log 3`,
      `${texLevel(limit.presentEirpDbm)} + ${texLevel(limit.eirpDbm - limit.presentEirpDbm)} + ${constant} - 20 \\log 3`,
    ],
    source: 'The present e.i.r.p. P and the allowed change Δ, in free space (ITU-R P.525).',
  });
}

export function limitBlocks(result: StatisticsResult): Block[] {
  if (result.targetProbability === null)
    return [
      {
        kind: 'notice',
        tone: 'info',
        text: 'No limit is derived: the events are too few for the default target.',
      },
    ];
  const { intermodulation, total } = result;
  const sentences = [
    ...ruleSentence('intermodulation', intermodulation),
    ...ruleSentence(total.assessed ? 'all mechanisms' : 'all assessed mechanisms', total),
  ];
  const formulas = [
    ...intermodulation.populations.map((each) => fieldFormula('intermodulation', each)),
    ...total.populations.map((each) => fieldFormula('any mechanism', each)),
  ];
  return [
    { kind: 'facts', facts: changeFacts(result, changeText) },
    ...listBlocks(sentences),
    ...tableBlocks(limitTable(result)),
    ...formulaBlocks(formulas),
  ];
}
