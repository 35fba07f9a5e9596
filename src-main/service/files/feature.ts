import { readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { causeOf } from '#main/project/disk.ts';
import type { filesApi, FolderListing } from '#shared/api/files.ts';
import { InputError } from '#shared/errors.ts';
import type { Feature, ServiceContext } from '../context.ts';
import { usualFolder } from '../project/recent.ts';

function kindOf(path: string): 'file' | 'folder' | 'absent' {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return 'absent';
  }
}

function listFolder(path: string): FolderListing {
  const byName = new Intl.Collator(undefined, { numeric: true }).compare;
  try {
    const entries = readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .map((entry) => ({
        name: entry.name,
        path: join(path, entry.name),
        isFolder: entry.isSymbolicLink() ? kindOf(join(path, entry.name)) === 'folder' : entry.isDirectory(),
      }))
      .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name));
    return { path, parent: dirname(path) === path ? null : dirname(path), entries };
  } catch (error) {
    throw new InputError(`${path} cannot be listed: ${causeOf(error)}.`);
  }
}

export function filesFeature({ dataDir }: ServiceContext): Feature<typeof filesApi> {
  return {
    handlers: {
      'files.list': ({ path }) => listFolder(resolve(path ?? usualFolder(dataDir))),
      'files.locate'({ folder, name }) {
        const path = resolve(folder, name.replace(/^~(?=$|[/\\])/, homedir));
        return { path, kind: kindOf(path) };
      },
    },
  };
}
