import {
  AGREEMENT_DB,
  type Comparison,
  type TwoToneResult,
  type TwoToneSweep,
} from '#shared/results/simulation.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { SimulationSettings } from '#shared/study/simulation.ts';
import { stageName } from '#shared/study/stages.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import { sum } from '../numeric/lists.ts';
import { isActive } from '../receiver/stages.ts';
import { thresholdOf } from '../receiver/threshold.ts';
import { tuneReceiver } from '../receiver/tuned.ts';
import { provenanceWarnings } from '../receiver/warnings.ts';
import type { Effect, Settings } from '../simulation/simulator.ts';
import { simulateThreshold, simulateTwoTone, twoToneTestOf } from '../simulation/threshold.ts';
import type { TwoToneTest } from '../simulation/two-tone.ts';
import { compare, reasonsOf, traceGap } from './differences.ts';

const TWO_TONE_EFFECTS: Effect[] = ['interaction', 'saturation', 'second-order', 'fifth-order', 'image'];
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

function thresholdRow(
  receiver: Receiver,
  test: TwoToneTest,
  quantity: string,
  settings: Settings,
): Comparison {
  const { fieldDbuvPerM: calculated, iip3Dbm } = thresholdOf(receiver);
  const simulate = (without: Effect[]): number | null =>
    simulateThreshold(receiver, test, { ...settings, without }).fieldDbuvPerM;
  return compare({ quantity, unit: 'dBµV/m', calculated, simulated: simulate([]) }, (differenceDb) => {
    if (calculated === null)
      return [
        iip3Dbm === null
          ? NO_CUBIC_TERM
          : 'The calculation finds no level at which the criterion is just met.',
      ];
    if (differenceDb === null)
      return ['The simulated SIR does not cross the required one, from small signals to deep saturation.'];
    return reasonsOf(
      traceGap(differenceDb, TWO_TONE_EFFECTS, (without) => (simulate(without) ?? NaN) - calculated),
    );
  });
}

function interceptRow(atRest: Receiver, test: TwoToneTest, simulated: number | null): Comparison {
  const calculated = thresholdOf(atRest).effectiveIip3Dbm;
  return compare({ quantity: 'IIP3 at these tones', unit: 'dBm', calculated, simulated }, (differenceDb) => {
    if (calculated === null)
      return ['No stage has one of its own. Second-order terms in two stages make it together.'];
    if (differenceDb === null)
      return ['The simulated product does not rise 3 dB per dB: another order falls on it.'];
    const gapWithout = (without: Effect[]): number => (test.interceptDbm(without) ?? NaN) - calculated;
    return reasonsOf(traceGap(differenceDb, TWO_TONE_EFFECTS, gapWithout));
  });
}

function compressionRow(receiver: Receiver, test: TwoToneTest, simulated: number | null): Comparison {
  const calculated = cascadedCompressionDbm(receiver);
  const stated = receiver.stages?.some((stage) => isActive(stage) && stage.inputP1dbDbm !== undefined);
  return compare(
    { quantity: 'Input 1 dB compression', unit: 'dBm', calculated, simulated },
    (differenceDb) => {
      if (calculated === null)
        return [
          'No stage has an IIP3 or a compression point to calculate it from. The simulated stages still saturate.',
        ];
      if (differenceDb === null) return ['The simulated tone never loses 1 dB.'];
      const gapWithout = (without: Effect[]): number => (test.compressionDbm(without) ?? NaN) - calculated;
      const rest = stated
        ? "The rule 1/P = ΣG/Pᵢ assumes that each stage compresses as its cubic term does, and a stage's own compression point departs from that"
        : undefined;
      return reasonsOf(traceGap(differenceDb, stated ? ['fifth-order'] : TWO_TONE_EFFECTS, gapWithout), rest);
    },
  );
}

function rowsOf(receiver: Receiver, test: TwoToneTest, sweep: TwoToneSweep): Comparison[] {
  const atRest = { ...receiver, agc: undefined };
  const gains = { calculated: tuneReceiver(receiver).cascade.gainDb, simulated: sweep.gainDb };
  return [
    thresholdRow(receiver, test, 'Threshold field', {}),
    ...(receiver.agc ? [thresholdRow(atRest, test, 'Threshold field without AGC', { agcDb: 0 })] : []),
    interceptRow(atRest, test, sweep.iip3Dbm),
    compressionRow(receiver, test, sweep.inputP1dbDbm),
    compare({ quantity: 'Gain', unit: 'dB', ...gains }, () => [
      'The wanted signal compresses the chain by itself.',
    ]),
  ];
}

/** The two-tone simulation, set beside the calculation. */
export function checkTwoTone(receiver: Receiver, settings?: SimulationSettings): TwoToneResult {
  const test = twoToneTestOf(receiver);
  const sweep = simulateTwoTone(receiver, settings, test);
  const saturated = sweep.atThreshold?.saturated ?? [];
  const warnings = [...provenanceWarnings(receiver), ...compressionWarnings(receiver)];
  if (!Number.isFinite(test.railDbm))
    warnings.push('No stage has an intercept or a compression point, so the simulated chain is linear.');
  if (saturated.length)
    warnings.push(
      `At the simulated threshold the waveform saturates ${saturated.join(', ')}. A real stage's curve differs from the polynomial's there, so the figure is rough.`,
    );
  return { ...sweep, comparison: rowsOf(receiver, test, sweep), warnings };
}
