import { parse } from 'node:path';
import { contentOfStudy } from '#main/project/content.ts';
import { contentFromFile, isProjectName } from '#main/project/formats.ts';
import type { Workspace } from '#main/project/workspace.ts';
import type { Leaving, projectApi, ProjectState } from '#shared/api/project.ts';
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

  function openExample(id: string, leaving: Leaving): Promise<ProjectState> {
    const content = readExample(resourcesDir, id);
    return withoutJobs(() => workspace.openUnnamed(content.study.title ?? id, content, leaving));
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
      'project.new': (leaving) =>
        withoutJobs(() => workspace.openUnnamed('Untitled', contentOfStudy({}), leaving)),
      async 'project.open'({ path, ...leaving }) {
        const example = exampleAt(resourcesDir, path);
        if (example !== undefined) return openExample(example, leaving);
        const state = await withoutJobs(() => workspace.open(path, leaving));
        remember(path);
        return state;
      },
      'project.openBytes'({ name, bytes, ...leaving }) {
        const content = contentFromFile(name, bytes);
        return withoutJobs(() => workspace.openUnnamed(parse(name).name, content, leaving));
      },
      'project.openExample': ({ id, ...leaving }) => openExample(id, leaving),
      'project.recover': ({ id, ...leaving }) => withoutJobs(() => workspace.recover(id, leaving)),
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
