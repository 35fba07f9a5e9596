/** What the readings of one emission prove about its limit. */
import type { Verdict } from '#shared/content/blocks.ts';
import type { Check, Judgement } from '#shared/results/compliance.ts';
import {
  detectorEntries,
  DETECTORS_RISING,
  type Detector,
  type DetectorLevels,
} from '#shared/study/detectors.ts';
import type { DecisionRule } from '#shared/study/emissions.ts';
import type { Limit } from '../limits/limit.ts';
import { shiftLevels, type LimitSet } from '../limits/table.ts';
import { decide } from './uncertainty.ts';

export interface Method {
  decisionRule: DecisionRule;
  guardBandDb: number;
  /** 20 log(duty cycle), where the rule allows pulse averaging. */
  averagingDb: number | null;
}

const SEVERITY: Record<Verdict, number> = { fail: 3, inconclusive: 2, pass: 1, 'not assessed': 0 };

interface Judged {
  verdict: Verdict;
  marginDb: number | null;
}

export const worstFirst = (a: Judged, b: Judged): number =>
  SEVERITY[b.verdict] - SEVERITY[a.verdict] ||
  (a.marginDb ?? Number.MAX_VALUE) - (b.marginDb ?? Number.MAX_VALUE);

export function worstVerdict(items: readonly Pick<Judged, 'verdict'>[]): Judgement {
  if (items.some(({ verdict }) => verdict === 'fail')) return 'fail';
  const open = items.some(({ verdict }) => verdict === 'inconclusive');
  return !open && items.some(({ verdict }) => verdict === 'pass') ? 'pass' : 'inconclusive';
}

/** Where something fails, the margin is that of a failure: a lower one that proves nothing would overstate it. */
export function worstMargin(items: readonly Judged[]): number | null {
  const failing = items.filter(({ verdict }) => verdict === 'fail');
  const counted = failing.length ? failing : items;
  const worstDb = counted.reduce((worst, { marginDb }) => Math.min(worst, marginDb ?? Infinity), Infinity);
  return worstDb === Infinity ? null : worstDb;
}

function checkLimit(
  readings: DetectorLevels,
  [detector, limitDbuvPerM]: [Detector, number],
  method: Method,
): Check {
  const compare = (readWith: Detector, levelDbuvPerM: number, evidence: Check['evidence']): Check => {
    const marginDb = limitDbuvPerM - levelDbuvPerM;
    return {
      detector,
      limitDbuvPerM,
      readWith,
      evidence,
      levelDbuvPerM,
      marginDb,
      ...decide(marginDb, method),
    };
  };
  const side = ([other]: [Detector, number]): number =>
    DETECTORS_RISING.indexOf(other) - DETECTORS_RISING.indexOf(detector);
  const entries = detectorEntries(readings);
  const measured = readings[detector];

  const failingLower = entries
    .filter((entry) => side(entry) < 0 && entry[1] > (measured ?? -Infinity))
    .map(([other, level]) => compare(other, level, 'lower-bound'))
    .filter(({ verdict }) => verdict === 'fail');
  if (failingLower.length) return failingLower.sort(worstFirst)[0];
  if (measured !== undefined) return compare(detector, measured, 'measured');
  // 47 CFR §15.35(c), for flat pulses. It never applies to a quasi-peak limit.
  if (detector === 'average' && readings.peak !== undefined && method.averagingDb !== null)
    return compare('peak', readings.peak + method.averagingDb, 'pulse-averaged');

  const open = { verdict: 'inconclusive', conditional: null } as const;
  const higher = entries.find((entry) => side(entry) > 0);
  if (!higher)
    return {
      detector,
      limitDbuvPerM,
      readWith: null,
      evidence: 'none',
      levelDbuvPerM: null,
      marginDb: null,
      ...open,
    };
  const bound = compare(...higher, 'upper-bound');
  return bound.verdict === 'pass' ? bound : { ...bound, ...open };
}

/** Against the rule's own set of limits, unless that is not met and an alternative that the rule accepts is. */
export function judge(
  levels: DetectorLevels,
  limit: Limit,
  method: Method,
): { set: LimitSet; checks: Check[] } {
  const readings = shiftLevels(levels, -limit.correctionDb);
  const outcomes = [limit, ...limit.alternatives].map((set) => ({
    set,
    checks: detectorEntries(set.levels).map((entry) => checkLimit(readings, entry, method)),
  }));
  return outcomes.find(({ checks }) => worstVerdict(checks) === 'pass') ?? outcomes[0];
}
