import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

export default defineConfig(({ mode }) => ({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    // Installing the package needs the npm registry, so that check runs apart.
    include: [mode === 'package' ? 'test/hosts/package.check.ts' : 'test/**/*.test.ts'],
    // Workers, the command line and the hosts are tested as built.
    globalSetup: 'scripts/build.js',
    // These only catch a hang: no test depends on how fast the machine is.
    testTimeout: mode === 'package' ? 900_000 : 120_000,
    hookTimeout: 120_000,
  },
}))
