import { z } from 'zod';
import { formatCount, formatFixed, formatSigned, formatValue, NO_VALUE } from '../units/format.ts';

const columnSchema = z.object({
  label: z.string(),
  unit: z.string().optional(),
  /** `number` is the default for a column with a unit, `text` otherwise. A margin is signed and coloured, a difference only signed. */
  kind: z.enum(['text', 'number', 'count', 'margin', 'difference', 'verdict']).optional(),
  decimals: z.number().optional(),
});

/** A table as data, with unrounded numbers, for the window, the report, the terminal and spreadsheets. */
export const tableSchema = z.object({
  title: z.string(),
  columns: z.array(columnSchema),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
  note: z.string().optional(),
  /** What its figures must not travel without. On screen and on paper a notice says so; an export writes these out. */
  marks: z.array(z.string()).optional(),
});

/** The importer knows an exported sweep by these words. */
export const SIMULATED_MARK = 'Simulated bench, not a measurement';

export type Table = z.infer<typeof tableSchema>;
export type Column = Table['columns'][number];
export type Cell = Table['rows'][number][number];

export function isNumericColumn({ kind, unit }: Column): boolean {
  return kind === undefined ? unit !== undefined : kind !== 'text' && kind !== 'verdict';
}

export function formatCell(cell: Cell, { kind, unit = '', decimals }: Column): string {
  if (typeof cell !== 'number') return cell ?? NO_VALUE;
  if (kind === 'margin' || kind === 'difference') return formatSigned(cell, decimals);
  if (kind === 'count') return formatCount(cell);
  return decimals === undefined ? formatValue(cell, unit) : formatFixed(cell, decimals);
}
