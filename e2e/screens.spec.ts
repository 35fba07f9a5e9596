import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures/test.ts';
import { Shell } from './pages/shell.ts';

const example = (name) =>
  JSON.parse(readFileSync(new URL(`../resources/examples/${name}.json`, import.meta.url), 'utf8'));

const LONG_NAME =
  'Hochfrequenzstörfestigkeitsprüfungsempfängerbaugruppe 무선 수신기 상호 변조 시험 <img src=x>';

/** Every part filled in, with names that are long, German and Korean, and look like markup. */
function fullStudy() {
  const site = example('land-mobile-site');
  const named = (item, i) => ({ ...item, name: `${LONG_NAME} ${i}` });
  const readings = [{ frequencyMHz: 256.52, detector: 'quasi-peak', fieldDbuvPerM: 44.63 }];
  return {
    ...site,
    title: LONG_NAME,
    receiver: { ...site.receiver, name: LONG_NAME, stages: site.receiver.stages.map(named) },
    emitters: site.emitters.map(named),
    populations: [
      {
        name: LONG_NAME,
        count: 5,
        frequenciesMHz: [456.25, 456.3],
        eirpDbm: 0,
        dutyCycle: 0.5,
        minDistanceM: 2,
        maxDistanceM: 40,
      },
    ],
    emissions: { rule: 'fcc-15.209', distanceM: 3, readings },
  };
}

/** The panes that would have to be scrolled sideways. */
const overflowing = (page) =>
  page
    .locator('body, main, .pane')
    .evaluateAll((panes) =>
      panes.filter((pane) => pane.scrollWidth > pane.clientWidth).map((pane) => pane.className),
    );

test.describe.configure({ mode: 'parallel' });

for (const [name, study] of Object.entries({ empty: {}, full: fullStudy() }))
  test(`every screen is accessible in light and dark, and fits the window: ${name}`, async ({ app }) => {
    test.slow();
    const shell = new Shell(await app.start({ open: study }));
    const { page } = shell;
    let dark = false;
    for (const view of await page.getByRole('navigation', { name: 'Views' }).getByRole('button').all()) {
      await view.click();
      await expect(page.getByRole('heading', { level: 1 })).toContainText(
        new RegExp((await view.innerText()).trim(), 'i'),
      );
      for (const step of await page
        .getByRole('navigation', { name: /steps|tabs/ })
        .getByRole('button')
        .all())
        await test.step(`${await view.innerText()}: ${await step.innerText()}`, async () => {
          await step.click();
          await shell.settled();
          await app.expectAccessible();
          expect(await overflowing(page)).toEqual([]);
          // The themes differ in colours alone.
          await app.command('theme');
          dark = !dark;
          await expect(page.locator('html.dark')).toHaveCount(Number(dark));
          await app.expectAccessible(['color-contrast', 'link-in-text-block']);
        });
    }
  });

test('the start screen and the manual are accessible, and the manual is on board with its pictures', async ({
  app,
}) => {
  const shell = new Shell(await app.start());
  await app.expectAccessible();
  await app.command('help');
  const manual = shell.page.getByRole('article');
  await expect(manual.getByRole('heading', { level: 1 })).toHaveText('Guide');
  await expect(manual.getByRole('img').first()).toHaveJSProperty('naturalWidth', 1366);
  await app.expectAccessible();
  await manual.getByRole('button', { name: 'Method' }).first().click();
  await expect(manual.getByRole('heading', { level: 1 })).toContainText('Method');
});
