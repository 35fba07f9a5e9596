import type { Table } from '#shared/content/table.ts';
import type { StudyDraft } from '#shared/study/study.ts';

/**
 * An exported table leaves behind the notices that stand beside it, so they go into a last column.
 * There they survive sorting, and the copying of a single row.
 */
export function withCautions(table: Table, { fictional, receiver }: StudyDraft): Table {
  const cautions = [
    ...(table.marks ?? []),
    fictional && 'Fictional data',
    receiver?.indicative && "The receiver's figures are indicative (unverified)",
    receiver?.simulatedFigures && "Some of the receiver's figures are simulated",
  ].filter(Boolean);
  if (!cautions.length) return table;
  const text = cautions.join('. ');
  return {
    ...table,
    columns: [...table.columns, { label: 'Caution' }],
    rows: table.rows.map((row) => [...row, text]),
  };
}
