import { expect, test } from 'vitest';
import { applyChanges } from '#shared/study/changes.ts';
import { withStages } from './chain-edits.ts';

const [lna, mixer] = [{ kind: 'amplifier' }, { kind: 'mixer' }];
const receiver = { stages: [lna, mixer], agc: { stage: 2, rangeDb: 20 } };
const agcAfter = (stages) => applyChanges({ receiver }, withStages(receiver, stages)).receiver.agc;

test('the AGC follows its stage', () => {
  expect(agcAfter([mixer, lna]).stage).toBe(1);
  expect(agcAfter([{ kind: 'filter' }, lna, mixer]).stage).toBe(3);
});

test('the AGC is not passed on to another stage when its own is removed', () => {
  expect(agcAfter([lna, { kind: 'filter' }])).toEqual({ rangeDb: 20 });
});
