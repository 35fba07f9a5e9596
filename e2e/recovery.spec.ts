import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { contentFromFile } from '#main/project/formats.ts';
import { AMPS } from '#main/project/testing/samples.ts';
import { hostKind } from './fixtures/hosts.ts';
import { expect, test } from './fixtures/test.ts';

/** With 5 dBi in place of 2 dBi the threshold is 3 dB below 82.01 dBµV/m. Once that shows, the edit has been acknowledged. */
async function editGain(app) {
  await app.command('go-receiver');
  await app.page.getByLabel('Antenna gain').fill('5');
  await expect(app.page.getByRole('main')).toContainText('79.01');
}

test('after a crash the next start offers the unsaved work', async ({ app }) => {
  await app.start({ open: { receiver: AMPS.receiver } });
  await editGain(app);
  const page = await app.start({ crash: true });
  await page.getByRole('button', { name: 'Recover study' }).click();
  await expect(page.getByRole('main')).toContainText('79.01');
});

test('a save that fails says why and offers another place', async ({ app }) => {
  const page = await app.start({ open: { receiver: AMPS.receiver } });
  await app.chooseFile(app.path('first.imlab'), () => app.command('save'));
  await expect(page).toHaveTitle(/^first/);
  await editGain(app);
  rmSync(app.path('first.imlab'));
  await app.command('save');
  await expect(page.getByRole('dialog')).toContainText('first.imlab has been moved or removed');
  await app.chooseFile(app.path('second.imlab'), () =>
    page.getByRole('button', { name: 'Save elsewhere' }).click(),
  );
  await expect(page).toHaveTitle(/^second/);
  expect(
    contentFromFile('second.imlab', readFileSync(app.path('second.imlab'))).study.receiver.antennaGainDbi,
  ).toBe(5);

  writeFileSync(app.path('cut.imlab'), readFileSync(app.path('second.imlab')).subarray(0, 6000));
  await app.chooseFile(app.path('cut.imlab'), () => app.command('open'));
  await expect(page.getByText(/cut\.imlab: The project is damaged/)).toBeVisible();
  await expect(page).toHaveTitle(/^second/);
});

test('a renderer that crashes takes no work with it', async ({ app }) => {
  test.skip(
    hostKind === 'electron',
    'Playwright cannot follow a window through a crash; the wiring test does.',
  );
  const page = await app.start({ open: { receiver: AMPS.receiver } });
  await editGain(app);
  const address = page.url();
  const devTools = await page.context().newCDPSession(page);
  const crashed = page.waitForEvent('crash');
  devTools.send('Page.crash').catch(() => undefined);
  await crashed;
  const tab = await page.context().newPage();
  await tab.goto(address);
  await expect(tab.getByRole('main')).toContainText('79.01');
});

test('the in-page picker asks before it replaces a file', async ({ app }) => {
  test.skip(hostKind === 'electron', 'Electron has native dialogs.');
  const page = await app.start({ open: { receiver: AMPS.receiver } });
  writeFileSync(app.path('taken.imlab'), 'precious');
  await app.command('save');
  await expect(page.getByRole('button', { name: 'taken.imlab' })).toBeVisible();
  await page.keyboard.type('taken');
  await page.keyboard.press('Enter');
  await expect(page.getByText('taken.imlab exists already')).toBeVisible();
  await app.expectAccessible();
  // A second Enter, pressed in haste, is no answer.
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(readFileSync(app.path('taken.imlab'), 'utf8')).toBe('precious');
});

test('the fixture notices a request that leaves the application, and no inline script runs', async ({
  app,
}) => {
  const page = await app.start();
  const ownOrigin = hostKind === 'electron' ? 'intermod://elsewhere' : new URL(page.url()).origin;
  await page.evaluate((url) => fetch(url).catch(() => undefined), `${ownOrigin}/outside`);
  await expect.poll(() => app.faults.join()).toContain('/outside');
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' })),
  );
  await expect.poll(() => app.faults.join()).toContain('Content Security Policy');
  await expect(page).toHaveTitle('Intermod Lab');
  await app.stop();
  app.faults.length = 0;
});
