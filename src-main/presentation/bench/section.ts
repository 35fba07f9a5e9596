import type { Block, Section } from '#shared/content/blocks.ts';
import type { RunRecord } from '#shared/results/bench-run.ts';
import type { Comparison, SweepAnalysis } from '#shared/results/bench.ts';
import type { Sweep } from '#shared/study/bench.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { countOf, formatQuantity } from '#shared/units/format.ts';
import { warningsOf } from '../../core/measurement/analyse.ts';
import { comparisonTable, uncertaintyText } from './comparison.ts';
import { recordBlocks, runWarnings } from './run.ts';
import { sweepFindings } from './sweep.ts';

export interface ReportedSweep {
  name: string;
  sweep: Sweep;
  analysis: SweepAnalysis;
  record: RunRecord | null;
}

function namedWarnings({ name, analysis, record }: ReportedSweep): string[] {
  return [
    ...(analysis.simulated
      ? ['A simulated sweep is not a measurement, and an issued report leaves it out.']
      : []),
    ...(record ? runWarnings(record) : []),
    ...warningsOf(analysis),
  ].map((text) => `${name}: ${text}`);
}

function summaryOf({ measurement }: Comparison): Block[] {
  if (measurement.sweep === null) return [];
  const label = measurement.simulated
    ? 'Threshold on the simulated bench (not a measurement)'
    : 'Measured threshold';
  const value = measurement.reason
    ? `None. ${measurement.reason}`
    : `${formatQuantity(measurement.fieldDbuvPerM, 'dBµV/m')} ${uncertaintyText(measurement)}`;
  return [{ kind: 'facts', facts: [{ label, value }] }];
}

/** `leftOut` counts the simulated sweeps that an issued report does not take. */
export function benchSection(
  comparison: Comparison | null,
  sweeps: ReportedSweep[],
  leftOut: number,
): Section {
  const omitted = leftOut
    ? [
        `${countOf(leftOut, 'sweep')} from the simulated bench left out: a simulated sweep is not a measurement.`,
      ]
    : [];
  return {
    id: 'bench',
    title: SECTION_NAMES.bench,
    summary: comparison ? summaryOf(comparison) : [],
    blocks: [
      ...(comparison ? [comparisonTable(comparison)] : []),
      ...sweeps.flatMap(({ name, sweep, analysis, record }): Block[] => [
        { kind: 'heading', text: /^sweep\b/i.test(name) ? name : `Sweep: ${name}` },
        ...sweepFindings(sweep, analysis),
        ...(record ? recordBlocks(record) : []),
      ]),
    ],
    assumptions: sweeps.some(({ analysis }) => analysis.threshold)
      ? [
          'A sweep gives only the gain and the intercept. Its threshold takes the noise figure, the wanted signal, the criterion and the antenna as entered.',
          'Outside the points used, the product is taken to keep its slope of 3 dB per dB.',
        ]
      : [],
    warnings: [...omitted, ...sweeps.flatMap(namedWarnings)],
  };
}
