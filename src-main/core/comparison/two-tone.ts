import {
  AGREEMENT_DB,
  type Comparison,
  type SimulatedThreshold,
  type TwoToneResult,
  type TwoToneSweep,
} from '#shared/results/simulation.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { SimulationSettings } from '#shared/study/simulation.ts';
import { stageName, type Stage } from '#shared/study/stages.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { amplitudeFromDb, dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import { sum } from '../numeric/lists.ts';
import { isActive } from '../receiver/stages.ts';
import { thresholdOf, toneOffsetHz } from '../receiver/threshold.ts';
import { tuneReceiver } from '../receiver/tuned.ts';
import { provenanceWarnings } from '../receiver/warnings.ts';
import { simulateThreshold, simulateTwoTone, twoToneTestOf } from '../simulation/threshold.ts';
import type { TwoToneTest } from '../simulation/two-tone.ts';
import { compare, reasonsOf, traceGap, UNTRACED, type Cause, type Figures } from './differences.ts';

const EFFECTS = ['second-order', 'fifth-order', 'image', 'interaction', 'saturation'] as const;
/** How far a cubic's 1 dB compression point lies under its intercept. */
const CUBIC_COMPRESSION_DB = -dbFromPower(1 - amplitudeFromDb(-1));
const NOTICEABLE_OWN_LOSS_DB = 0.1;
const NO_CUBIC_TERM =
  'No stage has a third-order intercept, so the calculation has none. The simulated product comes from the other terms, or from saturation.';

/** The rule of thumb for a cascade, 1/P = Σ G/Pᵢ in mW. */
function cascadedCompressionDbm(receiver: Receiver): number | null {
  const terms = tuneReceiver(receiver).cascade.stages.map(({ inputP1dbDbm, gainBeforeDb }) =>
    inputP1dbDbm === null ? 0 : powerFromDb(gainBeforeDb - inputP1dbDbm),
  );
  return sum(terms) > 0 ? -dbFromPower(sum(terms)) : null;
}

/** Rails can lower a stage's compression point to the one given, but nothing raises it above its polynomial's. */
function compressionWarnings(receiver: Receiver): string[] {
  return (receiver.stages ?? []).flatMap((stage, i) => {
    if (!isActive(stage) || stage.inputP1dbDbm === undefined) return [];
    const alone = { ...receiver, agc: undefined, stages: [{ ...stage, kind: 'amplifier' as const }] };
    const ownDbm = twoToneTestOf(alone).compressionDbm();
    if (ownDbm === null || ownDbm > stage.inputP1dbDbm - AGREEMENT_DB) return [];
    return `${stageName(stage, i)} compresses at ${formatQuantity(ownDbm, 'dBm')} in the simulation, under the ${formatQuantity(stage.inputP1dbDbm, 'dBm')} given: a polynomial with its intercepts cannot stay linear for longer.`;
  });
}

export function strongWantedWarnings(test: TwoToneTest): string[] {
  const lossDb = test.ownLossDb(test.model.wantedDbm);
  if (lossDb < NOTICEABLE_OWN_LOSS_DB) return [];
  return [
    `The wanted signal compresses the chain by itself, by ${formatQuantity(lossDb, 'dB')}. The simulated gain and SIR leave that out, since a product on the channel is compressed with it.`,
  ];
}

/** The cubic that has the stage's given compression point. */
function asCubic(stage: Stage): Stage {
  if (!isActive(stage) || stage.inputP1dbDbm === undefined) return stage;
  const iip3Dbm = stage.inputP1dbDbm + CUBIC_COMPRESSION_DB;
  return { ...stage, iip3Dbm, oip3Dbm: undefined, inputP1dbDbm: undefined };
}

function controlTest(receiver: Receiver, without: Cause[]): TwoToneTest {
  const control = { ...receiver };
  if (without.includes('given-compression')) control.stages = receiver.stages?.map(asCubic);
  // One hertz further parts whatever coincides, and changes nothing else.
  if (without.includes('coincidence')) control.toneOffsetKHz = (toneOffsetHz(receiver) + 1 || 1) / 1000;
  return twoToneTestOf(
    control,
    EFFECTS.filter((effect) => without.includes(effect)),
  );
}

