import { InvalidArgumentError } from 'commander';
import type { z } from 'zod';
import { fieldInfo } from '#shared/study/fields.ts';
import { parseQuantity } from '#shared/units/parse.ts';

/** Reads an option as the window reads that field of the study: with its units and its range. */
export function quantityFor(field: z.ZodType): (text: string) => number {
  return (text) => {
    const parsed = parseQuantity(text, fieldInfo.get(field) ?? {});
    if (parsed.error !== undefined) throw new InvalidArgumentError(parsed.error);
    return parsed.value;
  };
}
