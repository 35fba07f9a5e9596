import { z } from 'zod';
import { changeSchema } from '../study/changes.ts';
import type { StudyDraft } from '../study/study.ts';
import { nothing, takes } from './method.ts';

export interface ProjectStatus {
  /** Null until the project has been saved under a name. */
  path: string | null;
  name: string;
  /** It holds work that the file at `path` lacks. */
  unsaved: boolean;
  /** Something to tell the user on opening, such as that work was recovered. */
  notice?: string;
  /** Set while edits cannot be made durable, as on a full disk. They are then held in memory only. */
  warning?: string;
}

export interface ProjectState extends ProjectStatus {
  study: StudyDraft;
}

export interface StartScreen {
  version: string;
  /** The project that is open already, after a reload or when one was named at launch. */
  open: ProjectState | null;
  recent: { path: string; name: string; openedAt: string }[];
  examples: { id: string; title: string; description: string }[];
  recoverable: { id: string; name: string; editedAt: string }[];
}

const byPath = z.object({ path: z.string() });
const byId = z.object({ id: z.string() });

/** The open project's unsaved work stays recoverable unless it is discarded, and that only once the call succeeds. */
const leavingSchema = z.object({ discard: z.boolean().optional() });

export type Leaving = z.infer<typeof leavingSchema>;

export const projectApi = {
  'project.start': takes(nothing).returns<StartScreen>(),
  'project.new': takes(leavingSchema).returns<ProjectState>(),
  'project.open': takes(leavingSchema.extend(byPath.shape)).returns<ProjectState>(),
  /** For a dropped file whose path the host does not reveal. */
  'project.openBytes': takes(
    leavingSchema.extend({ name: z.string(), bytes: z.instanceof(Uint8Array) }),
  ).returns<ProjectState>(),
  'project.openExample': takes(leavingSchema.extend(byId.shape)).returns<ProjectState>(),
  'project.recover': takes(leavingSchema.extend(byId.shape)).returns<ProjectState>(),
  'project.discardRecovery': takes(byId).returns<null>(),
  /** Answers once the edit is durable. */
  'project.edit': takes(z.object({ changes: z.array(changeSchema) })).returns<ProjectStatus>(),
  'project.status': takes(nothing).returns<ProjectStatus>(),
  /**
   * With a path it is Save as; a .json path writes a copy and leaves the status as it was.
   * `cautious` is for when nobody was asked before replacing a file: it refuses if data would be lost.
   */
  'project.save': takes(
    z.object({ path: z.string().optional(), cautious: z.boolean().optional() }),
  ).returns<ProjectStatus>(),
  'project.close': takes(leavingSchema).returns<null>(),
  /** Keeps a file's bytes in the project. The study refers to it by the hash. */
  'project.addFile': takes(z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) })).returns<{
    sha256: string;
  }>(),
  'project.readFile': takes(z.object({ sha256: z.string() })).returns<{ name: string; bytes: Uint8Array }>(),
};
