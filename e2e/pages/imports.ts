import { expect, type Locator, type Page } from '@playwright/test';

export interface DroppedFile {
  name: string;
  text: string;
}

/** The import dialog. */
export class ImportPage {
  readonly page: Page;
  readonly dialog: Locator;
  readonly preview: Locator;
  readonly importButton: Locator;

  constructor(page: Page) {
    this.page = page;
    this.dialog = page.getByRole('dialog', { name: /^Import / });
    this.preview = this.dialog.getByRole('region', { name: 'Preview' });
    this.importButton = this.dialog.getByRole('button', { name: /^Import/ });
  }

  /** Drops files on the window. The dialog then shows them one after another. */
  async drop(files: DroppedFile[]): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle((dropped) => {
      const transfer = new DataTransfer();
      for (const { name, text } of dropped) transfer.items.add(new File([text], name));
      return transfer;
    }, files);
    await this.page.dispatchEvent('body', 'drop', { dataTransfer });
    await this.dialog.waitFor();
  }

  field(label: string): Locator {
    return this.dialog.getByLabel(label, { exact: true });
  }

  async choose(label: string, option: string): Promise<void> {
    await this.field(label).selectOption({ label: option });
  }

  /** Imports the file that is shown, and waits for its dialog to go. */
  async confirm(): Promise<void> {
    const title = await this.dialog.getByRole('heading').first().innerText();
    await this.importButton.click();
    await expect(this.page.getByRole('dialog', { name: title, exact: true })).toBeHidden();
  }
}
