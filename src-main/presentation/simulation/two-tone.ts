import { warningBlocks, type Block, type Fact } from '#shared/content/blocks.ts';
import type { Figure, Mark, Series } from '#shared/content/figure.ts';
import type { SweepPoint, TwoToneResult } from '#shared/results/simulation.ts';
import { formatMargin, formatQuantity } from '#shared/units/format.ts';
import { figureBlocks, tableBlocks } from '../blocks.ts';
import { comparisonTable, shownDifferenceDb } from './comparison.ts';

/** The SIR figure shows this much field strength under and above the threshold. */
const SIR_FIGURE_REACH_DB = { under: 25, above: 50 };
/** The sweep figure ends this far under the output noise. */
const UNDER_NOISE_DB = 40;

type Reading = (point: SweepPoint) => number | null;

function curve(points: SweepPoint[], read: Reading, offsetDb = 0): Pick<Series, 'kind' | 'x' | 'y'> {
  return {
    kind: 'line',
    x: points.map(({ toneDbm }) => toneDbm + offsetDb),
    y: points.map((point) => read(point) ?? NaN),
  };
}

function sweepFigure({
  sweep,
  gainDb,
  iip3Dbm,
  noiseFloorDbm,
  threshold,
  withoutAgc,
}: TwoToneResult): Figure {
  const noiseDbm = noiseFloorDbm + gainDb;
  const bottomDbm = 20 * Math.floor((noiseDbm - UNDER_NOISE_DB) / 20);
  const highestDbm = Math.max(
    noiseDbm,
    (iip3Dbm ?? -Infinity) + gainDb,
    ...sweep.map(({ fundamentalDbm }) => fundamentalDbm ?? -Infinity),
  );
  const series: Series[] = [
    { label: 'Nearer tone', colour: 'blue', ...curve(sweep, (point) => point.fundamentalDbm) },
    { label: 'Product on the channel', colour: 'orange', ...curve(sweep, (point) => point.im3Dbm) },
  ];
  const marks: Mark[] = [{ kind: 'horizontal', y: noiseDbm, label: 'Noise', colour: 'grey' }];
  if (threshold.toneDbm !== null)
    marks.push({ kind: 'vertical', x: threshold.toneDbm, label: 'Threshold', colour: 'teal' });
  if (iip3Dbm !== null) {
    const interceptDbm = iip3Dbm + gainDb;
    series.push({
      label: 'Extended to the intercept',
      kind: 'line',
      colour: 'grey',
      faint: true,
      x: [sweep[0].toneDbm, iip3Dbm, iip3Dbm, iip3Dbm - (interceptDbm - bottomDbm) / 3],
      y: [sweep[0].toneDbm + gainDb, interceptDbm, interceptDbm, bottomDbm],
    });
    marks.push({ kind: 'point', x: iip3Dbm, y: interceptDbm, label: 'IIP3', colour: 'purple' });
  }
  return {
    title: 'Simulated two-tone sweep',
    caption: `The output from the noise floor into saturation${withoutAgc ? ', with the AGC acting' : ''}. The dashed lines have slopes of 1 and 3, at the channel's gain.`,
    x: { label: 'Each tone at the antenna connector', unit: 'dBm' },
    y: { label: 'Output', unit: 'dBm', min: bottomDbm, max: 20 * Math.ceil(highestDbm / 20 + 0.5) },
    series,
    marks,
  };
}

function sirFigure(result: TwoToneResult): Figure {
  const { threshold, withoutAgc, neededSirDb, fieldAt0DbmDbuvPerM: offsetDb, atThreshold } = result;
  const crossingsDbm = [threshold.toneDbm, withoutAgc?.threshold.toneDbm].flatMap(
    (levelDbm) => levelDbm ?? [],
  );
  const near = (points: SweepPoint[]): SweepPoint[] => {
    const kept = points.filter(
      ({ toneDbm }) =>
        toneDbm > Math.min(...crossingsDbm) - SIR_FIGURE_REACH_DB.under &&
        toneDbm < Math.max(...crossingsDbm) + SIR_FIGURE_REACH_DB.above,
    );
    return kept.length > 2 ? kept : points;
  };
  const sir = (points: SweepPoint[]): ReturnType<typeof curve> =>
    curve(near(points), ({ sirDb }) => sirDb, offsetDb);
  const series: Series[] = [
    { label: withoutAgc ? 'With AGC' : 'Simulated SIR', colour: 'blue', ...sir(result.sweep) },
  ];
  if (withoutAgc)
    series.push({ label: 'Without AGC', colour: 'teal', faint: true, ...sir(withoutAgc.sweep) });
  const marks: Mark[] = [];
  if (neededSirDb !== null)
    marks.push({ kind: 'horizontal', y: neededSirDb, label: 'Required', colour: 'red' });
  const { fieldDbuvPerM: x } = threshold;
  const y = atThreshold?.sirDb ?? null;
  if (x !== null && y !== null)
    marks.push({ kind: 'point', x, y, label: formatQuantity(x, 'dBµV/m'), colour: 'blue' });
  return {
    title: 'Simulated SIR against field strength',
    caption:
      'The wanted signal over the product, both read at the simulated output. The threshold is where it falls to the required value.',
    x: { label: 'Field of each tone', unit: 'dBµV/m' },
    y: { label: 'SIR', unit: 'dB' },
    series,
    marks,
  };
}

function againstCalculation(differenceDb: number | null): string {
  if (differenceDb === null) return '';
  if (differenceDb === 0) return ', as calculated';
  return `, ${formatQuantity(Math.abs(differenceDb), 'dB')} ${differenceDb > 0 ? 'above' : 'below'} the calculation`;
}

export function thresholdFact({ threshold, comparison: [row] }: TwoToneResult): Fact {
  const field = threshold.fieldDbuvPerM === null ? 'None' : formatQuantity(threshold.fieldDbuvPerM, 'dBµV/m');
  return { label: 'Simulated threshold field', value: field + againstCalculation(shownDifferenceDb(row)) };
}

function agcFacts({ threshold, withoutAgc, atThreshold }: TwoToneResult): Fact[] {
  const restingDbm = withoutAgc?.threshold.toneDbm ?? null;
  if (restingDbm === null || threshold.toneDbm === null || !atThreshold) return [];
  const value = atThreshold.agcDb
    ? `${formatMargin(threshold.toneDbm - restingDbm)}, with ${formatQuantity(atThreshold.agcDb, 'dB')} of attenuation`
    : 'None: the attack level is not reached at the threshold';
  return [{ label: 'Effect of the AGC on the threshold', value }];
}

/** Without the warnings, which the report prints by themselves. */
export function twoToneFindings(result: TwoToneResult, { withSir }: { withSir: boolean }): Block[] {
  const tones = result.tonesMHz.map((frequencyMHz) => formatQuantity(frequencyMHz, 'MHz')).join(' and ');
  const { toneDbm } = result.threshold;
  const level = toneDbm === null ? '' : `, each at ${formatQuantity(toneDbm, 'dBm')}`;
  const hasSir = result.sweep.some(({ sirDb }) => sirDb !== null);
  return [
    {
      kind: 'facts',
      facts: [thresholdFact(result), { label: 'Tones', value: tones + level }, ...agcFacts(result)],
    },
    ...tableBlocks(comparisonTable('Two tones: calculation beside simulation', result.comparison)),
    ...figureBlocks(sweepFigure(result), withSir && hasSir && sirFigure(result)),
  ];
}

export const twoToneBlocks = (result: TwoToneResult): Block[] => [
  ...warningBlocks(result.warnings),
  ...twoToneFindings(result, { withSir: true }),
];
