import { randomUUID } from 'node:crypto';
import { BrowserWindow, session, type WebContents } from 'electron';
import type { Printer } from '#main/service/context.ts';
import { confine, SAFE_PREFERENCES, SCHEME } from './sessions.ts';

type Paper = 'A4' | 'Letter';

/** The print dialog takes no notice of the document's own page size, and Electron demands one. */
const paperOf = (html: string): Paper => (/@page\s*{\s*size:\s*letter/.test(html) ? 'Letter' : 'A4');

function printOnPaper(contents: WebContents, pageSize: Paper): Promise<void> {
  return new Promise((resolve, reject) =>
    contents.print({ pageSize, printBackground: true }, (printed, reason) => {
      if (printed || /cancel/i.test(reason)) resolve();
      else reject(new Error(`Printing failed: ${reason}. Save the report as PDF, and print that.`));
    }),
  );
}

export function createPrinter(): Required<Printer> {
  // Served by address, because a data: URL cannot be as long as a report with photographs.
  const documents = new Map<string, string>();
  const printing = session.fromPartition('print');
  confine(printing, (url) => documents.has(url));
  printing.protocol.handle(
    SCHEME,
    ({ url }) =>
      new Response(documents.get(url), { headers: { 'Content-Type': 'text/html; charset=utf-8' } }),
  );

  async function withDocument<Value>(
    html: string,
    use: (contents: WebContents) => Promise<Value>,
  ): Promise<Value> {
    const url = `${SCHEME}://report/${randomUUID()}`;
    const window = new BrowserWindow({
      show: false,
      webPreferences: { ...SAFE_PREFERENCES, session: printing, javascript: false },
    });
    documents.set(url, html);
    try {
      await window.loadURL(url);
      return await use(window.webContents);
    } finally {
      documents.delete(url);
      window.destroy();
    }
  }

  return {
    toPdf: (html) =>
      withDocument(html, (contents) =>
        contents.printToPDF({
          preferCSSPageSize: true,
          printBackground: true,
          generateTaggedPDF: true,
          generateDocumentOutline: true,
        }),
      ),
    print: (html) => withDocument(html, (contents) => printOnPaper(contents, paperOf(html))),
  };
}
