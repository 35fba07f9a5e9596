import type { Database } from 'better-sqlite3';
import { InputError } from '#shared/errors.ts';
import { parseDraft } from '#shared/study/validate.ts';
import type { ProjectContent, StoredFile } from './content.ts';
import { sha256Of } from './hash.ts';

/** "IMLB". */
export const APPLICATION_ID = 0x494d4c42;

/** Entry n takes format n to n + 1. A released entry never changes. SQLite has no checksums, so each row has its own. */
const MIGRATIONS = [
  `CREATE TABLE study (id INTEGER PRIMARY KEY CHECK (id = 1), sha256 TEXT NOT NULL, json TEXT NOT NULL) STRICT;
   CREATE TABLE files (sha256 TEXT PRIMARY KEY, name TEXT NOT NULL, bytes BLOB NOT NULL) STRICT;
   CREATE TABLE records (key TEXT PRIMARY KEY, sha256 TEXT NOT NULL, json TEXT NOT NULL) STRICT;`,
];

export const FORMAT_VERSION = MIGRATIONS.length;

export function migrate(database: Database): void {
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version > FORMAT_VERSION)
    throw new InputError(
      `It is from a newer version of Intermod Lab (format ${version}; this version reads up to ${FORMAT_VERSION}). Update the application to open it.`,
    );
  if (version === FORMAT_VERSION) return;
  database.transaction(() => {
    for (const migration of MIGRATIONS.slice(version)) database.exec(migration);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${FORMAT_VERSION}`);
  })();
}

export function putStudy(database: Database, study: ProjectContent['study']): void {
  const json = JSON.stringify(study);
  database.prepare('REPLACE INTO study VALUES (1, ?, ?)').run(sha256Of(json), json);
}

export function putFile(database: Database, sha256: string, { name, bytes }: StoredFile): void {
  database.prepare('INSERT OR IGNORE INTO files VALUES (?, ?, ?)').run(sha256, name, bytes);
}

export function putRecord(database: Database, key: string, json: string): void {
  database.prepare('REPLACE INTO records VALUES (?, ?, ?)').run(key, sha256Of(json), json);
}

export function putContent(database: Database, { study, files, records }: ProjectContent): void {
  putStudy(database, study);
  for (const [sha256, file] of files) putFile(database, sha256, file);
  for (const [key, json] of records) putRecord(database, key, json);
}

function checked<Data extends string | Uint8Array>(data: Data, sha256: string, what: string): Data {
  if (sha256Of(data) !== sha256) throw new Error(`${what} does not match its checksum`);
  return data;
}

export function getContent(database: Database): ProjectContent {
  type Row = StoredFile & { key: string; sha256: string; json: string };
  const rows = (query: string): Row[] => database.prepare<[], Row>(query).all();
  const [study] = rows('SELECT sha256, json FROM study');
  if (!study) throw new Error('it holds no study');
  return {
    study: parseDraft(JSON.parse(checked(study.json, study.sha256, 'the study'))),
    files: new Map(
      rows('SELECT sha256, name, bytes FROM files').map(({ sha256, name, bytes }) => [
        sha256,
        { name: String(name), bytes: checked(bytes, sha256, `the stored file ${name}`) },
      ]),
    ),
    records: new Map(
      rows('SELECT key, sha256, json FROM records').map(({ key, sha256, json }) => [
        key,
        checked(json, sha256, `the record ${key}`),
      ]),
    ),
  };
}
