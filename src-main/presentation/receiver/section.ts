import type { Section } from '#shared/content/blocks.ts';
import type { ReceiverResult } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { sentences, underHeading } from '../blocks.ts';
import { cascadeBlocks, hasOwnIntercept } from './cascade.ts';
import { inputBlocks } from './inputs.ts';

export function receiverSection({ receiver }: { receiver: Receiver }, result: ReceiverResult): Section {
  const { noiseFigureDb, effectiveIip3Dbm: iip3Dbm } = result.threshold;
  const where = hasOwnIntercept(result.threshold) ? ' for the two tones' : '';
  const figures = [
    formatQuantity(receiver.frequencyMHz, 'MHz'),
    `bandwidth ${formatQuantity(receiver.bandwidthKHz, 'kHz')}`,
    `noise figure ${formatQuantity(noiseFigureDb, 'dB')}`,
    iip3Dbm === null ? 'no IIP3' : `IIP3 ${formatQuantity(iip3Dbm, 'dBm')}${where}`,
  ];
  const text = sentences(
    `${receiver.name || 'Receiver'}: ${figures.join(', ')}.`,
    receiver.indicative && 'These figures are indicative (unverified).',
    receiver.simulatedFigures && 'Some figures come from the simulated bench.',
  );
  return {
    id: 'receiver',
    title: SECTION_NAMES.receiver,
    summary: [{ kind: 'paragraph', text }],
    blocks: [
      ...underHeading('Inputs', inputBlocks(receiver, result)),
      // The cascade of one stage would only repeat its inputs.
      ...(receiver.stages?.length === 1
        ? []
        : underHeading(receiver.dataSheet ? 'Equivalent stage' : 'Cascade', cascadeBlocks(receiver, result))),
    ],
    assumptions: [],
    warnings: [],
  };
}