/** One figure of the comparison, and how a control run reads it. */
interface Row extends Figures {
  read(test: TwoToneTest): number | null;
  /** To try besides the simulator's effects. */
  causes: Cause[];
  whyNotCalculated: string;
  whyNotSimulated: string;
}

function compared(receiver: Receiver, row: Row): Comparison {
  const { quantity, unit, calculated, simulated } = row;
  return compare({ quantity, unit, calculated, simulated }, (differenceDb) => {
    if (calculated === null) return [row.whyNotCalculated];
    if (differenceDb === null) return [row.whyNotSimulated];
    const gapWithout = (without: Cause[]): number =>
      (row.read(controlTest(receiver, without)) ?? NaN) - calculated;
    return reasonsOf(traceGap(differenceDb, [...row.causes, ...EFFECTS], gapWithout));
  });
}

function thresholdRow(quantity: string, receiver: Receiver, simulated: SimulatedThreshold): Comparison {
  const { fieldDbuvPerM, iip3Dbm } = thresholdOf(receiver);
  const saturates = (simulated.toneDbm ?? -Infinity) > twoToneTestOf(receiver).railDbm;
  return compared(receiver, {
    quantity,
    unit: 'dBµV/m',
    calculated: fieldDbuvPerM,
    simulated: simulated.fieldDbuvPerM,
    read: (test) => simulateThreshold(receiver, test).fieldDbuvPerM,
    // Deep in saturation any change of the offset moves the reading a little.
    causes: saturates ? [] : ['coincidence'],
    whyNotCalculated:
      iip3Dbm === null ? NO_CUBIC_TERM : 'The calculation finds no level at which the criterion is just met.',
    whyNotSimulated:
      'The simulated SIR does not cross the required one, from small signals to deep saturation.',
  });
}

function rowsOf(receiver: Receiver, sweep: TwoToneSweep): Comparison[] {
  const atRest = { ...receiver, agc: undefined };
  const { withoutAgc } = sweep;
  const gains = { calculated: tuneReceiver(receiver).cascade.gainDb, simulated: sweep.gainDb };
  return [
    thresholdRow('Threshold field', receiver, sweep.threshold),
    ...(withoutAgc ? [thresholdRow('Threshold field without AGC', atRest, withoutAgc.threshold)] : []),
    compared(atRest, {
      quantity: 'IIP3 at these tones',
      unit: 'dBm',
      calculated: thresholdOf(atRest).effectiveIip3Dbm,
      simulated: sweep.iip3Dbm,
      read: (test) => test.interceptDbm(),
      causes: ['coincidence'],
      whyNotCalculated: 'No stage has one of its own. Second-order terms in two stages make it together.',
      whyNotSimulated: 'The simulated product does not rise 3 dB per dB: another order falls on it.',
    }),
    compared(atRest, {
      quantity: 'Input 1 dB compression',
      unit: 'dBm',
      calculated: cascadedCompressionDbm(receiver),
      simulated: sweep.inputP1dbDbm,
      read: (test) => test.compressionDbm(),
      causes: ['given-compression'],
      whyNotCalculated:
        'No stage has an IIP3 or a compression point to calculate it from. The simulated stages still saturate.',
      whyNotSimulated: 'The simulated tone never loses 1 dB.',
    }),
    compare({ quantity: 'Gain', unit: 'dB', ...gains }, () => [`${UNTRACED}.`]),
  ];
}

/** The two-tone simulation, set beside the calculation. */
export function checkTwoTone(receiver: Receiver, settings?: SimulationSettings): TwoToneResult {
  const test = twoToneTestOf(receiver);
  const sweep = simulateTwoTone(receiver, settings, test);
  const saturated = sweep.atThreshold?.saturated ?? [];
  const warnings = [
    ...provenanceWarnings(receiver),
    ...compressionWarnings(receiver),
    ...strongWantedWarnings(test),
  ];
  if (!Number.isFinite(test.railDbm))
    warnings.push('No stage has an intercept or a compression point, so the simulated chain is linear.');
  if (saturated.length)
    warnings.push(
      `At the simulated threshold the waveform saturates ${saturated.join(', ')}. A real stage's curve differs from the polynomial's there, so the figure is rough.`,
    );
  return { ...sweep, comparison: rowsOf(receiver, sweep), warnings };
}
