import type { Formula } from '#shared/content/blocks.ts';
import { texNumber } from '#shared/content/math.ts';
import {
  MECHANISMS,
  type EmitterResult,
  type Mechanism,
  type Product,
  type ScenarioResult,
} from '#shared/results/assessment.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import { MODEL_NAMES } from '#shared/study/propagation.ts';
import { amplitudeFromDb, dbFromAmplitude, DBUV_AT_0_DBM } from '#shared/units/levels.ts';
import { familyOf } from '../../core/intermodulation/families.ts';
import { stageVoltages } from '../../core/intermodulation/products.ts';
import type { Source } from '../../core/intermodulation/scene.ts';
import { sum } from '../../core/numeric/lists.ts';
import { antennaFactorDbPerM, FIELD_AT_1_M_FOR_0_DBM, wavelengthM } from '../../core/propagation/field.ts';
import { signalPath } from '../../core/receiver/chain.ts';
import type { TunedReceiver } from '../../core/receiver/tuned.ts';
import { equation, texLevel } from '../formula.ts';
import { productName } from './wording.ts';

const LEVEL_MEANINGS: Record<Mechanism, string> = {
  intermodulation: 'L is the power sum of all products in the channel.',
  'co-channel': "L is the power sum of the emitters' parts inside the channel.",
  'unwanted-emissions':
    "L is the power sum of the emitters' masks and noise floors, integrated over the channel.",
  'adjacent-channel':
    'L is the power sum of the emitters off the channel, each less the selectivity at its offset.',
  blocking:
    'L is the total off the channel, and the allowed level is their blocking levels, averaged by power.',
  'spurious-response':
    "L is the power sum of the emitters on a response, each less that response's rejection.",
};

export function marginFormulas({ mechanisms }: ScenarioResult): Formula[] {
  return mechanisms.flatMap(({ mechanism, levelDbm, allowedDbm, marginDb, verdict, note }) =>
    levelDbm === null || allowedDbm === null
      ? []
      : equation({
          label: `Margin: ${MECHANISMS[mechanism].toLowerCase()}`,
          value: marginDb,
          unit: 'dB',
          margin: true,
          symbol: 'M',
          sides: ['L_\\text{allowed} - L', `${texLevel(allowedDbm)} - ${texLevel(levelDbm)}`],
          source: LEVEL_MEANINGS[mechanism],
          warning: verdict === 'not assessed' ? `This covers only what is known. ${note}` : undefined,
        }),
  );
}

/** The path loss in symbols and in numbers. Free space is written out; the other models are too long for one line. */
function pathTerm(
  { propagation, distanceM = 0, frequencyMHz }: Emitter,
  pathLossDb: number,
): [string, string] {
  if ((propagation?.model ?? 'free-space') !== 'free-space' || propagation?.wallLossDb)
    return ['L_\\text{path}', texLevel(pathLossDb)];
  return [
    '20\\log\\frac{4\\pi d}{\\lambda}',
    `20\\log\\frac{4\\pi \\times ${texNumber(distanceM)}}{${texNumber(wavelengthM(frequencyMHz), 'm')}}`,
  ];
}

function receivedSides(
  emitter: Emitter,
  { pathLossDb }: EmitterResult,
  gainDbi: number,
): { sides: [string, string]; source: string } | undefined {
  const {
    powerDbm,
    couplingLossDb = 0,
    eirpDbm,
    fieldDbuvPerM,
    referenceDistanceM = 0,
    propagation,
  } = emitter;
  if (powerDbm !== undefined)
    return {
      sides: ['P_t - L_\\text{coupling}', `${texLevel(powerDbm)} - ${texLevel(couplingLossDb)}`],
      source: 'From connector to connector.',
    };
  if (pathLossDb !== null) {
    const [loss, lossNumbers] = pathTerm(emitter, pathLossDb);
    const constant = texLevel(FIELD_AT_1_M_FOR_0_DBM);
    const [eirp, eirpNumbers] =
      eirpDbm === undefined
        ? [
            `E + 20\\log d_\\text{ref} - ${constant}`,
            `${texLevel(fieldDbuvPerM ?? 0)} + 20\\log ${texNumber(referenceDistanceM)} - ${constant}`,
          ]
        : ['\\mathit{EIRP}', texLevel(eirpDbm)];
    return {
      sides: [`${eirp} - ${loss} + G`, `${eirpNumbers} - ${lossNumbers} + ${texLevel(gainDbi)}`],
      source: `Path loss: ${MODEL_NAMES[propagation?.model ?? 'free-space']}${propagation?.wallLossDb ? ', with the wall loss' : ''}. G is the victim's antenna gain.`,
    };
  }
  if (fieldDbuvPerM === undefined) return undefined;
  const factor = texLevel(antennaFactorDbPerM(emitter.frequencyMHz, gainDbi));
  return {
    sides: [
      `E - K - ${texLevel(DBUV_AT_0_DBM)}`,
      `${texLevel(fieldDbuvPerM)} - ${factor} - ${texLevel(DBUV_AT_0_DBM)}`,
    ],
    source: "K is the antenna factor at the emitter's frequency.",
  };
}

