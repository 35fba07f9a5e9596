import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { extractAll } from '@electron/asar';
import { packageDir } from '#main/service/installation.ts';
import { run } from './fixtures/cli.ts';
import { expect, test } from './fixtures/test.ts';

/** The fuses follow this marker in an Electron binary, after a version and a count: 0 is off and 1 is on. */
const FUSE_WIRE = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, '/'))
    .sort();

test('the package holds all that the application needs, and no more', async ({ app }) => {
  test.skip(process.platform !== 'linux', 'The placeholder stands in for a Linux build of Electron.');
  mkdirSync(app.path('electron/resources'), { recursive: true });
  writeFileSync(app.path('electron/electron'), `${FUSE_WIRE}10110001`);
  const builder = join(packageDir, 'node_modules', 'electron-builder', 'cli.js');
  const packed = await run(
    process.execPath,
    [
      builder,
      '--dir',
      '--linux',
      '--projectDir',
      packageDir,
      `-c.electronDist=${app.path('electron')}`,
      `-c.directories.output=${app.path('dist')}`,
    ],
    app.folder,
    { NO_UPDATE_NOTIFIER: '1' },
  );
  expect(packed.status, packed.stdout + packed.stderr).toBe(0);

  const unpacked = app.path(
    `dist/${readdirSync(app.path('dist')).find((name) => name.endsWith('unpacked'))}`,
  );
  const root = app.path('package');
  extractAll(join(unpacked, 'resources', 'app.asar'), root);
  expect(readdirSync(root).sort()).toEqual(['LICENSE', 'node_modules', 'out', 'package.json', 'resources']);
  expect(readdirSync(join(root, 'node_modules'))).toEqual(['better-sqlite3']);
  for (const folder of ['out/main', 'out/preload', 'out/renderer', 'resources'])
    expect(filesIn(join(root, folder))).toEqual(filesIn(join(packageDir, folder)));

  // A native binary cannot be loaded from inside the archive.
  const binaries = (folder) => filesIn(folder).filter((name) => name.endsWith('.node'));
  const sqlite = [`node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`];
  expect(binaries(root)).toEqual(sqlite);
  expect(binaries(join(unpacked, 'resources', 'app.asar.unpacked'))).toEqual(sqlite);

  // Run as Node, cookie encryption, NODE_OPTIONS, inspector, archive integrity, archive only, snapshot, file: privileges.
  expect(readFileSync(join(unpacked, 'intermod-lab-desktop'), 'latin1')).toBe(`${FUSE_WIRE}01001100`);

  // Away from the checkout, an import of anything that was left out would fail.
  const chunks = filesIn(join(root, 'out/main/chunks')).map(
    (name) => `await import('./out/main/chunks/${name}');`,
  );
  const loaded = await run(process.execPath, ['--input-type=module', '-e', chunks.join('')], root);
  expect(loaded).toEqual({ status: 0, stdout: '', stderr: '' });

  const wiring = await run(
    process.execPath,
    [join(packageDir, 'e2e', 'wiring', 'wiring.ts'), root],
    app.folder,
  );
  expect(wiring.status, wiring.stdout + wiring.stderr).toBe(0);
});
