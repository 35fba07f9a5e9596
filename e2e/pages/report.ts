import type { FrameLocator, Locator } from '@playwright/test';
import type { App } from '../fixtures/app.ts';
import { pdfPages } from '../fixtures/pdf.ts';
import { Shell } from './shell.ts';

export class ReportPage extends Shell {
  readonly #app: App;

  constructor(app: App) {
    super(app.page);
    this.#app = app;
  }

  get preview(): FrameLocator {
    return this.page.getByTitle('Preview of the report').contentFrame();
  }

  get pageOne(): Locator {
    return this.preview.locator('.cover');
  }

  open(step?: string): Promise<void> {
    return this.go('Report', step);
  }

  async addPicture(button: string, name: string, buffer: Buffer): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button(button).click();
    await (await chooser).setFiles({ name, mimeType: 'image/png', buffer });
  }

  /** Issues the next revision, and waits until the preview shows it. */
  async issue(entries: Record<string, string> = {}): Promise<void> {
    await this.step('Preview and issue');
    await this.fill(entries);
    await this.button(/^Issue revision/).click();
    await this.page.getByRole('dialog').getByRole('button', { name: 'Issue', exact: true }).click();
    await this.pageOne.getByText(/^Issued /).waitFor();
  }

  /** Saves what the preview shows, and gives the text of each page. */
  async savePdf(name: string): Promise<string[]> {
    await this.#app.chooseFile(this.#app.path(name), () => this.button('Save PDF').click());
    return pdfPages(this.#app.path(name));
  }
}
