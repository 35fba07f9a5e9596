import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { packageDir } from '#main/service/installation.ts';
import { downloadElectron } from './download.ts';
import { electronBinary, electronPackageDir, hasDisplay } from './electron-binary.ts';

/** `npm start`: Electron where it can be had and can run, and otherwise the browser host. */

/** A failure this early is one of the system's, such as a missing library or a sandbox that it does not allow. */
const START_UP_MS = 10_000;

// npm runs scripts in the package's folder, and says where the user was.
const paths = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? '', path));

/** Returns only if Electron cannot be used, with the reason. */
async function runElectron(): Promise<string> {
  if (!hasDisplay()) return 'has no display here';
  if (!electronBinary())
    await downloadElectron(electronPackageDir, () => console.log('Downloading Electron, once only…'));
  const binary = electronBinary();
  if (!binary) return 'cannot be downloaded';
  // An editor's terminal may set this, which would make Electron a plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const startedAtMs = Date.now();
  const status = await new Promise<number>((settle) =>
    spawn(binary, [packageDir, ...paths], { stdio: 'inherit', env })
      .on('error', () => settle(1))
      .on('exit', (code) => settle(code ?? 1)),
  );
  if (status === 0 || Date.now() - startedAtMs > START_UP_MS) process.exit(status);
  return 'cannot start on this system';
}

console.log(`Electron ${await runElectron()}, so Intermod Lab runs in your browser instead.`);
process.argv.splice(2, Infinity, 'serve', ...(hasDisplay() ? ['--open'] : []), ...paths);
await import(new URL('intermod-lab.js', import.meta.url).href);
