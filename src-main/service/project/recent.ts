import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, parse, resolve } from 'node:path';
import { z } from 'zod';
import { quietly, writeFileSafely } from '#main/project/disk.ts';
import type { StartScreen } from '#shared/api/project.ts';

const MOST_RECENT = 10;

const recentSchema = z.array(z.object({ path: z.string(), name: z.string(), openedAt: z.string() }));

const listPath = (dataDir: string): string => join(dataDir, 'recent.json');

function remembered(dataDir: string): StartScreen['recent'] {
  try {
    return recentSchema.parse(JSON.parse(readFileSync(listPath(dataDir), 'utf8')));
  } catch {
    return [];
  }
}

/** A file on a drive that is unplugged is left out, not forgotten. */
export function recentFiles(dataDir: string): StartScreen['recent'] {
  return remembered(dataDir).filter(({ path }) => existsSync(path));
}

export function rememberFile(dataDir: string, path: string): void {
  const entry = { path: resolve(path), name: parse(path).name, openedAt: new Date().toISOString() };
  const others = remembered(dataDir).filter((other) => other.path !== entry.path);
  quietly(() => {
    mkdirSync(dataDir, { recursive: true });
    writeFileSafely(listPath(dataDir), JSON.stringify([entry, ...others].slice(0, MOST_RECENT)));
  });
}

/** Where a file dialog starts. */
export function usualFolder(dataDir: string): string {
  const [latest] = recentFiles(dataDir);
  return latest ? dirname(latest.path) : homedir();
}
