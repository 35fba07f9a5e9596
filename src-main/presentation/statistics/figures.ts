import type { Block } from '#shared/content/blocks.ts';
import type { Figure, Mark, Series } from '#shared/content/figure.ts';
import type { Cell } from '#shared/content/table.ts';
import type { Estimate, RiskCurve, StatisticsResult } from '#shared/results/statistics.ts';
import { countOf, formatQuantity } from '#shared/units/format.ts';
import { formatProbability } from '#shared/units/probability.ts';
import { tableBlocks } from '../blocks.ts';

const TRACKS = [
  { key: 'total', label: 'Any mechanism', colour: 'blue' },
  { key: 'intermodulation', label: 'Intermodulation', colour: 'orange' },
] as const;

interface Drawing extends Pick<Figure, 'title' | 'caption' | 'x' | 'marks'> {
  /** Adds a dashed line at the upper end of each interval. */
  bounds?: boolean;
}

/** Whether each probability stays at 0 or at 1 throughout, which takes no figure to show. */
function isFlat(curve: RiskCurve): boolean {
  return (
    curve.length > 0 &&
    TRACKS.every(({ key }) =>
      [0, 1].some((value) => curve.every((point) => point[key].probability === value)),
    )
  );
}

/** Probabilities on a logarithmic axis, where a point without failures leaves a gap. */
function riskFigure(
  result: StatisticsResult,
  curve: RiskCurve,
  { bounds, marks = [], ...drawing }: Drawing,
): Block[] {
  if (isFlat(curve)) {
    const none = result.total.assessed ? 'no event fails' : 'no assessed mechanism fails';
    const failing = curve[0].total.failures ? 'every event fails' : none;
    return [{ kind: 'paragraph', text: `${drawing.title}: ${failing}, all along the curve.` }];
  }
  const x = curve.map(({ at }) => at);
  const coincide = curve.every(({ total, intermodulation }) => total.failures === intermodulation.failures);
  const assessed = result.intermodulation.probability !== null;
  const anyFailure = curve.some(({ total }) => total.failures > 0);
  const tracks =
    coincide && assessed && anyFailure
      ? [{ ...TRACKS[0], label: 'Any mechanism (same as intermodulation)' }]
      : TRACKS.slice(0, assessed ? 2 : 1);
  const series = tracks.flatMap(({ key, label, colour }): Series[] => {
    const line = (name: string, value: (estimate: Estimate) => number): Series => ({
      label: name,
      kind: 'line',
      colour,
      x,
      y: curve.map((point) => 100 * value(point[key]) || NaN),
    });
    const bound = {
      ...line(tracks.length > 1 ? `${label}, upper bound` : 'Upper bound', ({ interval }) => interval[1]),
      faint: true,
    };
    return [line(label, ({ probability }) => probability), ...(bounds ? [bound] : [])];
  });
  const drawn = series.filter(({ y }) => Array.from(y).some(Number.isFinite));
  if (!drawn.length || curve.length < 2) return [];
  const target = result.targetProbability;
  const targetMark: Mark[] =
    target === null
      ? []
      : [
          {
            kind: 'horizontal',
            y: 100 * target,
            label: `Target ${formatProbability(target)}`,
            colour: 'red',
          },
        ];
  const y = { label: 'Probability', unit: '%', log: true };
  return [{ kind: 'figure', figure: { ...drawing, y, series: drawn, marks: [...targetMark, ...marks] } }];
}

export function marginFigure(result: StatisticsResult): Block[] {
  return riskFigure(result, result.curves.margin, {
    title: 'Distribution of margins',
    caption:
      'The share of events whose margin is under each value. At 0 dB it is the probability of failure.',
    x: { label: 'Margin', unit: 'dB' },
    marks: [{ kind: 'vertical', x: 0, label: 'Failure', colour: 'grey' }],
  });
}

export function convergenceFigure(result: StatisticsResult): Block[] {
  return riskFigure(result, result.curves.convergence, {
    title: 'Convergence',
    caption: 'The estimate as the events were added. Dashed: the upper end of its 95 % interval.',
    x: { label: 'Events', unit: '', log: true },
    bounds: true,
  });
}

export function powerFigure(result: StatisticsResult): Block[] {
  const { targetProbability } = result;
  const changesDb = TRACKS.map(({ key }) => result[key].allowedChangeDb);
  const marks = TRACKS.flatMap(({ colour }, i): Mark[] => {
    const x = changesDb[i];
    if (x === null || targetProbability === null || changesDb.indexOf(x) < i) return [];
    return [{ kind: 'point', x, y: 100 * targetProbability, label: 'Limit', colour }];
  });
  return riskFigure(result, result.curves.power, {
    title: 'Probability against power',
    caption: "The same events with every population's power changed and the fixed emitters as they are.",
    x: { label: 'Change of power', unit: 'dB' },
    marks: [{ kind: 'vertical', x: 0, label: 'As entered', colour: 'grey' }, ...marks],
  });
}

export function sweepFigures(result: StatisticsResult): Block[] {
  const { curves, curveEvents } = result;
  const each = `${countOf(curveEvents, 'event')} a point. Dashed: the upper end of the 95\u00a0% interval.`;
  return [
    ...riskFigure(result, curves.density, {
      title: 'Probability against density',
      caption: `Every count and density multiplied alike; ${each}`,
      x: { label: 'Devices, against the number entered', unit: '', log: true },
      marks: [{ kind: 'vertical', x: 1, label: 'As entered', colour: 'grey' }],
      bounds: true,
    }),
    ...riskFigure(result, curves.exclusion, {
      title: 'Probability against exclusion distance',
      caption: `No device nearer than this, with counts and densities kept; ${each}`,
      x: { label: 'Exclusion distance', unit: 'm', log: true },
      bounds: true,
    }),
  ];
}

/** The points of those curves, for a reader who wants their numbers. */
export function sweepTables({ curves, intermodulation: { probability: known } }: StatisticsResult): Block[] {
  const percents = ({ probability, interval }: Estimate): number[] =>
    [probability, ...interval].map((p) => 100 * p);
  const rows = (curve: RiskCurve, name: (at: number) => string): Cell[][] =>
    curve.map(({ at, total, intermodulation }) => [
      name(at),
      ...percents(total),
      ...(known === null ? [null, null, null] : percents(intermodulation)),
    ]);
  const table = {
    title: 'Probability against density and exclusion distance',
    columns: [
      { label: 'Change' },
      ...[
        'Any mechanism',
        '95\u00a0% from',
        '95\u00a0% to',
        'Intermodulation',
        '95\u00a0% from',
        '95\u00a0% to',
      ].map((label) => ({
        label,
        unit: '%',
      })),
    ],
    rows: [
      ...rows(curves.density, (factor) => `Devices × ${factor}`),
      ...rows(curves.exclusion, (distanceM) => `Exclusion ${formatQuantity(distanceM, 'm')}`),
    ],
  };
  return tableBlocks(!isFlat([...curves.density, ...curves.exclusion]) && table);
}

/** Why a curve is missing, if one is. */
export function sweepNotices({ curves, curveEvents }: StatisticsResult): Block[] {
  if (curves.exclusion.length) return [];
  const text = curveEvents
    ? 'There is no curve against exclusion distance: a ring is too thin for its inner edge to move outward.'
    : 'This run left out the curves against density and exclusion distance.';
  return [{ kind: 'notice', tone: 'info', text }];
}
