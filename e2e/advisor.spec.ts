import { pdfText } from './fixtures/pdf.ts';
import { expect, test } from './fixtures/test.ts';
import { Shell } from './pages/shell.ts';

test('the advisor takes a failing site to a passing one, and the report says so', async ({ app }) => {
  const shell = new Shell(await app.start());
  await shell.button(/land-mobile/i).click();
  const verdict = shell.results.locator('[data-verdict]').first();
  await expect(verdict).toHaveAttribute('data-verdict', 'fail');
  await expect(verdict).toContainText('intermodulation');

  await shell.button('Find a fix').click();
  await shell.button(/^Apply: .*attenuator/).click();
  await expect(verdict).toHaveAttribute('data-verdict', 'pass');
  await shell.settled();
  const [margin] = /\+\d+\.\d\d/.exec(await verdict.innerText());

  await app.chooseFile(app.path('site.pdf'), () => app.command('save-pdf'));
  const text = await pdfText(app.path('site.pdf'));
  expect(text).toMatch(/pass\s+Interference from the emitters/i);
  expect(text).toContain(margin);
  expect(text).toMatch(/attenuator/i);

  await app.command('undo');
  await expect(verdict).toHaveAttribute('data-verdict', 'fail');
});
