import { warningBlocks, type Block, type Fact, type Section } from '#shared/content/blocks.ts';
import type { Figure } from '#shared/content/figure.ts';
import type { ReceiverResult } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import type { Study } from '#shared/study/study.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { figureBlocks, formulaBlocks, tableBlocks, underHeading } from '../blocks.ts';
import { cascadeBlocks } from '../receiver/cascade.ts';
import { distanceFigure, isLevel, NO_REJECTION, thresholdFigures } from './figures.ts';
import { thresholdFormulas } from './formulas.ts';
import { isInNearField, protectionFormulas, protectionSummary, protectionVerdict } from './protection.ts';
import { publishedBlocks } from './published.ts';
import { toneGainsTable } from './tone-gains.ts';

type ReceiverStudy = Pick<Study, 'published'> & { receiver: Receiver };
type Group = 'summary' | 'cascade' | 'threshold' | 'protection' | 'published';

function keyFacts({ threshold, protection }: ReceiverResult): Fact[] {
  const nearField = isInNearField(protection.distanceM, protection) ? ' (in the near field)' : '';
  return [
    { label: 'Threshold field, each of two tones', value: formatQuantity(threshold.fieldDbuvPerM, 'dBµV/m') },
    { label: 'Protection distance', value: formatQuantity(protection.distanceM, 'm') + nearField },
    {
      label: 'Co-channel field, for comparison',
      value: formatQuantity(threshold.coChannelFieldDbuvPerM, 'dBµV/m'),
    },
  ];
}

function protectionBlocks(receiver: Receiver, result: ReceiverResult): Block[] {
  return [
    protectionVerdict(result),
    ...warningBlocks(result.protection.warnings),
    ...formulaBlocks(protectionFormulas(receiver, result)),
    ...figureBlocks(distanceFigure(result)),
  ];
}

/** In the report, a sentence says what a level line would. */
function offsetBlocks(figure: Figure | null): Block[] {
  if (!figure || !isLevel(figure.series)) return figureBlocks(figure);
  return [{ kind: 'paragraph', text: `The threshold does not depend on the tones' offset. ${NO_REJECTION}` }];
}

/** The receiver's results for the window and the terminal, in groups that a wizard step can choose from. */
export function receiverBlocks(
  { receiver, published }: ReceiverStudy,
  result: ReceiverResult,
): Record<Group, Block[]> {
  const { sir, intercept, offset } = thresholdFigures(receiver, result);
  return {
    summary: [{ kind: 'facts', facts: keyFacts(result) }, ...warningBlocks(result.threshold.warnings)],
    cascade: cascadeBlocks(receiver, result),
    threshold: [
      ...formulaBlocks(thresholdFormulas(receiver, result.threshold)),
      ...figureBlocks(sir, intercept, offset),
    ],
    protection: protectionBlocks(receiver, result),
    published: published ? publishedBlocks(receiver, result) : [],
  };
}

function assumptions({ wantedDbm, criterion }: Receiver): string[] {
  const atNoiseFloor = wantedDbm === undefined && criterion?.limitDb === undefined;
  return [
    'The two tones are unmodulated and equally strong, and the receiver is weakly non-linear: the product rises 3 dB per dB.',
    ...(atNoiseFloor
      ? [
          'The wanted signal lies at the noise floor, as in the published method. That is 0 dB SNR; a real wanted signal 3 dB stronger raises the threshold by 1 dB.',
        ]
      : []),
    'The antenna is matched to 50 Ω, and has its full gain and its antenna factor at the tuned frequency for both tones.',
    'Distances assume free space and the far field, with no reflection and no obstacle.',
    'The figures are calculated from the stated inputs, and carry no allowance for their uncertainty. A pass needs a margin of 0 dB or more, also at any peak limit.',
  ];
}

export function thresholdSection({ receiver, published }: ReceiverStudy, result: ReceiverResult): Section {
  const [nearer, farther] = result.threshold.tonesMHz.map((each) => formatQuantity(each, 'MHz'));
  const { sir, intercept, offset } = thresholdFigures(receiver, result);
  return {
    id: 'threshold',
    title: SECTION_NAMES.threshold,
    summary: [...protectionSummary(result), { kind: 'facts', facts: keyFacts(result) }],
    blocks: [
      { kind: 'heading', text: 'Threshold field' },
      {
        kind: 'paragraph',
        text: `Two equal tones at f₁ = ${nearer} and f₂ = ${farther} put their third-order product 2f₁ − f₂ on the channel. The threshold is the field of each at which that product uses up the allowed interference.`,
      },
      ...warningBlocks(result.threshold.warnings),
      ...formulaBlocks(thresholdFormulas(receiver, result.threshold)),
      ...tableBlocks(toneGainsTable(receiver, result.threshold)),
      ...figureBlocks(sir, intercept),
      ...offsetBlocks(offset),
      { kind: 'heading', text: 'From the threshold to a limit' },
      {
        kind: 'paragraph',
        text: "The threshold is a field at the victim's antenna; an emission limit is a field 3 m from the device. The separation between them links the two.",
      },
      ...protectionBlocks(receiver, result),
      ...underHeading(
        'Comparison with the published figures',
        published ? publishedBlocks(receiver, result) : [],
      ),
    ],
    assumptions: assumptions(receiver),
    warnings: [...result.threshold.warnings, ...result.protection.warnings],
  };
}
