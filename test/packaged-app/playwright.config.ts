import { defineConfig } from '@playwright/test'

export default defineConfig({
  outputDir: '../../test-results/packaged-app',
  globalSetup: '../../scripts/build.js',
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'app', testMatch: 'app.spec.ts' },
    { name: 'debian', testMatch: 'debian.spec.ts' },
  ],
  // These only catch a hang: no test depends on how fast the machine is.
  timeout: 600_000,
  expect: { timeout: 60_000 },
})
