import { readFileSync, writeFileSync } from 'node:fs';
import { AMPS as receiver } from '#main/core/receiver/testing/receivers.ts';
import { runCli } from './fixtures/cli.ts';
import { expect, test } from './fixtures/test.ts';
import { SimulationPage } from './pages/simulation.ts';

const emitters = [
  { name: 'Near', frequencyMHz: 882, receivedDbm: -45, bandwidthKHz: 100, modulation: 'gmsk' },
  { name: 'Next', frequencyMHz: 883, receivedDbm: -45, bandwidthKHz: 100, modulation: 'qpsk' },
  { name: 'Distant', frequencyMHz: 950, receivedDbm: -80 },
];

test('the two-tone test follows the receiver, the slider drives it into saturation, and it exports', async ({
  app,
}) => {
  const agc = { stage: 1, attackDbm: -80, rangeDb: 12 };
  const view = new SimulationPage(await app.start({ open: { receiver: { ...receiver, agc } } }));
  await view.open('Two-tone sweep');
  await expect(view.row('without AGC')).toContainText(/82\.01\s*82\.01/);
  await expect(view.fact('Effect of the AGC on the threshold')).toContainText('+8.00');
  await view.fill({ 'Tone offset': '-60k' });
  await expect(view.fact('Tones')).toContainText('880.94');
  await view.settled();
  await app.expectAccessible();

  await view.step('Spectrum');
  await expect(view.fact('SIR')).toContainText('18.00');
  await expect(view.fact('Saturated stages')).toHaveText('None');
  await view.slider.press('End');
  await expect(view.fact('Saturated stages')).toHaveText('Mixer 1');
  await expect(view.row('3f₁ − 2f₂')).toBeVisible();
  await view.settled();
  await app.expectAccessible();

  await app.chooseFile(app.path('chain.cir'), () => view.button('Export SPICE netlist').click());
  await expect(view.page.getByText(/^Exported to/)).toBeVisible();
  expect(readFileSync(app.path('chain.cir'), 'utf8')).toContain('Vagc');
});

test('a scenario run can be cancelled, names what it leaves out, and goes out of date', async ({ app }) => {
  const simulation = { spanMHz: 10, records: 100_000 };
  const view = new SimulationPage(await app.start({ open: { receiver, emitters, simulation } }));
  await view.open('Scenario');
  await view.run();
  await expect(view.results.getByText(/^Record \d/)).toBeVisible();
  await view.button('Cancel').click();
  await expect(view.results.getByText('The scenario has not been simulated')).toBeVisible();

  await view.fill({ Records: '150' });
  await view.run();
  await expect(view.row('Intermodulation in the channel')).toContainText('Within 0.5 dB', {
    timeout: 30_000,
  });
  await expect(view.results.locator('[data-verdict]')).toHaveAttribute('data-verdict', 'fail');
  await expect(view.row('Distant')).toContainText('outside the span');
  await view.settled();
  await app.expectAccessible();

  await view.fill({ Seed: '2' });
  await expect(view.results.getByText('The last run is out of date')).toBeVisible();
  await app.command('undo');
  await expect(view.row('Intermodulation in the channel')).toBeVisible();
});

test('the simulate command gives every part as JSON, and refuses what cannot be sampled', async ({ app }) => {
  const wide = { name: 'Wide', frequencyMHz: 60_000, receivedDbm: -80, bandwidthKHz: 2_000_000 };
  writeFileSync(
    app.path('study.json'),
    JSON.stringify({ receiver, emitters: [...emitters.slice(0, 2), wide] }),
  );
  const simulate = (...flags: string[]) => runCli(['simulate', 'study.json', ...flags], app.folder);

  const done = await simulate(
    '--json',
    '--strict',
    '--drive',
    '-30',
    '--records',
    '40',
    '--netlist',
    'chain.cir',
  );
  const result = JSON.parse(done.stdout);
  expect(result.threshold.fieldDbuvPerM).toBeCloseTo(82.0059, 2);
  expect(result.spectrum.point.toneDbm).toBe(-30);
  expect(result.scenario).toMatchObject({ records: 40, leftOut: [{ name: 'Wide' }] });
  expect(readFileSync(app.path('chain.cir'), 'utf8')).toContain('.control');
  expect(done.status).toBe(1);

  const refused = await simulate('--span', '200 GHz');
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/study\.json.*spanMHz.*too large to sample.*limit of/s);
});

test('--save keeps the run and its settings in a project, and refuses a JSON study', async ({ app }) => {
  writeFileSync(app.path('study.json'), JSON.stringify({ receiver, emitters }));
  const cli = (...args: string[]) => runCli(args, app.folder);
  const refused = await cli('simulate', 'study.json', '--save');
  expect(refused.status).toBe(2);
  expect(refused.stderr).toMatch(/study\.json.*Only an \.imlab project/);

  await cli('save', 'study.json', '-o', 'kept.imlab');
  expect((await cli('simulate', 'kept.imlab', '--save', '--seed', '7', '--records', '5')).status).toBe(0);
  expect((await cli('simulate', 'kept.imlab', '--seed', '8', '--records', '3')).status).toBe(0);

  const view = new SimulationPage(await app.start({ open: app.path('kept.imlab') }));
  await view.open('Scenario');
  await expect(view.field('Seed')).toHaveValue('7');
  await expect(view.results.getByText(/averages 5 records.*seed 7/)).toBeVisible();
});
