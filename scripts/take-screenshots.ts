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

/** As docs/guide.md has it typed. */
const GUIDE_MARKET =
  'Acme\t9.50\t2\nBolt\t8\t3\nCore\t7\t1\nDune\t12\t2\nEcho\t6\t2\nFern\t10\t1\n\n' +
  'Gate\t2\n\t4\nHive\t3\n\t5\nIris\t1\n\t6\nJade\t4\n\t2.5\nKite\t3\n\t7\nLoom\t5\n'

async function walkThrough(page: Page): Promise<void> {
  const button = (name: string): Locator => page.getByRole('button', { name, exact: true }).first()
  const field = (label: string): Locator => page.getByLabel(label, { exact: true })
  async function picture(name: string): Promise<void> {
    await page.mouse.move(0, 0)
    await page.waitForTimeout(SETTLE_MS)
    await page.getByText('Working it out').first().waitFor({ state: 'hidden' })
    await page.screenshot({ path: join(ROOT, 'docs/pictures', `${name}.png`) })
  }

  await page.setViewportSize({ width: 1280, height: 720 })
  await page.emulateMedia({ colorScheme: 'light' })
  await page.getByRole('button', { name: 'A first market of ten' }).click()
  await button('Skip').click()
  await field('How many').fill('8')
  await button('Next several arrivals').click()
  await picture('desk')

  await button('How?').click()
  await picture('prices')

  await button('Sessions').click()
  await page.getByRole('button', { name: 'Start empty' }).click()
  await page.getByLabel('Name of a new advertiser').click()
  for (const part of GUIDE_MARKET.split(/(\t)/))
    await (part === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(part))
  await field('Session name').fill('Week 1')
  await field('Currency label').fill('€')
  await field('Seed').fill('1')
  await button('Use Paced').click()
  await field('Opening price').fill('6')
  await field('Opening price').blur()
  // Typing has scrolled the forecast out of sight.
  await page.mouse.move(1100, 650)
  await page.mouse.wheel(0, -2000)
  await field('How sure are you?').selectOption('0')
  await picture('set-up')

  await button('Start the market').click()
  await button('Skip').click()
  await button('To the end').click()
  await button('Settle').click()
  await picture('settlement')

  await page.emulateMedia({ colorScheme: 'dark' })
  await button('Gate').click()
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
