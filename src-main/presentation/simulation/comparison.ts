import type { Block } from '#shared/content/blocks.ts';
import { AGREEMENT_DB, type Comparison } from '#shared/results/simulation.ts';

export function comparisonTable(title: string, rows: Comparison[]): Block {
  const differing = rows.filter(({ agrees }) => !agrees);
  const notes = differing.map(({ reasons }, i) => `Note ${i + 1}. ${reasons.join(' ')}`);
  return {
    kind: 'table',
    table: {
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
        // A difference that rounds to nothing has no sign worth showing.
        row.differenceDb !== null && Math.abs(row.differenceDb) < 0.005 ? 0 : row.differenceDb,
        !row.agrees
          ? `Differs: note ${differing.indexOf(row) + 1}`
          : row.differenceDb === null
            ? 'Neither finds one'
            : `Within ${AGREEMENT_DB} dB`,
      ]),
      ...(notes.length > 0 && { note: notes.join('\n') }),
    },
  };
}
