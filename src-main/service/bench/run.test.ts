import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SELECTIVE } from '#main/core/measurement/testing/receivers.ts';
import { AMPS } from '#main/core/receiver/testing/receivers.ts';
import {
  DEFAULT_LAYOUT,
  startSimulatedBench,
  type BenchLayout,
  type SimulatedBench,
} from '#main/instruments/simulator/bench.ts';
import { ScpiError } from '#main/instruments/simulator/scpi-machine.ts';
import type { World } from '#main/instruments/simulator/world.ts';
import { holdClock } from '#main/instruments/testing/clock.ts';
import { TEST_WORLD } from '#main/instruments/testing/world.ts';
import type { CallOptions } from '#shared/api/contract.ts';
import type { RunOutcome, RunStep } from '#shared/results/bench-run.ts';
import type { RunSettings } from '#shared/study/bench.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { testService } from '../testing/service.ts';
import { Journal } from './journal.ts';
import { atSweep, connectedStudy, outputsOf, TIMEOUT_MS } from './testing/connected.ts';

const ALL_OFF = [false, false, false];

async function serviceFor(study?: StudyDraft, dataDir?: string) {
  const alerts: string[] = [];
  const service = await testService(study, { dataDir, alert: (message) => alerts.push(message) });
  const set = (path: string, value: unknown) =>
    service.call('project.edit', { changes: [{ path: path.split('.'), value }] });
  return {
    ...service,
    alerts,
    set,
    run: async (step: RunStep = 'sweep', options?: CallOptions) =>
      service.call('bench.run', { step, confirmed: (await service.call('bench.plan', {})).key }, options),
    async analyse({ sweep }: RunOutcome) {
      await set('bench.sweeps', [sweep]);
      return (await service.call('bench.analyse', { index: 0 })).result;
    },
  };
}

async function connected(options: { world?: Partial<World>; layout?: BenchLayout; run?: RunSettings } = {}) {
  const world = { ...TEST_WORLD, device: { ...TEST_WORLD.device, externalLo: true }, ...options.world };
  const bench = await startSimulatedBench(world, options.layout);
  onTestFinished(bench.close);
  return { bench, ...(await serviceFor(connectedStudy(bench, options.run))) };
}

function overhear(bench: SimulatedBench): string[] {
  const heard: string[] = [];
  for (const instrument of [bench.tone1, bench.tone2, bench.lo, bench.analyser]) {
    const { respond } = instrument;
    instrument.respond = (message) => (heard.push(message), respond(message));
  }
  return heard;
}

