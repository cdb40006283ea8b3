import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Browser, test as base, expect } from '@playwright/test'
import { hasDisplay } from '../../../src-main/hosts/display'
import { findElectron } from '../../../src-main/hosts/electron/binary'
import { App } from './app'
import { launchBrowser } from './find-browser'
import { startInBrowser, startInElectron } from './hosts'

export { expect }
export type { App }

export const test = base.extend<{ app: App }, { sharedBrowser: () => Promise<Browser> }>({
  // A function, so that Electron's journeys start no browser.
  sharedBrowser: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      let browser: Browser | undefined
      await use(async () => (browser ??= await launchBrowser()))
      await browser?.close()
    },
    { scope: 'worker' },
  ],

  async app({ sharedBrowser }, use, testInfo) {
    const electron = testInfo.project.name === 'electron' ? findElectron() : undefined
    testInfo.skip(electron === null, "Electron's binary is not installed.")
    testInfo.skip(Boolean(electron) && !hasDisplay(), 'Electron needs a display.')
    const scratch = mkdtempSync(join(tmpdir(), 'opm-e2e-'))
    const app = electron
      ? new App('electron', scratch, (launch) => startInElectron(electron, launch))
      : new App('browser', scratch, async (launch) => startInBrowser(await sharedBrowser(), launch))
    await app.restart()
    await use(app)
    await app.stop()
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })
    expect(app.takeFaults(), 'console errors, page errors and requests that leave the app').toEqual([])
  },

  page: ({ app }, use) => use(app.page),
})
