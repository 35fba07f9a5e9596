import { z } from 'zod';

/** A plain numeral only: a comma could be a decimal mark or a thousands separator. */
const NUMERAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/;

const folded = (text: string): string => text.normalize('NFKC').trim().toLowerCase().replace(/[−–]/g, '-');

function spelledAs<Word>(known: readonly Word[], typed: unknown): Word | undefined {
  if (known.includes(typed as Word)) return typed as Word;
  return typeof typed === 'string' ? known.find((word) => folded(String(word)) === folded(typed)) : undefined;
}

function respellFields(shape: z.ZodObject['shape'], fields: object): object {
  const [names, taken] = [Object.keys(shape), new Set(Object.keys(fields))];
  return Object.fromEntries(
    Object.entries(fields).map(([typed, value]) => {
      const name = spelledAs(names, typed);
      // A field that is there in two spellings stays, to be refused.
      if (name === undefined || (name !== typed && taken.has(name))) return [typed, value];
      taken.add(name);
      return [name, respell(shape[name], value)];
    }),
  );
}

/**
 * `value` as the schema spells it, where it differs only by letter case, by spaces around a choice,
 * or by quotes around a number. Everything else is left for the schema to refuse.
 */
export function respell(schema: z.core.$ZodType, value: unknown): unknown {
  if (schema instanceof z.ZodOptional) return respell(schema.unwrap(), value);
  if (schema instanceof z.ZodEnum) return spelledAs(schema.options, value) ?? value;
  if (schema instanceof z.ZodLiteral) return spelledAs([...schema.values], value) ?? value;
  if (schema instanceof z.ZodNumber)
    return typeof value === 'string' && NUMERAL.test(folded(value)) ? Number(folded(value)) : value;
  if (Array.isArray(value))
    return schema instanceof z.ZodArray ? value.map((item) => respell(schema.element, item)) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (schema instanceof z.ZodObject) return respellFields(schema.shape, value);
  if (!(schema instanceof z.ZodDiscriminatedUnion)) return value;
  const { discriminator } = schema.def;
  for (const option of schema.options as z.ZodObject[]) {
    const candidate = respellFields(option.shape, value) as Record<string, unknown>;
    if (z.safeParse(option.shape[discriminator], candidate[discriminator]).success) return candidate;
  }
  return value;
}
