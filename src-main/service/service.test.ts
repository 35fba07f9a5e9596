import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { AMPS } from '#main/project/testing/samples.ts';
import { api } from '#shared/api/contract.ts';
import { projectApi } from '#shared/api/project.ts';
import { CancelledError, InputError } from '#shared/errors.ts';
import { Features } from './features.ts';
import { resourcesDir } from './installation.ts';
import { testService } from './testing/service.ts';

afterEach(() => vi.restoreAllMocks());

/** Stands in for a measurement: it runs until it is aborted, and then takes a while to switch off. */
async function measuring() {
  const service = await testService(AMPS);
  const steps = [];
  const measure = async (_, { signal }) => {
    steps.push('on');
    await once(signal, 'abort');
    await sleep(20);
    steps.push('off');
  };
  vi.spyOn(Features.prototype, 'withMethod').mockResolvedValue({ handlers: { 'files.list': measure } });
  vi.spyOn(Features.prototype, 'dispose').mockImplementation(async () => void steps.push('disposed'));
  void service.call('files.list', {});
  await vi.waitFor(() => expect(steps).toEqual(['on']));
  return { service, steps };
}

test('every method of the API has a handler', async () => {
  const { dataDir } = await testService();
  const features = new Features({ dataDir, resourcesDir });
  for (const name of Object.keys(api).filter((name) => !(name in projectApi)))
    expect((await features.withMethod(name)).handlers[name], name).toBeTypeOf('function');
  await features.dispose(expect.unreachable);
});

test('checks the name and the arguments of a call', async () => {
  const { call } = await testService(AMPS);
  await expect(call('constructor', {})).rejects.toThrow(InputError);
  await expect(call('project.open', { path: 3 })).rejects.toThrow('path must be text');
  await expect(call('project.edit', { changes: [{ path: ['__proto__', 'x'], value: 1 }] })).rejects.toThrow(
    InputError,
  );
});

test('closing stops the jobs, waits for them, and then disposes', async () => {
  const { service, steps } = await measuring();
  await service.close();
  expect(steps).toEqual(['on', 'off', 'disposed']);
  await expect(service.call('project.status', {})).rejects.toThrow(CancelledError);
});

test('a lost window does the same, and the next one finds the project open', async () => {
  const { service, steps } = await measuring();
  void service.release();
  expect((await service.call('project.start', {})).open.study).toEqual(AMPS);
  expect(steps).toEqual(['on', 'off', 'disposed']);
});

test('no job outlives its project', async () => {
  const { service, steps } = await measuring();
  await service.call('project.new', {});
  expect(steps).toEqual(['on', 'off']);
});

test('a window remembers recent files; a command leaves no trace', async () => {
  const window = await testService(AMPS);
  const path = join(window.folder, 'amps.imlab');
  await window.call('project.save', { path });
  expect((await window.call('project.start', {})).recent).toMatchObject([{ path, name: 'amps' }]);
  expect((await window.call('files.list', {})).entries.map(({ name }) => name)).toEqual([
    'data',
    'amps.imlab',
  ]);

  const command = await testService(undefined, { interactive: false });
  await command.call('project.open', { path });
  await command.call('project.edit', { changes: [{ path: ['title'], value: 'Passing' }] });
  await command.close();
  expect(existsSync(command.dataDir)).toBe(false);
});

test('every example opens, with each file that it names', async () => {
  const { call } = await testService();
  const { examples } = await call('project.start', {});
  expect(examples.length).toBeGreaterThan(0);
  for (const { id, title } of examples) {
    const { study } = await call('project.openExample', { id });
    const { unsaved } = await call('project.open', { path: join(resourcesDir, 'examples', `${id}.json`) });
    expect([study.title, unsaved]).toEqual([title, false]);
    for (const [sha256] of JSON.stringify(study).matchAll(/\b[0-9a-f]{64}\b/g))
      expect((await call('project.readFile', { sha256 })).bytes.length).toBeGreaterThan(0);
  }
  await expect(call('project.openExample', { id: '../../package' })).rejects.toThrow('no example');
});
