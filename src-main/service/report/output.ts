import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { writeFileSafely } from '#main/project/disk.ts';
import type { Table } from '#shared/content/table.ts';
import { InputError } from '#shared/errors.ts';
import type { SavedReport } from '#shared/results/report.ts';
import type { Printer } from '../context.ts';

export const REPORT_FORMATS = ['pdf', 'html'] as const;

export function formatOf<Format extends string>(path: string, formats: readonly Format[]): Format {
  const format = formats.find((each) => extname(path).toLowerCase() === `.${each}`);
  if (!format) throw new InputError(`${path} must end in ${formats.map((each) => `.${each}`).join(' or ')}.`);
  return format;
}

export async function writeTables(path: string, tables: Table[]): Promise<void> {
  const format = formatOf(path, ['csv', 'xlsx']);
  const { csvFromTables, xlsxFromTables } = await import('#main/report/spreadsheet.ts');
  writeFileSafely(path, format === 'csv' ? csvFromTables(tables) : await xlsxFromTables(tables));
}

/** The user chose the PDF's name, not this one, so it replaces nothing. */
function freeHtmlPath(pdfPath: string): string {
  const stem = pdfPath.slice(0, -'.pdf'.length);
  let path = `${stem}.html`;
  for (let copy = 2; existsSync(path); copy++) path = `${stem} (${copy}).html`;
  return path;
}

/**
 * Chromium stamps a PDF with the time of printing, which would make each reprint another file.
 * This printer stamps the day of issue instead, in as many bytes, so that the file's offsets hold.
 */
export function datedPrinter(printer: Printer, day: string): Printer {
  const stamp = `${day.replaceAll('-', '')}120000`;
  return {
    async toPdf(html) {
      const pdf = await printer.toPdf(html);
      if (!pdf) return null;
      const text = Buffer.from(pdf).toString('latin1');
      return Buffer.from(text.replace(/(?<=\n\/(?:Creation|Mod)Date \(D:)\d{14}/g, stamp), 'latin1');
    },
  };
}

export async function writeDocument(
  path: string,
  html: string,
  printer: Printer,
  signal: AbortSignal,
): Promise<Pick<SavedReport, 'path' | 'format' | 'notices'>> {
  const format = formatOf(path, REPORT_FORMATS);
  const data = format === 'pdf' ? await printer.toPdf(html) : html;
  signal.throwIfAborted();
  if (data !== null) {
    writeFileSafely(path, data);
    return { path, format, notices: [] };
  }
  const htmlPath = freeHtmlPath(path);
  writeFileSafely(htmlPath, html);
  const notice = `No Chrome, Edge or Chromium was found to make the PDF, so the report was written as ${htmlPath}. Print that from a browser, or install one of the three.`;
  return { path: htmlPath, format: 'html', notices: [notice] };
}
