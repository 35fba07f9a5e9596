import type { Block, Formula } from '#shared/content/blocks.ts';
import { formatCell, isNumericColumn, type Table } from '#shared/content/table.ts';
import { formatQuantity, formatSigned } from '#shared/units/format.ts';

const NOTICE_LABELS = { info: 'Note', warning: 'Warning', danger: 'Problem' };

/** Text from a file must not be able to drive the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

const WIDE = /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}]/gu;
const widthOf = (text: string): number => [...text].length + (text.match(WIDE)?.length ?? 0);

function wrapped(text: string, width: number, lead = ''): string[] {
  const lines: string[] = [];
  for (const paragraph of text.split('\n')) {
    const start = lines.length;
    for (const word of paragraph.split(' ')) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > start && lead.length + widthOf(longer) <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
  }
  return lines.map((line, i) => (i ? ' '.repeat(lead.length) : lead) + line);
}

function aligned(rows: string[][], toRight: boolean[] = []): string[] {
  const widths = (rows[0] ?? []).map((_, i) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[i] ?? '')), 0),
  );
  const padded = (cell: string, i: number): string => {
    const gap = ' '.repeat((widths[i] ?? 0) - widthOf(cell));
    return toRight[i] ? gap + cell : cell + gap;
  };
  return rows.map((row) => `  ${row.map(padded).join('  ')}`.trimEnd());
}

function tableLines({ title, columns, rows, note }: Table, width: number): string[] {
  const cells = rows.map((row) =>
    columns.map((column, i) => formatCell(row[i], column).replaceAll('\n', ' ')),
  );
  const units = columns.some(({ unit }) => unit)
    ? [columns.map(({ unit }) => (unit ? `(${unit})` : ''))]
    : [];
  const lines = aligned(
    [columns.map(({ label }) => label), ...units, ...cells],
    columns.map(isNumericColumn),
  );
  return [title, ...lines, ...(note ? wrapped(note, width, '  ') : [])];
}

function formulaLines(formulas: Formula[], width: number): string[] {
  const shown = ({ value, unit, margin }: Formula): string =>
    margin && value !== null ? `${formatSigned(value)} ${unit}` : formatQuantity(value, unit);
  return aligned(formulas.map((formula) => [formula.label, shown(formula)])).flatMap((line, i) => {
    const { warning } = formulas[i];
    return [line, ...(warning ? wrapped(warning, width, '    Warning: ') : [])];
  });
}

function linesOf(block: Block, width: number): string[] {
  switch (block.kind) {
    case 'heading':
      return [block.text, '─'.repeat(Math.min(widthOf(block.text), width))];
    case 'paragraph':
      return wrapped(block.text, width);
    case 'list':
      return block.items.flatMap((item) => wrapped(item, width, '  - '));
    case 'facts':
      return aligned(block.facts.map(({ label, value }) => [label, value]));
    case 'notice':
      return wrapped(block.text, width, `${NOTICE_LABELS[block.tone]}: `);
    case 'verdict':
      return [`${block.verdict.toUpperCase()}: ${block.title}`, ...wrapped(block.text, width, '  ')];
    case 'formulas':
      return formulaLines(block.formulas, width);
    case 'table':
      return tableLines(block.table, width);
    case 'figure':
      return [];
  }
}

/** Blocks as plain text. Figures are left out. */
export function textFromBlocks(blocks: Block[], width = 100): string {
  const texts = blocks.map((block) => linesOf(block, width).join('\n')).filter(Boolean);
  return printable(texts.join('\n\n')).replace(/[\u00a0\u202f]/g, ' ');
}
