import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Locator, Page } from '@playwright/test'
import { hasDisplay } from '../src-main/hosts/display.ts'
import { findElectron } from '../src-main/hosts/electron/binary.ts'
import { launchBrowser } from '../test/e2e/support/find-browser.ts'
import { startInBrowser, startInElectron } from '../test/e2e/support/hosts.ts'
import { ROOT } from './tools.js'

/** Long enough for the forecast to start and the charts to be drawn. */
const SETTLE_MS = 4000

async function walkThrough(page: Page): Promise<void> {
  const button = (name: string): Locator => page.getByRole('button', { name, exact: true }).first()
  async function picture(name: string): Promise<void> {
    await page.mouse.move(0, 0)
    await page.waitForTimeout(SETTLE_MS)
    await page.getByText('Working it out').first().waitFor({ state: 'hidden' })
    await page.screenshot({ path: join(ROOT, 'docs/pictures', `${name}.png`) })
  }

  await page.emulateMedia({ colorScheme: 'light' })
  await page.getByRole('button', { name: 'Try the sample' }).click()
  await page.getByLabel('Seed', { exact: true }).fill('3')
  await page.getByLabel('Seed', { exact: true }).blur()
  await picture('set-up')

  await button('Start the market').click()
  await page.getByLabel('How many').fill('420')
  await button('Next several arrivals').click()
  await picture('desk')

  await page.emulateMedia({ colorScheme: 'dark' })
  const mediator = await page.getByTitle('Choose a mediator').locator('.name').textContent()
  await button('Ledger').click()
  await page.getByRole('radio', { name: 'Mediators', exact: true }).check()
  await page.getByRole('searchbox').fill(mediator!)
  await button(mediator!).click()
  await picture('statement')
}

const home = mkdtempSync(join(tmpdir(), 'opm-pictures-'))
const launch = { home, watch() {} }
const electron = hasDisplay() ? findElectron() : null
const browser = electron ? null : await launchBrowser()
const app = electron ? await startInElectron(electron, launch) : await startInBrowser(browser!, launch)
console.error(`Taking the pictures in ${electron ? 'Electron' : 'a browser, for want of Electron or a display'}…`)
try {
  await walkThrough(app.page)
} finally {
  await app.stop()
  await browser?.close()
  rmSync(home, { recursive: true, force: true })
}
