import type { Locator, Page } from '@playwright/test';
import { Shell } from './shell.ts';

const MOST_TABS = 400;

/** Works the window as someone without a mouse: Tab to a control, then type or press Enter. */
export class Keyboard {
  readonly shell: Shell;
  readonly #page: Page;

  constructor(page: Page) {
    this.shell = new Shell(page);
    this.#page = page;
  }

  async reach(control: Locator): Promise<void> {
    for (let tabs = 0; tabs < MOST_TABS; tabs++) {
      const key = await control.evaluate((element) => {
        const focused = document.activeElement!;
        if (focused === element) return null;
        return focused.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING
          ? 'Shift+Tab'
          : 'Tab';
      });
      if (!key) return;
      await this.#page.keyboard.press(key);
    }
    throw new Error(`Tab does not reach ${control}`);
  }

  async press(name: string | RegExp): Promise<void> {
    await this.reach(this.shell.button(name).and(this.#page.locator(':enabled')).first());
    await this.#page.keyboard.press('Enter');
  }

  async choose(label: string, option: string): Promise<void> {
    const list = this.shell.field(label);
    await this.reach(list);
    await this.#page.keyboard.press('Home');
    for (
      let left = await list.locator('option').count();
      left && (await list.inputValue()) !== option;
      left--
    )
      await this.#page.keyboard.press('ArrowDown');
  }

  async type(entries: Record<string, string>): Promise<void> {
    for (const [label, text] of Object.entries(entries)) {
      await this.reach(this.shell.field(label));
      await this.#page.keyboard.type(text);
    }
  }
}
