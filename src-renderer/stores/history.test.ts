import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChanges } from '#shared/study/changes.ts';
import { changesBetween, History } from './history.ts';

test('the keystrokes of one gesture undo together, and a new edit ends the redo', () => {
  const history = new History();
  const typing = Symbol();
  history.record('', typing);
  history.record('8', typing);
  history.record('88');
  expect(history.undo('next')).toBe('88');
  expect(history.undo('88')).toBe('');
  expect(history.undo('')).toBeUndefined();
  expect(history.redo('')).toBe('88');
  history.record('88');
  expect(history.redo('other')).toBeUndefined();
});

test('the changes between two studies turn one into the other', () => {
  const { group } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.nat(3), fc.array(tie('value'), { maxLength: 2 }), tie('group')),
    group: fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value'), { noNullPrototype: true }),
  }));
  fc.assert(
    fc.property(group, group, (before, after) => {
      expect(applyChanges(before, changesBetween(before, after))).toEqual(after);
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('an edit to one emitter of many is sent alone', () => {
  const before = { emitters: Array.from({ length: 1000 }, (_, i) => ({ frequencyMHz: i })) };
  const change = { path: ['emitters', 7, 'frequencyMHz'], value: 881 };
  expect(changesBetween(before, applyChanges(before, [change]))).toEqual([change]);
});
