import { join } from 'node:path';
import { chromiumPrinter } from '#main/hosts/chromium/printer.ts';
import { resourcesDir } from '#main/service/installation.ts';
import { runCli } from '../fixtures/cli.ts';
import { scratchFolder } from '../fixtures/scratch.ts';
import { medianMs, record } from './harness.ts';

const folder = scratchFolder();

/** The whole command, from starting Node to the file on disk. */
async function report(output: string): Promise<void> {
  const { status, stderr } = await runCli(
    ['report', join(resourcesDir, 'examples', 'amps-tq5135.json'), '-o', output, '--json'],
    folder,
  );
  if (status !== 0) throw new Error(stderr);
}

if (!(await chromiumPrinter.toPdf(''))) throw new Error('There is no Chromium to make a PDF with.');
const baseline = {
  name: 'Chromium printing a blank page',
  value: await medianMs(() => chromiumPrinter.toPdf('')),
};
record({
  name: "The example's PDF",
  value: await medianMs(() => report('a.pdf')),
  unit: 'ms',
  baseline,
  goal: { atMost: 3000 },
});
record({ name: "The example's HTML", value: await medianMs(() => report('a.html')), unit: 'ms', baseline });
