import type { z } from 'zod';
import { InputError, type Path, type Problem } from '../errors.ts';
import { studySchema, type Study, type StudyDraft, type StudyPart } from './study.ts';

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  array: 'a list',
  object: 'an object',
  boolean: 'true or false',
  int: 'a whole number',
};

function shown(value: unknown): string {
  return (typeof value === 'number' ? String(value) : JSON.stringify(value)).slice(0, 60);
}

function isMissing(issue: Issue): boolean {
  if (issue.code === 'custom') return issue.params?.missing === true;
  if (issue.code === 'too_small') return issue.origin === 'array' || issue.origin === 'string';
  return issue.input === undefined;
}

function messageFor(issue: Issue): string {
  if (issue.code !== 'custom' && issue.input === undefined) return 'is needed';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}, not ${shown(issue.input)}`;
    case 'invalid_value':
      return `must be one of ${issue.values.join(', ')}, not ${shown(issue.input)}`;
    case 'invalid_union':
      return 'options' in issue && issue.options
        ? `must be one of ${issue.options.join(', ')}`
        : 'is not one of the known kinds';
    case 'too_small':
      if (issue.origin === 'string') return 'is needed';
      return issue.origin === 'array'
        ? `needs at least ${issue.minimum} ${issue.minimum === 1 ? 'entry' : 'entries'}`
        : issue.message;
    case 'too_big':
      if (issue.origin === 'string') return `can hold at most ${issue.maximum} characters`;
      return issue.origin === 'array' ? `can hold at most ${issue.maximum} entries` : issue.message;
    default:
      return issue.message;
  }
}

function problemsFromIssue(issue: Issue): Problem[] {
  const path = issue.path as Path;
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({ path: [...path, key], message: 'is not a known field' }));
  return [{ path, message: messageFor(issue), missing: isMissing(issue) }];
}

function issuesOf(schema: z.ZodType, value: unknown): Issue[] {
  return schema.safeParse(value, { reportInput: true }).error?.issues ?? [];
}

export function problemsOf(schema: z.ZodType, value: unknown): Problem[] {
  return issuesOf(schema, value).flatMap(problemsFromIssue);
}

/** `value` as the schema types it, or an InputError that names each fault. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, value: unknown): z.infer<Schema> {
  const result = schema.safeParse(value, { reportInput: true });
  if (!result.success) throw new InputError(result.error.issues.flatMap(problemsFromIssue));
  return result.data;
}

/** Accepts a study that is unfinished or contradicts itself, but no unknown field, wrong type or value out of range. */
export function parseDraft(value: unknown): StudyDraft {
  const faults = issuesOf(studySchema, value).filter((issue) => issue.code !== 'custom' && !isMissing(issue));
  if (faults.length || value === undefined)
    throw new InputError(faults.length ? faults.flatMap(problemsFromIssue) : 'The study is empty.');
  return value as StudyDraft;
}

/** The named parts of a draft, complete. An unfinished part elsewhere does not hold up work that does not use it. */
export function requireParts<Needed extends StudyPart, Optional extends StudyPart = never>(
  draft: StudyDraft,
  needed: Needed[],
  optional: Optional[] = [],
): Required<Pick<Study, Needed>> & Pick<Study, Optional> {
  const absent = needed.filter((part) => draft[part] === undefined);
  if (absent.length)
    throw new InputError(absent.map((part) => ({ path: [part], message: 'is needed', missing: true })));
  const parts = Object.fromEntries(
    [...needed, ...optional].filter((part) => draft[part] !== undefined).map((part) => [part, draft[part]]),
  );
  return parseWith(studySchema, parts) as Required<Pick<Study, Needed>> & Pick<Study, Optional>;
}
