import { randomUUID } from 'node:crypto';
import { BrowserWindow, session, type WebContents } from 'electron';
import type { Printer } from '#main/service/context.ts';
import { confine, SAFE_PREFERENCES, SCHEME } from './sessions.ts';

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
    print: (html) =>
      withDocument(
        html,
        (contents) =>
          new Promise((resolve, reject) =>
            contents.print({ printBackground: true }, (printed, reason) =>
              printed || /cancel/i.test(reason) ? resolve() : reject(new Error(`Printing failed: ${reason}`)),
            ),
          ),
      ),
  };
}
