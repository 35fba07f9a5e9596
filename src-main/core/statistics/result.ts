import type { Verdict } from '#shared/content/blocks.ts';
import type {
  DerivedLimit,
  Estimate,
  Risk,
  RiskCurve,
  StatisticsResult,
} from '#shared/results/statistics.ts';
import { DEFAULT_TARGET } from '#shared/study/statistics.ts';
import { formatProbability } from '#shared/units/probability.ts';
import { SMALL_SIGNAL_HEADROOM_DB } from '../receiver/warnings.ts';
import { coverageOf, type Coverage } from './coverage.ts';
import { deriveLimit, NO_LIMIT } from './derived-limit.ts';
import { cumulativeOf, REACH_DB, type Cumulative } from './histogram.ts';
import { estimateFromCounts } from './interval.ts';
import { MECHANISM_ORDER } from './judge.ts';
import { atChange, leftOutOf } from './left-out.ts';
import type { RunPlan } from './plan.ts';
import type { StatisticsStudy } from './populations.ts';
import { Replayer } from './replay.ts';
import type { Totals } from './tally.ts';

const CURVE_STEPS_DB = [0.1, 0.2, 0.5, 1, 2, 5, 10];
const MOST_CURVE_POINTS = 150;
const POWER_CURVE_SURROUND_DB = 15;
/** Compression in fewer events than this part of the target cannot move the result by more than that part. */
const NEGLIGIBLE_PART_OF_TARGET = 0.1;
/** How many events are searched for effects outside the total: enough to hold this many at the target probability. */
const LEFT_OUT_AT_TARGET = { forPass: 10, otherwise: 2 };

function riskOf(estimate: Estimate, coverage: Coverage['mechanisms'][number]): Risk {
  const known = coverage.assessed || estimate.failures > 0;
  return { ...estimate, ...(!known && { probability: null, interval: null }), ...coverage };
}

/** On round steps that take in all of `spanDb`. */
function curveOver(spanDb: number[], [products, total]: Cumulative[], events: number): RiskCurve {
  const fromDb = Math.min(...spanDb);
  const toDb = Math.max(...spanDb);
  const stepDb = CURVE_STEPS_DB.find((step) => toDb - fromDb <= step * MOST_CURVE_POINTS) ?? REACH_DB;
  const first = Math.floor(fromDb / stepDb);
  return Array.from({ length: Math.ceil(toDb / stepDb) - first + 1 }, (_, i) => {
    const at = Number(((first + i) * stepDb).toFixed(1));
    return {
      at,
      intermodulation: estimateFromCounts(products.below(at), events),
      total: estimateFromCounts(total.below(at), events),
    };
  });
}

function marginCurve({ margins, events }: Totals): RiskCurve {
  const sums = margins.map(cumulativeOf);
  const endsDb = sums
    .flatMap((sum) => [sum.lastWithin(sum.below(-REACH_DB)), sum.lastWithin(0.99 * sum.below(REACH_DB))])
    .filter(Number.isFinite);
  return curveOver(
    [0, ...endsDb].flatMap((endDb) => [endDb - 1, endDb + 1]),
    sums,
    events,
  );
}

function verdictOf([low, high]: [number, number], target: number | null, complete: boolean): Verdict {
  if (target === null) return 'not assessed';
  if (low > target) return 'fail';
  return high <= target && complete ? 'pass' : 'inconclusive';
}

function compressionWarnings(
  compressed: Cumulative,
  events: number,
  target: number,
  changesDb: number[],
): string[] {
  return changesDb.flatMap((changeDb) => {
    const share = compressed.below(changeDb) / events;
    if (share <= NEGLIGIBLE_PART_OF_TARGET * target) return [];
    return `${atChange(changeDb)} ${formatProbability(share)} of the events a stage comes within ${SMALL_SIGNAL_HEADROOM_DB} dB of its 1 dB compression point. The small-signal formulas do not hold in those.`;
  });
}

/** The result of a finished run, without the curves that need runs of their own. */
export function resultOf(study: StatisticsStudy, plan: RunPlan, totals: Totals): StatisticsResult {
  const { events, stoppedAtPrecision, overall } = totals;
  const { seed, precision, targetProbability: target } = plan;
  const coverage = coverageOf(study);
  const risks = coverage.mechanisms.map((covered, i) => riskOf(totals.mechanisms[i], covered));
  const complete = risks.every(({ assessed }) => assessed);
  const [products, anything, compressed] = totals.crossings.map(cumulativeOf);

  const limitFrom = (failures: Cumulative): DerivedLimit =>
    target === null ? NO_LIMIT : deriveLimit(study, failures, { events, target });
  const productLimit = limitFrom(products);
  const intermodulation = {
    ...risks[0],
    ...(risks[0].assessed || productLimit.limit !== 'any-power' ? productLimit : NO_LIMIT),
  };
  const note = complete ? '' : 'Some mechanisms lack inputs, and can only add failures.';
  const total = { ...riskOf(overall, { assessed: complete, note }), ...limitFrom(anything) };
  const changesDb = [...new Set([0, intermodulation.allowedChangeDb ?? 0, total.allowedChangeDb ?? 0])];
  const powerSpanDb = changesDb.flatMap((db) => [db - POWER_CURVE_SURROUND_DB, db + POWER_CURVE_SURROUND_DB]);

  const verdict = verdictOf(overall.interval, target, complete);
  const replayer = new Replayer(study);
  const leftOut = changesDb.map((changeDb) => {
    const atTarget = LEFT_OUT_AT_TARGET[verdict === 'pass' && !changeDb ? 'forPass' : 'otherwise'];
    const sampled = Math.min(events, Math.ceil(atTarget / (target ?? DEFAULT_TARGET)));
    return leftOutOf(study, replayer, { seed, events: sampled, changeDb });
  });
  const doubtful = verdict === 'pass' && overall.interval[1] + leftOut[0].share > (target ?? 0);

  const warnings = [
    ...coverage.warnings,
    ...compressionWarnings(compressed, events, target ?? 0, changesDb),
    ...new Set(leftOut.flatMap((each) => each.warnings)),
  ];
  if (precision !== undefined && !totals.precise)
    warnings.push(`The events ran out before every interval was within ±${formatProbability(precision)}.`);
  return {
    seed,
    events,
    stoppedAtPrecision,
    targetProbability: target,
    verdict: doubtful ? 'inconclusive' : verdict,
    intermodulation,
    total,
    mechanisms: risks.map((risk, i) => ({ mechanism: MECHANISM_ORDER[i], ...risk })),
    noiseAlone: totals.noiseAlone,
    curves: {
      margin: marginCurve(totals),
      convergence: totals.convergence,
      power: curveOver(powerSpanDb, [products, anything], events),
      density: [],
      exclusion: [],
    },
    curveEvents: 0,
    worstEvents: totals.worstEvents.map((index) => replayer.replay(seed, index).summary),
    warnings,
  };
}
