import { parse } from 'node:path';
import { contentOfStudy } from '#main/project/content.ts';
import { contentFromFile, isProjectName } from '#main/project/formats.ts';
import type { Workspace } from '#main/project/workspace.ts';
import type { projectApi, ProjectState } from '#shared/api/project.ts';
import type { Feature, ServiceContext } from '../context.ts';
import { exampleAt, listExamples, readExample } from './examples.ts';
import { recentFiles, rememberFile } from './recent.ts';

interface ProjectSetting {
  workspace: Workspace;
  interactive: boolean;
  withoutJobs<Value>(step: () => Value): Promise<Value>;
}

export function projectFeature(
  { dataDir, resourcesDir, version }: ServiceContext,
  { workspace, interactive, withoutJobs }: ProjectSetting,
): Feature<typeof projectApi> {
  const remember = (path: string): void => (interactive ? rememberFile(dataDir, path) : undefined);

  function openExample(id: string): Promise<ProjectState> {
    const content = readExample(resourcesDir, id);
    return withoutJobs(() => workspace.openUnnamed(content.study.title ?? id, content));
  }

  return {
    handlers: {
      'project.start': () => ({
        version,
        open: workspace.state,
        recent: recentFiles(dataDir),
        examples: listExamples(resourcesDir),
        recoverable: workspace.recoverable,
      }),
      'project.new': () => withoutJobs(() => workspace.openUnnamed('Untitled', contentOfStudy({}))),
      async 'project.open'({ path }) {
        const example = exampleAt(resourcesDir, path);
        if (example !== undefined) return openExample(example);
        const state = await withoutJobs(() => workspace.open(path));
        remember(path);
        return state;
      },
      'project.openBytes'({ name, bytes }) {
        const content = contentFromFile(name, bytes);
        return withoutJobs(() => workspace.openUnnamed(parse(name).name, content));
      },
      'project.openExample': ({ id }) => openExample(id),
      'project.recover': ({ id }) => withoutJobs(() => workspace.recover(id)),
      'project.discardRecovery'({ id }) {
        workspace.discardRecovery(id);
        return null;
      },
      'project.edit'({ changes }) {
        workspace.project.edit(changes);
        return workspace.project.status;
      },
      'project.status': () => workspace.project.status,
      'project.save'({ path, cautious }) {
        if (path === undefined) workspace.save();
        else {
          if (cautious) workspace.checkReplaceable(path);
          workspace.saveAs(path);
          if (isProjectName(path)) remember(path);
        }
        return workspace.project.status;
      },
      async 'project.close'({ discard }) {
        await withoutJobs(() => workspace.close({ discard }));
        return null;
      },
      'project.addFile': ({ name, bytes }) => ({ sha256: workspace.project.addFile(name, bytes) }),
      'project.readFile': ({ sha256 }) => workspace.project.readFile(sha256),
    },
  };
}
