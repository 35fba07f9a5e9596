import type { Formula } from '#shared/content/blocks.ts';
import { texNumber } from '#shared/content/math.ts';
import type { Threshold } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromKHz } from '#shared/units/frequency.ts';
import { amplitudeFromDb, DBUV_AT_0_DBM, dbuvFromDbm } from '#shared/units/levels.ts';
import { tuneReceiver } from '../../core/receiver/tuned.ts';
import { equation, PAPER, texLevel, type Equation } from '../formula.ts';
import { hasOwnIntercept } from '../receiver/cascade.ts';
import { referredInterceptDbm } from './tone-gains.ts';

const power = (level: string): string => `10^{${level}/10}`;

/** The interference that the criterion allows, in symbols and in numbers. */
function allowance({ requiredSirDb, criterion }: Receiver, threshold: Threshold): [string, string] {
  const [wanted, noise, sir] = [threshold.wantedDbm, threshold.noiseFloorDbm, requiredSirDb].map(texLevel);
  const limit = texLevel(criterion?.limitDb ?? 0);
  const riseDb = threshold.agc?.attenuationDb ? threshold.agc.noiseFigureDb - threshold.noiseFigureDb : 0;
  const both = (
    write: (C: string, N: string, SIR: string, L: string, raised: string) => string,
  ): [string, string] => [
    write('C', 'N', '\\mathit{SIR}', 'L', riseDb ? 'N_\\text{AGC}' : 'N'),
    write(wanted, noise, sir, limit, texLevel(threshold.noiseFloorDbm + riseDb)),
  ];
  switch (threshold.criterion) {
    case 'c/i':
      return both((C, _, SIR) => `${C} - ${SIR}`);
    case 'c/(n+i)':
      return both(
        (C, _, SIR, __, raised) => `10\\log\\left(${power(`(${C} - ${SIR})`)} - ${power(raised)}\\right)`,
      );
    case 'i/n':
      return both((_, N, __, L, raised) =>
        riseDb
          ? `10\\log\\left(${power(`(${N} + ${L})`)} + ${power(N)} - ${power(raised)}\\right)`
          : `${N} + ${L}`,
      );
    case 'desensitisation':
      return both(
        (_, N, __, L, raised) => `10\\log\\left(${power(`(${N} + ${L})`)} - ${power(raised)}\\right)`,
      );
  }
}

/** Once the AGC's noise has taken most of the allowance, what is left is a difference too small to check by hand. */
function leftByAgc(
  { agc, toneDbm, effectiveIip3Dbm, allowedInterferenceDbm }: Threshold,
  atRestDbm: number | null,
): Partial<Equation> {
  if (
    !agc ||
    toneDbm === null ||
    effectiveIip3Dbm === null ||
    allowedInterferenceDbm === null ||
    atRestDbm === null
  )
    return {};
  if (allowedInterferenceDbm > atRestDbm - 3) return {};
  return {
    sides: [
      '3P - 2\\,\\mathit{IIP3}_\\text{eff}',
      `3 \\times ${texLevel(toneDbm)} - 2 \\times ${texLevel(effectiveIip3Dbm)}`,
    ],
    source: `With the AGC at rest it is ${formatQuantity(atRestDbm, 'dBm')}. The tone level P at which noise and product together break the criterion is found by search.`,
    warning: "The AGC's added noise, more than intermodulation, sets this threshold.",
  };
}

function allowedInterference(receiver: Receiver, threshold: Threshold, atRestDbm: number | null): Formula {
  const wanted =
    receiver.wantedDbm === undefined
      ? 'C is the wanted signal, here the noise floor.'
      : 'C is the wanted signal.';
  const meaning = receiver.criterion?.limitDb === undefined ? wanted : "L is the criterion's limit.";
  return equation({
    label: 'Allowed interference in the channel',
    value: threshold.allowedInterferenceDbm,
    unit: 'dBm',
    symbol: 'I',
    sides: allowance(receiver, threshold),
    source:
      threshold.criterion === 'c/i'
        ? `${PAPER}, Eq. 4a, in dB. ${meaning}`
        : `The criterion, solved for I. ${meaning}`,
    warning: threshold.allowedInterferenceDbm === null ? 'Noise alone breaks the criterion.' : undefined,
    ...leftByAgc(threshold, atRestDbm),
  });
}

function effectiveIntercept(threshold: Threshold): Formula[] {
  const { effectiveIip3Dbm, stageShares, agc } = threshold;
  if (effectiveIip3Dbm === null || !hasOwnIntercept(threshold)) return [];
  const ownDbm = stageShares
    .filter((share) => share > 0)
    .map((share) => referredInterceptDbm(effectiveIip3Dbm, share));
  const setting = agc?.attenuationDb
    ? ` The gains include ${formatQuantity(agc.attenuationDb, 'dB')} of AGC.`
    : '';
  return [
    equation({
      label: 'IIP3 that the two tones meet',
      value: effectiveIip3Dbm,
      unit: 'dBm',
      symbol: '\\mathit{IIP3}_\\text{eff}',
      sides: [
        `-10\\log\\sum_i ${power('-Q_i')},\\quad Q_i = \\mathit{IIP3}_i - \\frac{2G_i(f_1) + G_i(f_2) - G_i(f_0)}{2}`,
        `-10\\log\\big(${ownDbm.map((each) => power(texLevel(-each))).join(' + ')}\\big)\\nobreak`,
      ],
      source: `G is the gain ahead of a stage for each tone and for the channel, and Q that stage's intercept at the antenna connector.${setting}`,
    }),
  ];
}

