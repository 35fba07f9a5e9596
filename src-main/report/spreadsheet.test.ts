import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import readExcelFile from 'read-excel-file/node';
import { expect, test } from 'vitest';
import type { Table } from '#shared/content/table.ts';
import { csvFromTables, xlsxFromTables } from './spreadsheet.ts';

const table: Table = {
  title: 'Products: 2f₁ − f₂ [all], by level and by stage',
  columns: [{ label: 'Name' }, { label: 'Level', unit: 'dBm' }],
  rows: [
    ['=1+1', -52.109876543],
    ['송신기 "A", Süd', null],
    ['007', -Infinity],
  ],
};

const csvText = (tables: Table[]) => Buffer.from(csvFromTables(tables)).toString();

test('CSV has unrounded numbers, units in the header, and no formula', () => {
  expect(csvText([table])).toBe(
    `\ufeffName,Level (dBm)\r\n'=1+1,-52.109876543\r\n"송신기 ""A"", Süd",\r\n007,\r\n`,
  );
});

test('several tables in one CSV stand under their titles', () => {
  expect(csvText([table, { ...table, title: '=Second' }])).toContain(
    "007,\r\n\r\n'=Second\r\nName,Level (dBm)",
  );
});

test('no text cell starts a formula, whichever separator the spreadsheet expects', () => {
  const text = fc
    .array(fc.constantFrom(...'=+-@;,"\t\r\n a'), { maxLength: 6 })
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, text, (label, cell) => {
      const csv = csvText([{ title: '', columns: [{ label: 'a' }, { label }], rows: [[cell, cell]] }]).slice(
        1,
      );
      const cells: string[] = [...parse(csv).flat(), ...csv.split(/[;\t\r\n]/)];
      for (const each of cells) expect(each).not.toMatch(/^[ "]*[=+\-@]/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('xlsx keeps numbers as numbers and text as text, a sheet to a table', async () => {
  const sheets = await readExcelFile(Buffer.from(await xlsxFromTables([table, table])));
  expect(sheets.map(({ sheet }) => sheet)).toEqual([
    '1 Products 2f₁ f₂ all , by leve',
    '2 Products 2f₁ f₂ all , by leve',
  ]);
  expect(sheets[0].data).toEqual([['Name', 'Level (dBm)'], table.rows[0], table.rows[1], ['007', null]]);
});
