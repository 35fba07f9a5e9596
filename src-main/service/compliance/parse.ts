/** The worker tasks that parse stored files. They stand apart so that judging readings does not load the importers. */
import { readFactor, readTrace } from '#main/importers/read.ts';
import type { OnProgress } from '#shared/api/method.ts';
import type { NamedBytes } from '#shared/results/imports.ts';
import type { ReadChoices } from '#shared/study/imported-file.ts';

interface FileToRead {
  file: NamedBytes;
  choices: ReadChoices;
}

export function trace({ file, choices }: FileToRead, progress: OnProgress): ReturnType<typeof readTrace> {
  progress({ message: `Reading ${file.name}` });
  return readTrace(file, choices);
}

export function factor({ file, choices }: FileToRead): ReturnType<typeof readFactor> {
  return readFactor(file, choices);
}
