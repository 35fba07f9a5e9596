/** The simulator's only link to the calculation. What it takes is linear: gains, noise and the criterion. */
import type { Receiver } from '#shared/study/receiver.ts';
import { stageName, type Stage } from '#shared/study/stages.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromAmplitude } from '#shared/units/levels.ts';
import { inputInterceptDbm, isActive } from '../receiver/stages.ts';
import { tuneReceiver, withAgc } from '../receiver/tuned.ts';
import { dbmFromPeakSquared, fitTransfer, type Intercepts, type Transfer } from './transfer.ts';

/** A stage acts in this order: its transfer curve, its gain, then its mixing. */
export interface ModelStage {
  name: string;
  intercepts: Intercepts;
  transfer: Transfer | null;
  gainDbAt(frequencyHz: number): number;
  loHz: number | null;
  /** Where the channel lies at the stage's input. */
  channelHz: number;
}

export interface Model {
  stages: ModelStage[];
  /** `stage` is the index of the stage that the attenuator precedes. */
  agc: { stage: number; attackDbm: number; rangeDb: number } | null;
  tunedHz: number;
  /** Where the channel lies at the output. */
  outputHz: number;
  bandwidthHz: number;
  /** For small signals on the channel, with the AGC at rest. */
  gainDb: number;
  noiseFloorDbm: number;
  wantedDbm: number;
  /** At the antenna connector; null when noise alone breaks the criterion. */
  allowedDbm(agcDb: number): number | null;
}

const interceptsOf = (stage: Stage): Intercepts => ({
  iip2Dbm: inputInterceptDbm(stage, 2) ?? undefined,
  iip3Dbm: inputInterceptDbm(stage, 3) ?? undefined,
  iip5Dbm: inputInterceptDbm(stage, 5) ?? undefined,
  inputP1dbDbm: isActive(stage) ? stage.inputP1dbDbm : undefined,
});

export function modelOf(receiver: Receiver): Model {
  const tuned = tuneReceiver(receiver);
  const { chain, channel, tunedHz, bandwidthHz, noiseFloorDbm, wantedDbm } = tuned;
  const last = chain.stages.length;
  return {
    stages: chain.stages.map((stage, i) => ({
      name: stageName(stage, i),
      intercepts: interceptsOf(stage),
      transfer: fitTransfer(interceptsOf(stage)),
      gainDbAt: (frequencyHz) => chain.responses[i](mhzFromHz(frequencyHz)),
      loHz: stage.kind === 'mixer' ? hzFromMHz(stage.loMHz) : null,
      channelHz: channel.frequenciesHz[i],
    })),
    agc: receiver.agc ? { ...receiver.agc, stage: receiver.agc.stage - 1 } : null,
    tunedHz,
    outputHz: channel.frequenciesHz[last],
    bandwidthHz,
    gainDb: channel.gainsDb[last],
    noiseFloorDbm,
    wantedDbm,
    allowedDbm: (agcDb) => withAgc(tuned, agcDb).allowedDbm,
  };
}

export const hasZeroIf = ({ stages }: Model): boolean =>
  stages.some(({ loHz, channelHz }) => loHz === channelHz);

/** The level at the antenna at which signals at these frequencies, in phase, first reach a stage's rail. */
export function firstRailDbm({ stages }: Model, frequenciesHz: number[]): number {
  let signals = frequenciesHz.map((frequencyHz) => ({ frequencyHz, gainDb: 0 }));
  let lowestDbm = Infinity;
  for (const { transfer, gainDbAt, loHz } of stages) {
    const peakGainDb = Math.max(...signals.map(({ gainDb }) => gainDb)) + dbFromAmplitude(signals.length);
    if (transfer) {
      const railDbm = dbmFromPeakSquared(Math.min(transfer.highV, -transfer.lowV) ** 2);
      lowestDbm = Math.min(lowestDbm, railDbm - peakGainDb);
    }
    signals = signals.map(({ frequencyHz, gainDb }) => ({
      frequencyHz: Math.abs(frequencyHz - (loHz ?? 0)),
      gainDb: gainDb + gainDbAt(frequencyHz),
    }));
  }
  return lowestDbm;
}

const greatestCommonDivisor = (a: number, b: number): number => (b ? greatestCommonDivisor(b, a % b) : a);

/** The widest step that has these frequencies, the channel and every local oscillator on its raster. */
export function rasterHz({ stages, tunedHz }: Model, frequenciesHz: number[]): number {
  return [...frequenciesHz, ...stages.map(({ loHz }) => loHz ?? 0)].reduce(greatestCommonDivisor, tunedHz);
}

/** The same chain with each stage flat across each band and across the channel, at its gain in the centre. */
export function withFlatBands(model: Model, bands: { frequencyHz: number; reachHz: number }[]): Model {
  let next = [{ frequencyHz: model.tunedHz, reachHz: model.bandwidthHz / 2 }, ...bands];
  const stages = model.stages.map((stage): ModelStage => {
    const here = next;
    next = here.map((band) => ({ ...band, frequencyHz: Math.abs(band.frequencyHz - (stage.loHz ?? 0)) }));
    const centreHz = (atHz: number): number =>
      here.find(({ frequencyHz, reachHz }) => Math.abs(atHz - frequencyHz) <= reachHz)?.frequencyHz ?? atHz;
    return { ...stage, gainDbAt: (frequencyHz) => stage.gainDbAt(centreHz(frequencyHz)) };
  });
  return { ...model, stages };
}
