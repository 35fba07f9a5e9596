import type { ArgsOf, Method, OnProgress, ResultOf } from '#shared/api/method.ts';
import type { Section } from '#shared/content/blocks.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import type { TaskInput, TaskName, TaskResult } from './tasks.ts';

/** One call in progress. */
export interface Job {
  signal: AbortSignal;
  progress: OnProgress;
}

/** The open project, as features see it. Every write is durable when it returns. */
export interface ProjectAccess {
  readonly draft: StudyDraft;
  /** Keeps the bytes and returns their SHA-256. */
  addFile(name: string, bytes: Uint8Array): string;
  readFile(sha256: string): { name: string; bytes: Uint8Array };
  /** Stored results, outside the study and its undo history. A project may come from anyone, so check what is read. */
  readRecord(key: string): unknown;
  writeRecord(key: string, value: unknown): void;
}

export interface Workers {
  /** Runs a task off the main thread. Aborting the job stops the thread. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, job: Job): Promise<TaskResult<Name>>;
}

/** The host's Chromium. Scripts are off and no request leaves it. */
export interface Printer {
  /** Null when the machine has no Chromium to print with. */
  toPdf(html: string): Promise<Uint8Array | null>;
  /** Opens the system's print dialog. Absent in the hosts where the page prints itself. */
  print?(html: string): Promise<void>;
}

export interface ServiceContext {
  /** Throws an InputError while no project is open. */
  project(): ProjectAccess;
  workers: Workers;
  printer: Printer;
  version: string;
  resourcesDir: string;
  /** The user's own data: library, recent files, working copies. */
  dataDir: string;
}

type Handlers<Methods extends Record<string, Method>> = {
  [Name in keyof Methods]: (
    args: ArgsOf<Methods[Name]>,
    job: Job,
  ) => ResultOf<Methods[Name]> | Promise<ResultOf<Methods[Name]>>;
};

/** One subject's part of the service. */
export interface Feature<Methods extends Record<string, Method>> {
  handlers: Handlers<Methods>;
  /** Its sections of the report on the open project; none when the project does not use it. */
  sections?(job: Job, options: { issuing: boolean }): Promise<Section[]>;
  /** Awaited before the application exits, after running jobs have been aborted and have settled. */
  dispose?(): Promise<void>;
}
