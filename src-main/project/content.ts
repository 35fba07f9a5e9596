import type { StudyDraft } from '#shared/study/study.ts';

export interface StoredFile {
  name: string;
  bytes: Uint8Array;
}

/** All that a project holds, whichever form it is kept in. */
export interface ProjectContent {
  study: StudyDraft;
  /** By SHA-256. */
  files: Map<string, StoredFile>;
  /** Each value as exact JSON, by key. */
  records: Map<string, string>;
  /** What had to be presumed in reading it. */
  doubt?: string;
}

export function contentOfStudy(study: StudyDraft): ProjectContent {
  return { study, files: new Map(), records: new Map() };
}

/** Leaves out the files that neither the study nor a record names: a removed photograph must not travel on. */
export function withoutUnusedFiles(content: ProjectContent): ProjectContent {
  const texts = [JSON.stringify(content.study), ...content.records.keys(), ...content.records.values()];
  const used = [...content.files].filter(([sha256]) => texts.some((text) => text.includes(sha256)));
  return { ...content, files: new Map(used) };
}
