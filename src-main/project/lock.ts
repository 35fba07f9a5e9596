import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf, quietly } from './disk.ts';

/**
 * Opens a database for this connection alone; null while another has it.
 * The system frees the lock when its process dies, so a lock is never stale.
 */
export function openExclusively(path: string): Database.Database | null {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const database = new Database(path, { timeout: 0 });
  try {
    database.pragma('locking_mode = EXCLUSIVE');
    database.exec('BEGIN EXCLUSIVE; COMMIT');
    return database;
  } catch (error) {
    database.close();
    if (codeOf(error).startsWith('SQLITE_BUSY')) return null;
    throw error;
  }
}

export function removeDatabase(path: string): void {
  for (const suffix of ['', '-wal', '-journal']) quietly(() => rmSync(path + suffix, { force: true }));
}

export type Unlock = () => void;

/** Null while another holds the lock. Where no lock can be made at all, work goes on without one. */
export function tryLock(path: string): Unlock | null {
  try {
    const database = openExclusively(path);
    if (!database) return null;
    return () => {
      database.close();
      removeDatabase(path);
    };
  } catch {
    return () => undefined;
  }
}