describe('a guided run', () => {
  const paper: BenchLayout = {
    drivers: { tone1: 'agilent-esg', tone2: 'agilent-esg', lo: 'agilent-esg', analyser: 'agilent-psa' },
    transports: { tone1: 'prologix', tone2: 'prologix', lo: 'prologix', analyser: 'prologix' },
  };
  const budget: BenchLayout = {
    drivers: { tone1: 'rigol-dsg800', tone2: 'siglent-ssg', lo: 'rs-sm', analyser: 'rigol-dsa800' },
    transports: { tone1: 'vxi11', tone2: 'socket', lo: 'vxi11', analyser: 'socket' },
  };

  test.each([DEFAULT_LAYOUT, paper, budget])(
    "recovers the device's figures through the path losses (%#)",
    async (layout) => {
      const { bench, run, analyse, call } = await connected({ layout });
      expect(await run()).toMatchObject({ status: 'finished', fault: null, rfWarning: null });
      const checked = await run('generators');
      expect(checked.sweep).toMatchObject({
        origin: 'simulated',
        checks: { analyser: { verdict: 'pass' }, generators: { verdict: 'pass' } },
      });
      const { iip3Dbm, gainDb } = await analyse(checked);
      expect(Math.abs(iip3Dbm! + 8.3)).toBeLessThan(0.15);
      expect(Math.abs(gainDb! - 22.5)).toBeLessThan(0.15);
      expect(outputsOf(bench)).toEqual(ALL_OFF);
      expect(JSON.stringify(await call('bench.record', { index: 0 }))).toMatch(/SIMULATED.*:INIT:IMM/);
    },
  );

  test.each([
    ['at the IF, behind a filter that rejects the tones', undefined, -7.27],
    ['at RF, ahead of the mixer', 'rf', 5],
  ] as const)('on the built-in bench needs only a receiver: %s', async (_, output, expectedDbm) => {
    // 1/IIP3 = 10^−0.5 + 10^0.7 mW⁻¹ for the chain; the amplifier alone has 3 dBm behind 2 dB of loss.
    const { run, analyse } = await serviceFor({ receiver: SELECTIVE, bench: { run: { output } } });
    expect(Math.abs((await analyse(await run())).iip3Dbm! - expectedDbm)).toBeLessThan(0.2);
  });

  test("exposes the analyser's own product", async () => {
    const { run, analyse, call } = await connected({ world: { analyserIip3Dbm: -10 } });
    expect((await analyse(await run())).warnings[0]).toContain('The analyser made part');
    expect((await call('bench.compare', {})).result.measurement).toMatchObject({
      fieldDbuvPerM: null,
      reason: expect.stringContaining('the bench made'),
    });
  });

  test("exposes the generators' own product", async () => {
    const { run, analyse } = await connected({ world: { sourceIip3Dbm: -5 } });
    await run();
    expect((await analyse(await run('generators'))).warnings[0]).toContain('The generators made part');
  });

  test('notices a device left in place for the check of the generators', async () => {
    const { bench, run } = await connected();
    await run();
    const { respond } = bench.analyser;
    bench.analyser.respond = (message) => (message.startsWith(':SIM') ? undefined : respond(message));
    expect((await run('generators')).fault).toContain('through connection');
    expect(outputsOf(bench)).toEqual(ALL_OFF);
  });

  test('stops where the analyser would be overloaded', async () => {
    const { run, call, set } = await connected({ run: { attenuationDb: 0 } });
    const { sweep } = await run();
    expect(Math.max(...sweep!.points.map((point) => point.fundamentalDbm))).toBeLessThan(-10);
    await set('bench.sweeps', [sweep]);
    expect(JSON.stringify((await call('bench.analyse', { index: 0 })).blocks)).toContain(
      'The sweep stopped at',
    );
  });

  test('is a measurement only when no instrument says that it is simulated', async () => {
    const { bench, run } = await connected();
    const origins = [];
    for (const instrument of [bench.analyser, bench.tone1, bench.tone2, bench.lo]) {
      const { respond } = instrument;
      instrument.respond = (message) =>
        message === '*IDN?'
          ? Buffer.from(String(respond(message)).replace('SIMULATED', '1'))
          : respond(message);
      if (instrument === bench.tone2 || instrument === bench.lo) origins.push((await run()).sweep!.origin);
    }
    expect(origins).toEqual(['simulated', 'measured']);
  });
});

