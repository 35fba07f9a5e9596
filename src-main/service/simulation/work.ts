/** The simulation's worker tasks. */
import { checkScenario } from '#main/core/comparison/scenario.ts';
import { checkTwoTone } from '#main/core/comparison/two-tone.ts';
import { netlistLevelsDbm, netlistOf } from '#main/core/simulation/netlist.ts';
import {
  simulateThreshold,
  spectrumOf,
  sweepLevelsDbm,
  twoToneTestOf,
} from '#main/core/simulation/threshold.ts';
import type { SimulatedThreshold, ToneSpectrum, TwoToneResult } from '#shared/results/simulation.ts';
import type { Receiver } from '#shared/study/receiver.ts';

export interface TwoToneInput {
  receiver: Receiver;
  sweepPoints?: number;
}

export const threshold = ({ receiver }: TwoToneInput): SimulatedThreshold => simulateThreshold(receiver);

export const twoTone = ({ receiver, sweepPoints }: TwoToneInput): TwoToneResult =>
  checkTwoTone(receiver, { sweepPoints });

export function spectrum({ receiver, toneDbm }: { receiver: Receiver; toneDbm?: number }): {
  result: ToneSpectrum;
  rangeDbm: [number, number];
} {
  const test = twoToneTestOf(receiver);
  const thresholdDbm = test.thresholdDbm();
  const [fromDbm, toDbm] = sweepLevelsDbm(test, { points: 2, thresholdDbm });
  const driveDbm = toneDbm ?? thresholdDbm ?? (fromDbm + toDbm) / 2;
  return { result: spectrumOf(receiver, driveDbm, test), rangeDbm: [fromDbm, toDbm] };
}

export function netlist({ receiver, sweepPoints }: TwoToneInput): string {
  const test = twoToneTestOf(receiver);
  return netlistOf(test, netlistLevelsDbm(test, sweepPoints));
}

export const scenario = checkScenario;
