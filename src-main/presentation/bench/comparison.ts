import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import type { Cell } from '#shared/content/table.ts';
import type { ComparedThreshold, Comparison } from '#shared/results/bench.ts';
import { plusMinus, SIMULATED_NOTICE } from './sweep.ts';

/** A difference is no margin, so one that rounds to nothing needs no minus sign. */
const tidy = (differenceDb: number | null): Cell =>
  differenceDb !== null && Math.abs(differenceDb) < 0.005 ? 0 : differenceDb;

export const uncertaintyText = ({ uncertaintyDb, fitOnly }: Comparison['measurement']): string =>
  `${plusMinus(uncertaintyDb ?? 0)}${fitOnly ? " without the instruments' accuracy" : ''}`;

const SIGN_NOTE =
  'A negative difference means that this method finds the receiver failing at a weaker field.';
const ADOPTED_NOTE =
  "The receiver's figures were adopted from a sweep. The calculation and the simulation start from them, so their agreement with that sweep is no evidence.";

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
        { label: 'Against calculation', unit: 'dB', kind: 'difference' },
        { label: 'Against simulation', unit: 'dB', kind: 'difference' },
        { label: 'Basis' },
      ],
      rows: [
        row('Calculation', calculation, null, 'Intercept formulas'),
        row('Simulation', simulation, null, 'Sampled signals through the chain'),
        row(
          measurement.simulated ? 'Simulated bench (not a measurement)' : 'Measurement',
          measurement,
          rest.measurementMinusSimulationDb,
          `${measurement.sweep}, ${uncertaintyText(measurement)}`,
        ),
      ],
      note: calculation.adopted ? `${SIGN_NOTE} ${ADOPTED_NOTE}` : SIGN_NOTE,
    },
  };
}

export const comparisonBlocks = (comparison: Comparison): Block[] => [
  ...warningBlocks([...(comparison.measurement.simulated ? [SIMULATED_NOTICE] : []), ...comparison.warnings]),
  comparisonTable(comparison),
];
