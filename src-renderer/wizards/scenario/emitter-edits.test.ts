import { expect, test } from 'vitest';
import { emitterEntries, freeName, levelWays, withLevelWay } from './emitter-edits.ts';

test('a level is never carried into a way where it would mean something else', () => {
  const atVictim = { name: 'A', fieldDbuvPerM: 80 };
  expect(withLevelWay(atVictim, 'field-at-distance')).toEqual({ name: 'A', referenceDistanceM: 3 });
  const radiated = { name: 'A', eirpDbm: 0, distanceM: 5, propagation: { wallLossDb: 6 } };
  expect(withLevelWay(radiated, 'received')).toEqual({ name: 'A' });
  expect(withLevelWay(radiated, 'field-at-distance')).toMatchObject({
    distanceM: 5,
    propagation: { wallLossDb: 6 },
  });
});

test('new names are free', () => {
  const emitters = [{ name: 'Tag' }, { name: 'Tag 2' }];
  expect([freeName(emitters, 'Tag'), freeName(emitters, 'Key'), freeName(emitters, 'Key', 3)]).toEqual([
    'Tag 3',
    'Key',
    'Key 3',
  ]);
});

test('an export gives each kind of level its own column and unit', () => {
  const { columns, rows } = emitterEntries([
    { name: 'A', receivedDbm: -50 },
    { name: 'B', fieldDbuvPerM: 80 },
  ]);
  expect(columns.map(({ unit }) => unit)).toEqual([undefined, 'dBm', 'dBµV/m']);
  expect(rows).toEqual([
    ['A', -50, null],
    ['B', null, 80],
  ]);
});

test('rows without a level take the way of the nearest row above, unless one was chosen', () => {
  const emitters = [{}, { receivedDbm: -40 }, {}, {}, {}, {}];
  expect(levelWays(emitters, new Map([[4, 'field']]))).toEqual([
    'eirp',
    'received',
    'received',
    'received',
    'field',
    'field',
  ]);
});
