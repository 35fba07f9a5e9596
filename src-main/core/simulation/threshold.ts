import type { SimulatedThreshold, TwoToneSweep } from '#shared/results/simulation.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { SimulationSettings } from '#shared/study/simulation.ts';
import { hzFromKHz, mhzFromHz } from '#shared/units/frequency.ts';
import { fieldFromReceived } from '../propagation/field.ts';
import { modelOf } from './model.ts';
import type { Settings } from './simulator.ts';
import { TwoToneTest } from './two-tone.ts';

const SWEEP_POINTS = 100;
/** The sweep ends this far above the level at which the first stage saturates. */
const OVERDRIVE_DB = 15;
/** A linear chain never saturates, so its sweep ends here. */
const LINEAR_END_DBM = 0;
const SHORTEST_SWEEP_DB = 40;

export function twoToneTestOf(receiver: Receiver): TwoToneTest {
  return new TwoToneTest(modelOf(receiver), hzFromKHz(receiver.toneOffsetKHz ?? receiver.bandwidthKHz));
}

export function simulateThreshold(
  receiver: Receiver,
  test = twoToneTestOf(receiver),
  settings?: Settings,
): SimulatedThreshold {
  const toneDbm = test.thresholdDbm(settings);
  if (toneDbm === null) return { toneDbm, fieldDbuvPerM: null };
  return {
    toneDbm,
    fieldDbuvPerM: fieldFromReceived(toneDbm, receiver.frequencyMHz, receiver.antennaGainDbi),
  };
}

/** From the noise floor into saturation, through the AGC's range. */
export function sweepLevelsDbm(
  { model, railDbm }: TwoToneTest,
  points = SWEEP_POINTS,
  startDbm = model.noiseFloorDbm,
): number[] {
  const endDbm = Number.isFinite(railDbm)
    ? railDbm + OVERDRIVE_DB + (model.agc?.rangeDb ?? 0)
    : LINEAR_END_DBM;
  const toDbm = Math.ceil(endDbm);
  const fromDbm = Math.min(Math.floor(startDbm), toDbm - SHORTEST_SWEEP_DB);
  return Array.from({ length: points }, (_, i) => fromDbm + ((toDbm - fromDbm) * i) / (points - 1));
}

export function simulateTwoTone(
  receiver: Receiver,
  { sweepPoints }: SimulationSettings = {},
  test = twoToneTestOf(receiver),
): TwoToneSweep {
  const { model, offsetHz } = test;
  const levelsDbm = sweepLevelsDbm(test, sweepPoints);
  const threshold = simulateThreshold(receiver, test);
  const allowedDbm = model.allowedDbm(0);
  const atRest = { agcDb: 0 };
  return {
    threshold,
    atThreshold: threshold.toneDbm === null ? null : test.at(threshold.toneDbm),
    gainDb: test.at(Math.min(levelsDbm[0], test.railDbm - 80), atRest).wantedGainDb,
    iip3Dbm: test.interceptDbm(),
    inputP1dbDbm: test.compressionDbm(),
    tonesMHz: [mhzFromHz(model.tunedHz + offsetHz), mhzFromHz(model.tunedHz + 2 * offsetHz)],
    noiseFloorDbm: model.noiseFloorDbm,
    neededSirDb: allowedDbm === null ? null : model.wantedDbm - allowedDbm,
    fieldAt0DbmDbuvPerM: fieldFromReceived(0, receiver.frequencyMHz, receiver.antennaGainDbi),
    sweep: levelsDbm.map((toneDbm) => test.at(toneDbm)),
    withoutAgc: model.agc && {
      threshold: simulateThreshold(receiver, test, atRest),
      sweep: levelsDbm.map((toneDbm) => test.at(toneDbm, atRest)),
    },
  };
}
