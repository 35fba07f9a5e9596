import type { Block, Fact, Formula } from '#shared/content/blocks.ts';
import { texNumber } from '#shared/content/math.ts';
import type { Cell, Table } from '#shared/content/table.ts';
import { MECHANISMS } from '#shared/results/assessment.ts';
import type { Estimate, Risk, StatisticsResult } from '#shared/results/statistics.ts';
import { countOf, formatCount } from '#shared/units/format.ts';
import { formatInterval, formatProbability } from '#shared/units/probability.ts';
import { indexOfLargest } from '../../core/numeric/lists.ts';
import { estimateFromCounts, Z_95 } from '../../core/statistics/interval.ts';
import { equation } from '../formula.ts';

export const VERDICT_TITLE = 'Risk among the populations';

/** Of the mechanisms that were assessed. The result itself gives no figure when some were not and nothing failed. */
const overallOf = ({ total, events }: StatisticsResult): Estimate =>
  estimateFromCounts(total.failures, events);

/** "5.58 % (95 % interval 5.51 to 5.65 %)", or the upper bound when nothing failed. */
function riskText({ probability, interval, failures }: Estimate): string {
  return failures
    ? `${formatProbability(probability)} (95\u00a0% interval ${formatInterval(interval)})`
    : `under ${formatProbability(interval[1])} (95\u00a0% bound; no event failed)`;
}

function conclusion(result: StatisticsResult): string {
  const { verdict, targetProbability, total } = result;
  if (targetProbability === null) return 'The events are too few to judge it against a target.';
  const target = `the target of ${formatProbability(targetProbability)}`;
  if (verdict === 'fail') return `That is over ${target}.`;
  if (verdict === 'pass') return `That is within ${target}.`;
  if (overallOf(result).interval[1] > targetProbability)
    return `The interval includes ${target}: run more events.`;
  return total.assessed
    ? `That is within ${target}, but effects that are not counted could take it over: see the warnings.`
    : `That is within ${target}, but the mechanisms that were not assessed could take it over.`;
}

function leadingCause({ mechanisms, noiseAlone }: StatisticsResult): string {
  const { mechanism, failures } = mechanisms[indexOfLargest(mechanisms.map((risk) => risk.failures))];
  if (noiseAlone.failures && noiseAlone.failures >= failures) return ' Most common cause: noise alone.';
  return failures ? ` Most common cause: ${MECHANISMS[mechanism].toLowerCase()}.` : '';
}

export function verdictBlock(result: StatisticsResult): Block {
  const scope = result.total.assessed ? '' : ' through the assessed mechanisms';
  return {
    kind: 'verdict',
    verdict: result.verdict,
    title: VERDICT_TITLE,
    text: `The probability of failure${scope} is ${riskText(overallOf(result))}. ${conclusion(result)}${leadingCause(result)}`,
  };
}

function riskRow(label: string, { failures, probability, interval, assessed, note }: Risk): Cell[] {
  if (probability === null || interval === null)
    return [label, null, null, null, null, `Not assessed. ${note}`];
  const bound = failures ? '' : 'No event failed: the interval is an upper bound.';
  const remark = assessed ? bound : `At least this. ${note}`;
  return [label, failures, 100 * probability, 100 * interval[0], 100 * interval[1], remark];
}

export function riskTable({ mechanisms, noiseAlone, total, events }: StatisticsResult): Table {
  const noise = { ...noiseAlone, assessed: true, note: '' };
  return {
    title: 'Probability of failure',
    columns: [
      { label: 'Mechanism' },
      { label: 'Failures', kind: 'count' },
      { label: 'Probability', unit: '%' },
      { label: 'From', unit: '%' },
      { label: 'To', unit: '%' },
      { label: 'Note' },
    ],
    rows: [
      ...mechanisms.map((risk) => riskRow(MECHANISMS[risk.mechanism], risk)),
      ...(noise.failures ? [riskRow('Noise alone', noise)] : []),
      riskRow('Any mechanism', total),
    ],
    note: `In ${countOf(events, 'event')}. From and To are the ends of the 95\u00a0% interval. An event can fail through several mechanisms at once.`,
  };
}

export function runFacts({ events, seed, stoppedAtPrecision }: StatisticsResult): Fact[] {
  return [
    {
      label: 'Events',
      value: formatCount(events) + (stoppedAtPrecision ? ', stopped at the set precision' : ''),
    },
    { label: 'Seed', value: String(seed) },
  ];
}

export function riskFormulas(result: StatisticsResult): Formula[] {
  const { events } = result;
  const { failures, interval } = overallOf(result);
  const wilson = (k: string, n: string, z: string, sign: string): string =>
    `\\frac{${k} + ${z}^2/2 ${sign} ${z}\\sqrt{${k}\\,(${n} - ${k})/${n} + ${z}^2/4}}{${n} + ${z}^2}`;
  const end = (label: string, symbol: string, sign: string, value: number): Formula =>
    equation({
      label,
      symbol,
      value: 100 * value,
      unit: '%',
      sides: [
        wilson('k', 'n', 'z', sign),
        wilson(String(failures), String(events), texNumber(Z_95, ''), sign),
      ],
      source: 'The 95 % score interval of E. B. Wilson (1927).',
    });
  return [
    equation({
      label: `Probability of failure, any ${result.total.assessed ? '' : 'assessed '}mechanism`,
      symbol: 'p',
      value: (100 * failures) / events,
      unit: '%',
      sides: ['k / n', `${failures} / ${events}`],
      source: 'Of the n events, k failed.',
    }),
    end('Lower end of its interval', 'p_\\text{low}', '-', interval[0]),
    end('Upper end of its interval', 'p_\\text{high}', '+', interval[1]),
  ];
}
