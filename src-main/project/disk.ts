import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from '#shared/errors.ts';

/** Files are read whole, so a larger one is refused before it can exhaust the memory. */
export const LARGEST_FILE_BYTES = 1_000_000_000;

const CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  SQLITE_FULL: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the disk takes no file of that size',
  EROFS: 'the disk is read-only',
  EACCES: 'the file or its folder is read-only or closed to you',
  EPERM: 'the file or its folder is read-only, or another program is using it',
  EBUSY: 'another program is using it',
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'the name is too long',
  EIO: 'the disk does not answer',
};

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Why the system refused, in words that read on from a colon. */
export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error)] ?? messageOf(error);
}

/** One spelling for a file, whichever link or relative path leads to it. It need not exist yet. */
export function realPathOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    const absolute = resolve(path);
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(realPathOf(folder), basename(absolute));
  }
}

/** A file's bytes, or an InputError that names it. */
export function readFileOrExplain(path: string, mostBytes = LARGEST_FILE_BYTES): Uint8Array {
  try {
    const stats = fs.statSync(path);
    if (stats.isCharacterDevice()) throw new Error('it is a device');
    if (stats.size > mostBytes)
      throw new Error(`it is larger than the limit of ${Math.round(mostBytes / 1e6)} MB`);
    return fs.readFileSync(path);
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${causeOf(error)}.`);
  }
}

const partialPrefix = (path: string): string => `.${basename(path).slice(0, 60)}.saving-`;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Tidying is best effort: failing at it must not fail the work that it follows. */
export function quietly(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // Nothing depends on it.
  }
}

/** Removes what a process left beside `path` when it was killed while writing it. */
export function removeLeftovers(path: string): void {
  const prefix = partialPrefix(path);
  quietly(() => {
    for (const name of fs.readdirSync(dirname(path)))
      if (name.startsWith(prefix) && !isRunning(Number(name.slice(prefix.length))))
        fs.rmSync(join(dirname(path), name));
  });
}

/** A rename lasts through a power cut only once its folder is flushed. Windows cannot do that. */
function flushFolder(folder: string): void {
  const descriptor = fs.openSync(folder, 'r');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** On Windows a virus scanner or a sync client holds a file for a moment after it is written, and the rename fails. */
function renamePatiently(from: string, to: string): void {
  for (const pauseMs of [20, 50, 100, 300, 500]) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs);
    }
  }
  fs.renameSync(from, to);
}

/** Writes all or nothing: whatever happens, `path` holds either its old content or the whole of the new. */
export function writeFileSafely(path: string, data: Uint8Array | string): void {
  const target = realPathOf(path);
  const partial = join(dirname(target), `${partialPrefix(target)}${process.pid}`);
  try {
    const existing = fs.statSync(target, { throwIfNoEntry: false });
    // A rename would replace these without complaint.
    if (existing && !existing.isFile()) throw new Error('it is a folder or a device');
    if (existing && !(existing.mode & 0o222)) throw new Error('the file is read-only');
    if (existing) fs.accessSync(target, fs.constants.W_OK);
    removeLeftovers(target);
    fs.writeFileSync(partial, data, { flush: true, mode: existing?.mode });
    if (existing) quietly(() => fs.chmodSync(partial, existing.mode));
    renamePatiently(partial, target);
  } catch (error) {
    quietly(() => fs.rmSync(partial));
    throw new InputError(
      `${path} cannot be written: ${causeOf(error)}. Nothing was changed; choose another place.`,
    );
  }
  quietly(() => flushFolder(dirname(target)));
}
