import type { Receiver } from '#shared/study/receiver.ts';
import { isActive, stagesOf } from '../receiver/stages.ts';

/** The stages that a sweep passed through. Null when there is no active stage ahead of the mixer to have measured. */
export function measuredPart(receiver: Receiver, frontEndOnly = false): Receiver | null {
  const mixer = stagesOf(receiver).findIndex(({ kind }) => kind === 'mixer');
  if (!frontEndOnly || mixer < 0) return receiver;
  const stages = stagesOf(receiver).slice(0, mixer);
  const agc = receiver.agc && receiver.agc.stage <= mixer ? receiver.agc : undefined;
  return stages.some(isActive) ? { ...receiver, stages, agc } : null;
}
