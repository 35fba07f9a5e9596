import type { Suggestion } from '#shared/results/assessment.ts';
import type { Change } from '#shared/study/changes.ts';
import { formatQuantity } from '#shared/units/format.ts';
import type { ChannelAssessment } from '../assessment/channel.ts';

/** One change to the study, before it has been tried. */
export interface Proposal {
  changes: Change[];
  action: string;
  /** In words, given the assessment after the change. */
  cost(after: ChannelAssessment): string;
  /** It works on paper but would be hard to build, so it is listed last. */
  impractical?: boolean;
}

/** A kind of change whose size, in dB, is to be solved for. */
export interface Remedy {
  kind: Suggestion['kind'];
  /** Names it in the list of what does not work: "An input attenuator". */
  name: string;
  /** Rising sizes to try, until one works. A remedy of which more is never worse needs only its largest. */
  probesDb: number[];
  propose(sizeDb: number): Proposal;
}

export const dB = (value: number): string => formatQuantity(value, 'dB');
