/** The assessment's long work. Each function checks its own draft, since for 10,000 emitters that too takes a while. */
import { advise } from '#main/core/advice/advise.ts';
import { assess } from '#main/core/assessment/assess.ts';
import { rankDb } from '#main/core/assessment/channel.ts';
import { scanChannels } from '#main/core/assessment/scan.ts';
import { adviceBlocks } from '#main/presentation/scenario/advice.ts';
import { scanBlocks } from '#main/presentation/scenario/scan.ts';
import { scenarioBlocks, scenarioSection } from '#main/presentation/scenario/section.ts';
import type { Result } from '#shared/api/contract.ts';
import type { OnProgress } from '#shared/api/method.ts';
import { warningBlocks, type Block, type Section } from '#shared/content/blocks.ts';
import { InputError } from '#shared/errors.ts';
import type { Assessment } from '#shared/results/assessment.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { scanSchema } from '#shared/study/assessment.ts';
import { problemsOf } from '#shared/study/validate.ts';
import { complete, type PresentedStudy } from './study.ts';

/** The advisor assesses a study some hundred times, which past this many emitters would hold up every report. */
const MOST_EMITTERS_ADVISED_IN_REPORT = 500;

const UNFINISHED_SCAN = 'The channel scan is left out, because its band lacks the first or the last channel.';

function withEmitters(draft: StudyDraft): PresentedStudy {
  const study = complete(draft);
  if (!study.emitters?.length)
    throw new InputError([{ path: ['emitters'], message: 'needs at least 1 entry', missing: true }]);
  return study;
}

export function run(draft: StudyDraft, progress: OnProgress): Result<'assessment.run'> {
  const study = complete(draft);
  const result = assess(study, progress);
  return { result, blocks: scenarioBlocks(study, result) };
}

export function scan(draft: StudyDraft, progress: OnProgress): Result<'assessment.scan'> {
  const study = withEmitters(draft);
  const result = scanChannels(study, progress);
  return { result, blocks: scanBlocks(result, study.receiver.frequencyMHz) };
}

export function adviseOn(draft: StudyDraft, progress: OnProgress): Result<'assessment.advise'> {
  const result = advise(withEmitters(draft), progress);
  return { result, blocks: [...adviceBlocks(result), ...warningBlocks(result.warnings)] };
}

function reportedAdvice(study: PresentedStudy, result: Assessment, progress: OnProgress): Block[] {
  if (rankDb(result.verdict, result.worstMarginDb) >= (study.assessment?.targetMarginDb ?? 0)) return [];
  if (result.emitters.length <= MOST_EMITTERS_ADVISED_IN_REPORT) return adviceBlocks(advise(study, progress));
  const text = `The margin is under its target. A report holds advice only for a study of up to ${MOST_EMITTERS_ADVISED_IN_REPORT} emitters; for this one, run the advisor in Intermod Lab.`;
  return [{ kind: 'paragraph', text }];
}

/** With the scan where the study has a band, and with advice where it misses its margin. */
export function section(draft: StudyDraft, progress: OnProgress): Section {
  const unfinished = problemsOf(scanSchema.optional(), draft.assessment?.scan).some(({ missing }) => missing);
  const study = withEmitters(
    unfinished ? { ...draft, assessment: { ...draft.assessment, scan: undefined } } : draft,
  );
  const result = assess(study, progress);
  const found = scenarioSection(study, result, {
    scan: study.assessment?.scan && scanChannels(study, progress),
    advice: reportedAdvice(study, result, progress),
  });
  return unfinished ? { ...found, warnings: [...found.warnings, UNFINISHED_SCAN] } : found;
}
