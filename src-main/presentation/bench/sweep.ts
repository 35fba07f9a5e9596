import { warningBlocks, type Block, type Fact, type Formula } from '#shared/content/blocks.ts';
import type { Table } from '#shared/content/table.ts';
import { POINT_STATES, type SweepAnalysis } from '#shared/results/bench.ts';
import { SWEEP_ORIGINS, type Check, type Sweep } from '#shared/study/bench.ts';
import { countOf, formatFixed, formatMargin, formatQuantity, NO_VALUE } from '#shared/units/format.ts';
import { DBUV_AT_0_DBM } from '#shared/units/levels.ts';
import { ATTENUATOR_STEP_DB } from '../../core/measurement/checks.ts';
import { warningsOf } from '../../core/measurement/analyse.ts';
import { figureBlocks, formulaBlocks, tableBlocks } from '../blocks.ts';
import { equation, PAPER, texLevel } from '../formula.ts';
import { markedTitle, sirFigure, sweepFigure } from './figures.ts';
import { simulatedMarks } from '../marks.ts';

export const SIMULATED_NOTICE =
  'Simulated bench: these figures come from a model of the receiver as entered. They are not a measurement.';

/** Never shown as zero. */
export const plusMinus = (uncertaintyDb: number): string =>
  `±\u00a0${formatQuantity(Math.max(0.01, uncertaintyDb), 'dB')}`;

const withUncertainty = (value: number | null, unit: string, uncertaintyDb: number | null): string =>
  value === null || uncertaintyDb === null
    ? formatQuantity(value, unit)
    : `${formatQuantity(value, unit)} ${plusMinus(uncertaintyDb)}`;

const thresholdLabel = (simulated: boolean): string =>
  simulated ? 'Threshold on the simulated bench' : 'Measured threshold';

const outputUnitOf = (sweep: Sweep): string => (sweep.outputDbfs ? 'dBFS' : 'dBm');

function checkText(check: Check | undefined, finding: (valueDb: number) => string): string {
  if (!check) return 'Not checked';
  if (check.verdict === 'inconclusive')
    return 'Inconclusive: noise hides the answer. Narrow the resolution bandwidth';
  return `${check.verdict === 'pass' ? 'Pass' : 'Fail'}: ${finding(check.valueDb)}`;
}

function factsOf(sweep: Sweep, analysis: SweepAnalysis): Fact[] {
  const { threshold, points, compressionDbm, noiseFloorDbm } = analysis;
  const slope = (value: number | null, count: number): string =>
    value === null
      ? NO_VALUE
      : `${formatFixed(value)} dB/dB${count ? `, ${countOf(count, 'point')} used` : ''}`;
  const facts: Record<string, string | null> = {
    [thresholdLabel(analysis.simulated)]:
      threshold &&
      `${withUncertainty(threshold.fieldDbuvPerM, 'dBµV/m', threshold.uncertaintyDb)}, ${threshold.extrapolationDb ? `extrapolated by ${formatQuantity(threshold.extrapolationDb, 'dB')}` : 'among the points used'}`,
    IIP3: withUncertainty(analysis.iip3Dbm, 'dBm', analysis.iip3UncertaintyDb),
    Gain: withUncertainty(analysis.gainDb, 'dB', analysis.gainUncertaintyDb),
    OIP3: formatQuantity(analysis.oip3Dbm, outputUnitOf(sweep)),
    'Uncertainties (95 %)':
      sweep.levelUncertaintyDb === undefined
        ? "Of the fit and any checks; the instruments' accuracy is not included"
        : `Of the fit, any checks, and ${formatQuantity(sweep.levelUncertaintyDb, 'dB')} in the input level`,
    'Free slope of IM3': slope(analysis.im3Slope, points.filter((point) => point.usedForIm3).length),
    'Free slope of the tone': slope(
      analysis.fundamentalSlope,
      points.filter((point) => point.usedForGain).length,
    ),
    'Input 1 dB compression':
      compressionDbm === null
        ? 'Not found in this sweep'
        : `${formatQuantity(compressionDbm, 'dBm')} per tone, both on`,
    'Noise floor at the output':
      noiseFloorDbm === null ? 'Not seen in this sweep' : formatQuantity(noiseFloorDbm, outputUnitOf(sweep)),
    'Path losses': `${formatQuantity(sweep.inputLossDb ?? 0, 'dB')} in, ${formatQuantity(sweep.outputLossDb ?? 0, 'dB')} out`,
    Origin: SWEEP_ORIGINS[sweep.origin],
    "Analyser's own product": checkText(
      sweep.checks?.analyser,
      (shiftDb) => `IM3 moved ${formatMargin(shiftDb)} with ${ATTENUATOR_STEP_DB} dB more attenuation`,
    ),
    "Generators' own product": checkText(
      sweep.checks?.generators,
      (marginDb) => `${formatQuantity(marginDb, 'dB')} under the device's, noise included`,
    ),
  };
  return Object.entries(facts).flatMap(([label, value]) => (value === null ? [] : [{ label, value }]));
}

