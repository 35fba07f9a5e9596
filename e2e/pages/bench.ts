import { expect, type Locator } from '@playwright/test';
import { Shell } from './shell.ts';

export class BenchPage extends Shell {
  fact(label: string): Locator {
    return this.results
      .locator('dt')
      .filter({ hasText: new RegExp(`^${label}$`) })
      .locator('+ dd');
  }

  /** The first number of a fact. */
  async figure(label: string): Promise<number> {
    return Number.parseFloat((await this.fact(label).innerText()).replace('−', '-'));
  }

  /** Presses the button that begins a step of the run, and confirms it. */
  async switchOn(button: string): Promise<void> {
    await this.button(button).click();
    await expect(this.button('Switch RF on')).toBeDisabled();
    await this.page.getByRole('dialog').getByRole('checkbox').check();
    await this.button('Switch RF on').click();
  }
}
