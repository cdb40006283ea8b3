// What other programs do to a session's file while the app shows it.
import { copyFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { settingsRequestSchema } from '#shared/settings'
import { createSession } from '../../src-main/session/run/create'
import { WORKED_EXAMPLE } from '../session/markets'
import { button, choose, goTo, openMarket } from './operator'
import { expect, test } from './support'

const RUNNING = { settings: { mechanism: 'rolling', order: 'file' }, arrivals: 5 }
const MISSING = 'There is no session file'

test('a file that is back is no longer called missing, on the Desk or in the list', async ({ app }) => {
  const page = await openMarket(app, RUNNING)
  const [path, away] = ['market.opm', 'away'].map((name) => join(app.folder, name))
  await expect(button(page, 'Next arrival')).toBeEnabled()
  test.skip(process.platform === 'win32', 'Windows does not let an open file be moved.')
  renameSync(path, away)
  await button(page, 'Next arrival').click()
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText(MISSING)
  renameSync(away, path)
  await expect(page.getByRole('alert').filter({ hasText: MISSING })).toHaveCount(0)

  renameSync(path, away)
  await goTo(page, 'Sessions')
  await expect(page.getByText('Cannot be opened')).toBeVisible()
  renameSync(away, path)
  await page.evaluate(() => window.dispatchEvent(new Event('focus')))
  await expect(page.getByText('Cannot be opened')).toBeHidden()
})

test('a backup from before the start leads from the Desk to Set-up', async ({ app }) => {
  const page = await openMarket(app, RUNNING)
  await expect(button(page, 'Next arrival')).toBeEnabled()
  const [path, backup] = ['market.opm', 'backup.opm'].map((name) => join(app.folder, name))
  const request = settingsRequestSchema.parse({ seed: 1 })
  createSession(backup, { name: 'Restored', source: 'a test', market: WORKED_EXAMPLE, request })
  copyFileSync(backup, path)
  await expect(button(page, 'Start the market')).toBeEnabled()
  await expect(page.getByRole('alert')).toHaveCount(0)
})

test('a settlement is not exported from a file that was replaced while the dialog was open', async ({ app }) => {
  const page = await openMarket(app, RUNNING)
  const [path, other] = ['market.opm', 'other.opm'].map((name) => join(app.folder, name))
  createSession(other, { name: 'Other', source: 'a test', market: WORKED_EXAMPLE, arrivals: 10 })
  await goTo(page, 'Ledger')
  await choose(page, 'Settlement')
  await button(page, 'Export the settlement…').click()
  await expect(page.getByLabel('Mark the market as settled up to arrival 5')).toBeChecked()
  copyFileSync(other, path)
  await button(page, 'Export').click()
  await expect(page.getByRole('dialog')).toContainText('Another program has changed the session.')
  await expect(page.getByLabel('Mark the market as settled up to arrival 10')).toBeChecked()
  expect(await app.saveExport(() => button(page, 'Export').click())).toContain('Other - settlement')
})
