import { readFileSync } from 'node:fs';
import example from '#resources/examples/amps-tq5135.json' with { type: 'json' };
import { expect, test } from './fixtures/test.ts';
import { Shell } from './pages/shell.ts';

const { receiver } = example;

test('a field explains a bad entry, asks about an ambiguous one, and undoes as one step', async ({ app }) => {
  const shell = new Shell(await app.start({ open: { receiver } }));
  const { page } = shell;
  const bandwidth = shell.field('Channel bandwidth');
  await expect(shell.results).toContainText('82.01');

  await bandwidth.selectText();
  await page.keyboard.type('45 dBm');
  await bandwidth.blur();
  await expect(page.getByRole('alert')).toContainText('"dBm" is not a unit of this field');
  await expect(shell.results).toContainText('Out of date');
  // The readable start of the entry, 45, must not have stayed in the study.
  await shell.step('Chain');
  await shell.step('Channel');
  await expect(bandwidth).toHaveValue('30');
  await expect(page.getByRole('status')).toContainText(
    /"45 dBm" was not accepted.*bandwidth is still 30\skHz/,
  );

  await shell.fill({ 'Channel bandwidth': '-30' });
  await expect(page.getByRole('alert')).toContainText('from 0.001 to 10000000 kHz');
  await shell.fill({ 'Channel bandwidth': '1,000' });
  await shell.button('1000').click();
  await expect(shell.results).toContainText('87.08');

  await bandwidth.selectText();
  await page.keyboard.type('12.5');
  await expect(shell.results).toContainText('80.74');
  await app.command('undo');
  await expect(bandwidth).toHaveValue('1000');
  await app.command('redo');
  await expect(bandwidth).toHaveValue('12.5');
});

test('a missing entry is a link to its field', async ({ app }) => {
  const shell = new Shell(await app.start({ open: { receiver } }));
  await shell.step('Chain');
  await shell.button('Add amplifier').click();
  await shell.fill({ Name: 'IF amplifier', Gain: '20' });
  await shell.go('Results');
  await shell.button('Receiver › Stage "IF amplifier" › Noise figure').click();
  await expect(shell.field('Noise figure')).toBeFocused();
});

test('a paste fills a table, and one bad cell refuses it whole', async ({ app }) => {
  const shell = new Shell(await app.start({ open: { receiver } }));
  await shell.step('Selectivity');
  const table = shell.page.getByRole('table', { name: 'Selectivity' });
  await shell.paste(table, [
    [30, 60],
    ['60k', 'many'],
  ]);
  await expect(shell.page.getByRole('alert')).toContainText('Row 2, column 2');
  await expect(table).toContainText('None yet');
  await shell.paste(table, [
    [30, 60],
    ['0.06 MHz', '70,5'],
  ]);
  await expect(shell.field('Offset, selectivity point 2')).toHaveValue('60');
  await expect(shell.field('Rejection, selectivity point 2')).toHaveValue('70.5');
});

test('a long emitter table sorts, filters, edits the right row and exports', async ({ app }) => {
  const emitters = Array.from({ length: 1500 }, (_, i) => ({
    name: `=E${i}`,
    frequencyMHz: 900 + i / 100,
    receivedDbm: -90 - i / 100,
  }));
  const shell = new Shell(await app.start({ open: { receiver, emitters } }));
  await shell.go('Scenario');
  const table = shell.page.getByRole('table', { name: 'Emitters' });
  await shell.settled();
  await table.getByRole('button', { name: 'Frequency' }).click();
  await table.getByRole('button', { name: 'Frequency' }).click();
  await expect(table.getByRole('textbox').first()).toHaveValue('=E1499');
  expect(await table.getByRole('row').count()).toBeLessThan(50);

  await shell.field('Filter Emitters').fill('E1234');
  await shell.fill({ 'Frequency, emitter 1235': '950' });
  await app.chooseFile(app.path('one.csv'), () => shell.button('Export Emitters as csv').click());
  await expect(shell.page.getByRole('status')).toContainText('Exported');
  expect(readFileSync(app.path('one.csv'), 'utf8')).toMatch(/'=E1234"?,950,-102.34\s*$/);
});

test('a receiver from a data sheet goes into the library and comes back in another project', async ({
  app,
}) => {
  const shell = new Shell(await app.start());
  await shell.button('New project').click();
  await shell.button('Presets and library…').click();
  await shell.button(/DMR/).click();
  await shell.fill({ 'Receiver name': 'Site repeater' });
  await shell.button('Receiver › Data sheet › Sensitivity').click();
  await shell.page.keyboard.type('-118');
  await expect(shell.results).toContainText(/indicative/i);
  await shell.button('Keep in library').click();
  await expect(shell.page.getByRole('status')).toContainText('in your library');

  await app.command('close');
  await shell.button('Discard').click();
  await shell.button('New project').click();
  await shell.button('Presets and library…').click();
  await shell.button(/^Site repeater/).click();
  await shell.step('Chain');
  await expect(shell.field('Sensitivity')).toHaveValue('−118');
});
