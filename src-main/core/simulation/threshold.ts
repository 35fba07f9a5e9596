import type { SimulatedThreshold, ToneSpectrum, TwoToneSweep } from '#shared/results/simulation.ts';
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

export function spectrumOf(
  receiver: Receiver,
  toneDbm: number,
  test = twoToneTestOf(receiver),
): ToneSpectrum {
  const { outputHz, bandwidthHz, wantedDbm, noiseFloorDbm, gainDb } = test.model;
  const point = test.at(toneDbm);
  const lines = test.linesAt(toneDbm, point.agcDb);
  const [, overdriveDbm] = sweepLevelsDbm(test, 2);
  const strongest = test
    .linesAt(Math.max(overdriveDbm, toneDbm), 0)
    .map(({ levelDbm }) => levelDbm ?? -Infinity);
  const frequenciesMHz = lines.map(({ frequencyMHz }) => frequencyMHz);
  const spacingMHz = mhzFromHz(Math.abs(test.offsetHz));
  return {
    point,
    fieldDbuvPerM: fieldFromReceived(toneDbm, receiver.frequencyMHz, receiver.antennaGainDbi),
    gainLossDb: gainDb - point.agcDb - point.wantedGainDb,
    lines: lines.flatMap(({ levelDbm, ...line }) => (levelDbm === null ? [] : { ...line, levelDbm })),
    channelMHz: mhzFromHz(outputHz),
    bandwidthMHz: mhzFromHz(bandwidthHz),
    wantedDbm: wantedDbm + point.wantedGainDb,
    noiseDbm: noiseFloorDbm + gainDb,
    extent: {
      fromMHz: Math.max(Math.min(...frequenciesMHz) - spacingMHz, 0),
      toMHz: Math.max(...frequenciesMHz) + spacingMHz,
      lowDbm: Math.min(wantedDbm, noiseFloorDbm) + gainDb,
      highDbm: Math.max(...strongest, wantedDbm + gainDb),
    },
  };
}
