import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AMPS } from '#main/project/testing/samples.ts';
import { packageDir } from '#main/service/installation.ts';
import { run, serve } from './fixtures/cli.ts';
import { expect, test } from './fixtures/test.ts';

/** The user's own surroundings: npm puts the checkout's Node first on the path, and its settings in the environment. */
const userEnv = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(?!config_(registry|userconfig|cache))/.test(name))
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

async function succeed(program, args, folder) {
  const { status, stdout, stderr } = await run(program, args, folder, userEnv);
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const SOURCES = {
  async 'npm pack'(folder) {
    await succeed('npm', ['pack', '--ignore-scripts', packageDir], folder);
    return join(
      folder,
      readdirSync(folder).find((name) => name.endsWith('.tgz')),
    );
  },
  'a git URL': async () => `git+${pathToFileURL(packageDir)}`,
};

for (const [name, source] of Object.entries(SOURCES))
  test(`installed from ${name}, it assesses, saves, reports and serves`, async ({ app }) => {
    test.skip(process.platform === 'win32', 'It starts npm without a shell.');
    const home = app.path('home');
    mkdirSync(home);
    writeFileSync(join(home, 'package.json'), '{}');
    writeFileSync(join(home, 'amps.json'), JSON.stringify(AMPS));
    console.log(`Under Node ${(await succeed('node', ['--version'], home)).trim()}`);
    await succeed('npm', ['install', '--no-audit', '--no-fund', await source(app.folder)], home);

    const command = join(home, 'node_modules', '.bin', 'intermod-lab');
    await succeed(command, ['save', 'amps.json', '-o', 'amps.imlab'], home);
    const { threshold } = JSON.parse(await succeed(command, ['assess', 'amps.imlab', '--json'], home));
    expect(threshold.fieldDbuvPerM).toBeCloseTo(82.01, 2);
    await succeed(command, ['report', 'amps.imlab', '-o', 'amps.html'], home);
    expect(readFileSync(join(home, 'amps.html'), 'utf8')).toContain('82.01');

    const { address, server, exited } = await serve(
      [command],
      app.path('data'),
      join(home, 'amps.imlab'),
      userEnv,
    );
    expect(await (await fetch(address)).text()).toContain('<title>Intermod Lab</title>');
    server.kill();
    expect(await exited).toBe(143);
  });
