import { detectorEntries, type Detector } from '#shared/study/detectors.ts';
import { fundamentalRefusal } from './fundamental.ts';
import { isLimit, limitAt } from './limit.ts';
import type { Rule } from './rule.ts';
import { verificationWarnings } from './rules.ts';
import { mainLevel, REFERENCE_DISTANCE_M, slopeDbPerDecade } from './table.ts';

type PermittedField =
  | {
      permitted: true;
      /** At 3 m: the most that a steady carrier may reach. */
      fieldDbuvPerM: number;
      detector: Detector;
      /** At 3 m: what a pulsed device may reach while it is on, where the rule has a higher peak limit. */
      peakDbuvPerM: number | null;
      basis: string;
      warnings: string[];
    }
  | { permitted: false; reason: string };

/** The field at 3 m that a device may emit with its fundamental at this frequency, or why it may not. */
export function permittedField(rule: Rule, frequencyHz: number): PermittedField {
  const refusal = fundamentalRefusal(rule, frequencyHz);
  if (refusal) return { permitted: false, reason: refusal };
  const fundamentalHz = rule.unwantedOnly ? undefined : frequencyHz;
  const limit = limitAt({ rule, distanceM: REFERENCE_DISTANCE_M, fundamentalHz }, frequencyHz);
  if (!isLimit(limit)) return { permitted: false, reason: limit.reason };
  const warnings = verificationWarnings(rule);
  if (rule.fundamentalCaution) warnings.push(rule.fundamentalCaution);
  if (rule.unwantedOnly)
    warnings.push(
      `${rule.name} limits unwanted emissions only. A transmitter's fundamental may be stronger.`,
    );
  if (slopeDbPerDecade(rule, frequencyHz) !== 20 && limit.statedAtM !== REFERENCE_DISTANCE_M)
    warnings.push(
      `The limit is stated at ${limit.statedAtM} m and brought to 3 m at 40 dB/decade, as the rule provides. This is the near field, where a field does not fall as 1/d.`,
    );
  const [[detector]] = detectorEntries(limit.levels);
  const { peak } = limit.levels;
  return {
    permitted: true,
    fieldDbuvPerM: mainLevel(limit) + limit.correctionDb,
    detector,
    peakDbuvPerM: peak === undefined || detector === 'peak' ? null : peak + limit.correctionDb,
    basis: limit.basis,
    warnings,
  };
}
