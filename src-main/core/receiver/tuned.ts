import type { AgcState, Cascade } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { hzFromKHz, hzFromMHz } from '#shared/units/frequency.ts';
import { dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import { cascadeOf } from './cascade.ts';
import { chainOf, firstMixer, signalPath, type Chain, type SignalPath } from './chain.ts';
import { allowedInterferenceDbm } from './criteria.ts';
import { thermalNoiseDbm } from './stages.ts';

/** A receiver on one channel, with its AGC at one setting. Levels are at the antenna connector. */
export interface TunedReceiver {
  receiver: Receiver;
  tunedHz: number;
  bandwidthHz: number;
  chain: Chain;
  /** The wanted signal's way through the chain. */
  channel: SignalPath;
  cascade: Cascade;
  /** With the AGC at rest. */
  noiseFloorDbm: number;
  wantedDbm: number;
  /** Interference in the channel that just meets the criterion; null when noise alone breaks it. */
  allowedDbm: number | null;
}

/** One signal at the antenna connector. */
export interface Incident {
  frequencyHz: number;
  levelDbm: number;
}

/** With the AGC at rest. The wanted level defaults to the noise floor on that channel. */
export function tuneReceiver(receiver: Receiver, tunedHz = hzFromMHz(receiver.frequencyMHz)): TunedReceiver {
  const chain = chainOf(receiver, tunedHz);
  const channel = signalPath(chain, tunedHz);
  const cascade = cascadeOf(chain, channel);
  const noiseFloorDbm = thermalNoiseDbm(receiver.bandwidthKHz) + cascade.noiseFigureDb;
  const wantedDbm = receiver.wantedDbm ?? noiseFloorDbm;
  const allowedDbm = allowedInterferenceDbm(receiver, {
    wantedDbm,
    quietNoiseDbm: noiseFloorDbm,
    noiseDbm: noiseFloorDbm,
  });
  const bandwidthHz = hzFromKHz(receiver.bandwidthKHz);
  return { receiver, tunedHz, bandwidthHz, chain, channel, cascade, noiseFloorDbm, wantedDbm, allowedDbm };
}

/** A channel must lie above this, or its lower edge or the local oscillator would pass 0 Hz. */
export function lowestTuningHz({ chain, tunedHz, bandwidthHz }: TunedReceiver): number {
  const mixer = firstMixer(chain);
  return Math.max(bandwidthHz / 2, mixer ? tunedHz - mixer.loHz : 0);
}

export function withAgc(tuned: TunedReceiver, agcDb: number): TunedReceiver {
  if (agcDb === tuned.chain.agcDb) return tuned;
  const { receiver, wantedDbm, noiseFloorDbm: quietNoiseDbm } = tuned;
  const chain = { ...tuned.chain, agcDb };
  const channel = signalPath(chain, tuned.tunedHz);
  const cascade = cascadeOf(chain, channel);
  const noiseDbm = thermalNoiseDbm(receiver.bandwidthKHz) + cascade.noiseFigureDb;
  const allowedDbm = allowedInterferenceDbm(receiver, { wantedDbm, quietNoiseDbm, noiseDbm });
  return { ...tuned, chain, channel, cascade, allowedDbm };
}

/** The total at each stage's input, the wanted signal included. */
export function stageInputsDbm(tuned: TunedReceiver, signals: readonly Incident[]): number[] {
  const totalsMw = tuned.chain.stages.map((_, i) => powerFromDb(tuned.wantedDbm + tuned.channel.gainsDb[i]));
  for (const { frequencyHz, levelDbm } of signals) {
    const { gainsDb } = signalPath(tuned.chain, frequencyHz);
    for (let i = 0; i < totalsMw.length; i++) totalsMw[i] += powerFromDb(levelDbm + gainsDb[i]);
  }
  return totalsMw.map(dbFromPower);
}

/** The attenuation for a total level at the AGC's input, ahead of its own loss. */
function agcAttenuationDb({ agc }: Receiver, totalDbm: number): number {
  return agc ? Math.min(Math.max(totalDbm - agc.attackDbm, 0), agc.rangeDb) : 0;
}

/** The receiver once its AGC has settled on these signals. */
export function settleAgc(tuned: TunedReceiver, signals: readonly Incident[]): TunedReceiver {
  if (!tuned.receiver.agc) return tuned;
  const totalDbm = stageInputsDbm(tuned, signals)[tuned.chain.agcStage] + tuned.chain.agcDb;
  return withAgc(tuned, agcAttenuationDb(tuned.receiver, totalDbm));
}

export function agcStateOf({ receiver, chain, cascade }: TunedReceiver): AgcState | null {
  return receiver.agc ? { attenuationDb: chain.agcDb, noiseFigureDb: cascade.noiseFigureDb } : null;
}

/** The receiver as it is set, with products counted at another frequency and referred to the connector through the gain there. */
export function listeningAt(tuned: TunedReceiver, frequencyHz: number): TunedReceiver {
  const channel = signalPath(tuned.chain, frequencyHz);
  return { ...tuned, tunedHz: frequencyHz, channel, cascade: cascadeOf(tuned.chain, channel) };
}
