import type { LimitQuery } from '#shared/api/compliance.ts';
import type { LimitResult } from '#shared/results/limits.ts';
import { detectorEntries, type DetectorLevels } from '#shared/study/detectors.ts';
import type { LimitLine } from '#shared/study/limit-lines.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { eirpFromField } from '../propagation/field.ts';
import { extrapolationWarnings } from './extrapolation.ts';
import { fundamentalRefusal } from './fundamental.ts';
import { isLimit, limitAt, relativeAllowanceDb } from './limit.ts';
import { erpFromField } from './radiated-power.ts';
import { findRule, summariseRule, verificationWarnings } from './rules.ts';
import { REFERENCE_DISTANCE_M, slopeDbPerDecade } from './table.ts';

/** One rule's limits at one frequency, by default at the distance for which the rule states them. */
export function queryLimit(query: LimitQuery, limitLines?: readonly LimitLine[]): LimitResult {
  const { frequencyMHz } = query;
  const rule = findRule(query.rule, limitLines);
  const summary = summariseRule(rule);
  const warnings = verificationWarnings(rule);
  const assumed = query.fundamentalMHz === undefined && summary.needsFundamental;
  if (assumed) warnings.push('No fundamental was given, so this frequency is taken to be the fundamental.');
  const fundamentalMHz = assumed ? frequencyMHz : query.fundamentalMHz;
  const fundamentalHz = fundamentalMHz && hzFromMHz(fundamentalMHz);
  if (fundamentalHz && rule.fundamentalCaution) warnings.push(rule.fundamentalCaution);
  const refusal = fundamentalHz ? fundamentalRefusal(rule, fundamentalHz) : undefined;

  const frequencyHz = hzFromMHz(frequencyMHz);
  const atReference = limitAt({ rule, fundamentalHz, distanceM: REFERENCE_DISTANCE_M }, frequencyHz);
  const distanceM = query.distanceM ?? (isLimit(atReference) ? atReference.statedAtM : null);
  const limit = limitAt({ rule, fundamentalHz, distanceM: distanceM ?? REFERENCE_DISTANCE_M }, frequencyHz);
  const common = {
    rule: summary,
    frequencyMHz,
    fundamentalMHz: fundamentalMHz ?? null,
    distanceM,
    permitted: !refusal,
    warnings,
  };
  if (refusal || !isLimit(limit) || distanceM === null) {
    const reason = refusal ?? (isLimit(limit) ? null : limit.reason);
    return {
      ...common,
      limitsDbuvPerM: {},
      alternativesDbuvPerM: [],
      eirpDbm: {},
      erpDbm: {},
      basis: null,
      reason,
    };
  }

  warnings.push(
    ...extrapolationWarnings(rule, [{ frequencyMHz, distanceM, limitStatedAtM: limit.statedAtM }]),
  );
  const relative = relativeAllowanceDb({ rule, fundamentalHz, distanceM }, frequencyHz);
  if (relative !== undefined && limit.basis === rule.generalClause)
    warnings.push(`The rule also accepts an emission that is ${relative} dB below the measured fundamental.`);
  if (limit.correctionDb)
    warnings.push(
      `The rule takes ${formatQuantity(limit.correctionDb, 'dB')} off a reading here before it is compared.`,
    );
  // Below 30 MHz the limits are for the near field, where a field strength says nothing of radiated power.
  const isFarField = frequencyHz >= 30e6 || slopeDbPerDecade(rule, frequencyHz) === 20;
  const asPower = (convert: typeof eirpFromField): DetectorLevels =>
    Object.fromEntries(
      detectorEntries(isFarField ? limit.levels : {}).map(([key, level]) => [key, convert(level, distanceM)]),
    );
  return {
    ...common,
    limitsDbuvPerM: limit.levels,
    alternativesDbuvPerM: limit.alternatives.map(({ levels }) => levels),
    eirpDbm: asPower(eirpFromField),
    erpDbm: asPower(erpFromField),
    basis: limit.basis,
    reason: null,
  };
}
