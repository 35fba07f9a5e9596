import type { Locator } from '@playwright/test';
import example from '#resources/examples/amps-tq5135.json' with { type: 'json' };
import { withApp } from '../fixtures/app.ts';
import { Shell } from '../pages/shell.ts';
import { median, record } from './harness.ts';

/** From a keystroke to the painted frame in which `shown` has changed, timed inside the page. */
async function editMs(field: Locator, text: string, shown: string): Promise<number> {
  return field.evaluate(
    async (input: HTMLInputElement, [entry, selector]) => {
      const target = document.querySelector(selector)!;
      const before = target.textContent;
      const startMs = performance.now();
      input.value = entry;
      input.dispatchEvent(new Event('input'));
      while (target.textContent === before) await new Promise(requestAnimationFrame);
      await new Promise((done) => setTimeout(done));
      return performance.now() - startMs;
    },
    [text, shown],
  );
}

/** The gaps between frames while the table scrolls by `stepPx` in each. */
function frameGapsMs(frame: Locator, stepPx: number, frames = 120): Promise<number[]> {
  return frame.evaluate(
    async (element, [step, count]) => {
      const times: number[] = [];
      while (times.length <= count) {
        element.scrollTop += step;
        await new Promise(requestAnimationFrame);
        times.push(performance.now());
      }
      return times.slice(1).map((time, i) => time - times[i]);
    },
    [stepPx, frames],
  );
}

await withApp(async (app) => {
  let shell = new Shell(await app.start({ open: example }));
  await shell.go('Receiver', 'Channel');
  await shell.page.locator('canvas').first().waitFor();
  const baseline = { name: 'an idle frame', value: median(await frameGapsMs(shell.results, 0, 30)) };
  const timesMs: number[] = [];
  for (let i = 0; i < 21; i++)
    timesMs.push(await editMs(shell.field('Required SIR'), String(20 + i), '[aria-busy] dl'));
  record({
    name: 'An edit reaching the results and their plots',
    value: median(timesMs),
    unit: 'ms',
    baseline,
    goal: { atMost: 100 },
  });

  const emitters = Array.from({ length: 10_000 }, (_, i) => ({
    name: `E${i}`,
    frequencyMHz: 860 + ((i * 7919) % 40_000) / 1000,
    receivedDbm: -110 + (i % 40),
  }));
  shell = new Shell(await app.start({ open: { receiver: example.receiver, emitters } }));
  await shell.go('Scenario', 'Emitters');
  await shell.results.locator('canvas').first().waitFor({ timeout: 120_000 });
  const table = shell.page.locator('.study-table .table-frame');
  record({
    name: 'A frame while 10,000 emitters scroll',
    value: median(await frameGapsMs(table, 56)),
    unit: 'ms',
    baseline,
    goal: { atMost: 2, of: 'ratio' },
  });

  // Found beforehand, because the search itself runs in the page.
  const level = await table
    .getByRole('textbox', { name: /^Received level/ })
    .nth(10)
    .elementHandle();
  const watching = frameGapsMs(table, 0, 240);
  await level.fill('-50');
  record({
    name: 'The longest frame while they are edited and assessed',
    value: Math.max(...(await watching)),
    unit: 'ms',
    baseline,
    goal: { atMost: 200 },
  });
});
