import { z } from 'zod';
import { takes } from './method.ts';

export interface FolderEntry {
  name: string;
  path: string;
  isFolder: boolean;
}

export interface FolderListing {
  path: string;
  /** Null at the root. */
  parent: string | null;
  entries: FolderEntry[];
}

/** For the in-page file picker of the browser host. */
export const filesApi = {
  /** Without a path, the folder that was used last. */
  'files.list': takes(z.object({ path: z.string().optional() })).returns<FolderListing>(),
  /** What a typed name or path stands for, seen from a folder. */
  'files.locate': takes(z.object({ folder: z.string(), name: z.string() })).returns<{
    path: string;
    kind: 'file' | 'folder' | 'absent';
  }>(),
};
