import type { TestInfo } from '@playwright/test'
import { hasDisplay } from '../../../src-main/hosts/display'
import { findElectron } from '../../../src-main/hosts/electron/binary'

/** Electron's binary. Where it cannot run, the test is skipped, or fails if OPM_DESK_REQUIRE_ELECTRON is set. */
export function electronOrSkip(testInfo: TestInfo): string {
  const binary = findElectron()
  if (binary && hasDisplay()) return binary
  const obstacle = binary
    ? 'Electron needs a display.'
    : 'Electron is not downloaded. Run "npm start" once, or name a binary in OPM_DESK_ELECTRON.'
  testInfo.skip(!process.env.OPM_DESK_REQUIRE_ELECTRON, obstacle)
  throw new Error(obstacle)
}
