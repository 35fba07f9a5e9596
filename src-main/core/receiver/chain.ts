import type { Receiver } from '#shared/study/receiver.ts';
import { ORDERS, type Stage } from '#shared/study/stages.ts';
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

/** The mixer whose oscillator follows the tuning. */
export function firstMixer({ stages }: Pick<Chain, 'stages'>): { index: number; loHz: number } | undefined {
  const mixer = stages.find((stage) => stage.kind === 'mixer');
  return mixer && { index: stages.indexOf(mixer), loHz: hzFromMHz(mixer.loMHz) };
}

/** An output intercept goes with the gain on the channel, which an amplifier's table can put far under `gainDb`. */
function referredToInput(stage: Stage, gainDb: number): Stage {
  if (stage.kind !== 'amplifier' || !stage.points) return stage;
  const referred = { ...stage };
  for (const order of ORDERS) {
    const outputDbm = stage[`oip${order}Dbm`];
    if (outputDbm !== undefined) referred[`iip${order}Dbm`] = outputDbm - gainDb;
  }
  return referred;
}

/** The first local oscillator moves with the tuning, so the IF stays where it is. Filters do not move. */
export function chainOf(receiver: Receiver, tunedHz = hzFromMHz(receiver.frequencyMHz)): Chain {
  const given = stagesOf(receiver);
  const mixer = firstMixer({ stages: given });
  const retunedHz = tunedHz - hzFromMHz(receiver.frequencyMHz);
  const stages = given.map((stage, i) =>
    i === mixer?.index ? { ...stage, loMHz: mhzFromHz(mixer.loHz + retunedHz) } : stage,
  );
  const chain = {
    stages,
    responses: stages.map(stageResponse),
    agcDb: 0,
    agcStage: (receiver.agc?.stage ?? 0) - 1,
  };
  const { gainsDb } = signalPath(chain, tunedHz);
  return { ...chain, stages: stages.map((stage, i) => referredToInput(stage, gainsDb[i + 1] - gainsDb[i])) };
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
