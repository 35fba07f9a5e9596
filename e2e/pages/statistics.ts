import { expect, type Locator } from '@playwright/test';
import { Shell } from './shell.ts';

export class StatisticsPage extends Shell {
  get outOfDate(): Locator {
    return this.results.getByText('Run it again, or undo the edit.');
  }

  riskRow(mechanism: string): Locator {
    return this.results
      .getByRole('table', { name: 'Probability of failure' })
      .getByRole('row', { name: mechanism })
      .first();
  }

  /** Runs, and waits until the new result is shown. */
  async run(): Promise<void> {
    await this.button('Run').click();
    await expect(this.results.getByText(/^The probability of failure .*is /)).toBeVisible({
      timeout: 60_000,
    });
    await this.settled();
  }
}
