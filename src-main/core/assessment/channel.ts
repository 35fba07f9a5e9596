import type { OnProgress } from '#shared/api/method.ts';
import type { Verdict } from '#shared/content/blocks.ts';
import type {
  ChannelResult,
  Intermodulation,
  Mechanism,
  MechanismResult,
} from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatCount } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { findProducts, type SearchOptions } from '../intermodulation/products.ts';
import type { Source } from '../intermodulation/scene.ts';
import { intermodulationMechanism, linearMechanisms } from '../mechanisms/margins.ts';
import { indexOfLargest } from '../numeric/lists.ts';
import { settleAgc, tuneReceiver, type TunedReceiver } from '../receiver/tuned.ts';
import { overdrivenStages } from '../receiver/warnings.ts';
import { omissionsOf } from './omissions.ts';

export interface ChannelAssessment {
  /** The receiver with its AGC settled on the sources. */
  settled: TunedReceiver;
  intermodulation: Intermodulation;
  mechanisms: MechanismResult[];
  /** Of the mechanisms alone: see `finalVerdict`. */
  verdict: Verdict;
  governing: Mechanism | null;
  worstMarginDb: number | null;
}

/** A margin to compare by: −Infinity for a failure that has no margin, and Infinity where nothing interferes. */
export function rankDb(verdict: Verdict, marginDb: number | null): number {
  return marginDb ?? (verdict === 'fail' ? -Infinity : Infinity);
}

/** Every mechanism on one channel. The worst governs. */
export function assessChannel(
  tuned: TunedReceiver,
  sources: readonly Source[],
  options?: SearchOptions,
): ChannelAssessment {
  const settled = settleAgc(tuned, sources);
  const intermodulation = findProducts(settled, sources, options);
  const mechanisms = [
    intermodulationMechanism(settled, intermodulation),
    ...linearMechanisms(settled, sources),
  ];
  const found = { settled, intermodulation, mechanisms };
  if (settled.allowedDbm === null) return { ...found, verdict: 'fail', governing: null, worstMarginDb: null };

  const worst =
    mechanisms[indexOfLargest(mechanisms.map(({ verdict, marginDb }) => -rankDb(verdict, marginDb)))];
  const complete = mechanisms.every(({ verdict }) => verdict === 'pass');
  return {
    ...found,
    verdict: worst.verdict === 'fail' ? 'fail' : complete ? 'pass' : 'inconclusive',
    governing: worst.marginDb === null ? null : worst.mechanism,
    worstMarginDb: worst.marginDb,
  };
}

/** The mechanisms' verdict, with a pass withheld where an effect that they leave out could break the criterion. */
export function finalVerdict({ verdict, settled }: ChannelAssessment, sources: readonly Source[]): Verdict {
  if (!sources.length) return 'not assessed';
  const doubtful = verdict === 'pass' && omissionsOf(settled, sources).some(({ couldFail }) => couldFail);
  return doubtful ? 'inconclusive' : verdict;
}

function channelResult(tuned: TunedReceiver, sources: readonly Source[]): ChannelResult {
  const assessed = assessChannel(tuned, sources);
  const { settled, intermodulation, governing, worstMarginDb } = assessed;
  const { count, totalDbm, marginDb } = intermodulation;
  return {
    frequencyMHz: mhzFromHz(tuned.tunedHz),
    count,
    totalDbm,
    marginDb,
    worstMarginDb,
    governing,
    verdict: finalVerdict(assessed, sources),
    noiseFigureDb: settled.cascade.noiseFigureDb,
    compressed: overdrivenStages(settled, sources).length > 0,
  };
}

/** Retunes the receiver to each channel in turn. */
export function assessChannels(
  receiver: Receiver,
  sources: readonly Source[],
  channelsHz: number[],
  progress?: OnProgress,
): ChannelResult[] {
  return channelsHz.map((tunedHz, i) => {
    const message = `Channel ${formatCount(i + 1)} of ${formatCount(channelsHz.length)}`;
    progress?.({ fraction: i / channelsHz.length, message });
    return channelResult(tuneReceiver(receiver, tunedHz), sources);
  });
}