/** None for a level that was entered as it is. */
export function receivedFormula(emitter: Emitter, result: EmitterResult, gainDbi: number): Formula[] {
  const written = receivedSides(emitter, result, gainDbi);
  return written
    ? [
        equation({
          label: `Received level of ${emitter.name}`,
          value: result.receivedDbm,
          unit: 'dBm',
          symbol: 'P',
          ...written,
        }),
      ]
    : [];
}

/** A product's level from each stage, then their sum. */
export function productFormulas(settled: TunedReceiver, all: readonly Source[], product: Product): Formula[] {
  const family = familyOf(Object.values(product.terms));
  const involved = all.filter(({ name }) => Object.hasOwn(product.terms, name));
  const sources = [...new Set(family.multiples)].flatMap((multiple) =>
    involved.filter(({ name }) => product.terms[name] === multiple),
  );
  const gains = sources.map(({ frequencyHz }) => signalPath(settled.chain, frequencyHz).gainsDb);
  const { order } = product;
  const intercept = `iip${order}Dbm` as const;

  const perStage = stageVoltages(settled, { family, sources }).flatMap((voltage, i) => {
    const stage = settled.cascade.stages[i];
    if (voltage === 0) return [];
    const inputs = sources.map(({ levelDbm }, place) => {
      const times = Math.abs(family.multiples[place]);
      return `${times > 1 ? `${times} \\times ` : ''}${texLevel(levelDbm + gains[place][i])}`;
    });
    return equation({
      label: `Its part from ${stage.name}`,
      value: dbFromAmplitude(voltage),
      unit: 'dBm',
      symbol: 'L_s',
      sides: [
        '\\sum |m|\\,P_s - (n - 1)\\,\\mathit{IIPn} + 20\\log\\frac{M}{M_\\text{ref}} - G_s',
        `${inputs.join(' + ')} - ${order - 1} \\times ${texLevel(stage[intercept] ?? 0)} + ${texLevel(dbFromAmplitude(family.amplitude))} - ${texLevel(stage.gainBeforeDb)}`,
      ],
      source:
        "P is each emitter's level at this stage's input, G the channel's gain up to there, and M = n!/Π|m|! the number of ways in which the product arises.",
    });
  });

  const levelsDbm = perStage.map(({ value }) => value ?? -Infinity);
  const modulated = product.spanKHz > 0;
  const voltages =
    levelsDbm.length > 1
      ? `20\\log\\big(${levelsDbm.map((level) => `10^{${texLevel(level)}/20}`).join(' + ')}\\big)`
      : texLevel(dbFromAmplitude(sum(levelsDbm.map(amplitudeFromDb))));
  const label = `Strongest product, ${productName(product)}`;
  if (perStage.length === 1 && !modulated) return [{ ...perStage[0], label }];
  const whole = equation({
    label,
    value: product.levelDbm,
    unit: 'dBm',
    symbol: 'L',
    sides: [
      `20\\log\\sum_s 10^{L_s/20}${modulated ? ' + A_\\text{envelope} + A_\\text{channel}' : ''}`,
      `${voltages}${modulated ? ` + ${texLevel(product.envelopeDb)} + ${texLevel(product.inChannelDb)}` : ''}`,
    ],
    source: `The stages add in voltage, the worst case.${modulated ? " The last terms are what the emitters' envelopes add, and the part of the product's spectrum inside the channel." : ''}`,
  });
  return [
    whole,
    ...perStage.map((formula, i) => (i ? { ...formula, source: 'As for the first stage above.' } : formula)),
  ];
}
