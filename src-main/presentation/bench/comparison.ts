import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import type { Cell } from '#shared/content/table.ts';
import type { ComparedThreshold, Comparison } from '#shared/results/bench.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { SIMULATED_NOTICE } from './sweep.ts';

/** A difference is no margin, so one that rounds to nothing needs no minus sign. */
const tidy = (differenceDb: number | null): Cell =>
  differenceDb !== null && Math.abs(differenceDb) < 0.005 ? 0 : differenceDb;

export function comparisonTable({ calculation, simulation, measurement, ...rest }: Comparison): Block {
  const row = (
    method: string,
    found: ComparedThreshold,
    againstSimulationDb: number | null,
    basis: string,
  ): Cell[] => [
    method,
    found.toneDbm,
    found.fieldDbuvPerM,
    tidy(found.differenceDb),
    tidy(againstSimulationDb),
    found.reason ?? basis,
  ];
  return {
    kind: 'table',
    table: {
      title: 'The threshold by three methods',
      columns: [
        { label: 'Method' },
        { label: 'Each tone', unit: 'dBm' },
        { label: 'Field', unit: 'dBµV/m' },
        { label: 'Less calculation', unit: 'dB', kind: 'difference' },
        { label: 'Less simulation', unit: 'dB', kind: 'difference' },
        { label: 'Basis' },
      ],
      rows: [
        row('Calculation', calculation, null, 'Intercept formulas'),
        row('Simulation', simulation, null, 'Sampled signals through the chain'),
        row(
          measurement.simulated ? 'Simulated bench (not a measurement)' : 'Measurement',
          measurement,
          rest.measurementMinusSimulationDb,
          `${measurement.sweep}, ±\u00a0${formatQuantity(Math.max(0.01, measurement.uncertaintyDb ?? 0), 'dB')}${measurement.fitOnly ? ' (fit only)' : ''}`,
        ),
      ],
      note: 'A negative difference means that this method finds the receiver failing at a weaker field.',
    },
  };
}

export const comparisonBlocks = (comparison: Comparison): Block[] => [
  ...warningBlocks([...(comparison.measurement.simulated ? [SIMULATED_NOTICE] : []), ...comparison.warnings]),
  comparisonTable(comparison),
];
