import { readFileSync, writeFileSync } from 'node:fs';
import { sha256Of } from '#main/project/hash.ts';
import { AMPS } from '#main/project/testing/samples.ts';
import { createService } from '#main/service/service.ts';
import { withApp } from '../fixtures/app.ts';
import { run, runCli } from '../fixtures/cli.ts';
import { median, medianMs, record } from './harness.ts';

/** Launching, and opening, editing and saving a project with 10,000 emitters and twenty 100,000-point traces. */

const emitters = Array.from({ length: 10_000 }, (_, i) => ({
  name: `Emitter ${i + 1}`,
  frequencyMHz: 820 + ((i * 7919) % 10_000) * 0.0125,
  eirpDbm: -20 + (i % 17),
  distanceM: 20 + (i % 300),
}));

function syntheticTrace(seed) {
  const rows = Array.from(
    { length: 100_000 },
    (_, i) => `${30e6 + i * 9700},${(20 + 3 * Math.sin(i * seed)).toFixed(3)}`,
  );
  return Buffer.from(`Frequency (Hz),Level (dBuV/m)\n${rows.join('\n')}\n`);
}

async function buildProject(call, path) {
  await call('project.new', {});
  const traces = [];
  for (let n = 1; n <= 20; n++) {
    const name = `trace-${n}.csv`;
    const { sha256 } = await call('project.addFile', { name, bytes: syntheticTrace(n) });
    traces.push({ file: { name, sha256 }, detector: 'peak' });
  }
  const study = { ...AMPS, emitters, emissions: { rule: 'fcc-15.209', distanceM: 3, traces } };
  await call('project.edit', { changes: [{ path: [], value: study }] });
  await call('project.save', { path });
}

await withApp(async (app) => {
  const bareNode = {
    name: 'starting Node',
    value: await medianMs(() => run(process.execPath, ['-e', ''], app.folder)),
  };
  const launchesMs = [];
  for (let n = 0; n < 5; n++) {
    launchesMs.push(await medianMs(() => app.start(), { runs: 1, warmUps: 0 }));
    await app.stop();
  }
  record({
    name: 'launch to the first screen, browser running',
    value: median(launchesMs),
    unit: 'ms',
    baseline: bareNode,
    goal: { atMost: 1500 },
  });
  writeFileSync(app.path('amps.json'), JSON.stringify(AMPS));
  for (const args of [['--version'], ['assess', 'amps.json']])
    record({
      name: `intermod-lab ${args.join(' ')}`,
      value: await medianMs(() => runCli(args, app.folder)),
      unit: 'ms',
      baseline: bareNode,
    });

  const path = app.path('large.imlab');
  const { call, close } = createService({
    dataDir: app.path('service'),
    printer: { toPdf: async () => null },
    interactive: true,
  });
  await buildProject(call, path);
  const copy = () => {
    const bytes = readFileSync(path);
    sha256Of(bytes);
    writeFileSync(app.path('copy'), bytes, { flush: true });
  };
  const copying = {
    name: `reading, hashing and writing its ${Math.round(readFileSync(path).length / 1e6)} MB`,
    value: await medianMs(copy),
  };
  record({
    name: 'opening the large project',
    value: await medianMs(() => call('project.open', { path })),
    unit: 'ms',
    baseline: copying,
    goal: { atMost: 2000 },
  });

  const edit = (n) =>
    call('project.edit', { changes: [{ path: ['emitters', 5000, 'distanceM'], value: n + 1 }] });
  const rewrite = () => writeFileSync(app.path('copy'), JSON.stringify(emitters), { flush: true });
  record({
    name: 'an edit to one emitter, on the disk',
    value: await medianMs(edit, { runs: 41 }),
    unit: 'ms',
    baseline: { name: 'rewriting the emitters as JSON', value: await medianMs(rewrite, { runs: 41 }) },
    goal: { atMost: 50 },
  });
  record({
    name: 'Save',
    value: await medianMs(() => call('project.save', {})),
    unit: 'ms',
    baseline: copying,
  });
  await close();

  const opensMs = [];
  for (let n = 0; n < 3; n++) {
    const page = await app.start();
    await app.chooseFile(path, async () => {
      await app.command('open');
      opensMs.push(performance.now());
    });
    await page.getByRole('navigation', { name: 'Views' }).waitFor();
    opensMs[n] = performance.now() - opensMs[n];
  }
  record({
    name: 'opening it in the window',
    value: median(opensMs),
    unit: 'ms',
    baseline: copying,
    goal: { atMost: 2000 },
  });
});
