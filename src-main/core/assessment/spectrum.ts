import { mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromAmplitude } from '#shared/units/levels.ts';
import { familyOf } from '../intermodulation/families.ts';
import { stageVoltages } from '../intermodulation/products.ts';
import type { Source } from '../intermodulation/scene.ts';
import { sum } from '../numeric/lists.ts';
import { signalPath } from '../receiver/chain.ts';
import { listeningAt, type Incident, type TunedReceiver } from '../receiver/tuned.ts';

/** A signal or product where it leaves the last stage. */
export function atOutput(
  { chain }: TunedReceiver,
  { frequencyHz, levelDbm }: Incident,
): { frequencyMHz: number; levelDbm: number } {
  const { gainsDb, frequenciesHz } = signalPath(chain, frequencyHz);
  const last = chain.stages.length;
  return { frequencyMHz: mhzFromHz(frequenciesHz[last]), levelDbm: levelDbm + gainsDb[last] };
}

/** 2a − b wherever it falls, as tones, referred to the antenna connector through the gain at its own frequency. */
export function thirdOrderProduct(tuned: TunedReceiver, a: Source, b: Source): Incident | undefined {
  const family = familyOf([2, -1]);
  const frequencyHz = 2 * a.frequencyHz - b.frequencyHz;
  if (frequencyHz <= 0 || tuned.cascade.iip3Dbm === null) return undefined;
  return {
    frequencyHz,
    levelDbm: dbFromAmplitude(
      sum(stageVoltages(listeningAt(tuned, frequencyHz), { family, sources: [a, b] })),
    ),
  };
}
