import type { OnProgress } from '#shared/api/method.ts';
import type { StudyDraft } from '#shared/study/study.ts';

/** Loaded on first use, since every worker imports this file. */
const work = (): Promise<typeof import('./work.ts')> => import('./work.ts');

export const assessmentTasks = {
  'assessment.run': async (draft: StudyDraft, progress: OnProgress) => (await work()).run(draft, progress),
  'assessment.scan': async (draft: StudyDraft, progress: OnProgress) => (await work()).scan(draft, progress),
  'assessment.advise': async (draft: StudyDraft, progress: OnProgress) =>
    (await work()).adviseOn(draft, progress),
  'assessment.section': async (draft: StudyDraft, progress: OnProgress) =>
    (await work()).section(draft, progress),
};
