/** Ways in which the window could show one number while the study holds another. */
import example from '#resources/examples/amps-tq5135.json' with { type: 'json' };
import { expect, test } from './fixtures/test.ts';
import { Shell } from './pages/shell.ts';

const { receiver } = example;

test('an unread entry holds up the report, is named on saving, and is the first thing undone', async ({
  app,
}) => {
  const shell = new Shell(await app.start({ open: { receiver } }));
  const messages = shell.page.getByRole('status');
  await shell.fill({ 'Required SIR': '21', 'Antenna gain': 'high' });
  await app.command('save-pdf');
  await expect(messages).toContainText('Correct it before making the report');

  // A message can be dismissed while a dialog is open.
  await shell.button('Presets and library…').click();
  await shell.button('Dismiss the message').click();
  await shell.button('Close the dialog').click();

  await app.chooseFile(app.path('saved.imlab'), () => app.command('save'));
  await expect(messages).toContainText(/Antenna gain is still 2.00\sdBi/);
  await app.command('undo');
  await expect(shell.field('Antenna gain')).toHaveValue('2');
  await expect(shell.field('Required SIR')).toHaveValue('21');
  await expect(shell.results).not.toContainText('Out of date');
});

test('an output intercept that is given up brings back the input intercept', async ({ app }) => {
  const shell = new Shell(await app.start({ open: { receiver } }));
  await shell.step('Chain');
  await shell.field('OIP3').pressSequentially('20');
  await expect(shell.field('IIP3')).toHaveValue('');
  await shell.page.keyboard.press('Escape');
  await expect(shell.field('IIP3')).toHaveValue('−5.5');
  await expect(shell.button('Undo')).toBeDisabled();
});

test('retyping a channel or a reference distance changes nothing else', async ({ app }) => {
  const emitters = [{ name: 'A', frequencyMHz: 882, fieldDbuvPerM: 60, referenceDistanceM: 3 }];
  const shell = new Shell(
    await app.start({ open: { receiver: { ...receiver, channelsMHz: [880, 883] }, emitters } }),
  );
  await shell.go('Scenario');
  await shell.field('Field of A stated at').clear();
  await shell.page.keyboard.type('10');
  await expect(shell.field('Level given as, emitter 1').locator(':checked')).toHaveText(/stated at 10\sm/);

  await shell.fill({ 'Distance, emitter 1': '5' });
  await shell.go('Results', 'Channels');
  await shell.field('Channel, channel 1').clear();
  await shell.page.keyboard.type('879');
  await expect(shell.field('Channel, channel 2')).toHaveValue('883');
});

test('removing a row keeps a sort by the received level, and passes no unread text to the next row', async ({
  app,
}) => {
  const emitters = [-40, -70, -50, -60].map((receivedDbm, i) => ({
    name: 'ABCD'[i],
    frequencyMHz: 890,
    receivedDbm,
  }));
  const shell = new Shell(await app.start({ open: { receiver, emitters } }));
  await shell.go('Scenario');
  const table = shell.page.getByRole('table', { name: 'Emitters' });
  await table.getByRole('button', { name: 'Received' }).click();
  await shell.fill({ 'Frequency, emitter 1': 'x' });
  await shell.button('Remove emitter 1').click();
  await expect(table.locator('td.shown')).toHaveText(['−70.00', '−60.00', '−50.00']);
  await expect(shell.field('Frequency, emitter 1')).toHaveValue('890');
});

test("a data sheet's own test level comes back at its wanted signal", async ({ app }) => {
  const { stages, ...channel } = receiver;
  const dataSheet = { sensitivityDbm: -116, rejectionDb: 70, wantedAboveSensitivityDb: 3 };
  const shell = new Shell(await app.start({ open: { receiver: { ...channel, dataSheet } } }));
  await shell.step('Chain');
  await shell.button(/^Use the test's wanted signal/).click();
  await expect(shell.field('Wanted signal')).toHaveValue('−113');
  await expect(shell.formula('Level of each tone')).toContainText('−46.00');
});

test('a zoom outlasts an edit', async ({ app }) => {
  const shell = new Shell(await app.start({ open: { receiver } }));
  await shell.button('Zoom in').first().click();
  await shell.fill({ 'Required SIR': '21' });
  await expect(shell.results).toContainText('81.01');
  await shell.button('Reset the zoom').first().click();
  await expect(shell.button('Reset the zoom').first()).toBeDisabled();
});
