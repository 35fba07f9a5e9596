import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AMPS, PAIR, runHere } from '#main/core/statistics/testing/studies.ts';
import { resourcesDir } from '#main/service/installation.ts';
import { formatMargin } from '#shared/units/format.ts';
import { formatProbability } from '#shared/units/probability.ts';
import { runCli } from './fixtures/cli.ts';
import { expect, test } from './fixtures/test.ts';
import { ReportPage } from './pages/report.ts';
import { StatisticsPage } from './pages/statistics.ts';

const plain = (text: string) => text.replace(/\s+/g, ' ');
const TOWER = { name: 'Tower', frequencyMHz: 870, receivedDbm: -70 };

test('a population is entered, run, cancelled, run again, opened as a scenario and printed', async ({
  app,
}) => {
  const view = new StatisticsPage(await app.start({ open: { receiver: AMPS, emitters: [TOWER] } }));
  await view.go('Statistics');
  await view.button('Add a population').click();
  await view.button('Add population').click();
  await view.fill({
    'Duty cycle, population 1': '50 %',
    'Exclusion distance, population 1': '50',
    'Outer radius, population 1': '40',
  });
  await expect(view.page.getByText(/so the ring is empty/).first()).toBeVisible();
  await view.button('Hopping band').click();
  await view.fill({
    'Exclusion distance, population 1': '2',
    'Number of devices': '6',
    'First channel': '881.03',
    'Last channel': '881.24',
    'Channel step': '30',
    'E.i.r.p.': '-1.4',
  });
  await app.expectAccessible();

  await view.go('Statistics');
  await view.fill({ Events: '500', 'Target probability': '1 %' });
  await expect(view.results).toContainText('too small for 500 events');
  await view.fill({ Events: '1000000000' });
  await view.button('Run').click();
  await expect(view.results).toContainText(/events, .* failed/);
  await view.results.getByRole('button', { name: 'Cancel' }).click();
  await expect(view.results).toContainText('Cancelled');

  await view.fill({ Events: '20000' });
  await view.run();
  const hopping = { fromMHz: 881.03, toMHz: 881.24, stepKHz: 30 };
  const population = {
    name: 'P',
    count: 6,
    hopping,
    eirpDbm: -1.4,
    dutyCycle: 0.5,
    minDistanceM: 2,
    maxDistanceM: 40,
  };
  const expected = runHere(
    { receiver: AMPS, emitters: [TOWER], populations: [population] },
    { events: 20_000 },
  );
  const probability = plain(formatProbability(expected.total.probability!));
  await expect(view.results).toContainText(probability);
  await expect(view.riskRow('Blocking')).toContainText('Not assessed');
  await app.expectAccessible();

  await view.step('Events');
  await expect(view.results).toContainText('Plan of event');
  await view.button('Open as a fixed scenario').click();
  await expect(view.page.getByRole('dialog')).toContainText('Your own emitters stay');
  await view.button('Open the event').click();
  await expect(view.page.getByRole('main')).toContainText(
    plain(formatMargin(expected.worstEvents[0].marginDb)),
  );
  await view.go('Statistics');
  await expect(view.outOfDate).toBeVisible();
  await app.expectAccessible();

  const report = new ReportPage(app);
  await report.open();
  await expect(report.pageOne).toContainText('Out of date');
  await app.command('undo');
  await expect(report.pageOne).toContainText(probability);
  const printed = plain((await report.savePdf('risk.pdf')).join(' '));
  for (const text of [
    probability,
    plain(formatMargin(expected.intermodulation.allowedChangeDb)),
    'Probability against density',
    'Plan of event',
  ])
    expect(printed).toContain(text);
  expect(printed).not.toContain('Out of date');
});

test('the command line stores a run that the window shows as current', async ({ app }) => {
  writeFileSync(app.path('pair.json'), JSON.stringify(PAIR));
  const flags = ['--events', '5000', '--seed', '7', '--target', '0.02'];
  const { stdout } = await runCli(
    ['montecarlo', 'pair.json', ...flags, '-o', 'pair.imlab', '--json'],
    app.folder,
  );
  const expected = runHere(PAIR, { events: 5000, seed: 7, targetProbability: 0.02 });
  expect(JSON.parse(stdout).intermodulation).toEqual(expected.intermodulation);
  expect(await runCli(['montecarlo', 'pair.imlab', '--target', '0.0001'], app.folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('too small for 5000 events'),
  });

  const view = new StatisticsPage(await app.start({ open: app.path('pair.imlab') }));
  await view.go('Statistics');
  await expect(view.riskRow('Intermodulation')).toContainText(String(expected.intermodulation.failures));
  await expect(view.field('Seed')).toHaveValue('7');
  await expect(view.outOfDate).toBeHidden();
});

test('the report on the example finds that §15.209 stops intermodulation but not co-channel failures', async ({
  app,
}) => {
  const example = JSON.parse(readFileSync(join(resourcesDir, 'examples', 'many-devices.json'), 'utf8'));
  writeFileSync(
    app.path('few.json'),
    JSON.stringify({ ...example, statistics: { events: 10_000, curveEvents: 0 } }),
  );
  await runCli(['report', 'few.json', '-o', 'few.html'], app.folder);
  const html = readFileSync(app.path('few.html'), 'utf8');
  expect(html).toMatch(/Against intermodulation[^<]*is strict enough/);
  expect(html).toMatch(/Against all assessed mechanisms[^<]*is too lax/);
  expect(html).toContain('Most common cause: co-channel');
});
