import type { Block } from '#shared/content/blocks.ts';
import type { Advice, Suggestion } from '#shared/results/assessment.ts';
import { formatMargin, formatQuantity } from '#shared/units/format.ts';
import { listBlocks } from '../blocks.ts';

function describe({ action, cost, worstMarginDb, verdict, partial }: Suggestion): string {
  const outcome =
    worstMarginDb === null
      ? 'Nothing assessed then reaches the channel'
      : `The margin becomes ${formatMargin(worstMarginDb)}`;
  return `${partial ? 'First step: ' : ''}${action} ${cost} ${outcome} (${verdict}).`;
}

function finding({ needed, suggestions, rejected, targetMarginDb, worstMarginDb }: Advice): string {
  const target = `the target of ${formatQuantity(targetMarginDb, 'dB')}`;
  if (!needed) return `No assessed mechanism has a margin under ${target}, so no change is needed.`;
  if (suggestions[0]?.partial) {
    const none = suggestions.every(({ partial }) => partial)
      ? 'No single change'
      : 'Only a very steep filter';
    return `${none} brings every mechanism to ${target}. The first steps below gain the most: make one, then assess again.`;
  }
  if (suggestions.length)
    return `Any one of these changes brings the margin${worstMarginDb === null ? '' : ` from ${formatMargin(worstMarginDb)}`} to ${target}. Each was confirmed by assessing the changed study on the tuned channel.`;
  if (!rejected.length)
    return 'Noise alone breaks the criterion, so no change to the emitters or the linearity can help.';
  return `No single change that was tried brings the margin nearer to ${target}. A channel scan may find a cleaner channel.`;
}

export function adviceBlocks(advice: Advice): Block[] {
  const blocks: Block[] = [
    { kind: 'paragraph', text: finding(advice) },
    ...listBlocks(advice.suggestions.map(describe)),
  ];
  if (!advice.rejected.length) return blocks;
  const text =
    'The following were tried too. Each is not enough alone, or would put the wanted signal too near the noise:';
  return [...blocks, { kind: 'paragraph', text }, ...listBlocks(advice.rejected)];
}
