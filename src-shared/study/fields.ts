import { z } from 'zod';

/** The units that a field can be typed in. A `ratio` is stored from 0 to 1 and also takes per cent. */
export type Unit =
  | 'Hz'
  | 'kHz'
  | 'MHz'
  | 'dB'
  | 'dBc/Hz'
  | 'dBi'
  | 'dBm'
  | 'dBµV'
  | 'dBµV/m'
  | 'm'
  | 'ms'
  | '/km²'
  | 'ratio'
  | '';

/** What a form needs to know of a field. It is declared with the schema, so each label, unit and range stands once. */
export interface FieldInfo {
  label: string;
  hint?: string;
  /** What applies while the field is empty, in words. */
  fallback?: string;
  unit?: Unit;
  min?: number;
  max?: number;
  whole?: boolean;
  /** The label of each value of a choice. */
  options?: Record<string, string>;
  multiline?: boolean;
  /** The most characters that a text can hold. */
  longest?: number;
}

type Wording = Pick<FieldInfo, 'hint' | 'fallback'>;

export const fieldInfo = z.registry<FieldInfo>();

/** Gives a list or a group of fields its name in messages. */
export function labelled<Schema extends z.ZodType>(
  label: string,
  schema: Schema,
  more: Omit<FieldInfo, 'label'> = {},
): Schema {
  fieldInfo.add(schema, { label, ...more });
  return schema;
}

/** "from 0 to 100 dB". */
export function describeRange({ min, max, unit, whole }: Omit<FieldInfo, 'label'>): string {
  return `${whole ? 'a whole number ' : ''}from ${min} to ${max}${unit && unit !== 'ratio' ? ` ${unit}` : ''}`;
}

export function quantity(
  label: string,
  unit: Unit,
  [min, max]: readonly [number, number],
  more: Wording & { whole?: boolean } = {},
): z.ZodNumber {
  const info = { unit, min, max, ...more };
  const error = (issue: { input?: unknown }): string =>
    `must be ${describeRange(info)}, not ${String(issue.input)}`;
  const ranged = z.number().min(min, { error }).max(max, { error });
  return labelled(label, more.whole ? ranged.int({ error }) : ranged, info);
}

export function text(label: string, more: Wording & { multiline?: boolean } = {}): z.ZodString {
  const longest = more.multiline ? 20_000 : 500;
  return labelled(label, z.string().max(longest), { longest, ...more });
}

export function choice<Value extends string>(
  label: string,
  options: Record<Value, string>,
  more: Wording = {},
): z.ZodEnum<{ [V in Value]: V }> {
  return labelled(label, z.enum(Object.keys(options) as [Value, ...Value[]]), { options, ...more });
}

/** A calendar day, as YYYY-MM-DD. */
export function day(label: string, more: Wording = {}): z.ZodISODate {
  return labelled(label, z.iso.date('must be a date written as YYYY-MM-DD'), more);
}

export function flag(label: string, more: Wording = {}): z.ZodBoolean {
  return labelled(label, z.boolean(), more);
}

/** The SHA-256 of a file kept in the project. A study never holds a path, so opening one reads no other file. */
export const storedFile = (label: string): z.ZodString =>
  labelled(label, z.string().regex(/^[0-9a-f]{64}$/, 'must be the SHA-256 of a file in the project'));

export const FREQUENCY_RANGE_MHZ = [0.001, 1_000_000] as const;
export const LEVEL_RANGE_DBM = [-250, 100] as const;
export const FIELD_RANGE_DBUV_PER_M = [-100, 220] as const;
export const DISTANCE_RANGE_M = [0.001, 1_000_000] as const;

/** For a rule across fields: `key` has not been entered, though the other entries call for it. */
export function needs(context: z.RefinementCtx, key: string, message = 'is needed'): void {
  context.addIssue({ code: 'custom', path: [key], message, params: { missing: true } });
}

/** For a rule across fields: `key` contradicts the other entries. */
export function conflicts(
  context: z.RefinementCtx,
  key: string | (string | number)[],
  message: string,
): void {
  context.addIssue({ code: 'custom', path: [key].flat(), message });
}
