import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { thresholdOf } from '#main/core/receiver/threshold.ts';
import presets from '#resources/presets/receivers.json' with { type: 'json' };
import { receiverSchema } from '#shared/study/receiver.ts';
import { problemsOf } from '#shared/study/validate.ts';
import { testService } from '../testing/service.ts';

const preset = (name) => presets.find((each) => each.name.includes(name));

// IIP3 = (3·interferer − wanted + C/I) / 2, worked out by hand from each test's levels.
test.each([
  ['GSM', -49, -19.5],
  ['WCDMA', -46, -21],
  ['LTE', -46, -24],
  ['Bluetooth BR', -39, -21],
  ['Bluetooth LE', -50, -32.5],
  ['TETRA', -47, -6.5],
  ['EN 300 086', -42, -3.5],
  ['P25', -41, -0.5],
])('the %s preset breaks at the level of its own two-tone test', (name, interfererDbm, iip3Dbm) => {
  const threshold = thresholdOf(receiverSchema.parse(preset(name)));
  expect(threshold.toneDbm).toBeCloseTo(interfererDbm, 6);
  expect(threshold.iip3Dbm).toBeCloseTo(iip3Dbm, 6);
});

test('every preset but the published one is marked indicative', () => {
  expect(presets.filter((each) => !each.indicative).map((each) => each.name)).toEqual([
    'AMPS handset (TQ5135)',
  ]);
});

test('the DMR preset asks for the sensitivity that its source lacks', () => {
  expect(problemsOf(receiverSchema, preset('DMR')).map(({ path }) => path)).toEqual([
    ['dataSheet', 'sensitivityDbm'],
  ]);
});

test('entries outlast the service, and are replaced and removed by name', async () => {
  const first = await testService();
  const device = { name: 'Tag', frequencyMHz: 915, eirpDbm: 0, distanceM: 3 };
  await first.call('library.keepDevice', { device });
  await first.call('library.keepDevice', { device: { ...device, eirpDbm: 5 } });
  await first.call('library.keepReceiver', { receiver: preset('GSM') });
  await first.close();

  const second = await testService(undefined, { dataDir: first.dataDir });
  expect(await second.call('library.list', {})).toMatchObject({
    devices: [{ eirpDbm: 5 }],
    receivers: [preset('GSM')],
  });
  await second.call('library.remove', { shelf: 'devices', name: 'Tag' });
  expect(await second.call('library.list', {})).toMatchObject({ devices: [], receivers: [preset('GSM')] });
});

test('a damaged library is named and never overwritten', async () => {
  const { call, dataDir } = await testService();
  mkdirSync(dataDir, { recursive: true });
  writeFileSync(join(dataDir, 'library.json'), '{"receivers": [');
  await expect(call('library.keepReceiver', { receiver: preset('GSM') })).rejects.toThrow('library.json');
  expect(readFileSync(join(dataDir, 'library.json'), 'utf8')).toBe('{"receivers": [');
});
