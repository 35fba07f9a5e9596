import type { OnProgress } from '#shared/api/method.ts';
import type { Assessment, ReceiverResult } from '#shared/results/assessment.ts';
import { DEFAULT_RULE } from '#shared/study/assessment.ts';
import { findRule } from '../limits/rules.ts';
import { adoptionWarnings } from '../measurement/adopt.ts';
import { protectionOf } from '../receiver/protection.ts';
import { thresholdOf } from '../receiver/threshold.ts';
import { tuneReceiver } from '../receiver/tuned.ts';
import { assessScenario } from './scenario.ts';
import type { AssessedStudy } from './sources.ts';

/** What follows from the receiver alone. */
export function assessReceiver({ receiver, assessment, limitLines }: AssessedStudy): ReceiverResult {
  const rule = findRule(assessment?.rule ?? DEFAULT_RULE, limitLines, ['assessment', 'rule']);
  const threshold = thresholdOf(receiver);
  threshold.warnings.push(...adoptionWarnings(receiver));
  const protection = protectionOf(receiver, threshold, rule, assessment?.separationM);
  return { threshold, protection, cascade: tuneReceiver(receiver).cascade };
}

/** The one function from a study to its results. The window, the command line and the report all show what it returns. */
export function assess(study: AssessedStudy, progress?: OnProgress): Assessment {
  return { ...assessReceiver(study), ...assessScenario(study, progress) };
}
