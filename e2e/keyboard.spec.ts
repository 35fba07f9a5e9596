import { writeFileSync } from 'node:fs';
import { syntheticTrace, traceCsv } from '#main/core/compliance/testing/synthetic.ts';
import site from '#resources/examples/land-mobile-site.json' with { type: 'json' };
import { pdfText } from './fixtures/pdf.ts';
import { expect, test } from './fixtures/test.ts';
import { ImportPage } from './pages/imports.ts';
import { Keyboard } from './pages/keyboard.ts';

test('by keyboard: qualify a receiver from its data sheet', async ({ app }) => {
  const keys = new Keyboard(await app.start());
  await keys.press('New project');
  await keys.type({
    'Tuned frequency': '460',
    'Channel bandwidth': '12.5',
    'Antenna gain': '0',
    'Required SIR': '12',
    'Wanted signal': '-115',
  });
  await keys.press(/^Next/);
  await keys.press('From its data sheet');
  await keys.type({
    Sensitivity: '-118',
    'Intermodulation rejection': '70',
    'Wanted signal in that test': '3',
  });

  // At the test's own wanted level the threshold is its interferer: −48 dBm + 106.99 dB + an antenna factor of 23.48 dB/m.
  await expect(keys.shell.results).toContainText('82.47');
  await app.chooseFile(app.path('receiver.pdf'), () => app.command('save-pdf'));
  expect(await pdfText(app.path('receiver.pdf'))).toContain('82.47');
});

test('by keyboard: clear a site of 40 transmitters pasted from a spreadsheet', async ({ app }) => {
  const keys = new Keyboard(await app.start({ open: { receiver: site.receiver } }));
  const { shell } = keys;
  const rows = Array.from({ length: 40 }, (_, i) => [
    `Base ${i + 1}`,
    (457 + ((i * i * 7) % 431) * 0.025).toFixed(4).replace('.', ','),
    10 + (i % 4) * 5,
    500 + 20 * i,
  ]);
  await app.command('go-scenario');
  await keys.reach(shell.button('Add emitter'));
  await shell.paste(shell.page.locator(':focus'), [
    ['Name', 'Frequency (MHz)', 'EIRP (W)', 'Distance (m)'],
    ...rows,
  ]);
  await keys.press(/^Import( \d|$)/);
  const verdict = shell.results.locator('[data-verdict]').first();
  await expect(verdict).toHaveAttribute('data-verdict', 'fail');

  await app.command('go-results');
  await keys.press('Find a fix');
  await keys.press(/^Apply: /);
  // The spreadsheet says nothing of unwanted emissions, so a pass is not yet due.
  await expect(verdict).toHaveAttribute('data-verdict', 'inconclusive');
  await keys.press('Enter unwanted emissions');
  await keys.type({ 'Noise floor': '-170' });
  await keys.press('Apply this signal to all');
  await expect(verdict).toHaveAttribute('data-verdict', 'pass');
});

test('by keyboard: certify a 433.92 MHz remote control from trace files', async ({ app }) => {
  const keys = new Keyboard(await app.start());
  const { shell } = keys;
  const recipe = { fromMHz: 30, toMHz: 4400, stepMHz: 0.12, floor: 20, rippleDb: 3, tones: [[433.92, 92]] };
  writeFileSync(app.path('scan.csv'), traceCsv(syntheticTrace(recipe, { unit: 'dBuV/m' })));
  await keys.press('New project');
  await expect(shell.field('Tuned frequency')).toBeVisible();
  await app.command('go-emissions');

  const [chooser] = await Promise.all([shell.page.waitForEvent('filechooser'), keys.press(/^Import traces/)]);
  await chooser.setFiles(app.path('scan.csv'));
  await keys.press(/^Import( \w+)?$/);
  await expect(new ImportPage(shell.page).dialog).toBeHidden();
  await keys.choose('Rule', 'fcc-15.231-b');
  await keys.type({
    'Measuring distance': '3',
    Fundamental: '433.92',
    'Duty cycle': '25 %',
  });
  await expect(shell.results.locator('[data-verdict]').first()).toContainText('+0.87 dB');

  await keys.press('To the report');
  await keys.press(/Preview and issue$/);
  await keys.type({ 'Report number': 'R-1', 'Authorised by': 'Technical manager' });
  await keys.press(/^Issue revision/);
  await expect(shell.page.frameLocator('iframe').locator('body')).toContainText(/issued/i);
});
