/** Makes the manual's pictures from the built application: `npx node e2e/screenshots.ts`. */
import { join } from 'node:path';
import { withApp } from './fixtures/app.ts';
import { Shell } from './pages/shell.ts';

const ROOT = join(import.meta.dirname, '..');

const PICTURES = [
  ['threshold', 'amps-tq5135', 'Results', 'Threshold'],
  ['chain', 'land-mobile-site', 'Receiver', 'Chain'],
  ['scenario', 'land-mobile-site', 'Scenario', 'Emitters'],
  ['emissions', 'remote-control-433', 'Emissions', 'Measurement'],
  ['report', 'amps-tq5135', 'Report', 'Preview'],
];

await withApp(async (app) => {
  for (const [picture, example, view, step] of PICTURES) {
    const shell = new Shell(await app.start({ open: join(ROOT, 'resources/examples', `${example}.json`) }));
    await shell.go(view, step);
    await shell.page.mouse.move(700, 20);
    await shell.settled();
    await shell.page.waitForTimeout(1500);
    await app.screenshot(join(ROOT, 'docs/images', `${picture}.png`));
  }
});
