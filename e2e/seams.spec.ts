import { readFileSync, writeFileSync } from 'node:fs';
import { runCli } from './fixtures/cli.ts';
import { expect, test } from './fixtures/test.ts';
import { Shell } from './pages/shell.ts';

const { receiver } = JSON.parse(
  readFileSync(new URL('../resources/examples/amps-tq5135.json', import.meta.url), 'utf8'),
);

test('Discard takes effect only once the next file has opened', async ({ app }) => {
  const shell = new Shell(await app.start({ open: { receiver } }));
  const name = shell.field('Receiver name');
  const openAndDiscard = async (file) => {
    await app.chooseFile(app.path(file), () => app.command('open'));
    await shell.button('Discard').click();
  };
  await app.chooseFile(app.path('saved.imlab'), () => app.command('save'));
  await expect(shell.page.getByRole('status')).toContainText('Saved to');
  await shell.fill({ 'Receiver name': 'Unsaved' });

  writeFileSync(app.path('cut.json'), '{ "title": ');
  await openAndDiscard('cut.json');
  await expect(shell.page.getByRole('alert')).toContainText('cut.json');
  await expect(name).toHaveValue('Unsaved');

  await openAndDiscard('saved.imlab');
  await expect(name).toHaveValue(receiver.name);

  await shell.fill({ 'Receiver name': 'Unsaved again' });
  writeFileSync(app.path('other.json'), JSON.stringify({ receiver: { ...receiver, name: 'Other' } }));
  await openAndDiscard('other.json');
  await expect(name).toHaveValue('Other');
  await app.chooseFile(app.path('saved.imlab'), () => app.command('open'));
  await expect(name).toHaveValue(receiver.name);
});

test('every view says that the receiver is indicative or simulated', async ({ app }) => {
  const page = await app.start({
    open: { receiver: { ...receiver, indicative: true, simulatedFigures: true } },
  });
  await expect(page.getByRole('banner')).toContainText(/Indicative receiver\s*Simulated receiver figures/);
});

test('a captured trace that has no rule yet does not withhold the threshold', async ({ app }) => {
  const bench = { capture: { startMHz: 30, stopMHz: 100 } };
  writeFileSync(app.path('study.json'), JSON.stringify({ receiver, bench }));
  await runCli(['capture', 'study.json', '-o', 'site.imlab'], app.folder);
  const { status, stdout } = await runCli(['assess', 'site.imlab', '--json', '--strict'], app.folder);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    threshold: { fieldDbuvPerM: expect.closeTo(82.01, 2) },
    compliance: null,
  });
});
