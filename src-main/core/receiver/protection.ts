/** From a field at the victim to a limit 3 m from the device. In free space E(d) = E(3 m) + 20 log(3/d). */
import type { Protection, Threshold } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { amplitudeFromDb, dbFromAmplitude } from '#shared/units/levels.ts';
import { isLimit, limitAt } from '../limits/limit.ts';
import { permittedField } from '../limits/permitted.ts';
import type { Rule } from '../limits/rule.ts';
import { verificationWarnings } from '../limits/rules.ts';
import { mainLevel, REFERENCE_DISTANCE_M } from '../limits/table.ts';
import { freeSpaceLossDb, nearFieldM } from '../propagation/field.ts';
import { marginDb } from './criteria.ts';

/** Where a device with this field at 3 m reaches the threshold. */
export function protectionDistanceM(at3MDbuvPerM: number, thresholdDbuvPerM: number): number {
  return REFERENCE_DISTANCE_M * amplitudeFromDb(at3MDbuvPerM - thresholdDbuvPerM);
}

/** The field at 3 m from a device that reaches the threshold at `separationM`. */
export function allowedFieldDbuvPerM(thresholdDbuvPerM: number, separationM: number): number {
  return thresholdDbuvPerM + dbFromAmplitude(separationM / REFERENCE_DISTANCE_M);
}

interface ToneLimit {
  fieldDbuvPerM: number | null;
  /** How far a pulsed device may pass that while it is on. */
  pulseDb?: number;
  warnings: string[];
}

/** Where the rule lets no device transmit, its limit on unwanted emissions is what may appear there. */
function limitFor(rule: Rule, frequencyMHz: number): ToneLimit {
  const frequencyHz = hzFromMHz(frequencyMHz);
  const carrier = permittedField(rule, frequencyHz);
  if (carrier.permitted) {
    const { fieldDbuvPerM, peakDbuvPerM, warnings } = carrier;
    const pulsed = `The limit is for a steady signal. A pulsed device may reach ${formatQuantity(peakDbuvPerM, 'dBµV/m')} while it is on.`;
    if (peakDbuvPerM === null) return { fieldDbuvPerM, warnings };
    return { fieldDbuvPerM, pulseDb: peakDbuvPerM - fieldDbuvPerM, warnings: [...warnings, pulsed] };
  }
  const unwanted = limitAt({ rule, distanceM: REFERENCE_DISTANCE_M }, frequencyHz);
  if (!isLimit(unwanted)) return { fieldDbuvPerM: null, warnings: [] };
  return {
    fieldDbuvPerM: mainLevel(unwanted) + unwanted.correctionDb,
    warnings: [
      `${rule.name} lets no device transmit at a tone's frequency, so its limit on unwanted emissions is used there.`,
      ...verificationWarnings(rule),
    ],
  };
}

/** Where the tones straddle a step in the limit: the one level for both that makes the same 2f₁ − f₂. */
function limitForTones(rule: Rule, tonesMHz: Threshold['tonesMHz']): ToneLimit {
  const limits = tonesMHz.map((frequencyMHz) => limitFor(rule, frequencyMHz));
  const warnings = [...new Set(limits.flatMap((limit) => limit.warnings))];
  const [near, far] = limits.map((limit) => limit.fieldDbuvPerM);
  if (near === null || far === null) return { fieldDbuvPerM: null, warnings };
  if (Math.abs(near - far) >= 0.1)
    warnings.push(
      `The limits at the two tones differ: ${formatQuantity(near, 'dBµV/m')} and ${formatQuantity(far, 'dBµV/m')}. They are weighted 2 to 1, as in the product.`,
    );
  const pulseDb = (2 * (limits[0].pulseDb ?? 0) + (limits[1].pulseDb ?? 0)) / 3;
  return { fieldDbuvPerM: near + (far - near) / 3, pulseDb, warnings };
}

function verdictOn(steadyDb: number | null, pulsedDb: number | null): Protection['verdict'] {
  if (steadyDb === null) return 'not assessed';
  if (steadyDb < 0) return 'fail';
  return (pulsedDb ?? 0) < 0 ? 'inconclusive' : 'pass';
}

export function protectionOf(
  { frequencyMHz, antennaGainDbi }: Receiver,
  threshold: Threshold,
  rule: Rule,
  separationM = REFERENCE_DISTANCE_M,
): Protection {
  const { fieldDbuvPerM } = threshold;
  const { fieldDbuvPerM: limitDbuvPerM, pulseDb, warnings } = limitForTones(rule, threshold.tonesMHz);
  const channelLimitDbuvPerM = limitFor(rule, frequencyMHz).fieldDbuvPerM;
  const distanceTo = (limit: number | null, field: number | null): number | null =>
    limit === null || field === null ? null : protectionDistanceM(limit, field);
  const distanceM = distanceTo(limitDbuvPerM, fieldDbuvPerM);
  const allowed = fieldDbuvPerM === null ? null : allowedFieldDbuvPerM(fieldDbuvPerM, separationM);
  const margin = marginDb(allowed, limitDbuvPerM);
  const peakMarginDb = margin !== null && pulseDb ? margin - pulseDb : null;
  const nearM = nearFieldM(frequencyMHz);
  const inNearField = (what: string, metres: number | null): string[] =>
    metres === null || metres >= nearM
      ? []
      : [
          `The ${what} of ${formatQuantity(metres, 'm')} is inside the near field (λ/2π = ${formatQuantity(nearM, 'm')}), where a field does not fall as 1/d.`,
        ];
  const noiseFails = threshold.allowedInterferenceDbm === null;
  return {
    rule: rule.id,
    ruleName: rule.name,
    limitDbuvPerM,
    channelLimitDbuvPerM,
    separationM,
    distanceM,
    coChannelDistanceM: distanceTo(channelLimitDbuvPerM, threshold.coChannelFieldDbuvPerM),
    nearFieldM: nearM,
    allowedFieldDbuvPerM: allowed,
    marginDb: margin,
    peakMarginDb,
    verdict: noiseFails ? 'fail' : verdictOn(margin, peakMarginDb),
    asPublishedDbuvPerM:
      fieldDbuvPerM === null
        ? null
        : fieldDbuvPerM + 2 * antennaGainDbi - freeSpaceLossDb(frequencyMHz, REFERENCE_DISTANCE_M),
    warnings: [
      ...warnings,
      ...inNearField('protection distance', distanceM),
      ...inNearField('required separation', separationM),
    ],
  };
}
