import { copyFileSync } from 'node:fs';
import { runCli } from './fixtures/cli.ts';
import { expect, test } from './fixtures/test.ts';

test('the command line assesses a site, finds it a channel and advises on it', async ({ app }) => {
  copyFileSync('resources/examples/land-mobile-site.json', app.path('site.json'));
  const run = (...args: string[]) => runCli(args, app.folder);

  const assessed = await run('assess', 'site.json', '--strict');
  expect(assessed.status).toBe(1);
  expect(assessed.stdout).toContain('The governing mechanism is intermodulation');

  const scanned = await run(
    'scan',
    'site.json',
    '--from',
    '456.2',
    '--to',
    '456.3 MHz',
    '--step',
    '100k',
    '--json',
  );
  expect(JSON.parse(scanned.stdout).channels).toMatchObject([
    { frequencyMHz: 456.2, verdict: 'fail' },
    { frequencyMHz: 456.3, verdict: 'pass' },
  ]);
  expect(await run('scan', 'site.json', '--from', '456')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--to'),
  });

  const [suggestion] = JSON.parse(
    (await run('advise', 'site.json', '--margin', '6', '--json')).stdout,
  ).suggestions;
  expect(suggestion.worstMarginDb).toBeGreaterThanOrEqual(6);
});
