import { readFileSync, writeFileSync } from 'node:fs';
import { AMPS as receiver } from '#main/core/receiver/testing/receivers.ts';
import {
  EMITTER_FILE,
  FACTOR_FILE,
  INSTRUMENT_FILES,
  TOUCHSTONE_FILE,
} from '#main/importers/testing/files.ts';
import type { Study } from '#shared/study/study.ts';
import type { App } from './fixtures/app.ts';
import { runCli } from './fixtures/cli.ts';
import { expect, test } from './fixtures/test.ts';
import { ImportPage } from './pages/imports.ts';
import { Shell } from './pages/shell.ts';

async function studyIn(app: App, project: string): Promise<Study & { storedFiles: { name: string }[] }> {
  expect((await runCli(['save', project, '-o', 'copy.json'], app.folder)).stderr).toBe('');
  return JSON.parse(readFileSync(app.path('copy.json'), 'utf8'));
}

test('dropped files are previewed, asked about and added one by one', async ({ app }) => {
  const page = await app.start({ open: { receiver } });
  const dialog = new ImportPage(page);
  await dialog.drop([
    { name: 'bare.txt', text: '100;-70,5\n150;overload\n200;-40\n300;-68\n' },
    { name: 'horn.csv', text: FACTOR_FILE },
    { name: 'notes.txt', text: 'No table here.' },
    { name: 'lna.s2p', text: TOUCHSTONE_FILE },
    { name: 'im3', text: '-30\t-90\n-20\t-60\n' },
    { name: 'tone', text: '-30\t-10\n-20\t0\n' },
  ]);

  await dialog.choose('Import as', 'Emission trace');
  await expect(dialog.preview).toContainText('does not give the unit of its levels');
  await expect(dialog.preview.locator('canvas')).toBeVisible();
  await expect(dialog.preview.getByRole('row', { name: /^2 .*150;overload/ })).toBeVisible();
  await expect(dialog.importButton).toBeDisabled();
  await app.expectAccessible();
  await dialog.choose('Frequency unit', 'MHz');
  await dialog.choose('Level unit', 'dBµV');
  await dialog.choose('Detector', 'Peak');
  await expect(dialog.importButton).toHaveText('Import without 1 row');
  await dialog.confirm();

  await expect(dialog.field('Import as')).toHaveValue('antenna-factor');
  await expect(dialog.field('Column')).toBeFocused();
  await dialog.choose('Column', '10m');
  await dialog.confirm();

  await expect(dialog.preview.getByRole('alert')).toContainText('notes.txt: No table');
  await dialog.dialog.getByRole('button', { name: 'Skip this file' }).click();

  await expect(dialog.field('Stage')).toHaveValue('amplifier');
  await expect(dialog.importButton).toBeFocused();
  await dialog.confirm();

  await dialog.choose('Import as', 'Two-tone sweep');
  await dialog.dialog.getByRole('button', { name: 'Read it with tone as one two-tone sweep' }).click();
  for (const column of ['im3: Column 1', 'im3: Column 2', 'tone: Column 1', 'tone: Column 2'])
    await dialog.choose(`Unit of ${column}`, 'dBm');
  await dialog.confirm();

  await app.chooseFile(app.path('a.imlab'), () => app.command('save'));
  await expect(page.getByText(/^Saved to/)).toBeVisible();
  await app.stop();
  expect(await studyIn(app, 'a.imlab')).toMatchObject({
    emissions: {
      traces: [{ detector: 'peak', file: { name: 'bare.txt', frequencyUnit: 'MHz', levelUnit: 'dBuV' } }],
      corrections: [{ kind: 'antenna-factor', file: { column: '10m' } }],
    },
    receiver: { stages: [{ kind: 'amplifier', gainDb: 20 }, { kind: 'mixer' }] },
    bench: { sweeps: [{ points: [{ fundamentalDbm: -10, im3Dbm: -90 }, { im3Dbm: -60 }] }] },
    storedFiles: expect.arrayContaining(
      ['bare.txt', 'horn.csv', 'lna.s2p', 'im3', 'tone'].map((name) => expect.objectContaining({ name })),
    ),
  });
});

test('forty pasted transmitters and a survey each come in as one undoable edit', async ({ app }) => {
  const page = await app.start({ open: { receiver } });
  const [dialog, shell] = [new ImportPage(page), new Shell(page)];
  await shell.go('Scenario');
  await shell.paste(
    page.getByRole('table', { name: 'Emitters' }),
    Array.from({ length: 40 }, (_, i) => [`Mic ${i + 1}`, 863 + 0.05 * i]),
  );
  await dialog.choose('Unit of Column 2', 'MHz');
  await dialog.field('E.i.r.p.').fill('10 mW');
  await dialog.field('Distance').fill('25');
  await expect(dialog.importButton).toBeEnabled();
  await app.expectAccessible();
  await dialog.field('Distance').press('Enter');
  await expect(page.getByText('Added 40 emitters.')).toBeVisible();
  const names = page.getByRole('main').getByRole('textbox', { name: /^Name/ });
  await expect(names.first()).toHaveValue('Mic 1');
  await shell.button('Undo').click();
  await expect(names).toHaveCount(0);

  const chooser = page.waitForEvent('filechooser');
  await page
    .getByRole('button', { name: /survey/i })
    .first()
    .click();
  const buffer = Buffer.from(INSTRUMENT_FILES['Keysight X-series'].text);
  await (await chooser).setFiles({ name: 'roof.csv', mimeType: 'text/csv', buffer });
  await dialog.choose('The trace was taken', "At the receiver's antenna connector");
  await dialog.confirm();
  await expect(names.first()).toHaveValue('Survey 200.000 MHz');
});

test('the command reads a file, names the flag that it lacks, and adds to a project', async ({ app }) => {
  const files = {
    'study.json': JSON.stringify({ receiver }),
    'horn.csv': FACTOR_FILE,
    'list.csv': EMITTER_FILE,
    'lna.s2p': TOUCHSTONE_FILE,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(app.path(name), text);
  const cli = (line: string) => runCli(line.split(' '), app.folder);

  expect(await cli('import horn.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/horn.csv: .*"3m", "10m".*--column/),
  });
  expect(JSON.parse((await cli('import horn.csv --column 3m --at 150 --json')).stdout)).toMatchObject({
    points: 2,
    lastHz: 200e6,
    valueDb: 12,
  });
  expect(await cli('import horn.csv --column 3m --at 250')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not extrapolated'),
  });

  await cli('save study.json -o a.imlab');
  expect((await cli('import list.csv --into a.imlab')).stdout).toContain('Added 3 emitters.');
  await cli('import lna.s2p --into a.imlab');
  const { emitters, threshold } = JSON.parse((await cli('assess a.imlab --json')).stdout);
  expect(emitters).toHaveLength(3);
  // S21 falls from 20 dB at 800 MHz to 13.98 dB at 1000 MHz.
  expect(threshold.gainDb).toBeCloseTo(25 + 20 - 6.0206 * 0.405, 3);
});