function toneFormulas(threshold: Threshold): Formula[] {
  const { toneDbm, effectiveIip3Dbm, allowedInterferenceDbm } = threshold;
  if (toneDbm === null || effectiveIip3Dbm === null || allowedInterferenceDbm === null) return [];
  const intercept = hasOwnIntercept(threshold) ? '\\mathit{IIP3}_\\text{eff}' : '\\mathit{IIP3}';
  return [
    equation({
      label: 'Level of each tone',
      value: toneDbm,
      unit: 'dBm',
      symbol: 'P',
      sides: [
        `\\frac{2\\,${intercept} + I}{3}`,
        `\\frac{2 \\times ${texLevel(effectiveIip3Dbm)} + ${texLevel(allowedInterferenceDbm)}}{3}`,
      ],
      source: `${PAPER}, Eq. 4b and 6, in dB. At this level the product 2f₁ − f₂ equals I.`,
    }),
    equation({
      label: 'Voltage of each tone',
      value: dbuvFromDbm(toneDbm),
      unit: 'dBµV',
      symbol: 'V',
      sides: [`P + ${texLevel(DBUV_AT_0_DBM)}`, `${texLevel(toneDbm)} + ${texLevel(DBUV_AT_0_DBM)}`],
      source: `RMS in 50 Ω, which is ${formatQuantity(amplitudeFromDb(dbuvFromDbm(toneDbm)), 'µV')}.`,
    }),
  ];
}

function fieldFormulas(receiver: Receiver, threshold: Threshold, atRestDbm: number | null): Formula[] {
  const { toneDbm, antennaFactorDbPerM } = threshold;
  const formulas = [
    equation({
      label: 'Antenna factor',
      value: antennaFactorDbPerM,
      unit: 'dB/m',
      symbol: 'K',
      sides: [
        '20\\log f - G_a - 29.774',
        `20\\log ${texNumber(receiver.frequencyMHz)} - ${texLevel(receiver.antennaGainDbi)} - 29.774`,
      ],
      source: `${PAPER}, Eq. 7b, for a matched antenna in 50 Ω. f is in MHz and the antenna's gain in dBi.`,
    }),
  ];
  if (toneDbm !== null)
    formulas.push(
      equation({
        label: 'Threshold field at the victim',
        value: threshold.fieldDbuvPerM,
        unit: 'dBµV/m',
        symbol: 'E_\\text{th}',
        sides: ['K + V', `${texLevel(antennaFactorDbPerM)} + ${texLevel(dbuvFromDbm(toneDbm))}`],
        source: `${PAPER}, Eq. 7a and 8a. It is the field of each of the two tones.`,
      }),
    );
  // One weak signal on the channel does not drive the AGC as the two tones do.
  if (atRestDbm !== null)
    formulas.push(
      equation({
        label: 'Co-channel field, for comparison',
        value: threshold.coChannelFieldDbuvPerM,
        unit: 'dBµV/m',
        symbol: 'E_\\text{co}',
        sides: [
          `K + I + ${texLevel(DBUV_AT_0_DBM)}`,
          `${texLevel(antennaFactorDbPerM)} + ${texLevel(atRestDbm)} + ${texLevel(DBUV_AT_0_DBM)}`,
        ],
        source: `One emission on the channel does the same harm at this field.${threshold.agc ? ' I is taken with the AGC at rest.' : ''}`,
      }),
    );
  return formulas;
}

/** From the noise floor to the threshold field, step by step. */
export function thresholdFormulas(receiver: Receiver, threshold: Threshold): Formula[] {
  const atRestDbm = tuneReceiver(receiver).allowedDbm;
  return [
    equation({
      label: 'Noise floor',
      value: threshold.noiseFloorDbm,
      unit: 'dBm',
      symbol: 'N',
      sides: [
        '-174 + 10\\log B + \\mathit{NF}',
        `-174 + 10\\log ${hzFromKHz(receiver.bandwidthKHz)} + ${texLevel(threshold.noiseFigureDb)}`,
      ],
      source: `${PAPER}, Eq. 5a. B is the bandwidth in Hz.`,
    }),
    allowedInterference(receiver, threshold, atRestDbm),
    ...effectiveIntercept(threshold),
    ...toneFormulas(threshold),
    ...fieldFormulas(receiver, threshold, atRestDbm),
  ];
}
