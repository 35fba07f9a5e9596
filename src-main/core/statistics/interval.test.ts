import { expect, test } from 'vitest';
import { estimateFromCounts } from './interval.ts';

// The worked examples of Newcombe, Statistics in Medicine 17 (1998), score method without continuity correction.
test.each([
  [81, 263, 0.2553, 0.3662],
  [15, 148, 0.0624, 0.1605],
  [0, 20, 0, 0.1611],
  [1, 29, 0.0061, 0.1718],
  [29, 29, 0.883, 1],
])('%i of %i has the Wilson interval %f to %f', (failures, events, low, high) => {
  expect(estimateFromCounts(failures, events).interval).toEqual([
    expect.closeTo(low, 4),
    expect.closeTo(high, 4),
  ]);
});