function formulasOf(analysis: SweepAnalysis): Formula[] {
  const { gainDb, toneGainDb, im3OffsetDb, iip3Dbm, threshold } = analysis;
  if (gainDb === null || toneGainDb === null || im3OffsetDb === null || iip3Dbm === null) return [];
  const intercept = [
    equation({
      label: 'Gain on the channel',
      value: gainDb,
      unit: 'dB',
      symbol: 'G',
      sides: [
        '\\text{mean}(P_\\text{out} - P_\\text{in}) + R',
        `${texLevel(toneGainDb)} + ${texLevel(gainDb - toneGainDb)}`,
      ],
      source:
        'The mean over the points used, at the device, with the onset of compression taken out. R is the tone rejection.',
    }),
    equation({
      label: 'IIP3 from the sweep',
      value: iip3Dbm,
      unit: 'dBm',
      symbol: '\\mathit{IIP3}',
      sides: [
        '\\frac{G - \\text{mean}(\\mathit{IM3} - 3P_\\text{in})}{2}',
        `\\frac{${texLevel(gainDb)} - ${texLevel(im3OffsetDb)}}{2}`,
      ],
      source: 'Where the lines of slope 1 and 3 meet. The mean is over the corrected IM3 of the points used.',
    }),
  ];
  if (!threshold) return intercept;
  const { toneDbm, allowedInterferenceDbm, antennaFactorDbPerM } = threshold;
  return [
    ...intercept,
    equation({
      label: thresholdLabel(analysis.simulated),
      value: threshold.fieldDbuvPerM,
      unit: 'dBµV/m',
      symbol: 'E_\\text{th}',
      sides: [
        `\\frac{2\\,\\mathit{IIP3} + I}{3} + ${texLevel(DBUV_AT_0_DBM)} + K`,
        `\\frac{2 \\times ${texLevel(iip3Dbm)} + ${texLevel(allowedInterferenceDbm)}}{3} + ${texLevel(DBUV_AT_0_DBM)} + ${texLevel(antennaFactorDbPerM)}`,
      ],
      source: `${PAPER}, Eq. 4b and 8a, with the measured gain in place of the data sheet's. The allowed interference I and the antenna factor K are the receiver's as entered. Each tone is then ${formatQuantity(toneDbm, 'dBm')}.`,
    }),
  ];
}

function pointsTable(sweep: Sweep, { points, simulated }: SweepAnalysis): Table {
  const unit = outputUnitOf(sweep);
  return {
    title: markedTitle('Points of the sweep, at the device', simulated),
    marks: simulatedMarks(simulated),
    columns: [
      { label: 'Input', unit: 'dBm' },
      { label: 'Tone', unit },
      { label: 'IM3', unit },
      { label: 'Corrected IM3', unit },
      { label: 'Used for' },
      { label: 'IM3 is' },
    ],
    rows: points.map((point) => [
      point.inputDbm,
      point.fundamentalDbm,
      point.im3Dbm,
      point.usedForIm3 ? point.correctedIm3Dbm : null,
      [point.usedForGain && 'gain', point.usedForIm3 && 'IM3'].filter(Boolean).join(', ') || null,
      POINT_STATES[point.state],
    ]),
    note: "Corrected IM3 has the noise floor's power and the droop from slight compression taken out.",
  };
}

/** The figures, with what they cannot be read without, but none of the warnings. */
export function sweepFindings(sweep: Sweep, analysis: SweepAnalysis): Block[] {
  const { simulated, reason } = analysis;
  return [
    ...warningBlocks([
      ...(simulated ? [SIMULATED_NOTICE] : []),
      ...(reason ? [`No intercept. ${reason}`] : []),
    ]),
    { kind: 'facts', facts: factsOf(sweep, analysis) },
    ...figureBlocks(sweepFigure(analysis, outputUnitOf(sweep)), sirFigure(analysis)),
    ...formulaBlocks(formulasOf(analysis)),
    ...tableBlocks(pointsTable(sweep, analysis)),
  ];
}

export const sweepBlocks = (sweep: Sweep, analysis: SweepAnalysis): Block[] => [
  ...warningBlocks(warningsOf(analysis)),
  ...sweepFindings(sweep, analysis),
];
