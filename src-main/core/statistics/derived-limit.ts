import type { DerivedLimit, PopulationLimit } from '#shared/results/statistics.ts';
import { DEFAULT_RULE } from '#shared/study/assessment.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { permittedField } from '../limits/permitted.ts';
import type { Rule } from '../limits/rule.ts';
import { findRule } from '../limits/rules.ts';
import { REFERENCE_DISTANCE_M } from '../limits/table.ts';
import { indexOfLargest } from '../numeric/lists.ts';
import { fieldFromEirp } from '../propagation/field.ts';
import type { Cumulative } from './histogram.ts';
import { countsConsistentWith } from './interval.ts';
import { channelsOf, type StatisticsStudy } from './populations.ts';

export const NO_LIMIT: DerivedLimit = {
  limit: 'not derived',
  allowedChangeDb: null,
  allowedChangeIntervalDb: null,
  populations: [],
};

export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** The rule that a population's derived limit is set beside: the study's choice, or else the one whose limit it radiates. */
export function comparedRule({ populations, assessment, limitLines }: StatisticsStudy, index: number): Rule {
  return findRule(assessment?.rule ?? populations[index].rule ?? DEFAULT_RULE, limitLines, [
    'assessment',
    'rule',
  ]);
}

function populationLimit(study: StatisticsStudy, index: number, changeDb: number): PopulationLimit {
  const rule = comparedRule(study, index);
  const rows = channelsOf(study, index).map(({ frequencyHz, eirpDbm }) => {
    const allowed = permittedField(rule, frequencyHz);
    const fieldDbuvPerM = fieldFromEirp(eirpDbm + changeDb, REFERENCE_DISTANCE_M);
    return {
      name: study.populations[index].name,
      frequencyMHz: mhzFromHz(frequencyHz),
      presentEirpDbm: eirpDbm,
      eirpDbm: eirpDbm + changeDb,
      fieldDbuvPerM,
      ruleName: rule.name,
      ruleLimitDbuvPerM: allowed.permitted ? allowed.fieldDbuvPerM : null,
      marginDb: allowed.permitted ? fieldDbuvPerM - allowed.fieldDbuvPerM : null,
    };
  });
  return rows[indexOfLargest(rows.map(({ marginDb }) => -(marginDb ?? Infinity)))];
}

/**
 * The largest change of the populations' power up to which the share of failing events stays within the target.
 * Its interval holds the changes at which that share is consistent with the target.
 */
export function deriveLimit(
  study: StatisticsStudy,
  failures: Cumulative,
  { events, target }: { events: number; target: number },
): DerivedLimit {
  const changeDb = failures.lastWithin(target * events);
  if (!Number.isFinite(changeDb)) return { ...NO_LIMIT, limit: changeDb > 0 ? 'any-power' : 'unreachable' };
  const [fewest, most] = countsConsistentWith(target, events);
  return {
    limit: 'found',
    allowedChangeDb: changeDb,
    allowedChangeIntervalDb: [
      finiteOrNull(failures.lastWithin(fewest)),
      finiteOrNull(failures.lastWithin(most)),
    ],
    populations: study.populations.map((_, index) => populationLimit(study, index, changeDb)),
  };
}
