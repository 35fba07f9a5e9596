import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageDir } from '#main/service/installation.ts';

export const electronPackageDir = join(packageDir, 'node_modules', 'electron');

/** Null until it has been downloaded. Importing the package would tell too, but starts that download. */
export function electronBinary(): string | null {
  const pointer = join(electronPackageDir, 'path.txt');
  const binary = existsSync(pointer) && join(electronPackageDir, 'dist', readFileSync(pointer, 'utf8'));
  return binary && existsSync(binary) ? binary : null;
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}
