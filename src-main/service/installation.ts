import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

/** Where things are, whether this runs from the sources, from the build or from inside an installer's archive. */

function packageAbove(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('The installation is incomplete: package.json is missing.');
  return packageAbove(dirname(folder));
}

export const packageDir = packageAbove(import.meta.dirname);
export const resourcesDir = join(packageDir, 'resources');
export const rendererDir = join(packageDir, 'out', 'renderer');

export const workerScript = import.meta.filename.endsWith('.ts')
  ? join(import.meta.dirname, 'workers', 'worker.ts')
  : join(packageDir, 'out', 'main', 'worker.cjs');

export const { version } = JSON.parse(readFileSync(join(packageDir, 'package.json'), 'utf8')) as {
  version: string;
};

/** Every host uses the same folder, so the library and unsaved work follow the user from one to another. */
export function defaultDataDir(): string {
  const { INTERMOD_LAB_DATA, APPDATA, XDG_DATA_HOME } = process.env;
  if (INTERMOD_LAB_DATA) return resolve(INTERMOD_LAB_DATA);
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Intermod Lab');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Intermod Lab');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'intermod-lab');
}
