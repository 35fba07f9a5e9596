import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import type { Cell } from '#shared/content/table.ts';
import type { ComparedThreshold, Comparison } from '#shared/results/bench.ts';
import { sentences } from '../blocks.ts';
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

function noteOn({ calculation, simulation, measurement }: Comparison): string {
  return sentences(
    calculation.reason && `Calculation: ${calculation.reason}`,
    simulation.reason && `Simulation: ${simulation.reason}`,
    measurement.sweep === null
      ? 'No sweep has been measured.'
      : `${measurement.sweep}: ${measurement.reason ?? `${uncertaintyText(measurement)}.`}`,
    SIGN_NOTE,
    calculation.adopted && ADOPTED_NOTE,
  );
}

export function comparisonTable(comparison: Comparison): Block {
  const { calculation, simulation, measurement } = comparison;
  const row = (method: string, found: ComparedThreshold, againstSimulationDb: number | null): Cell[] => [
    method,
    found.toneDbm,
    found.fieldDbuvPerM,
    tidy(found.differenceDb),
    tidy(againstSimulationDb),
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
      ],
      rows: [
        row('Calculation', calculation, null),
        row('Simulation', simulation, null),
        row(
          measurement.simulated ? 'Simulated bench (not a measurement)' : 'Measurement',
          measurement,
          comparison.measurementMinusSimulationDb,
        ),
      ],
      note: noteOn(comparison),
    },
  };
}

export const comparisonBlocks = (comparison: Comparison): Block[] => [
  ...warningBlocks([...(comparison.measurement.simulated ? [SIMULATED_NOTICE] : []), ...comparison.warnings]),
  comparisonTable(comparison),
];
