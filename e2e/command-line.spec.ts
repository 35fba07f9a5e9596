import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AMPS } from '#main/project/testing/samples.ts';
import { packageDir, version } from '#main/service/installation.ts';
import { LAUNCHER, run, runCli, serve } from './fixtures/cli.ts';
import { expect, test } from './fixtures/test.ts';

test.beforeEach(({ app }) => writeFileSync(app.path('amps.json'), JSON.stringify(AMPS)));

test('gives its version and its commands', async ({ app }) => {
  expect(await runCli(['--version'], app.folder)).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  const { stdout } = await runCli(['--help'], app.folder);
  for (const command of [
    'assess',
    'report',
    'save',
    'simulate',
    'fit',
    'montecarlo',
    'limit',
    'import',
    'serve',
  ])
    expect(stdout).toMatch(new RegExp(`^  ${command} `, 'm'));
  const manual = readFileSync(join(packageDir, 'docs', 'command-line.md'), 'utf8');
  const named = (text, pattern) => new Set(Array.from(text.matchAll(pattern), ([, name]) => name));
  expect(named(manual, /^\| `([a-z-]+)/gm)).toEqual(named(stdout, /^ {2}([a-z-]+) \[options]/gm));
});

test('saves both ways without loss, and reading changes nothing', async ({ app }) => {
  const cli = (...args) => runCli(args, app.folder);
  expect((await cli('save', 'amps.json', '-o', 'amps.imlab')).status).toBe(0);
  const before = readFileSync(app.path('amps.imlab'));
  const [saved, assessed] = await Promise.all([
    cli('save', 'amps.imlab', '-o', 'back.json', '--json'),
    cli('assess', 'amps.imlab', '--json'),
  ]);
  expect(JSON.parse(saved.stdout)).toEqual({ path: 'back.json' });
  expect(JSON.parse(readFileSync(app.path('back.json'), 'utf8'))).toEqual(AMPS);
  expect(JSON.parse(assessed.stdout).threshold.fieldDbuvPerM).toBeCloseTo(82.01, 2);
  expect(readFileSync(app.path('amps.imlab'))).toEqual(before);
  expect(readdirSync(app.folder).sort()).toEqual(['amps.imlab', 'amps.json', 'back.json', 'data']);
});

test('says that a study is fictional', async ({ app }) => {
  writeFileSync(app.path('invented.json'), JSON.stringify({ ...AMPS, fictional: true }));
  const assess = async (...flags) => (await runCli(['assess', 'invented.json', ...flags], app.folder)).stdout;
  expect(await assess()).toMatch(/^.*The data in this study is fictional/);
  expect(JSON.parse(await assess('--json')).fictional).toBe(true);
});

test('refuses bad input by name, with status 2, and overwrites nothing', async ({ app }) => {
  const files = {
    'cut.json': '{\n"receiver": {',
    'notes.imlab': 'hello',
    'settings.json': '{"colour": "blue"}',
    'measured.json': JSON.stringify({ ...AMPS, records: { run: 1 } }),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(app.path(name), text);
  mkdirSync(app.path('folder.json'));
  const refusals = [
    ['save cut.json -o amps.json', 'cut.json, line 2'],
    ['save notes.imlab -o a.json', 'notes.imlab: It is not an Intermod Lab project'],
    ['save absent.json -o a.json', 'absent.json cannot be read'],
    ['save amps.json -o ./amps.json --force', 'is the input'],
    ['save amps.json -o settings.json', 'settings.json exists and is not a project'],
    ['save amps.json -o measured.json', 'would be lost'],
    ['save amps.json -o a.docx', 'must end in .imlab'],
    ['save amps.json -o nowhere/a.imlab', 'no such file or folder'],
    ['save amps.json -o folder.json', 'folder.json cannot be written'],
    ['save amps.json', '--output'],
    ['serve --port 70000', '0 to 65535'],
    ['asses amps.json', 'Did you mean assess'],
  ];
  await Promise.all(
    refusals.map(async ([line, cause]) => {
      const outcome = await runCli(line.split(' '), app.folder);
      expect(outcome, line).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
      expect(outcome.stderr).not.toContain('\n    at ');
    }),
  );
  for (const [name, text] of Object.entries({ ...files, 'amps.json': JSON.stringify(AMPS) }))
    expect(readFileSync(app.path(name), 'utf8')).toBe(text);
  expect(await runCli(['save', 'amps.json', '-o', 'measured.json', '--force'], app.folder)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('in place of the file'),
  });
});

test('a write that the system cuts short leaves the old file whole', async ({ app }) => {
  test.skip(process.platform === 'win32', 'It needs ulimit.');
  const args = ['save', 'amps.json', '-o', 'amps.imlab'];
  await runCli(args, app.folder);
  const before = readFileSync(app.path('amps.imlab'));
  const limited = await run(
    'sh',
    ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, LAUNCHER, ...args],
    app.folder,
    { NODE_DISABLE_COMPILE_CACHE: '1' },
  );
  expect(limited).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('amps.imlab cannot be written'),
  });
  expect(readFileSync(app.path('amps.imlab'))).toEqual(before);
  expect(readdirSync(app.folder).sort()).toEqual(['amps.imlab', 'amps.json', 'data']);
});

test('serve answers at its address, and closes in order on a signal', async ({ app }) => {
  test.skip(process.platform === 'win32', 'Windows has no signals.');
  const { address, server, exited } = await serve(
    [process.execPath, LAUNCHER],
    app.path('data'),
    app.path('amps.json'),
  );
  const response = await fetch(address);
  expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
  expect(await response.text()).toContain('<title>Intermod Lab</title>');
  expect(readdirSync(app.path('data/work'))).not.toEqual([]);
  server.kill('SIGHUP');
  expect(await exited).toBe(129);
  expect(readdirSync(app.path('data/work'))).toEqual([]);
});
