import { InputError } from '#shared/errors.ts';
import type { Check, UncertaintyBudget } from '#shared/results/compliance.ts';
import type { Contribution, DecisionRule, Distribution, Emissions } from '#shared/study/emissions.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { formatHz, holds, type Band } from '../limits/bands.ts';
import { SAME_LEVEL_DB } from '../limits/table.ts';

type Policy = Pick<Emissions, 'uncertainty' | 'decisionRule' | 'cisprUncertaintyDb'>;

/** From a half-width to a standard uncertainty (JCGM 100, 4.3; CISPR 16-4-2). */
const DIVISORS: Record<Distribution, number> = {
  'normal-k2': 2,
  'normal-k1': 1,
  rectangular: Math.sqrt(3),
  triangular: Math.sqrt(6),
  'u-shaped': Math.SQRT2,
};
const COVERAGE_FACTOR = 2;

/** U_cispr of the 2011 edition, for an open or semi-anechoic site. Unverified, so the user can replace it. */
export const CISPR_UNCERTAINTY = [
  { fromHz: 30e6, toHz: 1e9, valueDb: 6.3 },
  { fromHz: 1e9, toHz: 6e9, valueDb: 5.2 },
  { fromHz: 6e9, toHz: 18e9, valueDb: 5.5 },
];

const bandOf = ({ fromMHz = 0, toMHz = Infinity }: Contribution): Band => ({
  fromHz: hzFromMHz(fromMHz),
  toHz: hzFromMHz(toMHz),
});

/** Uncorrelated contributions, each with a sensitivity of 1, as a root sum of squares. */
function combine(entries: readonly Contribution[]): Omit<UncertaintyBudget, 'fromMHz' | 'toMHz'> {
  const contributions = entries.map(({ name, valueDb, distribution }) => {
    const divisor = DIVISORS[distribution];
    return { name, valueDb, distribution, divisor, standardDb: valueDb / divisor };
  });
  const combinedDb = Math.hypot(...contributions.map(({ standardDb }) => standardDb));
  return { contributions, combinedDb, expandedDb: COVERAGE_FACTOR * combinedDb };
}

/** One budget for each stretch of frequency that has its own set of contributions. */
export function uncertaintyBudgets(entries: readonly Contribution[] = []): UncertaintyBudget[] {
  const ends = entries.flatMap(({ fromMHz = 0, toMHz = Infinity }) => [fromMHz, toMHz]);
  const edges = [...new Set(ends)].sort((a, b) => a - b);
  return edges.slice(1).flatMap((top, i) => {
    const own = entries.filter(({ fromMHz = 0, toMHz = Infinity }) => fromMHz <= edges[i] && toMHz >= top);
    return own.length
      ? { fromMHz: edges[i] || null, toMHz: top === Infinity ? null : top, ...combine(own) }
      : [];
  });
}

/** The bands at whose edges the guard band can change. */
export const guardBands = ({ uncertainty = [], decisionRule = 'simple' }: Policy): Band[] =>
  decisionRule === 'simple' ? [] : [...uncertainty.map(bandOf), ...CISPR_UNCERTAINTY];

/** How far under the limit a level must stay to pass. Where two budgets meet, the larger serves. */
export function guardBandCurve(policy: Policy): (frequencyHz: number) => number {
  const { decisionRule = 'simple', cisprUncertaintyDb } = policy;
  if (decisionRule === 'simple') return () => 0;
  const budgets = uncertaintyBudgets(policy.uncertainty).map(({ fromMHz, toMHz, expandedDb }) => ({
    fromHz: hzFromMHz(fromMHz ?? 0),
    toHz: hzFromMHz(toMHz ?? Infinity),
    expandedDb,
  }));
  return (frequencyHz) => {
    const own = budgets.filter((budget) => holds(budget, frequencyHz));
    if (!own.length)
      throw new InputError([
        { path: ['emissions', 'uncertainty'], message: `has no contribution at ${formatHz(frequencyHz)}` },
      ]);
    const expandedDb = Math.max(...own.map((budget) => budget.expandedDb));
    if (decisionRule !== 'cispr-16-4-2') return expandedDb;
    const allowedDb = cisprUncertaintyDb ?? CISPR_UNCERTAINTY.find((row) => holds(row, frequencyHz))?.valueDb;
    return Math.max(0, expandedDb - (allowedDb ?? 0));
  };
}

/** ILAC-G8 and CISPR 16-4-2. The rules forbid only exceeding a limit, so equality passes. */
export function decide(
  marginDb: number,
  { decisionRule, guardBandDb }: { decisionRule: DecisionRule; guardBandDb: number },
): Pick<Check, 'verdict' | 'conditional'> {
  const reaches = (neededDb: number): boolean => marginDb >= neededDb - SAME_LEVEL_DB;
  if (reaches(guardBandDb)) return { verdict: 'pass', conditional: null };
  if (decisionRule !== 'non-binary' || !reaches(-guardBandDb)) return { verdict: 'fail', conditional: null };
  return { verdict: 'inconclusive', conditional: reaches(0) ? 'pass' : 'fail' };
}
