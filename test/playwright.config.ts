import { availableParallelism } from 'node:os'
import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  outputDir: '../test-results',
  globalSetup: '../scripts/build.js',
  forbidOnly: Boolean(process.env.CI),
  // A journey that passes only the second time is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: [['list'], ['./e2e/support/skip-reporter.ts']],
  workers: Math.max(2, Math.floor(availableParallelism() / 2)),
  // These only catch a hang: no test depends on how fast the machine is.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { screenshot: 'only-on-failure' },
  projects: [
    // Its windows share one screen and one clipboard.
    { name: 'electron', workers: 1 },
    { name: 'browser', testIgnore: '**/e2e/electron/*' },
  ],
})
