import type { Cell } from '#shared/content/table.ts';

export type StudyRow = Record<string, unknown>;

/** A column of a StudyTable. A plain string stands for `{ key }`. */
export interface StudyColumn {
  /** The row's field that the cell edits; '' for a list of bare values. A function may choose it by row, or give none. */
  key?: string | ((row: StudyRow, index: number) => string | undefined);
  /** By default the label and the unit of the field. */
  label?: string;
  unit?: string;
  /** For a column that is shown but not edited. */
  value?: (row: StudyRow, index: number) => Cell;
  /** The slot that draws the cell. */
  slot?: string;
  widthPx?: number;
}
