import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { AMPS } from '#main/core/receiver/testing/receivers.ts';
import {
  DEFAULT_LAYOUT,
  startSimulatedBench,
  type SimulatedBench,
} from '#main/instruments/simulator/bench.ts';
import { TEST_WORLD } from '#main/instruments/testing/world.ts';
import { atSweep, connectedStudy, outputsOf } from '#main/service/bench/testing/connected.ts';
import type { App } from './fixtures/app.ts';
import { LAUNCHER, runCli } from './fixtures/cli.ts';
import { expect, test as base } from './fixtures/test.ts';
import { BenchPage } from './pages/bench.ts';
import { ReportPage } from './pages/report.ts';

const ALL_ON = [true, true, true];
const ALL_OFF = [false, false, false];

const test = base.extend<{ instruments: SimulatedBench }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async instruments({}, use) {
    // On a raw socket, an analyser that keeps silent holds the run where it is.
    const transports = { ...DEFAULT_LAYOUT.transports, analyser: 'socket' } as const;
    const bench = await startSimulatedBench(TEST_WORLD, { ...DEFAULT_LAYOUT, transports });
    await use(bench);
    await bench.close();
  },
});

test('a newcomer runs the simulated bench, prints the three methods and adopts the figures', async ({
  app,
}) => {
  const bench = new BenchPage(await app.start({ open: {} }));
  await bench.go('Bench');
  await bench.button('Set up a guided run').click();
  await bench.button('Use an example receiver').click();
  await expect(bench.page.getByRole('img', { name: /^Wiring/ })).toBeVisible();
  await app.expectAccessible();
  await bench.switchOn('Start a run…');
  expect(Math.abs((await bench.figure('IIP3')) + 5.5)).toBeLessThan(0.3);
  await bench.button('Next: check the generators').click();
  await bench.switchOn('Check the generators…');
  await expect(bench.fact("Generators' own product")).toHaveText(/^Pass/);
  await app.expectAccessible();

  const report = new ReportPage(app);
  await report.open();
  const text = (await report.savePdf('bench.pdf')).join(' ');
  expect(text).toMatch(
    /Calculation −52\.11 82\.01.*Simulation −52\.1\d 82\.0\d.*Simulated bench \(not a measurement\) −52\.\d\d 8[12]\.\d\d/,
  );

  await bench.go('Bench', 'Sweeps');
  await bench.button('Adopt in the receiver').click();
  await bench.step('Three methods');
  await expect(bench.results).toContainText('adopted from the simulated bench');

  await bench.step('Trace capture');
  await bench.fill({ Start: '30', Stop: '300' });
  await bench.button('Capture into the project').click();
  await expect(bench.fact('Highest')).toContainText('48');
  await expect(bench.results).toContainText('It is not a measurement');
});

test('a typed sweep is fitted, and the engineer can change the points used', async ({ app }) => {
  const bench = new BenchPage(await app.start({ open: { receiver: AMPS } }));
  await bench.go('Bench');
  await bench.button('Type a sweep').click();
  const rows = [-46, -44, -42, -40, -38].map((input) => [input, input + 22.5, 3 * input + 36.5]);
  await bench.paste(bench.page.getByRole('table', { name: 'Readings' }), rows);
  await expect(bench.fact('Measured threshold')).toContainText('81.01');
  await bench.field('IM3: use point 1').uncheck();
  await expect(bench.fact('Free slope of IM3')).toContainText('4 points used');
  await bench.fill({ 'Input path loss': '3' });
  await expect(bench.fact('IIP3')).toContainText('−10.00');
});

