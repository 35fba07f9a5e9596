import { z } from 'zod';
import type { Path } from '../errors.ts';
import { valueAt } from './changes.ts';
import { fieldInfo, type FieldInfo } from './fields.ts';
import { studySchema, type StudyDraft } from './study.ts';

export interface Field extends FieldInfo {
  kind: 'quantity' | 'text' | 'day' | 'choice' | 'flag' | 'group';
  optional: boolean;
}

/** Takes `receiver.stages.0.gainDb` as well as a list of steps. */
export function toPath(path: Path | string): Path {
  return typeof path === 'string'
    ? path.split('.').map((step) => (/^\d+$/.test(step) ? Number(step) : step))
    : path;
}

const unwrap = (schema: z.ZodType): z.ZodType =>
  schema instanceof z.ZodOptional ? (schema.unwrap() as z.ZodType) : schema;

function childSchema(schema: z.ZodType, value: unknown, step: string | number): z.ZodType | undefined {
  if (schema instanceof z.ZodArray) return schema.element as z.ZodType;
  if (schema instanceof z.ZodObject) return schema.shape[step] as z.ZodType | undefined;
  if (!(schema instanceof z.ZodDiscriminatedUnion)) return undefined;
  const { discriminator } = schema.def;
  const options = schema.options as z.ZodObject[];
  const chosen = options.find(
    (option) => (option.shape[discriminator] as z.ZodType).safeParse(valueAt(value, [discriminator])).success,
  );
  return chosen && childSchema(chosen, value, step);
}

function kindOf(schema: z.ZodType): Field['kind'] {
  if (schema instanceof z.ZodNumber) return 'quantity';
  if (schema instanceof z.ZodISODate) return 'day';
  if (schema instanceof z.ZodString) return 'text';
  if (schema instanceof z.ZodEnum) return 'choice';
  return schema instanceof z.ZodBoolean ? 'flag' : 'group';
}

// One object for each field, so that a table's inputs see unchanged props and are not drawn again.
const fields = new WeakMap<z.ZodType, Field>();

function fieldOf(schema: z.ZodType): Field {
  const inner = unwrap(schema);
  const field = fields.get(schema) ?? {
    label: '',
    ...(fieldInfo.get(schema) ?? fieldInfo.get(inner)),
    kind: kindOf(inner),
    optional: inner !== schema,
  };
  fields.set(schema, field);
  return field;
}

/** What the schema says of the field at a path. The draft decides between kinds, such as the kinds of stage. */
export function fieldAt(draft: StudyDraft, path: Path): Field | undefined {
  let schema: z.ZodType | undefined = studySchema;
  let value: unknown = draft;
  for (const step of path) {
    schema = childSchema(unwrap(schema), value, step);
    if (!schema) return undefined;
    value = valueAt(value, [step]);
  }
  return fieldOf(schema);
}

/** A path in the window's words: "Receiver › Stage 2 › Gain". */
export function describePath(draft: StudyDraft, path: Path): string {
  const words: string[] = [];
  path.forEach((step, i) => {
    const here = path.slice(0, i + 1);
    if (typeof step === 'number') {
      const name = valueAt(draft, [...here, 'name']);
      words.push(`${words.pop() ?? 'Row'} ${typeof name === 'string' && name ? `"${name}"` : step + 1}`);
    } else words.push(fieldAt(draft, here)?.label || step[0].toUpperCase() + step.slice(1));
  });
  return words.join(' › ');
}

/** A problem's message, with the script names of the neighbouring fields put as their labels. */
export function describeMessage(draft: StudyDraft, path: Path, message: string): string {
  return message.replace(
    /(?<!")\b[a-z]+\d?[A-Z]\w*\b(?!")/g,
    (key) => fieldAt(draft, [...path.slice(0, -1), key])?.label ?? key,
  );
}
