import Database from 'better-sqlite3';
import { InputError, messageOf } from '#shared/errors.ts';
import type { ProjectContent } from './content.ts';
import { APPLICATION_ID, FORMAT_VERSION, getContent, migrate, putContent } from './schema.ts';

/** The .imlab format. SQLite only ever sees a copy in memory, so it cannot change the file or leave a journal beside it. */

// https://www.sqlite.org/fileformat2.html, section 1.3
const MAGIC = 'SQLite format 3\0';
const HEADER_BYTES = 100;
const JOURNAL_MODE_OFFSET = 18;
const APPLICATION_ID_OFFSET = 68;

const viewOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function isDatabase(bytes: Uint8Array): boolean {
  return viewOf(bytes).toString('latin1', 0, MAGIC.length) === MAGIC;
}

function checkStructure(database: Database.Database): void {
  // A view or a trigger is code, and a file may come from anyone.
  const code = database.prepare("SELECT 1 FROM sqlite_schema WHERE sql NOT LIKE 'CREATE TABLE %'").get();
  if (code) throw new Error('it holds more than tables');
  if (database.pragma('integrity_check(1)', { simple: true }) !== 'ok')
    throw new Error('its structure is broken');
}

function loadCopy(bytes: Uint8Array): Database.Database {
  const view = viewOf(bytes);
  if (view[JOURNAL_MODE_OFFSET] === 1) return new Database(view);
  // A database tool may have left it in WAL mode, which SQLite cannot open in memory.
  return new Database(Buffer.from(view).fill(1, JOURNAL_MODE_OFFSET, JOURNAL_MODE_OFFSET + 2));
}

export function contentFromProjectFile(bytes: Uint8Array): ProjectContent {
  const ours = isDatabase(bytes) && bytes.length >= HEADER_BYTES;
  if (!ours || viewOf(bytes).readUInt32BE(APPLICATION_ID_OFFSET) !== APPLICATION_ID)
    throw new InputError(bytes.length ? 'It is not an Intermod Lab project.' : 'The file is empty.');
  let database: Database.Database | undefined;
  try {
    database = loadCopy(bytes);
    database.pragma('trusted_schema = OFF');
    database.pragma('cell_size_check = ON');
    // A later format may hold anything, and is refused for its version alone.
    if ((database.pragma('user_version', { simple: true }) as number) <= FORMAT_VERSION)
      checkStructure(database);
    migrate(database);
    return getContent(database);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `The project is damaged or cut short (${messageOf(error)}). Use another copy of it.`,
    );
  } finally {
    database?.close();
  }
}

export function projectFileFromContent(content: ProjectContent): Uint8Array {
  const database = new Database(':memory:');
  try {
    migrate(database);
    database.transaction(putContent)(database, content);
    return database.serialize();
  } finally {
    database.close();
  }
}
