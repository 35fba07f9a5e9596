import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AMPS } from '#main/core/receiver/testing/receivers.ts';
import { amplifier, emittersAt, receiverWith } from '#main/core/simulation/testing/receivers.ts';
import { CancelledError } from '#shared/errors.ts';
import { testService } from '../testing/service.ts';

const STUDY = { receiver: AMPS, emitters: emittersAt([882, 883], { receivedDbm: -50 }) };

async function reportOf({ call, folder }) {
  const { path } = await call('report.save', { path: join(folder, 'report.html') });
  return readFileSync(path, 'utf8');
}

test('a run is kept in the project file, and goes stale when its inputs change', async () => {
  const service = await testService(STUDY);
  const { call, folder } = service;
  const edit = (path, value) => call('project.edit', { changes: [{ path, value }] });
  expect(await call('simulation.storedScenario', {})).toEqual({ run: null, stale: false });
  const run = await call('simulation.runScenario', {});
  expect(run.result.marginDb).toBeCloseTo(-6.33, 2);

  const path = join(folder, 'kept.imlab');
  await call('project.save', { path });
  await call('project.close', {});
  await call('project.open', { path });
  await edit(['simulation', 'sweepPoints'], 20);
  expect(await call('simulation.storedScenario', {})).toEqual({ run, stale: false });
  expect(await reportOf(service)).toMatch(/Simulated scenario.*6\.33.dB above/s);

  await edit(['emitters', 0, 'receivedDbm'], -70);
  expect(await call('simulation.storedScenario', {})).toEqual({ run: null, stale: true });
  const stale = await reportOf(service);
  expect(stale).toContain('has changed since the scenario was simulated');
  expect(stale).not.toContain('Scenario: calculation beside simulation');

  await edit(['simulation', 'runForReport'], true);
  expect(await reportOf(service)).toContain('Scenario: calculation beside simulation');
});

test("the report's table says why the two differ", async () => {
  const report = await reportOf(
    await testService({
      report: { include: ['simulation'] },
      receiver: { ...AMPS, wantedDbm: -30, requiredSirDb: -25 },
    }),
  );
  expect(report).toMatch(
    /Two tones: calculation beside simulation.*Differs: note 1.*Note 1\. (Saturation|Compression)/s,
  );
});

test("the report draws the simulated SIR only where it is not the calculation's curve", async () => {
  const drawsSir = async (receiver) =>
    (await reportOf(await testService({ receiver, simulation: {} }))).includes('Simulated SIR against field');
  expect(await drawsSir(AMPS)).toBe(false);
  expect(await drawsSir({ ...AMPS, agc: { stage: 1, attackDbm: -80, rangeDb: 12 } })).toBe(true);
});

test('a cancelled run keeps nothing', async () => {
  const emitters = emittersAt([882, 883], { bandwidthKHz: 200 });
  const { call } = await testService({ ...STUDY, emitters, simulation: { records: 100_000 } });
  const stop = new AbortController();
  const running = call('simulation.runScenario', {}, { signal: stop.signal, onProgress: () => stop.abort() });
  await expect(running).rejects.toThrow(CancelledError);
  expect(await call('simulation.storedScenario', {})).toEqual({ run: null, stale: false });
});

test('a linear chain has no threshold, and still a spectrum', async () => {
  const { call } = await testService({ receiver: receiverWith([amplifier({})]) });
  const { result } = await call('simulation.twoTone', {});
  expect(result.threshold).toEqual({ toneDbm: null, fieldDbuvPerM: null });
  expect(result.warnings.join()).toMatch(/chain is linear/);
  expect((await call('simulation.spectrum', {})).result.lines).toHaveLength(2);
});

test('a netlist is written only under a netlist name, and a scenario needs emitters', async () => {
  const { call, folder } = await testService({ receiver: AMPS });
  await call('simulation.saveNetlist', { path: join(folder, 'chain.cir') });
  expect(readFileSync(join(folder, 'chain.cir'), 'utf8')).toMatch(/^Bs1mix /m);
  await expect(call('simulation.saveNetlist', { path: join(folder, 'study.json') })).rejects.toThrow(
    /must end in/,
  );
  expect(existsSync(join(folder, 'study.json'))).toBe(false);
  await expect(call('simulation.runScenario', {})).rejects.toThrow(/emitters is needed/);
});
