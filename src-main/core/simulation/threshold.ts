import type { SimulatedThreshold, ToneSpectrum, TwoToneSweep } from '#shared/results/simulation.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { SimulationSettings } from '#shared/study/simulation.ts';
import { hzFromKHz, mhzFromHz } from '#shared/units/frequency.ts';
import { fieldFromReceived } from '../propagation/field.ts';
import { modelOf } from './model.ts';
import type { Effect } from './simulator.ts';
import { TwoToneTest } from './two-tone.ts';

const SWEEP_POINTS = 100;
/** The sweep ends where saturation takes this much gain from the wanted signal. So far the samples give it to 0.2 dB. */
const FINAL_GAIN_LOSS_DB = 13;
const PAST_THRESHOLD_DB = 3;
/** Where the sweep ends if the tones never take that gain, as in a linear chain. */
const FALLBACK_END_DBM = 0;
const SHORTEST_SWEEP_DB = 40;

export function twoToneTestOf(receiver: Receiver, without: readonly Effect[] = []): TwoToneTest {
  const offsetHz = hzFromKHz(receiver.toneOffsetKHz ?? receiver.bandwidthKHz);
  return new TwoToneTest(modelOf(receiver), offsetHz, without);
}

export function simulateThreshold(
  receiver: Receiver,
  test = twoToneTestOf(receiver),
  heldDb?: number,
): SimulatedThreshold {
  const toneDbm = test.thresholdDbm(heldDb);
  if (toneDbm === null) return { toneDbm, fieldDbuvPerM: null };
  return {
    toneDbm,
    fieldDbuvPerM: fieldFromReceived(toneDbm, receiver.frequencyMHz, receiver.antennaGainDbi),
  };
}

interface Sweep {
  points?: number;
  startDbm?: number;
  /** A level that the sweep must pass. */
  thresholdDbm?: number | null;
  /** Holds the AGC at this attenuation. */
  heldDb?: number;
}

/** From the noise floor into saturation. */
export function sweepLevelsDbm(test: TwoToneTest, sweep: Sweep): number[] {
  const { points = SWEEP_POINTS, startDbm = test.model.noiseFloorDbm, thresholdDbm, heldDb } = sweep;
  const saturatedDbm = test.desensitisingDbm(FINAL_GAIN_LOSS_DB, heldDb) ?? FALLBACK_END_DBM;
  const toDbm = Math.ceil(Math.max(saturatedDbm, (thresholdDbm ?? -Infinity) + PAST_THRESHOLD_DB));
  const fromDbm = Math.min(Math.floor(startDbm), toDbm - SHORTEST_SWEEP_DB);
  return Array.from({ length: points }, (_, i) => fromDbm + ((toDbm - fromDbm) * i) / (points - 1));
}

export function simulateTwoTone(
  receiver: Receiver,
  { sweepPoints }: SimulationSettings = {},
  test = twoToneTestOf(receiver),
): TwoToneSweep {
  const { model, offsetHz } = test;
  const measure = (heldDb?: number): Pick<TwoToneSweep, 'threshold' | 'sweep'> => {
    const threshold = simulateThreshold(receiver, test, heldDb);
    const levelsDbm = sweepLevelsDbm(test, {
      points: sweepPoints,
      thresholdDbm: threshold.toneDbm,
      heldDb,
    });
    return { threshold, sweep: levelsDbm.map((toneDbm) => test.at(toneDbm, heldDb)) };
  };
  const { threshold, sweep } = measure();
  const allowedDbm = model.allowedDbm(0);
  return {
    threshold,
    atThreshold: threshold.toneDbm === null ? null : test.at(threshold.toneDbm),
    gainDb: test.at(Math.min(sweep[0].toneDbm, test.railDbm - 80), 0).wantedGainDb,
    iip3Dbm: test.interceptDbm(),
    inputP1dbDbm: test.compressionDbm(),
    tonesMHz: [mhzFromHz(model.tunedHz + offsetHz), mhzFromHz(model.tunedHz + 2 * offsetHz)],
    noiseFloorDbm: model.noiseFloorDbm,
    neededSirDb: allowedDbm === null ? null : model.wantedDbm - allowedDbm,
    fieldAt0DbmDbuvPerM: fieldFromReceived(0, receiver.frequencyMHz, receiver.antennaGainDbi),
    sweep,
    withoutAgc: model.agc && measure(0),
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
  const [, overdriveDbm] = sweepLevelsDbm(test, { points: 2 });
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
