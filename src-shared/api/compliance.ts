import { z } from 'zod';
import type { Block } from '../content/blocks.ts';
import type { Series } from '../content/figure.ts';
import type { Compliance, ProtectionByRules } from '../results/compliance.ts';
import type { LimitResult, RuleSummary } from '../results/limits.ts';
import { DISTANCE_RANGE_M, FREQUENCY_RANGE_MHZ, quantity } from '../study/fields.ts';
import { nothing, takes } from './method.ts';

const ownLines = {
  /** Whether the open project's limit lines count as rules. */
  ownLines: z.boolean().optional(),
};

export const limitQuerySchema = z.object({
  rule: z.string(),
  frequencyMHz: quantity('Frequency', 'MHz', FREQUENCY_RANGE_MHZ),
  distanceM: quantity('Distance', 'm', DISTANCE_RANGE_M, { fallback: "the rule's own" }).optional(),
  fundamentalMHz: quantity('Fundamental', 'MHz', FREQUENCY_RANGE_MHZ, { fallback: 'none' }).optional(),
  ...ownLines,
});

export type LimitQuery = z.infer<typeof limitQuerySchema>;

export type ComplianceGroup =
  'verdict' | 'figures' | 'worst' | 'coverage' | 'calculation' | 'equipment' | 'uncertainty' | 'rule';

interface ComplianceView {
  result: Compliance;
  groups: Record<ComplianceGroup, Block[]>;
  /** Null when the figures hold every point. Otherwise it changes whenever `compliance.traces` would. */
  tracesKey: string | null;
}

export const complianceApi = {
  'compliance.rules': takes(z.object(ownLines)).returns<{ rules: RuleSummary[]; blocks: Block[] }>(),
  'compliance.limit': takes(limitQuerySchema).returns<{ result: LimitResult; blocks: Block[] }>(),
  /** The study's emissions against its rule, with the blocks that a terminal shows. */
  'compliance.assess': takes(nothing).returns<{ result: Compliance; blocks: Block[] }>(),
  'compliance.view': takes(nothing).returns<ComplianceView>(),
  /** Every point of each corrected trace, by its label in the figures, for zooming. The key comes back with them. */
  'compliance.traces': takes(z.object({ tracesKey: z.string() })).returns<{
    tracesKey: string;
    series: Pick<Series, 'label' | 'x' | 'y'>[];
  }>(),
  /** By default for the rule of the emissions, or else of the assessment. */
  'compliance.protection': takes(z.object({ rule: z.string().optional() })).returns<{
    result: ProtectionByRules;
    blocks: Block[];
  }>(),
};
