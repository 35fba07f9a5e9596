import type { Locator } from '@playwright/test';
import { Shell } from './shell.ts';

export class EmissionsPage extends Shell {
  get verdict(): Locator {
    return this.results.locator('[data-verdict]').first();
  }

  async chooseRule(id: string): Promise<void> {
    await this.field('Rule').selectOption(id);
  }

  row(table: string, text: string | RegExp): Locator {
    return this.page.getByRole('table', { name: table }).getByRole('row').filter({ hasText: text }).first();
  }
}
