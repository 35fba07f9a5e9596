import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { tempFolder } from '#main/service/testing/service.ts';
import { downloadElectron } from './download.ts';

async function install(script, patienceMs) {
  const folder = tempFolder();
  writeFileSync(join(folder, 'install.js'), script);
  const onBegun = vi.fn();
  await downloadElectron(folder, onBegun, patienceMs);
  return { begun: onBegun.mock.calls.length, finished: existsSync(join(folder, 'path.txt')) };
}

test('gives up on an installer that receives nothing', async () => {
  const outcome = await install('setInterval(() => {}, 1000)', { beforeFirstByte: 100, afterwards: 600_000 });
  expect(outcome).toEqual({ begun: 0, finished: false });
});

test('waits for one that is receiving, and says so once', async () => {
  const script = `const fs = require('fs');
    setInterval(() => fs.appendFileSync(require('os').tmpdir() + '/electron.zip', 'x'), 50);
    setTimeout(() => process.exit(fs.writeFileSync(__dirname + '/path.txt', '')), 900);`;
  expect(await install(script, { beforeFirstByte: 30_000, afterwards: 30_000 })).toEqual({
    begun: 1,
    finished: true,
  });
});
