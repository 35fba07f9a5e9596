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

/** A file cut into rows, and on demand into tables. Readers do not change it. */
interface Parsed {
  bytes: Uint8Array;
  choices: Pick<ImportChoices, 'sheet' | 'decimalMark'>;
  sheet: Sheet;
  tables?: Table[];
  ofTables: Findings;
}

/** Each answer in the dialog opens the file again, and a million rows take a second to parse. */
let latest: Parsed | undefined;
const KEPT_MS = 120_000;
const forgetting = setTimeout(() => (latest = undefined), KEPT_MS).unref();

async function parse(bytes: Uint8Array, choices: ImportChoices): Promise<Parsed> {
  forgetting.refresh();
  const isAlike =
    latest?.choices.sheet === choices.sheet && latest?.choices.decimalMark === choices.decimalMark;
  if (latest && isAlike && Buffer.compare(latest.bytes, bytes) === 0) return latest;
  // So that two large files are never held at once.
  latest = undefined;
  return (latest = { bytes, choices, sheet: await openSheet(bytes, choices), ofTables: new Findings() });
}

export async function openSource({ name, bytes }: NamedBytes, choices: ImportChoices): Promise<Source> {
  const parsed = await parse(bytes, choices);
  const { sheet } = parsed;
  const head = headOf(sheet);
  const layout = recogniseLayout(head);
  const findings = new Findings();
  if (layout) findings.format = layout.label;
  if (sheet.names.length > 1 && choices.sheet === undefined)
    findings.warn(`The workbook has ${sheet.names.length} sheets with numbers; "${sheet.name}" was read.`);
  let tables: Table[] | undefined;
  function firstTables(): Table[] {
    parsed.tables ??= readTables(sheet, layout, choices, parsed.ofTables);
    findings.include(parsed.ofTables);
    return parsed.tables;
  }
  return {
    name,
    sheet,
    head,
    layout,
    choices,
    findings,
    tables: () => (tables ??= firstTables()),
    reading: () => findings.reading((lines) => textOfLines(sheet, lines)),
  };
}
