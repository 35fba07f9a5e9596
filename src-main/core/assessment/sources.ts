import { InputError } from '#shared/errors.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import type { Study } from '#shared/study/study.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import type { Source } from '../intermodulation/scene.ts';
import { pathRefusal } from '../propagation/path-loss.ts';
import { receivedLevel } from '../propagation/received-level.ts';

/** The parts of a study that an assessment reads. */
export type AssessedStudy = Required<Pick<Study, 'receiver'>> &
  Pick<Study, 'emitters' | 'assessment' | 'limitLines'>;

/** Why the emitter's path-loss model is not defined for it, if it is not. */
export function emitterRefusal({ propagation, frequencyMHz, distanceM }: Emitter): string | undefined {
  return distanceM === undefined ? undefined : pathRefusal(propagation, { frequencyMHz, distanceM });
}

/** The emitters at the antenna connector, in the study's order. */
export function sourcesOf({ receiver, emitters = [] }: AssessedStudy): Source[] {
  const problems = emitters.flatMap((emitter, i) => {
    const message = emitterRefusal(emitter);
    return message ? { path: ['emitters', i, 'propagation', 'model'], message } : [];
  });
  if (problems.length) throw new InputError(problems);
  return emitters.map((emitter) => ({
    name: emitter.name,
    frequencyHz: hzFromMHz(emitter.frequencyMHz),
    levelDbm: receivedLevel(emitter, receiver.antennaGainDbi).receivedDbm,
    signal: emitter,
  }));
}
