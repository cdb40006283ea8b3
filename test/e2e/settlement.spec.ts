import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import type { Page } from '@playwright/test'
import { unzipSync } from 'fflate'
import { textOf } from '../export/support/readers'
import { button, choose, expectFigures, expectRows, field, goTo, openMarket } from './operator'
import { expect, test } from './support'

const OWE = 'Advertisers owe the operator'
const OWED = 'The operator owes mediators'
const USERS = 'Mediators owe their users'
const total = (page: Page, table: string) =>
  page.getByRole('table', { name: table, exact: true }).locator('tfoot tr > *')

test('the settlement says who owes whom, and its totals tie to the ledger', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 10 })
  await goTo(page, 'Ledger')
  await expect(total(page, 'Trades')).toContainText(['Total', '28.00', '20.00'])
  await choose(page, 'Settlement')
  await expectFigures(page, { [OWE]: '$28.00', [OWED]: '$20.00', [USERS]: '$20.00' })
  await expect(page.getByText('The operator keeps $8.00 of it.')).toBeVisible()
  await expectRows(page, OWE, ['A3 | 7.00', 'A5 | 7.00', 'A6 | 14.00'])
  await expectRows(page, OWED, ['M3 | 15.00', 'M4 | 5.00'])
  await expect(total(page, OWE)).toHaveText(['Total', '28.00'])
  await expect(total(page, USERS)).toHaveText(['Total', '', '20.00'])
  for (const scheme of ['light', 'dark'] as const) {
    await app.setScheme(scheme)
    expect(await app.seriousViolations()).toEqual([])
  }

  await field(page, 'Arrival shown').fill('8')
  await page.keyboard.press('Enter')
  await expectRows(page, USERS, ['M3 | u1 | 4.00', 'M3 | u2 | 4.00'])
  await field(page, 'Search names').fill('a5')
  await expectRows(page, OWE, ['A5 | 7.00'])
  await expect(total(page, OWE)).toHaveText(['Total, unfiltered', '14.00'])
})

test("exports all statements at once, under the operator's name", async ({ app }) => {
  const page = await openMarket(app, { arrivals: 10 })
  await goTo(page, 'Ledger')
  await choose(page, 'Settlement')
  await button(page, 'Export the settlement…').click()
  await choose(page, 'All statements')
  await expect(page.getByRole('dialog')).toContainText('10 files in a ZIP archive')
  await field(page, 'Your name').fill('Harbour Exchange')
  const path = await app.saveExport(() => page.keyboard.press('Enter'))
  expect(basename(path)).toBe('Test market - statements.zip')
  const files = unzipSync(readFileSync(path))
  const said = (name: string) => textOf('pdf', Buffer.from(files[name]))
  expect(Object.keys(files)).toHaveLength(10)
  expect(said('advertiser A6 (9).pdf')).toContain('Youowe$14.00toHarbourExchange')
  expect(said('mediator M3 (5).pdf')).toContain('Youareowed$15.00byHarbourExchange')

  await button(page, 'A6').click()
  const statement = page.getByRole('dialog')
  await expectFigures(statement, { 'You owe': '$14.00' })
  await expect(statement).toContainText(/From Harbour Exchange · .* · Reference \w+-9/)
  await expect(statement).not.toContainText('Utility')
})
