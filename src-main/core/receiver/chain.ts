import { InputError } from '#shared/errors.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { stageResponse, type Response } from './response.ts';
import { stagesOf } from './stages.ts';

/** The stages as they are set for one channel. */
export interface Chain {
  stages: Stage[];
  responses: Response[];
  /** The AGC's attenuation, and the index of the stage that it precedes (−1 without AGC). */
  agcDb: number;
  agcStage: number;
}

/** One signal's way through the chain. Entry i is at stage i's input, after any AGC; the last entry is the output. */
export interface SignalPath {
  gainsDb: number[];
  frequenciesHz: number[];
}

/** The first local oscillator moves with the tuning, so the IF stays where it is. Filters do not move. */
export function chainOf(receiver: Receiver, tunedHz = hzFromMHz(receiver.frequencyMHz), agcDb = 0): Chain {
  const given = stagesOf(receiver);
  const firstMixer = given.find((stage) => stage.kind === 'mixer');
  const stages = given.map((stage) => {
    if (stage !== firstMixer) return stage;
    const loHz = hzFromMHz(firstMixer.loMHz) + tunedHz - hzFromMHz(receiver.frequencyMHz);
    if (loHz <= 0)
      throw new InputError(
        `The receiver cannot tune to ${mhzFromHz(tunedHz)} MHz: its local oscillator follows the tuning and would pass 0 Hz.`,
      );
    return { ...firstMixer, loMHz: mhzFromHz(loHz) };
  });
  return { stages, responses: stages.map(stageResponse), agcDb, agcStage: (receiver.agc?.stage ?? 0) - 1 };
}

/** Each stage acts at the signal's own frequency, which after a mixer is |f − LO|. */
export function signalPath({ stages, responses, agcDb, agcStage }: Chain, frequencyHz: number): SignalPath {
  const gainsDb = [0];
  const frequenciesHz = [frequencyHz];
  stages.forEach((stage, i) => {
    if (i === agcStage) gainsDb[i] -= agcDb;
    gainsDb.push(gainsDb[i] + responses[i](mhzFromHz(frequenciesHz[i])));
    frequenciesHz.push(
      stage.kind === 'mixer' ? Math.abs(frequenciesHz[i] - hzFromMHz(stage.loMHz)) : frequenciesHz[i],
    );
  });
  return { gainsDb, frequenciesHz };
}
