import type { Block } from '#shared/content/blocks.ts';
import { SIMULATED_MARK } from '#shared/content/table.ts';
import type { RuleSummary } from '#shared/results/limits.ts';

export const SIMULATED_VERDICT = 'A simulated trace went into this verdict: it is no measurement.';

export const ruleMarks = ({ verification }: Pick<RuleSummary, 'verification'>): string[] =>
  verification === 'unverified' ? ['The limits are unverified'] : [];

export const simulatedMarks = (simulated: boolean): string[] => (simulated ? [SIMULATED_MARK] : []);

/** The blocks, with these marks on each table. */
export const withMarks = (blocks: Block[], marks: string[]): Block[] =>
  blocks.map((block) =>
    block.kind === 'table' && marks.length ? { ...block, table: { ...block.table, marks } } : block,
  );
