import type { ImportChoices } from '#shared/api/imports.ts';
import type { NamedBytes, Reading } from '#shared/results/imports.ts';
import { Findings } from './findings.ts';
import { recogniseLayout, type Layout } from './table/layouts.ts';
import { headOf, openSheet, textOfLines, type Sheet } from './table/sheet.ts';
import { readTables, type Table } from './table/table.ts';

/** One opened file, with the user's choices and what its reader finds. */
export interface Source {
  name: string;
  sheet: Sheet;
  head: string[][];
  layout: Layout | undefined;
  choices: ImportChoices;
  findings: Findings;
  tables(): Table[];
  reading(): Reading;
}

export async function openSource({ name, bytes }: NamedBytes, choices: ImportChoices): Promise<Source> {
  const sheet = await openSheet(bytes, choices);
  const head = headOf(sheet);
  const layout = recogniseLayout(head);
  const findings = new Findings();
  if (layout) findings.format = layout.label;
  if (sheet.names.length > 1 && choices.sheet === undefined)
    findings.warn(`The workbook has ${sheet.names.length} sheets with numbers; "${sheet.name}" was read.`);
  let tables: Table[] | undefined;
  return {
    name,
    sheet,
    head,
    layout,
    choices,
    findings,
    tables: () => (tables ??= readTables(sheet, layout, choices, findings)),
    reading: () => findings.reading((lines) => textOfLines(sheet, lines)),
  };
}
