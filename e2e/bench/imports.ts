import { appendFileSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { MOST_IMPORT_BYTES } from '#shared/api/imports.ts';
import { withApp } from '../fixtures/app.ts';
import { LAUNCHER, run, runCli } from '../fixtures/cli.ts';
import { scratchFolder } from '../fixtures/scratch.ts';
import { EmissionsPage } from '../pages/compliance.ts';
import { ImportPage } from '../pages/imports.ts';
import { median, medianMs, record } from './harness.ts';

const POINTS = 1_000_000;
const ROWS_AT_ONCE = 10_000;
const PEAK_DBM = -12.34;
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

const LAYOUTS = {
  'plain CSV': { head: 'Frequency (Hz),Level (dBm)', row: (hz: number, dbm: string) => `${hz},${dbm}` },
  'R&S with decimal commas': {
    head: 'Type;FSV;\r\nx-Unit;Hz;\r\ny-Unit;dBm;\r\nValues;1;',
    row: (hz: number, dbm: string) => `${hz},000000;${dbm.replace('.', ',')};`,
  },
};
type Layout = keyof typeof LAYOUTS;
type Usage = Record<'ms' | 'cpuMs' | 'memoryMb', number>;

const folder = scratchFolder();

/** A synthetic floor with a peak of one point. Written in pieces, as a child process inherits its parent's peak memory. */
function writeTrace(layout: Layout, points: number): string {
  const { head, row } = LAYOUTS[layout];
  const path = join(folder, `${layout} ${points}.csv`);
  const levelAt = (i: number): number =>
    i === Math.floor(0.618 * points) ? PEAK_DBM : -90 + 5 * Math.sin(i * i);
  writeFileSync(path, `${head}\r\n`);
  for (let first = 0; first < points; first += ROWS_AT_ONCE) {
    const rows = Array.from({ length: ROWS_AT_ONCE }, (_, i) =>
      row(30e6 + 970 * (first + i), levelAt(first + i).toFixed(6)),
    );
    appendFileSync(path, `${rows.join('\r\n')}\r\n`);
  }
  return path;
}

/** The whole built command, from its start to the saved project. */
async function measureImport(path: string): Promise<{ path: string } & Usage> {
  const runs: Usage[] = [];
  for (let i = 0; i < 3; i++) {
    await runCli(['save', 'empty.json', '-o', 'a.imlab', '--force'], folder);
    const args = ['import', path, '--detector', 'peak', '--into', 'a.imlab', '--json'];
    const startMs = performance.now();
    const { stdout, stderr } = await run(
      process.execPath,
      ['--import', PRINT_USAGE, LAUNCHER, ...args],
      folder,
    );
    const ms = performance.now() - startMs;
    if (!stdout.includes(`"peakLevel": ${PEAK_DBM}`)) throw new Error(`The peak was lost. ${stderr}`);
    const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(stderr);
    runs.push({ ms, cpuMs: (userCPUTime + systemCPUTime) / 1000, memoryMb: maxRSS / 1024 });
  }
  const middle = (key: keyof Usage): number => median(runs.map((usage) => usage[key]));
  return { path, ms: middle('ms'), cpuMs: middle('cpuMs'), memoryMb: middle('memoryMb') };
}

async function measureCommand(): Promise<string> {
  writeFileSync(join(folder, 'empty.json'), '{}');
  const small = await measureImport(writeTrace('plain CSV', ROWS_AT_ONCE));
  const quarter = await measureImport(writeTrace('plain CSV', POINTS / 4));
  const full = [];
  for (const layout of Object.keys(LAYOUTS) as Layout[])
    full.push({ layout, ...(await measureImport(writeTrace(layout, POINTS))) });
  for (const { layout, path, ms, memoryMb } of full) {
    const text = readFileSync(path, 'latin1');
    const splitMs = await medianMs(() => text.split('\n').map((line) => line.split(/[,;]/).map(Number)), {
      runs: 3,
      warmUps: 0,
    });
    const name = `Import 1,000,000 points into a project, ${layout} (${Math.round(statSync(path).size / 1e6)} MB)`;
    record({
      name,
      value: ms,
      unit: 'ms',
      baseline: { name: 'split and Number', value: splitMs },
      goal: { atMost: 3000 },
    });
    record({
      name: 'Its peak memory',
      value: memoryMb,
      unit: 'MB',
      baseline: { name: '10,000 points', value: small.memoryMb },
      goal: { atMost: 400 },
    });
  }
  record({
    name: 'CPU time for 1,000,000 points, start-up included',
    value: full[0].cpuMs,
    unit: 'ms',
    baseline: { name: 'for 250,000', value: quarter.cpuMs },
    goal: { atMost: 4, of: 'ratio' },
  });
  return full[0].path;
}

const EMISSIONS = {
  rule: 'fcc-15.209',
  distanceM: 3,
  corrections: [{ kind: 'antenna-factor', valueDb: 10 }],
};

/** Each step's time from the click to the next frame. */
function zoomStepsMs(button: Locator): Promise<number[]> {
  return button.evaluate(async (element: HTMLElement) => {
    const timesMs: number[] = [];
    while (timesMs.length < 9) {
      const startMs = performance.now();
      element.click();
      await new Promise(requestAnimationFrame);
      timesMs.push(performance.now() - startMs);
    }
    return timesMs;
  });
}

async function measureWindow(path: string): Promise<void> {
  await withApp(async (app) => {
    const dialog = new ImportPage(await app.start({ open: { emissions: EMISSIONS } }));
    // Timed in the page, since the import is well under way before the test hears that the dialog is open.
    await dialog.page.evaluate(() => {
      addEventListener('drop', () => performance.mark('dropped'), { capture: true });
      new MutationObserver((_, observer) => {
        if (!document.querySelector('dialog canvas')) return;
        observer.disconnect();
        requestAnimationFrame(() => performance.measure('import', 'dropped'));
      }).observe(document.body, { childList: true, subtree: true });
    });
    await dialog.drop([{ name: 'trace.csv', text: readFileSync(path, 'latin1') }]);
    const measured = await dialog.page.waitForFunction(
      () => performance.getEntriesByName('import')[0]?.duration,
    );
    record({
      name: 'From the drop to the plotted preview',
      value: await measured.jsonValue(),
      unit: 'ms',
      goal: { atMost: 3000 },
    });

    await dialog.choose('Detector', 'Peak');
    await dialog.confirm();
    const view = new EmissionsPage(dialog.page);
    await view.results.getByRole('switch', { name: 'trace' }).first().waitFor();
    await view.settled();
    record({
      name: 'A zoom step on its plot against the limit',
      value: median(await zoomStepsMs(view.button('Zoom in').first())),
      unit: 'ms',
      goal: { atMost: 100 },
    });
  });
}

async function measureRefusal(path: string): Promise<void> {
  truncateSync(path, MOST_IMPORT_BYTES + 1);
  const refusalMs = (file: string, words: string): Promise<number> =>
    medianMs(async () => {
      if (!(await runCli(['import', file], folder)).stderr.includes(words))
        throw new Error(`${file} was not refused.`);
    });
  record({
    name: 'Refuse a file over the size limit',
    value: await refusalMs(path, 'larger than'),
    unit: 'ms',
    baseline: { name: 'a missing file', value: await refusalMs('missing.csv', 'cannot be read') },
    goal: { atMost: 1000 },
  });
}

const path = await measureCommand();
await measureWindow(path);
await measureRefusal(path);
