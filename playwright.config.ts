import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'app', testMatch: '*.spec.ts', testIgnore: 'install.spec.ts' },
    // Apart, because it needs the npm registry.
    { name: 'install', testMatch: 'install.spec.ts', timeout: 600_000 },
  ],
  // Generous, because no test measures time: the benchmarks do.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
