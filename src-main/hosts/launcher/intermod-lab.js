#!/usr/bin/env node
// Plain JavaScript, since it must run on a Node that is too old for the application itself.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const OLDEST_NODE = 24;
const cli = new URL('../../../out/main/cli.cjs', import.meta.url);

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exit(3);
}

/** The Node that was installed with this package. */
function ownNode() {
  try {
    const home = dirname(module.createRequire(import.meta.url).resolve('node/package.json'));
    return ['node.exe', 'node'].map((name) => join(home, 'bin', name)).find(existsSync);
  } catch {
    return undefined;
  }
}

function runInOwnNode() {
  const node = ownNode();
  if (!node)
    return fail(`Intermod Lab needs Node ${OLDEST_NODE} or later, and its own copy was not installed.`);
  const child = spawn(node, [fileURLToPath(cli), ...process.argv.slice(2)], { stdio: [0, 1, 2, 'ipc'] });
  // On Windows a signal cannot be passed on but only kills; the console sends Ctrl+C to both processes.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'])
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  process.on('disconnect', () => child.connected && child.disconnect());
  child.on('error', (error) => fail(`${node} cannot be run: ${error.message}`));
  child.on('exit', (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
}

if (!existsSync(cli)) fail('Intermod Lab has not been built. Run `npm run build`.');
if (Number.parseInt(process.versions.node) < OLDEST_NODE) runInOwnNode();
else {
  module.enableCompileCache();
  await import(cli.href);
}
