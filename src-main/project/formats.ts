import { InputError } from '#shared/errors.ts';
import { withoutUnusedFiles, type ProjectContent } from './content.ts';
import { LARGEST_FILE_BYTES } from './disk.ts';
import { contentFromProjectFile, isDatabase, projectFileFromContent } from './project-file.ts';
import { contentFromStudyFile, studyFileFromContent } from './study-file.ts';

export const isProjectName = (name: string): boolean => /\.imlab$/i.test(name);

/** The same fault, said of a file. */
export function inFile(name: string, error: unknown): unknown {
  if (!(error instanceof InputError) || error.message.includes(name)) return error;
  const separator = error.message.includes('\n') ? ':\n' : error.message.startsWith('line ') ? ', ' : ': ';
  return Object.assign(new InputError(error.problems), { message: `${name}${separator}${error.message}` });
}

export function contentFromFile(name: string, bytes: Uint8Array): ProjectContent {
  try {
    return isProjectName(name) || isDatabase(bytes)
      ? contentFromProjectFile(bytes)
      : contentFromStudyFile(bytes);
  } catch (error) {
    throw inFile(name, error);
  }
}

export function fileFromContent(name: string, content: ProjectContent): Uint8Array {
  if (!isProjectName(name) && !/\.json$/i.test(name))
    throw new InputError(`${name} must end in .imlab (a project) or .json (a study).`);
  const bytes = (isProjectName(name) ? projectFileFromContent : studyFileFromContent)(
    withoutUnusedFiles(content),
  );
  if (bytes.length > LARGEST_FILE_BYTES)
    throw new InputError(`${name} would be too large to open again. Remove some traces or photographs.`);
  return bytes;
}
