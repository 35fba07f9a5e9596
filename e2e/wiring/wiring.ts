import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { expect as quickExpect } from '@playwright/test';
import { contentFromFile } from '#main/project/formats.ts';
import { AMPS } from '#main/project/testing/samples.ts';
import { packageDir } from '#main/service/installation.ts';
import { COMMANDS, type CommandId } from '#shared/commands.ts';
import { pdfText } from '../fixtures/pdf.ts';
import { scratchFolder } from '../fixtures/scratch.ts';
import * as electron from './electron-double.ts';

/**
 * Takes one assessment through the built Electron main, preload and window, against a double of `electron`.
 * It has a process to itself, as main takes over the signals. An argument names another package's folder.
 */

const { app, control, ipcMain } = electron;
const expect = quickExpect.configure({ timeout: 30_000 });
const root = process.argv[2] ?? packageDir;
const folder = scratchFolder();
const [study, project, pdf] = ['amps.json', 'amps.imlab', 'amps.pdf'].map((name) => join(folder, name));

const window = () => control.windows[0];
const gain = () => window().page.getByLabel('Antenna gain');
const savedGainDbi = () => contentFromFile(project, readFileSync(project)).study.receiver?.antennaGainDbi;

function choose(id: CommandId, path = ''): void {
  const items = control.menu.flatMap(({ submenu = [] }) => submenu as Electron.MenuItemConstructorOptions[]);
  control.chosenPath = path;
  (items.find((item) => item.id === id)!.click as () => void)();
}

/** Main is CommonJS, which cannot load the double itself, as that awaits its browser. */
function standInForElectron(): void {
  const url = import.meta.resolve('./electron-double.cjs');
  const source = 'module.exports = globalThis.electronDouble;';
  Object.assign(globalThis, { electronDouble: electron });
  registerHooks({
    resolve: (name, context, next) =>
      name === 'electron' ? { url, shortCircuit: true } : next(name, context),
    load: (name, context, next) =>
      name === url ? { format: 'commonjs', source, shortCircuit: true } : next(name, context),
  });
}

afterEach(() => expect(control.faults.splice(0)).toEqual([]));
after(async () => {
  app.emit('window-all-closed');
  await control.close();
});

test('starts, and opens the file that the system named before it was ready', async () => {
  writeFileSync(study, JSON.stringify({ receiver: AMPS.receiver }));
  process.env.INTERMOD_LAB_DATA = join(folder, 'data');
  standInForElectron();
  const { main } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  createRequire(import.meta.url)(join(root, main));
  app.emit('open-file', { preventDefault: () => undefined }, study);
  control.becomeReady();

  await expect.poll(() => window()?.shown).toBe(true);
  await expect(window().page.getByRole('main')).toContainText('82.01');
  expect(readdirSync(join(root, 'out', 'preload'))).toHaveLength(1);
  for (const { label } of COMMANDS) expect(JSON.stringify(control.menu)).toContain(label);
});

test('edits and saves, adding the extension that Linux leaves out', async () => {
  choose('go-receiver');
  await gain().fill('5');
  await gain().press('Tab');
  await expect(window().page.getByRole('main')).toContainText('79.01');
  choose('save', join(folder, 'amps'));
  await expect(window().page).toHaveTitle(/^amps/);
  expect(savedGainDbi()).toBe(5);
});

test('writes the PDF and prints, and leaves no hidden window', async () => {
  choose('save-pdf', pdf);
  expect(await pdfText(pdf)).toContain('79.01');
  choose('print');
  await expect.poll(() => control.printedOn).toEqual(['A4']);
  await expect.poll(() => control.windows.map(({ destroyed }) => destroyed)).toEqual([false, true, true]);
});

test('keeps the work when the renderer crashes', async () => {
  await gain().fill('7');
  await gain().press('Tab');
  await expect(window().page.getByRole('main')).toContainText('77.01');
  const reloaded = window().page.waitForEvent('load');
  window().webContents.emit('render-process-gone', {}, { reason: 'crashed' });
  await reloaded;
  await expect(window().page.getByRole('main')).toContainText('77.01');
});

test('lets nothing out, and hears no other frame', async () => {
  for (const { session } of control.windows)
    for (const url of ['https://site.invalid/', pathToFileURL(study).href])
      expect(await session.allows(url)).toBe(false);
  const frames = [{ parent: {}, url: window().url }, { parent: null, url: 'https://site.invalid/' }, null];
  for (const senderFrame of frames)
    ipcMain.emit(
      'message',
      { sender: window().webContents, senderFrame },
      { kind: 'call', id: -1, name: 'project.close', args: { discard: true } },
    );
  choose('save');
  await expect.poll(savedGainDbi).toBe(7);
});

test('opens from the dialog, and from a second launch', async () => {
  await expect(window().page).toHaveTitle(/^amps/);
  choose('open', study);
  await expect(window().page.getByRole('main')).toContainText('82.01');
  app.emit('second-instance', {}, ['intermod-lab', '--switch', pathToFileURL(project).href], tmpdir());
  await expect(window().page.getByRole('main')).toContainText('77.01');
});

test('asks before closing while autosave has stopped', async () => {
  const work = join(folder, 'data', 'work');
  choose('close');
  await expect(window().page).toHaveTitle('Intermod Lab');
  rmSync(work, { recursive: true });
  writeFileSync(work, 'in the way');
  choose('open', project);
  await expect(window().page).toHaveTitle(/^amps/);
  choose('go-receiver');
  await gain().fill('8');
  await expect(window().page).toHaveTitle(/^• amps/);
  window().close();
  await expect.poll(() => control.questions.join()).toContain('Autosave has stopped');
  rmSync(work);
  choose('save');
  await expect.poll(savedGainDbi).toBe(8);
});

test('closes cleanly, with no question', async () => {
  window().close();
  expect(await control.exited).toBe(0);
  expect(control.questions).toHaveLength(1);
  expect(readdirSync(join(folder, 'data', 'work'))).toEqual([]);
  expect(readdirSync(folder).sort()).toEqual(['amps.imlab', 'amps.json', 'amps.pdf', 'data']);
});
