import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { extractText, getDocumentProxy } from 'unpdf';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder } from '#main/service/testing/service.ts';
import { chromiumPrinter } from './printer.ts';

afterEach(() => vi.unstubAllEnvs());

test("prints at the document's own page size, without its scripts, requests or other files", async () => {
  const contacts = vi.fn((socket) => socket.destroy());
  const server = createServer(contacts).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const address = `http://127.0.0.1:${server.address().port}/`;
  const secret = join(tempFolder(), 'secret.txt');
  writeFileSync(secret, 'confidential');

  const pdf = await chromiumPrinter.toPdf(`<style>@page { size: A4 }</style><p>Report</p>
    <script>document.write('scripted')</script><img src="${address}" alt=""><link rel="stylesheet" href="${address}">
    <iframe src="${pathToFileURL(secret)}"></iframe>`);
  const document = await getDocumentProxy(new Uint8Array(pdf));
  const [, , widthPt, heightPt] = (await document.getPage(1)).view;
  expect([widthPt, heightPt].map((points) => Math.round((points / 72) * 25.4))).toEqual([210, 297]);
  expect((await extractText(document)).text).toEqual(['Report']);
  expect(contacts).not.toHaveBeenCalled();
});

test('gives null where there is no browser', async () => {
  vi.stubEnv('INTERMOD_LAB_BROWSER', join(tempFolder(), 'absent'));
  expect(await chromiumPrinter.toPdf('<p>Report</p>')).toBeNull();
});
