import { writeFileSync } from 'node:fs';
import { syntheticTrace, traceCsv, type Recipe } from '#main/core/compliance/testing/synthetic.ts';
import { runCli } from './fixtures/cli.ts';
import { expect, test } from './fixtures/test.ts';
import { EmissionsPage } from './pages/compliance.ts';
import { ImportPage } from './pages/imports.ts';
import { ReportPage } from './pages/report.ts';

const scan = (name: string, recipe: Recipe) => ({
  name,
  text: traceCsv(syntheticTrace(recipe, { unit: 'dBuV' })),
});

// The antenna adds 18 dB and the cable 2 dB, so each field is 20 dB above its reading.
const FILES = [
  scan('low.csv', {
    fromMHz: 30,
    toMHz: 1000.08,
    stepMHz: 0.12,
    floor: 0,
    rippleDb: 3,
    tones: [
      [433.92, 72],
      [867.84, 45],
      [325.44, 28],
    ],
  }),
  scan('high.csv', { fromMHz: 1000, toMHz: 4400, stepMHz: 1, floor: 20, rippleDb: 3, tones: [[1302, 40]] }),
  { name: 'antenna.csv', text: 'Frequency (MHz),Antenna factor (dB/m)\n30,18\n1000,18\n6000,18\n' },
  { name: 'cable.csv', text: 'Frequency (MHz),Cable loss (dB)\n10,2\n1000,2\n6000,2\n' },
];

test('a remote control goes from dropped files to an issued PDF', async ({ app }) => {
  const page = await app.start({ open: { title: 'Key fob' } });
  const imports = new ImportPage(page);
  await imports.drop(FILES);
  for (let left = FILES.length; left; left--) await imports.confirm();

  const emissions = new EmissionsPage(page);
  await emissions.chooseRule('fcc-15.231-b');
  await emissions.fill({ 'Measuring distance': '3', Fundamental: '433.92 MHz', 'Duty cycle': '25 %' });
  await expect(emissions.verdict).toHaveAttribute('data-verdict', 'inconclusive');
  await expect(emissions.results).toContainText('Measure with the quasi-peak detector at 325.44 MHz');
  await app.expectAccessible();

  await emissions.step('Readings');
  await emissions.button('Add the 1 reading still needed').click();
  await emissions.fill({ 'Field, reading 1': '43' });
  await expect(emissions.verdict).toHaveAttribute('data-verdict', 'pass');
  await expect(emissions.verdict).toContainText('+0.87 dB');
  await expect(emissions.row('Worst emissions', 'Harmonic 3')).toContainText('+6.02');

  await emissions.button('To the report').click();
  const report = new ReportPage(app);
  await report.issue({ 'Report number': 'R-433', 'Authorised by': 'Technical manager' });
  const text = (await report.savePdf('issued.pdf')).join(' ').replace(/\s+/g, ' ');
  for (const part of [
    'R-433',
    '+0.87',
    'Sample calculation',
    'Worst emissions',
    'Simple acceptance',
    '0.009 to 29.94 MHz',
    'no full compliance is claimed',
    'unofficial copy',
  ])
    expect(text).toContain(part);
  expect(text).not.toContain('DRAFT');
});

const receiver = {
  frequencyMHz: 881,
  bandwidthKHz: 30,
  requiredSirDb: 18,
  antennaGainDbi: 2,
  stages: [{ kind: 'amplifier', gainDb: 25, noiseFigureDb: 1.9, iip3Dbm: -5.5 }],
};
const readings = [{ frequencyMHz: 881, detector: 'quasi-peak', fieldDbuvPerM: 38 }];

test('readings are judged against an own limit line, with a guard band, and against the receiver', async ({
  app,
}) => {
  const page = await app.start({
    open: { receiver, emissions: { rule: 'rss-gen', distanceM: 3, readings } },
  });
  const emissions = new EmissionsPage(page);
  await emissions.go('Emissions');
  await expect(emissions.verdict).toContainText('(unverified)');

  await emissions.step('Limits');
  await emissions.button('Add limit line').click();
  await emissions.fill({ 'Name, limit line 1': 'House limit', 'Stated at, limit line 1': '3' });
  await emissions.paste(page.getByRole('table', { name: 'Segments' }), [[30, 1000, 'Quasi-peak', 40]]);
  await emissions.button('Judge against this line').click();
  await emissions.field('Rule to look up').selectOption({ label: 'House limit' });
  await expect(emissions.row('Limits at 881', 'Quasi-peak')).toContainText('40.00');
  await app.expectAccessible();

  await emissions.step('Uncertainty');
  await expect(emissions.verdict).toHaveAttribute('data-verdict', 'pass');
  await emissions.paste(page.getByRole('table', { name: 'Contributions' }), [['Laboratory', 4]]);
  await emissions.field('Decision rule').selectOption('guard-band');
  await expect(emissions.verdict).toHaveAttribute('data-verdict', 'fail');

  await emissions.step('Protection');
  await expect(emissions.row('The rules at 881', 'House limit')).toContainText('+42.01');
  await expect(emissions.results).toContainText('Its measured emissions break the receiver');
  await app.expectAccessible();
});

test('a strict protection run fails for a device that breaks the receiver under a harmless limit', async ({
  app,
}) => {
  const statusOf = async (study: object) => {
    writeFileSync(app.path('study.json'), JSON.stringify(study));
    return (await runCli(['protection', 'study.json', '--strict'], app.folder)).status;
  };
  expect(await statusOf({ receiver })).toBe(0);
  expect(await statusOf({ receiver, emissions: { rule: 'fcc-15.209', distanceM: 3, readings } })).toBe(1);
});

test('the command line looks up limits, lists the rules and refuses an unknown one', async ({ app }) => {
  const json = async (...args: string[]) =>
    JSON.parse((await runCli([...args, '--json'], app.folder)).stdout);
  expect(await json('limit', 'fcc-15.209', '125kHz', '--distance', '3')).toMatchObject({
    distanceM: 3,
    limitsDbuvPerM: { average: expect.closeTo(105.67, 2), peak: expect.closeTo(125.67, 2) },
  });
  expect((await json('rules')).rules).toContainEqual(
    expect.objectContaining({ id: 'korea-weak-field', verification: 'unverified' }),
  );
  expect(await runCli(['limit', 'fcc-15.999', '100'], app.folder)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('fcc-15.209'),
  });
});
