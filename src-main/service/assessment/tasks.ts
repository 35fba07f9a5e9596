import type { OnProgress } from '#shared/api/method.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import type * as Work from './work.ts';

type Task<Name extends keyof typeof Work> = (
  draft: StudyDraft,
  progress: OnProgress,
) => Promise<ReturnType<(typeof Work)[Name]>>;

/** Loads the work on first use, since every worker imports this file. */
function task<Name extends keyof typeof Work>(name: Name): Task<Name> {
  return async (draft, progress) =>
    (await import('./work.ts'))[name](draft, progress) as ReturnType<(typeof Work)[Name]>;
}

export const assessmentTasks = {
  'assessment.run': task('run'),
  'assessment.scan': task('scan'),
  'assessment.advise': task('adviseOn'),
  'assessment.section': task('section'),
};
