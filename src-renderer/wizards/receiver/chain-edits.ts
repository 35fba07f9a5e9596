import type { Change } from '#shared/study/changes.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';
import type { Draft } from '#shared/study/study.ts';

/** Replaces the chain. The AGC names its stage by place, so it follows that stage, and asks again if the stage is gone. */
export function withStages({ stages: before = [], agc }: Draft<Receiver>, stages: Draft<Stage>[]): Change[] {
  const chain = { path: ['receiver', 'stages'], value: stages.length ? stages : undefined };
  if (agc?.stage === undefined) return [chain];
  return [
    chain,
    { path: ['receiver', 'agc', 'stage'], value: stages.indexOf(before[agc.stage - 1]) + 1 || undefined },
  ];
}
