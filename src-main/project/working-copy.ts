import { randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { InputError } from '#shared/errors.ts';
import { applyChanges, type Change } from '#shared/study/changes.ts';
import type { ProjectContent } from './content.ts';
import { openExclusively, removeDatabase } from './lock.ts';
import { getContent, migrate, putContent, putStudy } from './schema.ts';

/** How the work stands to the file that it came from. */
export interface Origin {
  path: string | null;
  name: string;
  unsaved: boolean;
  editedAt: string;
  /** What the file at `path` holds as far as we know: two hashes while a save is under way. */
  fileHashes: string[];
}

const EXTENSION = '.work';

/** An edit is appended, so that its cost does not grow with the study. After this many, the study is rewritten. */
const MOST_APPENDED_EDITS = 500;

/** The open project's durable twin in the user's data folder. It is locked for as long as its owner lives. */
export class WorkingCopy {
  readonly #database: Database;

  private constructor(database: Database) {
    this.#database = database;
  }

  static #open(folder: string, id: string, prepare?: (copy: WorkingCopy) => void): WorkingCopy | null {
    const database = openExclusively(join(folder, id + EXTENSION));
    if (!database) return null;
    try {
      database.pragma('synchronous = FULL');
      migrate(database);
      database.exec(`CREATE TABLE IF NOT EXISTS origin (id INTEGER PRIMARY KEY, json TEXT NOT NULL);
        CREATE TABLE IF NOT EXISTS edits (id INTEGER PRIMARY KEY, json TEXT NOT NULL)`);
      const copy = new WorkingCopy(database);
      prepare?.(copy);
      // Only now, or the stored files would be written twice.
      database.pragma('journal_mode = WAL');
      return copy;
    } catch (error) {
      database.close();
      throw error;
    }
  }

  static create(folder: string, content: ProjectContent, origin: Origin): WorkingCopy {
    const id = randomUUID();
    try {
      const copy = WorkingCopy.#open(folder, id, (empty) =>
        empty.write(origin, (database) => putContent(database, content)),
      );
      if (!copy) throw new Error('another program is using the working copy');
      return copy;
    } catch (error) {
      removeDatabase(join(folder, id + EXTENSION));
      throw error;
    }
  }

  static #idsIn(folder: string): string[] {
    try {
      const names = readdirSync(folder).filter((name) => name.endsWith(EXTENSION));
      return names.map((name) => name.slice(0, -EXTENSION.length));
    } catch {
      // A data folder that is missing or out of reach must not keep a project from opening.
      return [];
    }
  }

  /** Takes over a copy that its owner left behind. */
  static adopt(folder: string, id: string): WorkingCopy {
    const copy = WorkingCopy.#idsIn(folder).includes(id) && WorkingCopy.#open(folder, id);
    if (!copy) throw new InputError('That unsaved work has been opened or discarded in another window.');
    return copy;
  }

  /** The unsaved work that nobody has open, newest first. Copies that hold none are removed. */
  static abandoned(folder: string): (Origin & { id: string })[] {
    const found = WorkingCopy.#idsIn(folder).flatMap((id) => {
      let copy: WorkingCopy | null = null;
      try {
        copy = WorkingCopy.#open(folder, id);
        const origin = copy?.origin;
        if (origin?.unsaved) return [{ ...origin, id }];
        copy?.discard();
      } catch {
        // A copy from a newer version is left for that version.
      } finally {
        copy?.close();
      }
      return [];
    });
    return found.sort((a, b) => b.editedAt.localeCompare(a.editedAt));
  }

  get origin(): Origin | undefined {
    const json = this.#database.prepare<[], string>('SELECT json FROM origin').pluck().get();
    return json === undefined ? undefined : (JSON.parse(json) as Origin);
  }

  read(): ProjectContent {
    const content = getContent(this.#database);
    const edits = this.#database.prepare<[], string>('SELECT json FROM edits ORDER BY id').pluck().all();
    const changes = edits.flatMap((json) => JSON.parse(json) as Change[]);
    return { ...content, study: applyChanges(content.study, changes) };
  }

  /** One transaction, on the disk when this returns. */
  write(origin: Origin, change?: (database: Database) => void): void {
    this.#database.transaction(() => {
      change?.(this.#database);
      this.#database.prepare('REPLACE INTO origin VALUES (1, ?)').run(JSON.stringify(origin));
    })();
  }

  close(): void {
    this.#database.close();
  }

  discard(): void {
    this.close();
    removeDatabase(this.#database.name);
  }
}

export function putEdit(
  database: Database,
  changes: readonly Change[],
  result: ProjectContent['study'],
): void {
  const appended = database.prepare('INSERT INTO edits (json) VALUES (?)').run(JSON.stringify(changes));
  if (appended.lastInsertRowid < MOST_APPENDED_EDITS) return;
  putStudy(database, result);
  database.exec('DELETE FROM edits');
}
