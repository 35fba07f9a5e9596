import { z } from 'zod';
import { InputError } from '#shared/errors.ts';
import { statisticsResultSchema, type StatisticsResult } from '#shared/results/statistics.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { usableLines } from '#shared/study/usable-lines.ts';
import { parseDraft, requireParts } from '#shared/study/validate.ts';
import { sizeRefusal } from '../../core/statistics/plan.ts';
import type { StatisticsStudy } from '../../core/statistics/populations.ts';
import { hashOf } from '../../project/hash.ts';
import type { ProjectAccess } from '../context.ts';

const KEY = 'statistics';

/** The inputs are kept with the result, so that a stale run still shows what it was made from and can redraw its events. */
export interface RunRecord {
  study: StatisticsStudy;
  inputHash: string;
  result: StatisticsResult;
}

const recordSchema = z.object({ study: z.unknown(), inputHash: z.string(), result: statisticsResultSchema });

/** Only what a run reads, so that other edits leave it current. An empty part counts as none. */
function inputsOf(draft: StudyDraft): StudyDraft {
  const { receiver, emitters, populations, statistics = {}, assessment } = draft;
  const rules = [assessment?.rule, ...(populations ?? []).map(({ rule }) => rule)];
  return {
    receiver,
    populations,
    statistics,
    emitters: emitters ?? [],
    assessment: { rule: assessment?.rule },
    limitLines: usableLines(draft, rules),
  };
}

export const inputHashOf = (draft: StudyDraft): string => hashOf(inputsOf(draft));

export function statisticsStudyOf(draft: StudyDraft): StatisticsStudy {
  return requireParts(
    inputsOf(draft),
    ['receiver', 'populations'],
    ['emitters', 'statistics', 'assessment', 'limitLines'],
  );
}

export function writeRun(project: ProjectAccess, record: RunRecord): void {
  project.writeRecord(KEY, record);
}

export function readRun(project: ProjectAccess): RunRecord | null {
  const stored = project.readRecord(KEY);
  if (stored === undefined) return null;
  try {
    const record = recordSchema.parse(stored);
    const study = statisticsStudyOf(parseDraft(record.study));
    if (inputHashOf(study) === record.inputHash && !sizeRefusal(study)) return { ...record, study };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof z.ZodError)) throw error;
  }
  throw new InputError(
    'The Monte Carlo run stored in this project cannot be read. Run it again to replace it.',
  );
}
