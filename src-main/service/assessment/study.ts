import type { AssessedStudy } from '#main/core/assessment/sources.ts';
import type { Study, StudyDraft } from '#shared/study/study.ts';
import { usableLines } from '#shared/study/usable-lines.ts';
import { requireParts } from '#shared/study/validate.ts';

export type PresentedStudy = AssessedStudy & Pick<Study, 'published'>;

/** What the receiver's results read. An unfinished scan band or an unused limit line does not hold them up. */
export function receiverDraft(draft: StudyDraft): StudyDraft {
  const { receiver, published, assessment: { rule, separationM } = {} } = draft;
  return { receiver, published, assessment: { rule, separationM }, limitLines: usableLines(draft, [rule]) };
}

export const scenarioDraft = (draft: StudyDraft): StudyDraft => ({
  ...receiverDraft(draft),
  emitters: draft.emitters,
});

export const complete = (draft: StudyDraft): PresentedStudy =>
  requireParts(draft, ['receiver'], ['emitters', 'assessment', 'limitLines', 'published']);
