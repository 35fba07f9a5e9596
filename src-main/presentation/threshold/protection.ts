import { warningBlocks, type Block, type Formula } from '#shared/content/blocks.ts';
import { texNumber } from '#shared/content/math.ts';
import type { Protection, ReceiverResult } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatMargin, formatQuantity } from '#shared/units/format.ts';
import { wavelengthM } from '../../core/propagation/field.ts';
import { sentences } from '../blocks.ts';
import { equation, PAPER, texLevel } from '../formula.ts';

export const isInNearField = (distanceM: number | null, { nearFieldM }: Protection): boolean =>
  distanceM !== null && distanceM < nearFieldM;

/** Levels read to 0.01 dB, which fixes a distance to four figures at best. */
const roundedDistanceM = (distanceM: number): number => Number(distanceM.toPrecision(4));

function nearFieldWarning(distanceM: number | null, protection: Protection): string | undefined {
  if (!isInNearField(distanceM, protection)) return undefined;
  return `This distance is inside the near field (λ/2π = ${formatQuantity(protection.nearFieldM, 'm')}), where the 1/d law does not hold.`;
}

function distanceFormulas({ threshold, protection }: ReceiverResult): Formula[] {
  const { ruleName } = protection;
  const distance = (
    label: string,
    name: string,
    [limitDbuvPerM, fieldDbuvPerM]: (number | null)[],
    value: number | null,
    meaning: string,
    warning?: string,
  ): Formula[] =>
    limitDbuvPerM === null || fieldDbuvPerM === null
      ? []
      : [
          equation({
            label,
            value: value && roundedDistanceM(value),
            unit: 'm',
            symbol: `d_\\text{${name}}`,
            sides: [
              `3 \\times 10^{(E_\\text{lim} - E_\\text{${name}})/20}`,
              `3 \\times 10^{(${texLevel(limitDbuvPerM)} - ${texLevel(fieldDbuvPerM)})/20}`,
            ],
            source: `${meaning} Free space; the limit at 3 m is that of ${ruleName}.`,
            warning,
          }),
        ];
  return [
    ...distance(
      'Protection distance',
      'th',
      [protection.limitDbuvPerM, threshold.fieldDbuvPerM],
      protection.distanceM,
      'Two devices just at the limit reach the threshold here.',
    ),
    ...distance(
      'Co-channel distance, for comparison',
      'co',
      [protection.channelLimitDbuvPerM, threshold.coChannelFieldDbuvPerM],
      protection.coChannelDistanceM,
      'One device just at the limit, on the channel, interferes out to here.',
      nearFieldWarning(protection.coChannelDistanceM, protection),
    ),
  ];
}

function allowanceFormulas({ threshold: { fieldDbuvPerM }, protection }: ReceiverResult): Formula[] {
  const { allowedFieldDbuvPerM, separationM, limitDbuvPerM, marginDb, peakMarginDb } = protection;
  if (fieldDbuvPerM === null || allowedFieldDbuvPerM === null) return [];
  const allowed = equation({
    label: 'Allowed field at 3 m',
    value: allowedFieldDbuvPerM,
    unit: 'dBµV/m',
    symbol: 'E_\\text{allowed}',
    sides: [
      'E_\\text{th} + 20\\log\\frac{d}{3}',
      `${texLevel(fieldDbuvPerM)} + 20\\log\\frac{${texNumber(separationM)}}{3}`,
    ],
    source: `For devices kept at the required separation d = ${formatQuantity(separationM, 'm')}. In free space a field falls as 1/d.`,
  });
  if (limitDbuvPerM === null) return [allowed];
  const margin = equation({
    label: 'Margin at the limit',
    value: marginDb,
    unit: 'dB',
    margin: true,
    symbol: 'M',
    sides: [
      'E_\\text{allowed} - E_\\text{lim}',
      `${texLevel(allowedFieldDbuvPerM)} - ${texLevel(limitDbuvPerM)}`,
    ],
    source: 'This margin is in field strength. Each dB of it is 3 dB in the level of the product.',
  });
  if (marginDb === null || peakMarginDb === null) return [allowed, margin];
  const peakMargin = equation({
    label: 'Margin at the peak limit',
    value: peakMarginDb,
    unit: 'dB',
    margin: true,
    symbol: 'M_\\text{peak}',
    sides: ['M - \\Delta', `${texLevel(marginDb)} - ${texLevel(marginDb - peakMarginDb)}`],
    source: 'The rule lets a pulsed device be Δ stronger while it is on.',
  });
  return [allowed, margin, peakMargin];
}

