import type { Verdict } from '#shared/content/blocks.ts';
import type {
  ChannelResult,
  Intermodulation,
  Mechanism,
  MechanismResult,
} from '#shared/results/assessment.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { findProducts, type SearchOptions } from '../intermodulation/products.ts';
import type { Source } from '../intermodulation/scene.ts';
import { intermodulationMechanism, linearMechanisms } from '../mechanisms/margins.ts';
import { indexOfLargest } from '../numeric/lists.ts';
import { settleAgc, type TunedReceiver } from '../receiver/tuned.ts';

export interface ChannelAssessment {
  /** The receiver with its AGC settled on the sources. */
  settled: TunedReceiver;
  intermodulation: Intermodulation;
  mechanisms: MechanismResult[];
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

export function channelResult({
  settled,
  intermodulation,
  verdict,
  governing,
  worstMarginDb,
}: ChannelAssessment): ChannelResult {
  const { count, totalDbm, marginDb } = intermodulation;
  const { noiseFigureDb } = settled.cascade;
  return {
    frequencyMHz: mhzFromHz(settled.tunedHz),
    count,
    totalDbm,
    marginDb,
    worstMarginDb,
    governing,
    verdict,
    noiseFigureDb,
  };
}
