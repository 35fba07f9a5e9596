import type { Block } from '#shared/content/blocks.ts';
import type { Table } from '#shared/content/table.ts';
import type { Advice } from '#shared/results/assessment.ts';
import { formatMargin } from '#shared/units/format.ts';

function suggestionTable({ suggestions }: Advice): Table {
  return {
    title: 'Single changes that restore the margin',
    columns: [
      { label: 'Change' },
      { label: 'Cost' },
      { label: 'New margin', unit: 'dB', kind: 'margin' },
      { label: 'Verdict', kind: 'verdict' },
    ],
    rows: suggestions.map(({ action, cost, worstMarginDb, verdict }) => [
      action,
      cost,
      worstMarginDb,
      verdict,
    ]),
    note: 'Each is enough alone, and was confirmed by assessing the changed study on the tuned channel.',
  };
}

function finding({ needed, suggestions, rejected, targetMarginDb, worstMarginDb }: Advice): string {
  const target = formatMargin(targetMarginDb);
  if (!needed) return `No assessed mechanism has a margin under ${target}, so no change is needed.`;
  if (suggestions.length)
    return worstMarginDb === null
      ? `The target margin is ${target}.`
      : `The margin is ${formatMargin(worstMarginDb)}, and the target is ${target}.`;
  if (!rejected.length)
    return 'Noise alone breaks the criterion, so no change to the emitters or the linearity can help.';
  return `No single change brings every mechanism to ${target}. Deal with the governing mechanism first, then ask again.`;
}

export function adviceBlocks(advice: Advice): Block[] {
  const blocks: Block[] = [{ kind: 'paragraph', text: finding(advice) }];
  if (advice.suggestions.length) blocks.push({ kind: 'table', table: suggestionTable(advice) });
  if (advice.rejected.length)
    blocks.push(
      { kind: 'paragraph', text: 'Tried, and not enough alone without losing the wanted signal:' },
      { kind: 'list', items: advice.rejected },
    );
  return blocks;
}