function asPublished(
  { antennaGainDbi, frequencyMHz }: Receiver,
  { threshold, protection }: ReceiverResult,
): Formula[] {
  if (threshold.fieldDbuvPerM === null) return [];
  const wavelength = texNumber(wavelengthM(frequencyMHz), 'm');
  return [
    equation({
      label: 'Field "at 3 m", Eq. 11 as published',
      value: protection.asPublishedDbuvPerM,
      unit: 'dBµV/m',
      symbol: 'E_{11}',
      sides: [
        'E_\\text{th} + G_t + G_r + 20\\log\\frac{\\lambda}{4\\pi d}',
        `${texLevel(threshold.fieldDbuvPerM)} + ${texLevel(antennaGainDbi)} + ${texLevel(antennaGainDbi)} + 20\\log\\frac{${wavelength}}{4\\pi \\times 3}`,
      ],
      source: `${PAPER}, Eq. 11, in dB, with the receiver's antenna gain at both ends.`,
      warning:
        'Eq. 11 adds a power ratio to a field strength, which is no physical conversion. No verdict rests on it.',
    }),
  ];
}

/** From the threshold at the victim to a limit at 3 m from the device. */
export function protectionFormulas(receiver: Receiver, result: ReceiverResult): Formula[] {
  return [...distanceFormulas(result), ...allowanceFormulas(result), ...asPublished(receiver, result)];
}

type Compared = Pick<ReceiverResult, 'threshold' | 'protection'>;

function finding({ threshold, protection }: Compared): string {
  const { limitDbuvPerM, marginDb, peakMarginDb, separationM } = protection;
  if (threshold.allowedInterferenceDbm === null)
    return 'Noise alone breaks the criterion, so no limit can protect this receiver.';
  if (threshold.fieldDbuvPerM === null) return 'The receiver has no threshold to set against the limit.';
  if (limitDbuvPerM === null || marginDb === null)
    return 'The rule sets no limit at the frequencies of the tones.';
  const devices = `Two steady devices at the limit (${formatQuantity(limitDbuvPerM, 'dBµV/m')} at 3\u00a0m), ${formatQuantity(separationM, 'm')} from the receiver,`;
  return sentences(
    `${devices} ${marginDb < 0 ? 'exceed' : 'stay under'} its threshold: margin ${formatMargin(marginDb)}.`,
    peakMarginDb !== null && `Pulsed devices at the peak limit have ${formatMargin(peakMarginDb)}.`,
    isInNearField(separationM, protection) &&
      'That separation is in the near field, so the figure is an extrapolation.',
  );
}

/** One device on the channel reaches much farther than two beside it. */
function coChannelCaution({ verdict, coChannelDistanceM, separationM }: Protection): string | null {
  if (verdict === 'fail' || coChannelDistanceM === null || coChannelDistanceM <= separationM) return null;
  return `The limit does not prevent co-channel interference: one device on the channel itself interferes out to ${formatQuantity(roundedDistanceM(coChannelDistanceM), 'm')} in free space.`;
}

function verdictBlock(result: Compared, scope: string | false): Block {
  const { verdict, ruleName } = result.protection;
  return {
    kind: 'verdict',
    verdict,
    title: `Two-tone intermodulation under ${ruleName}`,
    text: sentences(finding(result), scope),
  };
}

/** The verdict names its own narrow scope, so that a pass cannot be read as "no interference". */
export function protectionVerdict(result: Compared): Block {
  const { protection } = result;
  const scope = coChannelCaution(protection) ?? 'Other kinds of interference are not covered.';
  return verdictBlock(result, protection.verdict !== 'fail' && scope);
}

/** The same for page one, where the caution stands apart so that it is seen at a glance. */
export function protectionSummary(result: Compared): Block[] {
  const caution = coChannelCaution(result.protection);
  return caution ? [verdictBlock(result, false), ...warningBlocks([caution])] : [protectionVerdict(result)];
}
