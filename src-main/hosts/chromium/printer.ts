import type { Browser } from 'playwright-core';
import type { Printer } from '#main/service/context.ts';
import { findChromium } from './find.ts';

async function launch(): Promise<Browser | null> {
  const options = findChromium();
  if (!options) return null;
  const { chromium } = await import('playwright-core');
  // The host closes in its own order, instruments first.
  return chromium.launch({ ...options, handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false });
}

/** The printer of the hosts that have no Chromium of their own. */
export const chromiumPrinter: Printer = {
  async toPdf(html) {
    const browser = await launch();
    if (!browser) return null;
    try {
      const page = await browser.newPage({ javaScriptEnabled: false, offline: true });
      await page.route('**', (route) => route.abort());
      await page.setContent(html);
      // Chromium holds the print back until the document's fonts have loaded.
      return await page.pdf({ preferCSSPageSize: true, printBackground: true, tagged: true, outline: true });
    } finally {
      await browser.close();
    }
  },
};
