import type { Printer } from '#main/service/context.ts';
import { launchChromium } from './launch.ts';

/** The printer of the hosts that have no Chromium of their own. */
export const chromiumPrinter: Printer = {
  async toPdf(html) {
    const browser = await launchChromium();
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
