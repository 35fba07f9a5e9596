import { limitLinesSchema } from './limit-lines.ts';
import type { StudyDraft } from './study.ts';
import { problemsOf } from './validate.ts';

/**
 * The user's limit lines, for work under the given rules. An unfinished line is left out, so that it holds up nothing
 * else. If it is one of those rules, all lines stay, and `requireParts` names its faults at their place in the study.
 */
export function usableLines(
  { limitLines = [] }: StudyDraft,
  rules: readonly (string | undefined)[],
): StudyDraft['limitLines'] {
  const faulty = new Set(problemsOf(limitLinesSchema, limitLines).map(({ path }) => path[0]));
  const isNeeded = limitLines.some(({ id }, i) => faulty.has(i) && id !== undefined && rules.includes(id));
  return isNeeded ? limitLines : limitLines.filter((_, i) => !faulty.has(i));
}
