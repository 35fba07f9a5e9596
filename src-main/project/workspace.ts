import { existsSync, statSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import type { Leaving, ProjectState, StartScreen } from '#shared/api/project.ts';
import { InputError, messageOf } from '#shared/errors.ts';
import type { ProjectContent } from './content.ts';
import { causeOf, readFileOrExplain, realPathOf, removeLeftovers } from './disk.ts';
import { contentFromFile, isProjectName } from './formats.ts';
import { sha256Of } from './hash.ts';
import { tryLock, type Unlock } from './lock.ts';
import { OpenProject } from './open-project.ts';
import { WorkingCopy, type Origin } from './working-copy.ts';

interface Lock {
  realPath: string;
  unlock: Unlock;
}

const SAVE_ELSEWHERE = 'Your work is safe; save it under another name, or choose this one again.';

const openElsewhere = (path: string): string => `${path} is open in another Intermod Lab window.`;

function freshOrigin(name: string): Origin {
  return { path: null, name, unsaved: false, editedAt: new Date().toISOString(), fileHashes: [] };
}

/** Holds the one open project. Whatever fails to open leaves the project before it open. */
export class Workspace {
  readonly #dataDir: string;
  readonly #workFolder: string | null;
  #project: OpenProject | null = null;
  #lock: Lock | null = null;
  /** What there was to say on opening. It is kept until a save, for a page that loads later. */
  #notice: string | undefined;

  constructor(dataDir: string, { autosave }: { autosave: boolean }) {
    this.#dataDir = dataDir;
    this.#workFolder = autosave ? join(dataDir, 'work') : null;
  }

  get project(): OpenProject {
    if (!this.#project) throw new InputError('No project is open.');
    return this.#project;
  }

  get state(): ProjectState | null {
    return this.#project && this.#currentState();
  }

  #currentState(): ProjectState {
    const notice = this.#notice;
    return { ...this.project.status, study: this.project.draft, ...(notice && { notice }) };
  }

  /** The lock is in the data folder, so that nothing is left beside the project. */
  #tryLock(path: string): Lock | null {
    const realPath = realPathOf(path);
    if (this.#lock?.realPath === realPath) return this.#lock;
    const unlock = tryLock(join(this.#dataDir, 'locks', sha256Of(realPath)));
    return unlock && { realPath, unlock };
  }

  #begin(content: ProjectContent, origin: Origin, notice?: string, copy?: WorkingCopy): ProjectState {
    const { path } = origin;
    if (path !== null && this.#workFolder !== null) {
      this.#lock = this.#tryLock(path);
      if (!this.#lock) {
        const detached = { ...origin, path: null, name: `${origin.name} (copy)` };
        return this.#begin(content, detached, `${openElsewhere(path)} This is a copy of it.`, copy);
      }
    }
    this.#project = new OpenProject(content, origin, this.#workFolder, copy);
    this.#notice = notice;
    return this.#currentState();
  }

  openUnnamed(name: string, content: ProjectContent, leaving?: Leaving): ProjectState {
    this.close(leaving);
    return this.#begin(content, freshOrigin(name), content.doubt);
  }

  open(path: string, leaving?: Leaving): ProjectState {
    const bytes = readFileOrExplain(path);
    const content = contentFromFile(path, bytes);
    const { name } = parse(path);
    if (!isProjectName(path)) return this.openUnnamed(name, content, leaving);

    // Closed first: if it is this same project, its unsaved edits are among those looked for next.
    this.close(leaving);
    const hash = sha256Of(bytes);
    const realPath = realPathOf(path);
    removeLeftovers(realPath);
    const left = this.#abandoned().filter((work) => work.path !== null && realPathOf(work.path) === realPath);
    const continuation = left.find((work) => work.fileHashes.includes(hash));
    let notice = left.length
      ? 'The start screen offers unsaved work on another version of this file.'
      : undefined;
    try {
      if (continuation) return this.recover(continuation.id);
    } catch (error) {
      notice = `${messageOf(error)} This is the project as it was last saved.`;
    }
    return this.#begin(content, { ...freshOrigin(name), path: resolve(path), fileHashes: [hash] }, notice);
  }

  #abandoned(): (Origin & { id: string })[] {
    return this.#workFolder === null ? [] : WorkingCopy.abandoned(this.#workFolder);
  }

  get recoverable(): StartScreen['recoverable'] {
    return this.#abandoned().map(({ id, name, editedAt }) => ({ id, name, editedAt }));
  }

  #adopt(id: string): WorkingCopy {
    if (this.#workFolder === null) throw new InputError('There is no unsaved work.');
    return WorkingCopy.adopt(this.#workFolder, id);
  }

  recover(id: string, leaving?: Leaving): ProjectState {
    const copy = this.#adopt(id);
    try {
      const notice = 'Your unsaved edits have been brought back. Save to write them to the project file.';
      const content = copy.read();
      this.close(leaving);
      return this.#begin(content, copy.origin ?? freshOrigin('Recovered'), notice, copy);
    } catch (error) {
      copy.close();
      throw new InputError(`The unsaved work cannot be brought back: ${causeOf(error)}.`);
    }
  }

  discardRecovery(id: string): void {
    this.#adopt(id).discard();
  }

  /** Saves to the project's own file, unless that has changed behind our back. */
  save(): void {
    const { path } = this.project.status;
    if (path === null)
      throw new InputError('The project has no file of its own yet. Save it as an .imlab file.');
    const change = this.project.outsideChange();
    if (change !== null) throw new InputError(`${change} ${SAVE_ELSEWHERE}`);
    this.saveAs(path);
  }

  saveAs(path: string): void {
    if (!isProjectName(path)) return this.project.saveTo(path);
    const lock = this.#tryLock(path);
    if (!lock) throw new InputError(`${openElsewhere(path)} Close it there, or choose another name.`);
    const isNewHome = lock !== this.#lock;
    try {
      this.project.saveTo(resolve(path));
    } catch (error) {
      if (isNewHome) lock.unlock();
      throw error;
    }
    if (isNewHome) this.#lock?.unlock();
    this.#lock = lock;
    this.#notice = undefined;
  }

  /** Lets a study be replaced, but not a file of another kind, nor imported files, results or issued reports. */
  checkReplaceable(path: string): void {
    // Saving refuses a folder or a pipe by itself, and reading a pipe would never end.
    if (!existsSync(path) || !statSync(path).isFile()) return;
    const bytes = readFileOrExplain(path);
    let loss: string | undefined;
    try {
      if (bytes.length && this.project.lacksDataOf(contentFromFile(path, bytes)))
        loss = 'holds imported files, results or issued reports that would be lost';
    } catch {
      loss = 'exists and is not a project or study that this version can read';
    }
    if (loss) throw new InputError(`${path} ${loss}. Choose another name, or replace it with --force.`);
  }

  close(leaving?: Leaving): void {
    this.#project?.close(leaving);
    this.#lock?.unlock();
    this.#project = null;
    this.#lock = null;
  }
}
