import { warningBlocks, type Block, type Fact } from '#shared/content/blocks.ts';
import { VERIFICATIONS, type LimitResult, type RuleSummary } from '#shared/results/limits.ts';
import { detectorEntries, DETECTORS } from '#shared/study/detectors.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { amplitudeFromDb } from '#shared/units/levels.ts';
import { sentences } from '../blocks.ts';
import { ruleMarks } from '../marks.ts';

export function ruleFacts({ name, clause, edition, verification, verificationNote }: RuleSummary): Fact[] {
  return [
    { label: 'Rule', value: name },
    { label: 'Clause', value: clause },
    { label: 'Edition', value: edition },
    { label: 'Verification', value: `${VERIFICATIONS[verification]}. ${verificationNote}` },
  ];
}

export function ruleListBlocks(rules: readonly RuleSummary[]): Block[] {
  const columns = ['Identifier', 'Rule', 'Edition', 'Verification'].map((label) => ({ label }));
  const rows = rules.map(({ id, name, edition, verification }) => [
    id,
    name,
    edition,
    VERIFICATIONS[verification],
  ]);
  return [{ kind: 'table', table: { title: 'Rules', columns, rows } }];
}

export function limitBlocks(result: LimitResult): Block[] {
  const { limitsDbuvPerM, alternativesDbuvPerM, eirpDbm, erpDbm, reason } = result;
  const about: Block[] = [
    ...warningBlocks(result.warnings),
    { kind: 'facts', facts: ruleFacts(result.rule) },
  ];
  if (reason) return [{ kind: 'notice', tone: result.permitted ? 'info' : 'danger', text: reason }, ...about];
  const alternatives = alternativesDbuvPerM.map((levels) =>
    detectorEntries(levels)
      .map(([detector, level]) => `${formatQuantity(level, 'dBµV/m')} ${detector}`)
      .join(' with '),
  );
  const hasPowers = detectorEntries(eirpDbm).length > 0;
  const text = sentences(
    `${result.basis}.`,
    alternatives.length > 0 && `The rule also accepts ${alternatives.join(', or ')}.`,
    hasPowers && 'Powers are for the far field of free space.',
  );
  const table = {
    title: `Limits at ${formatQuantity(result.frequencyMHz, 'MHz')} and ${formatQuantity(result.distanceM, 'm')}`,
    columns: [
      { label: 'Detector' },
      { label: 'Limit', unit: 'dBµV/m' },
      { label: 'Limit', unit: 'µV/m' },
      ...(hasPowers ? ['E.i.r.p.', 'E.r.p.'].map((label) => ({ label, unit: 'dBm' })) : []),
    ],
    rows: detectorEntries(limitsDbuvPerM).map(([detector, level]) => [
      DETECTORS[detector],
      level,
      amplitudeFromDb(level),
      ...(hasPowers ? [eirpDbm[detector] ?? null, erpDbm[detector] ?? null] : []),
    ]),
    note: text,
    marks: ruleMarks(result.rule),
  };
  return [{ kind: 'table', table }, ...about];
}
