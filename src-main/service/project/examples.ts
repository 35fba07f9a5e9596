import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { ProjectContent } from '#main/project/content.ts';
import { realPathOf } from '#main/project/disk.ts';
import { contentFromFile } from '#main/project/formats.ts';
import { sha256Of } from '#main/project/hash.ts';
import type { StartScreen } from '#shared/api/project.ts';
import { InputError } from '#shared/errors.ts';
import type { StudyDraft } from '#shared/study/study.ts';

function examplePaths(resourcesDir: string): Map<string, string> {
  const folder = join(resourcesDir, 'examples');
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  return new Map(names.sort().map((name) => [parse(name).name, join(folder, name)]));
}

/** The published assessment comes first: it is the one to start with. */
export function listExamples(resourcesDir: string): StartScreen['examples'] {
  return [...examplePaths(resourcesDir)]
    .map(([id, path]) => ({ id, study: JSON.parse(readFileSync(path, 'utf8')) as StudyDraft }))
    .sort((a, b) => Number(!a.study.published) - Number(!b.study.published))
    .map(({ id, study }) => ({ id, title: study.title ?? id, description: study.description ?? '' }));
}

/** The example that a path leads to, if it is one of ours. No other study brings files from beside it. */
export function exampleAt(resourcesDir: string, path: string): string | undefined {
  const { name } = parse(path);
  const own = examplePaths(resourcesDir).get(name);
  return own !== undefined && realPathOf(own) === realPathOf(path) ? name : undefined;
}

/** The files that NAME.json refers to are in the folder NAME beside it. */
export function readExample(resourcesDir: string, id: string): ProjectContent {
  const path = examplePaths(resourcesDir).get(id);
  if (path === undefined) throw new InputError(`There is no example named ${id}.`);
  const content = contentFromFile(path, readFileSync(path));
  const folder = join(dirname(path), id);
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const bytes = readFileSync(join(folder, name));
    content.files.set(sha256Of(bytes), { name, bytes });
  }
  return content;
}
