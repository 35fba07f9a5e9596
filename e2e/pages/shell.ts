import { expect, type Locator, type Page } from '@playwright/test';

/** What every view has: the side bar, steps, fields and results. */
export class Shell {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  get results(): Locator {
    return this.page.getByRole('region', { name: 'Results' });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  /** A result that opens to show its formula. */
  formula(label: string | RegExp): Locator {
    return this.results
      .locator('details')
      .filter({ has: this.page.locator('summary', { hasText: label }) })
      .first();
  }

  async fill(entries: Record<string, string>): Promise<void> {
    for (const [label, text] of Object.entries(entries)) {
      await this.field(label).fill(text);
      await this.field(label).blur();
    }
  }

  async go(view: string, step?: string): Promise<void> {
    await this.page.getByRole('navigation', { name: 'Views' }).getByRole('button', { name: view }).click();
    if (step) await this.step(step);
  }

  async step(name: string): Promise<void> {
    await this.page
      .getByRole('navigation', { name: /steps|tabs/ })
      .getByRole('button', { name })
      .click();
  }

  async next(): Promise<void> {
    await this.button(/^Next: /).click();
  }

  /** Waits until no result is on its way. */
  async settled(): Promise<void> {
    await expect(this.page.locator('[aria-busy=true]')).toHaveCount(0);
  }

  /** Pastes rows as a spreadsheet copies them. */
  async paste(target: Locator, rows: (string | number)[][]): Promise<void> {
    await target.evaluate(
      (element, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        element.dispatchEvent(
          new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
        );
      },
      rows.map((row) => `${row.join('\t')}\r\n`).join(''),
    );
  }
}
