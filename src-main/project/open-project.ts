import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { ProjectStatus } from '#shared/api/project.ts';
import { InputError } from '#shared/errors.ts';
import { applyChanges, type Change } from '#shared/study/changes.ts';
import type { StudyDraft, StudyPart } from '#shared/study/study.ts';
import { parseDraft } from '#shared/study/validate.ts';
import type { ProjectContent, StoredFile } from './content.ts';
import { causeOf, quietly, readFileOrExplain, writeFileSafely } from './disk.ts';
import { exactJsonFromValue, valueFromExactJson } from './exact-json.ts';
import { fileFromContent, isProjectName } from './formats.ts';
import { sha256Of } from './hash.ts';
import { putFile, putRecord } from './schema.ts';
import { putEdit, WorkingCopy, type Origin } from './working-copy.ts';

/** An edit shares with the study before it all that it did not touch. Of a list no longer than before, that leaves the changed items. */
function touchedIn(before: unknown, after: unknown): unknown {
  if (after === before) return undefined;
  const sameList = Array.isArray(before) && Array.isArray(after) && after.length <= before.length;
  return sameList ? after.filter((item, index) => item !== before[index]) : after;
}

/** Checks only what an edit touched, so that typing is as quick among 10,000 emitters as among two. */
function checkEdited(before: StudyDraft, after: StudyDraft): void {
  if (typeof after !== 'object' || after === null || Array.isArray(after)) parseDraft(after);
  const touched = Object.entries(after).map(([part, value]) => [
    part,
    touchedIn(before[part as StudyPart], value),
  ]);
  try {
    parseDraft(Object.fromEntries(touched));
  } catch {
    // The same fault, with each item at its true place in its list.
    parseDraft(after);
  }
}

/** A project in memory, with every change written through to its working copy. */
export class OpenProject {
  readonly #content: ProjectContent;
  readonly #workFolder: string | null;
  #origin: Origin;
  #copy: WorkingCopy | undefined;
  /** Why the working copy lags behind, while it does. */
  #fault: string | undefined;

  /** Without a `workFolder` nothing is kept but by saving, as suits a command. */
  constructor(content: ProjectContent, origin: Origin, workFolder: string | null, copy?: WorkingCopy) {
    this.#content = content;
    this.#origin = origin;
    this.#workFolder = workFolder;
    this.#copy = copy;
    this.#persist({});
  }

  get draft(): StudyDraft {
    return this.#content.study;
  }

  get status(): ProjectStatus {
    const { path, name, unsaved } = this.#origin;
    if (this.#fault === undefined) return { path, name, unsaved };
    const warning = `Autosave has stopped: ${this.#fault}. Your work is still here; save it to another disk before closing.`;
    return { path, name, unsaved, warning };
  }

  /** A disk that fails must not also refuse the work: it stays in memory, where it can be saved elsewhere. */
  #persist(update: Partial<Origin>, change?: (database: Database) => void): void {
    this.#origin = { ...this.#origin, ...update };
    if (this.#workFolder === null) return;
    try {
      if (this.#copy && this.#fault === undefined) return this.#copy.write(this.#origin, change);
      const lagging = this.#copy;
      this.#copy = WorkingCopy.create(this.#workFolder, this.#content, this.#origin);
      this.#fault = undefined;
      lagging?.discard();
    } catch (error) {
      this.#fault = causeOf(error);
    }
  }

  #persistEdit(change: (database: Database) => void): void {
    this.#persist({ unsaved: true, editedAt: new Date().toISOString() }, change);
  }

  edit(changes: readonly Change[]): void {
    const study = applyChanges(this.draft, changes);
    checkEdited(this.draft, study);
    this.#content.study = study;
    if (changes.length) this.#persistEdit((database) => putEdit(database, changes, study));
  }

  addFile(name: string, bytes: Uint8Array): string {
    const sha256 = sha256Of(bytes);
    if (!this.#content.files.has(sha256)) {
      const file = { name, bytes };
      this.#content.files.set(sha256, file);
      // It counts as work once the study or a record names it.
      this.#persist({}, (database) => putFile(database, sha256, file));
    }
    return sha256;
  }

  readFile(sha256: string): StoredFile {
    const file = this.#content.files.get(sha256);
    if (!file) throw new InputError(`The project holds no file with the SHA-256 ${sha256}. Import it again.`);
    return file;
  }

  readRecord(key: string): unknown {
    const json = this.#content.records.get(key);
    return json === undefined ? undefined : valueFromExactJson(json);
  }

  writeRecord(key: string, value: unknown): void {
    const json = exactJsonFromValue(value);
    if (json === this.#content.records.get(key)) return;
    this.#content.records.set(key, json);
    this.#persistEdit((database) => putRecord(database, key, json));
  }

  /** How the named file differs from what was opened or last saved; null when it does not. */
  outsideChange(): string | null {
    const { path, fileHashes } = this.#origin;
    if (path === null) return null;
    if (!existsSync(path)) return `${path} has been moved or removed.`;
    try {
      const same = fileHashes.includes(sha256Of(readFileOrExplain(path)));
      return same ? null : `${path} has been changed by someone else.`;
    } catch {
      return `${path} can no longer be read.`;
    }
  }

  /** Whether `other` has measurements, imported files or issued reports that this project lacks. */
  lacksDataOf(other: ProjectContent): boolean {
    const { files, records } = this.#content;
    return (
      [...other.files.keys()].some((sha256) => !files.has(sha256)) ||
      [...other.records].some(([key, json]) => records.get(key) !== json)
    );
  }

  /** A project file becomes the project's home. A .json study is only a copy. */
  saveTo(path: string): void {
    const bytes = fileFromContent(path, this.#content);
    if (!isProjectName(path)) return writeFileSafely(path, bytes);
    const hash = sha256Of(bytes);
    // Whichever side of the rename a crash falls on, the file is recognised afterwards.
    this.#persist({ fileHashes: [...this.#origin.fileHashes, hash] });
    writeFileSafely(path, bytes);
    this.#persist({ path, name: parse(path).name, unsaved: false, fileHashes: [hash] });
  }

  /** Work that no file holds stays behind to be recovered, unless it is to be discarded. */
  close({ discard = false } = {}): void {
    if (this.#workFolder === null) return;
    const keep = !discard && (this.#origin.unsaved || this.outsideChange() !== null);
    if (keep) this.#persist({ unsaved: true });
    quietly(() => (keep ? this.#copy?.close() : this.#copy?.discard()));
  }
}
