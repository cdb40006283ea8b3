import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Browser, test as base, expect } from '@playwright/test'
import { App } from './app'
import { launchBrowser } from './find-browser'
import { electronOrSkip } from './find-electron'
import { startInBrowser, startInElectron } from './hosts'

export { expect }
export type { App }

export const test = base.extend<{ app: App; scratch: string }, { sharedBrowser: () => Promise<Browser> }>({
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

  // eslint-disable-next-line no-empty-pattern -- As above.
  async scratch({}, use) {
    const folder = mkdtempSync(join(tmpdir(), 'opm-e2e-'))
    await use(folder)
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  },

  async app({ sharedBrowser, scratch }, use, testInfo) {
    const electron = testInfo.project.name === 'electron' ? electronOrSkip(testInfo) : undefined
    const app = electron
      ? new App('electron', scratch, (launch) => startInElectron(electron, launch))
      : new App('browser', scratch, async (launch) => startInBrowser(await sharedBrowser(), launch))
    await app.restart()
    await use(app)
    await app.stop()
    expect(app.takeFaults(), 'console errors, page errors and requests that leave the app').toEqual([])
  },

  page: ({ app }, use) => use(app.page),
})