describe('before RF goes on', () => {
  test('opening, planning and reporting contact nothing, and neither does a run that is not confirmed', async () => {
    const { bench, call, set, folder } = await connected();
    const heard = overhear(bench);
    await call('project.save', { path: join(folder, 'a.imlab') });
    await call('project.open', { path: join(folder, 'a.imlab') });
    await Promise.all([call('bench.state', {}), call('bench.compare', {})]);
    const { key } = await call('bench.plan', {});
    await set('bench.run.stopDbm', -10);
    await expect(call('bench.run', { step: 'sweep', confirmed: key }, {})).rejects.toThrow(
      'Confirm them again',
    );
    await set('bench.run.maxLevelDbm', undefined);
    await expect(call('bench.plan', {})).rejects.toThrow('maxLevelDbm is needed');
    expect(heard).toEqual([]);
  });

  test('the plan warns of an input path loss that was not entered', async () => {
    const { call, set } = await connected();
    const shown = async () => JSON.stringify((await call('bench.plan', {})).blocks.sweep);
    expect(await shown()).not.toContain('No input path loss');
    await set('bench.run.inputLossDb', undefined);
    expect(await shown()).toContain('No input path loss');
  });

  test('an unknown model gets nothing but *IDN?', async () => {
    const { bench, run } = await connected();
    bench.tone1.respond = () => Buffer.from('Acme,PSU-1,1,1\n');
    const heard = overhear(bench);
    expect((await run()).fault).toMatch(/^Tone 1 generator .*"Acme,PSU-1,1,1" is not a known generator/);
    expect(heard).toEqual(['*IDN?']);
  });

  test('a wrong or repeated address is named, and the last run is not lost to it', async () => {
    const { bench, run, set, call } = await connected();
    await run();
    await set('bench.instruments.tone2.address', bench.tone1.address);
    await expect(run()).rejects.toThrow('tone2.address is also that of "Tone 1 generator"');
    await set('bench.instruments.tone2.address', bench.tone2.address);
    await bench.analyser.server.close();
    expect((await run()).fault).toMatch(/^Analyser \(TCPIP.*"\*IDN\?": the connection was refused/);
    expect((await call('bench.state', {})).lastRun).toMatchObject({ status: 'finished', points: 18 });
    expect(JSON.stringify(await call('bench.identify', {}))).toMatch(/was refused.*N5183B/);
  });

  test('one generator under two addresses is never switched on', async () => {
    const { bench, run } = await connected();
    bench.tone2.respond = bench.tone1.respond;
    const heard = overhear(bench);
    expect((await run()).fault).toMatch(/^Tone 1 generator.*no two addresses lead to one generator/);
    expect(heard).not.toContain(':OUTP:STAT ON');
  });

  test('a check takes its level from the confirmed plan, whatever the stored points say', async () => {
    const { bench, run } = await connected();
    await run();
    const last = Journal.last;
    const read = vi.spyOn(Journal, 'last').mockImplementation((project) => {
      const journal = last(project)!;
      for (const point of journal.record.points) point.inputDbm += 20;
      return journal;
    });
    onTestFinished(() => read.mockRestore());
    await run('generators');
    expect(bench.tone1.state.levelDbm).toBeLessThanOrEqual(-16);
  });

  test('a generator that reads back more than the maximum is never switched on', async () => {
    const { bench, run } = await connected({ run: { loLevelDbm: -5 } });
    const { respond } = bench.lo;
    bench.lo.respond = (message) => (message === ':POW:LEV?' ? Buffer.from('-4.96\n') : respond(message));
    const heard = overhear(bench);
    expect((await run()).fault).toContain('above the maximum level');
    expect(heard).not.toContain(':OUTP:STAT ON');
  });
});

describe('RF goes off', () => {
  const overSocket = {
    ...DEFAULT_LAYOUT,
    transports: { ...DEFAULT_LAYOUT.transports, analyser: 'socket' },
  } as const;

  test.each<[string, (reply: Buffer, bench: SimulatedBench) => Buffer | undefined]>([
    ['no reply within', () => undefined],
    ['cut after 100 bytes', (reply) => reply.subarray(0, 100)],
    ['garbled', (reply) => reply.fill(0xff, 50, 60)],
    ['not a data block', () => Buffer.from('hello\n')],
    [
      'it reports -300',
      (reply, bench) => (bench.analyser.machine.report(new ScpiError(-300, 'IF overload')), reply),
    ],
  ])('on an analyser fault, "%s", and the run resumes', async (words, misbehave) => {
    const { bench, run, analyse } = await connected({ layout: overSocket });
    const pass = holdClock();
    let during: boolean[] = [];
    const mend = atSweep(bench, 6, (reply) => {
      during = outputsOf(bench);
      if (/no reply|cut after/.test(words)) void pass(TIMEOUT_MS);
      return misbehave(reply!, bench);
    });
    const stopped = await run();
    expect(stopped.fault).toMatch(new RegExp(`^Analyser \\(TCPIP.*command ":(TRAC|INIT).*${words}`));
    expect([during, outputsOf(bench), stopped.rfWarning]).toEqual([[true, true, true], ALL_OFF, null]);
    mend();
    const resumed = await run('resume');
    expect(resumed.sweep!.points.slice(0, 5)).toEqual(stopped.sweep!.points.slice(0, 5));
    expect(resumed.sweep!.points.map((point) => point.inputDbm)).toEqual(
      Array.from({ length: 18 }, (_, i) => 2 * i - 50),
    );
    expect(Math.abs((await analyse(resumed)).iip3Dbm! + 8.3)).toBeLessThan(0.15);
  });

  test.each(['Cancel', 'closing the application', 'losing the window', 'opening another project'])(
    'on %s, also while the analyser is silent',
    async (way) => {
      const { bench, run, close, release, call } = await connected({ layout: overSocket });
      const stopper = new AbortController();
      let ended: Promise<boolean[]> | undefined;
      atSweep(bench, 4, () => {
        expect(outputsOf(bench)).toEqual([true, true, true]);
        if (way === 'Cancel') stopper.abort();
        else
          ended = (
            way.startsWith('closing')
              ? close()
              : way.startsWith('losing')
                ? release()
                : call('project.new', {})
          ).then(() => outputsOf(bench));
        return undefined;
      });
      const outcome = await run('sweep', { signal: stopper.signal });
      expect(outcome).toMatchObject({
        status: 'cancelled',
        rfWarning: null,
        sweep: { points: { length: 3 } },
      });
      expect((await ended) ?? outputsOf(bench)).toEqual(ALL_OFF);
    },
  );

  test('on Cancel at any command of a generator', async () => {
    const { bench, run } = await connected();
    for (const instrument of [bench.tone1, bench.lo])
      for (const trigger of [/^\*IDN/, /POW(:LEV)?\?/, /STAT ON/]) {
        const stopper = new AbortController();
        const { respond } = instrument;
        instrument.respond = (message) => (trigger.test(message) && stopper.abort(), respond(message));
        expect(await run('sweep', { signal: stopper.signal })).toMatchObject({
          status: 'cancelled',
          rfWarning: null,
        });
        expect(outputsOf(bench)).toEqual(ALL_OFF);
        instrument.respond = respond;
      }
  });

  test('on a generator that misses one reply', async () => {
    const { bench, run } = await connected();
    const pass = holdClock();
    const { respond, state } = bench.tone2;
    bench.tone2.respond = (message) =>
      message === ':SOUR:POW?' && state.levelDbm > -40 ? void pass(TIMEOUT_MS) : respond(message);
    expect(await run()).toMatchObject({
      fault: expect.stringMatching(/^Tone 2 generator.*":SOUR:POW\?": no reply/),
      rfWarning: null,
    });
    expect(outputsOf(bench)).toEqual(ALL_OFF);
  });

  test("on the others when one generator's cable is pulled, with a warning that lasts", async () => {
    const { bench, run, call } = await connected();
    atSweep(bench, 5, (reply) => (void bench.tone1.server.close(), reply));
    const outcome = await run();
    expect(outcome.fault).toMatch(/^Tone 1 generator.*command ".*connection was lost/);
    expect(outcome.rfWarning).toMatch(/^RF MAY STILL BE ON.*Tone 1 generator/);
    expect(outputsOf(bench)).toEqual([true, false, false]);
    await run('resume');
    expect((await call('bench.state', {})).rfWarning).toBe(outcome.rfWarning);
    await call('bench.dismissRfWarning', {});
    expect((await call('bench.state', {})).rfWarning).toBeNull();
  });

  test('or else closing says so', async () => {
    const { bench, run, set, close, alerts } = await connected();
    const { respond } = bench.lo;
    bench.lo.respond = (message) => (message === ':OUTP:STAT OFF' ? undefined : respond(message));
    expect((await run()).rfWarning).toContain('still reads back ON');
    await set('bench.use', 'simulated');
    expect((await run()).rfWarning).toBeNull();
    await close();
    expect(alerts).toEqual([expect.stringContaining('RF MAY STILL BE ON')]);
  });

  test('or else the outcome says so, even when the project cannot be written', async () => {
    const { bench, run } = await connected();
    const { respond } = bench.lo;
    bench.lo.respond = (message) => (message === ':OUTP:STAT OFF' ? undefined : respond(message));
    const keep = vi.spyOn(Journal.prototype, 'keep').mockImplementation(() => {
      throw new Error('The disk is full.');
    });
    onTestFinished(() => keep.mockRestore());
    expect(await run()).toMatchObject({
      fault: 'The disk is full.',
      rfWarning: expect.stringContaining('LO generator'),
    });
    expect(outputsOf(bench)).toEqual([false, false, true]);
  });
});

test('after a crash the points are there, RF is in doubt, and the run resumes only as it was planned', async () => {
  const first = await connected();
  const crashed = join(first.folder, 'crashed');
  // What is on disk in mid-run is what a crash would leave.
  const mend = atSweep(
    first.bench,
    8,
    (reply) => (cpSync(first.dataDir, crashed, { recursive: true }), mend(), reply),
  );
  await first.run();

  const { call, run, set } = await serviceFor(undefined, crashed);
  await call('project.recover', { id: (await call('project.start', {})).recoverable[0].id });
  expect(await call('bench.state', {})).toMatchObject({
    lastRun: { status: 'running', points: 7 },
    rfWarning: expect.stringContaining('cut off'),
  });
  await set('receiver.toneOffsetKHz', 60);
  await expect(run('resume')).rejects.toThrow('have changed');
  await set('receiver', AMPS);
  expect((await run('resume')).sweep!.points).toHaveLength(18);
  expect((await call('bench.state', {})).rfWarning).toBeNull();
});