test('a run on typed addresses is cancelled, cut off by a crash, and resumed', async ({
  app,
  instruments,
}) => {
  let bench = new BenchPage(await app.start({ open: connectedStudy(instruments) }));
  await bench.go('Bench', 'Guided run');
  await app.chooseFile(app.path('run.imlab'), () => app.command('save'));
  let mend = atSweep(instruments, 6, () => undefined);
  await bench.switchOn('Start a run…');
  await expect(bench.results).toContainText('Point 5 of 18');
  await expect(bench.results.locator('canvas')).toBeVisible();
  expect(outputsOf(instruments)).toEqual(ALL_ON);
  await bench.button('Cancel').click();
  await expect(bench.results).toContainText('was cancelled with 5 of 18 points');
  expect(outputsOf(instruments)).toEqual(ALL_OFF);

  mend();
  mend = atSweep(instruments, 4, () => undefined);
  await bench.switchOn('Resume the run…');
  await expect(bench.results).toContainText('Point 8 of 18');
  bench = new BenchPage(await app.start({ open: app.path('run.imlab'), crash: true }));
  await expect(bench.page.getByText('RF MAY STILL BE ON')).toBeVisible();

  mend();
  await bench.go('Bench', 'Guided run');
  await bench.switchOn('Resume the run…');
  expect(Math.abs((await bench.figure('IIP3')) + 8.3)).toBeLessThan(0.3);
  await expect(bench.fact('Origin')).toHaveText('Simulated bench');
  await expect(bench.page.getByText('RF MAY STILL BE ON')).toBeHidden();

  atSweep(instruments, 2, () => undefined);
  await bench.step('Guided run');
  await bench.switchOn('Start a run…');
  await expect.poll(() => outputsOf(instruments)).toEqual(ALL_ON);
  await app.stop();
  expect(outputsOf(instruments)).toEqual(ALL_OFF);
});

function startCli(app: App, ...args: string[]) {
  const env = { ...process.env, INTERMOD_LAB_DATA: app.path('data') };
  return spawn(process.execPath, [LAUNCHER, ...args], {
    cwd: app.folder,
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
}

test('the command line asks first, switches RF off on each signal, and resumes', async ({
  app,
  instruments,
}) => {
  test.skip(process.platform === 'win32', 'Windows has no such signals.');
  writeFileSync(app.path('study.json'), JSON.stringify(connectedStudy(instruments)));
  expect((await runCli(['capture', 'study.json', '-o', 'trace.imlab'], app.folder)).status).toBe(2);
  expect(existsSync(app.path('trace.imlab'))).toBe(false);
  const first = ['measure', 'study.json', '-o', 'run.imlab'];
  expect(await runCli(first, app.folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--confirm'),
  });

  const again = ['measure', 'run.imlab', '--resume'];
  for (const [signal, status] of [
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ] as const) {
    const child = startCli(app, ...(signal === 'SIGINT' ? first : again), '--confirm');
    let during: boolean[] = [];
    const mend = atSweep(instruments, 4, () => {
      during = outputsOf(instruments);
      child.kill(signal);
      return undefined;
    });
    expect((await once(child, 'exit'))[0]).toBe(status);
    expect([during, outputsOf(instruments)]).toEqual([ALL_ON, ALL_OFF]);
    mend();
  }

  let sweeps = 0;
  atSweep(instruments, 1, (reply) => (sweeps++, reply));
  const { status, stdout, stderr } = await runCli([...again, '--confirm', '--json'], app.folder);
  expect([status, stderr]).toEqual([0, '']);
  // Nine points were left, and the checks take four sweeps.
  expect(sweeps).toBe(9 + 4);
  const { fit } = JSON.parse(stdout);
  expect(Math.abs(fit.iip3Dbm + 8.3)).toBeLessThan(0.3);
  const compared = JSON.parse((await runCli(['compare', 'run.imlab', '--json'], app.folder)).stdout);
  expect(compared.measurement).toMatchObject({ simulated: true, fieldDbuvPerM: fit.threshold.fieldDbuvPerM });
});

test('the command line captures a trace from a served simulated bench, and fits a table', async ({ app }) => {
  writeFileSync(app.path('amps.json'), JSON.stringify({ receiver: AMPS }));
  const server = startCli(app, 'simulate-bench', 'amps.json', '--json');
  try {
    const { instruments } = JSON.parse(String((await once(server.stdout, 'data'))[0]));
    const bench = { use: 'connected', instruments, capture: { startMHz: 30, stopMHz: 100 } };
    writeFileSync(app.path('study.json'), JSON.stringify({ bench }));
    const { stdout } = await runCli(['capture', 'study.json', '-o', 'trace.imlab', '--json'], app.folder);
    expect(JSON.parse(stdout).trace).toMatchObject({ simulated: true, rbwKHz: 100 });
  } finally {
    server.kill();
  }

  writeFileSync(app.path('a.csv'), 'inputDbm,fundamentalDbm,im3Dbm\n-40,-20,-80\n-38,-18,-74\n-36,-16,-68\n');
  const fitted = await runCli(['fit', 'a.csv', '--input-loss', '-3', '--study', 'amps.json'], app.folder);
  expect(fitted.stdout).toMatch(/Measured threshold +81\.01/);
});
