import type { Block, Formula } from '#shared/content/blocks.ts';
import type { Figure } from '#shared/content/figure.ts';
import type { Table } from '#shared/content/table.ts';

/** Blocks and sentences from parts that may be absent. What is absent or empty gives nothing. */

type Maybe<Value> = Value | false | null | undefined;

export const tableBlocks = (...tables: Maybe<Table>[]): Block[] =>
  tables.flatMap((table) => (table && table.rows.length ? { kind: 'table', table } : []));

export const figureBlocks = (...figures: Maybe<Figure>[]): Block[] =>
  figures.flatMap((figure) => (figure ? { kind: 'figure', figure } : []));

export const formulaBlocks = (formulas: Formula[]): Block[] =>
  formulas.length ? [{ kind: 'formulas', formulas }] : [];

export const listBlocks = (items: string[]): Block[] => (items.length ? [{ kind: 'list', items }] : []);

export const underHeading = (text: string, blocks: Block[]): Block[] =>
  blocks.length ? [{ kind: 'heading', text }, ...blocks] : [];

export const sentences = (...parts: Maybe<string>[]): string => parts.filter(Boolean).join(' ');

/** "A, B and C". */
export const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items);
