import { z } from 'zod';
import { InputError } from '#shared/errors.ts';
import type { Field } from '#shared/study/lookup.ts';
import { parseQuantity } from '#shared/units/parse.ts';

/** The cells that a spreadsheet puts on the clipboard: tabs between columns, a line for each row. Blank cells keep their places. */
export function cellsFromClipboard(text: string): string[][] {
  const lines = text.split(/\r\n|\r|\n/);
  return lines
    .slice(0, lines.findLastIndex((line) => line.trim()) + 1)
    .map((line) => line.split('\t').map((cell) => cell.trim()));
}

/** A pasted cell as its field's value. `place` names the cell in the error. */
export function valueFromCell(cell: string, field: Field | undefined, place: string): unknown {
  const refuse = (reason: string): never => {
    throw new InputError(`Nothing was pasted. ${place}: ${reason}`);
  };
  if (!cell) return undefined;
  if (!field) return refuse(`the table has no column for "${cell}".`);
  if (field.kind === 'quantity') {
    const parsed = parseQuantity(cell, field);
    return parsed.error === undefined ? parsed.value : refuse(parsed.error);
  }
  if (field.kind === 'day')
    return z.iso.date().safeParse(cell).success
      ? cell
      : refuse(`"${cell}" is not a date written as YYYY-MM-DD.`);
  if (field.kind === 'flag')
    return (
      /^(true|yes|1|x)$/i.test(cell) ||
      (/^(false|no|0)$/i.test(cell) ? undefined : refuse(`"${cell}" is neither yes nor no.`))
    );
  if (field.kind !== 'choice')
    return cell.length <= (field.longest ?? Infinity)
      ? cell
      : refuse(`the text is longer than ${field.longest} characters.`);
  const options = Object.entries(field.options ?? {});
  const chosen = options.find((names) => names.some((name) => name.toLowerCase() === cell.toLowerCase()));
  return chosen?.[0] ?? refuse(`"${cell}" is not one of ${options.map(([, label]) => label).join(', ')}.`);
}
