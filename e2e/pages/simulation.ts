import type { Locator } from '@playwright/test';
import { Shell } from './shell.ts';

export class SimulationPage extends Shell {
  open(tab: 'Two-tone sweep' | 'Spectrum' | 'Scenario'): Promise<void> {
    return this.go('Simulation', tab);
  }

  fact(label: string): Locator {
    return this.results.locator(`dt:text-is("${label}") + dd`);
  }

  row(name: string): Locator {
    return this.results.getByRole('row').filter({ hasText: name }).first();
  }

  get slider(): Locator {
    return this.page.getByRole('slider', { name: 'Drive level' });
  }

  run(): Promise<void> {
    return this.button('Run the scenario').click();
  }
}
