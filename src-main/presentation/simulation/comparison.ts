import type { Table } from '#shared/content/table.ts';
import { AGREEMENT_DB, type Comparison } from '#shared/results/simulation.ts';

/** A difference that rounds to nothing has no sign worth showing. */
export const shownDifferenceDb = ({ differenceDb }: Comparison): number | null =>
  differenceDb !== null && Math.abs(differenceDb) < 0.005 ? 0 : differenceDb;

export function comparisonTable(title: string, rows: Comparison[]): Table {
  const differing = rows.filter(({ agrees }) => !agrees);
  const notes = differing.map(({ reasons }, i) => `Note ${i + 1}. ${reasons.join(' ')}`);
  const agreement = (row: Comparison): string => {
    if (!row.agrees) return `Differs: note ${differing.indexOf(row) + 1}`;
    return row.differenceDb === null ? 'Neither finds one' : `Within ${AGREEMENT_DB} dB`;
  };
  return {
    title,
    columns: [
      { label: 'Quantity' },
      { label: 'Unit' },
      { label: 'Calculated', kind: 'number', decimals: 2 },
      { label: 'Simulated', kind: 'number', decimals: 2 },
      { label: 'Difference', unit: 'dB', kind: 'difference' },
      { label: 'Agreement' },
    ],
    rows: rows.map((row) => [
      row.quantity,
      row.unit,
      row.calculated,
      row.simulated,
      shownDifferenceDb(row),
      agreement(row),
    ]),
    ...(notes.length > 0 && { note: notes.join('\n') }),
  };
}
