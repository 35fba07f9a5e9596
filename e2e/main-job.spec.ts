import { pdfText } from './fixtures/pdf.ts';
import { expect, test } from './fixtures/test.ts';
import { Shell } from './pages/shell.ts';

test('three wizards from an empty project, then save, restart, reopen and print the same numbers', async ({
  app,
}) => {
  let shell = new Shell(await app.start());
  await shell.button('New project').click();

  await shell.fill({
    'Receiver name': 'Empfänger <b>수신기</b>',
    'Tuned frequency': '0,8810 GHz',
    'Channel bandwidth': '30k',
    'Antenna gain': '2',
    'Required SIR': '18 dB',
  });
  await shell.next();
  await shell.button('Add mixer').click();
  await shell.fill({ Gain: '25', 'Noise figure': '1,9', OIP3: '19.5 dBm', 'Local oscillator': '966' });
  await shell.next();
  await shell.next();
  const threshold = shell.formula('Threshold field');
  await expect(threshold).toContainText('82.01');
  await threshold.locator('summary').click();
  await expect(threshold.locator('math').last()).toContainText('54.88');
  await shell.next();

  await shell.button('Add emitter').click();
  await shell.field('Level given as, emitter 1').selectOption('Field at the victim');
  await shell.fill({ 'Frequency, emitter 1': '881.03', 'Field strength, emitter 1': '10 mV/m' });
  await shell.button('Add emitter').click();
  await shell.field('Level given as, emitter 2').selectOption('E.i.r.p. and distance');
  await shell.fill({
    'Frequency, emitter 2': '881060 kHz',
    'E.i.r.p., emitter 2': '100 uW',
    'Distance, emitter 2': '5',
  });
  await expect(shell.results).toContainText('−150.56');

  await shell.go('Report', 'Details');
  await shell.page
    .getByLabel(/^Laboratory/)
    .first()
    .fill('Example Laboratory');
  await shell.step('Preview');
  await expect(shell.page.frameLocator('iframe').locator('body')).toContainText('82.01');
  await app.chooseFile(app.path('job.imlab'), () => app.command('save'));
  await expect(shell.page.getByText('Saved', { exact: true })).toBeVisible();

  shell = new Shell(await app.start());
  await shell.button(/^job/).click();
  await expect(shell.results).toContainText('+5.23');
  await app.chooseFile(app.path('job.pdf'), () => app.command('save-pdf'));
  const text = await pdfText(app.path('job.pdf'));
  for (const expected of [
    '82.01',
    '−127.33',
    '−52.11',
    '−150.56',
    '+5.23',
    'Example Laboratory',
    'Empfänger <b>',
  ])
    expect(text).toContain(expected);
});
