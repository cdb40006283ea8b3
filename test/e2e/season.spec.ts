// Three weeks with a fee, a correction and two instalments.
import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { createSession } from '../../src-main/session/run/create'
import { WORKED_EXAMPLE, advertiser, mediator } from '../session/markets'
import {
  button,
  caveats,
  choose,
  expectArrival,
  expectFigures,
  expectRows,
  field,
  goTo,
  letArrive,
  openMarket,
  showTab,
  skip,
} from './operator'
import { expect, test } from './support'

const dialog = (page) => page.getByRole('dialog').last()

/** What advertisers owe the operator, and what the operator owes, by the exported file. */
async function exportSettlement(app, page) {
  await button(page, 'Export the settlement…').click()
  await choose(dialog(page), 'CSV')
  await field(page, 'Numbers').selectOption('comma')
  await expect(page.getByLabel('Mark the market as settled')).toBeChecked()
  const path = await app.saveExport(() => button(page, 'Export').click())
  await expect(page.getByTestId('covers')).toContainText('has been exported')
  const rows = readFileSync(path, 'utf8')
    .trim()
    .split('\r\n')
    .map((line) => line.split(';'))
  const sum = (role) => rows.reduce((all, row) => all + (row[0] === role ? Number(row[4].replace(',', '.')) : 0), 0)
  return { name: basename(path), sums: [sum('advertiser'), sum('operator')] }
}

async function runAgain(page, name) {
  await goTo(page, 'Desk')
  await showTab(page, 'Outcome')
  await button(page, 'Run again…').click()
  await button(page, 'Go to Set-up').click()
  await field(page, 'Session name').fill(name)
  await page.keyboard.press('Tab')
  await button(page, 'Start the market').click()
  await skip(page, 'To the end')
  await expectFigures(page, { Trades: '5', 'You keep': '$2.50' })
}

test('three weeks with a fee, a correction and two instalments tie to the ledgers', async ({ app }) => {
  test.slow()
  const page = await openMarket(app, { market: WORKED_EXAMPLE, settings: { order: 'file', ties: 'id' } })
  await choose(page, 'Fixed price')
  await expect(page.getByText('The fixed mechanism needs the opening price.')).toBeVisible()
  await field(page, 'Opening price').fill('7')
  await field(page, 'Fee for each trade').fill('0,50')
  await expect(page.getByRole('row', { name: 'Fixed price' })).toContainText('3.50')
  await button(page, 'Start the market').click()
  await letArrive(page, 6)
  await expectArrival(page, 6)
  await expect(page.getByTestId('story')).toContainText('The fee is $0.50.')

  await goTo(page, 'Ledger')
  await choose(page, 'Settlement')
  expect((await exportSettlement(app, page)).sums).toEqual([28, 26])
  await skip(page, 'To the end')
  await expectRows(page, 'Advertisers owe the operator', ['A5 | 7.00', 'A6 | 14.00'])
  await field(page, 'Arrival shown').fill('3')
  await page.keyboard.press('Enter')
  await expect(page.getByTestId('covers')).toContainText('up to arrival 3.')
  await button(page, 'Export the settlement…').click()
  await expect(dialog(page)).toContainText('This is what fell due after arrival 6, up to arrival 10.')
  await button(page, 'Cancel').click()
  await field(page, 'Arrival shown').fill('10')
  await page.keyboard.press('Enter')
  await choose(page, 'The whole market')
  await button(page, 'Export the settlement…').click()
  await expect(dialog(page)).toContainText('The market was settled up to arrival 6.')
  await button(page, 'Cancel').click()

  await choose(page, 'Advertisers')
  await button(page, 'A1').click()
  await button(page, 'Correct…').click()
  await field(dialog(page), 'Value').fill('1')
  await button(page, 'Show what changes').click()
  await expect(dialog(page)).toContainText('outside the guarantee of truthfulness')
  await expect(dialog(page).getByRole('row', { name: 'A1 owes' })).toContainText('−$14.00')
  expect(await app.seriousViolations()).toEqual([])
  await button(page, 'Save as a new session').click()
  await expect(caveats(page)).toContainText('Corrected')

  await goTo(page, 'Ledger')
  await choose(page, 'Settlement')
  await expectRows(page, 'Advertisers owe the operator', ['A1 | -14.00', 'A5 | 7.00', 'A6 | 14.00'])
  expect(await exportSettlement(app, page)).toEqual({
    name: 'Test market (corrected) - settlement - up to arrival 10.csv',
    sums: [7, 6.5],
  })
  await choose(page, 'The whole market')
  await expectFigures(page, { 'Advertisers owe the operator': '$35.00', 'The operator owes mediators': '$32.50' })

  await runAgain(page, 'Week 2')
  await runAgain(page, 'Week 3')
  await goTo(page, 'Sessions')
  await expect(page.getByRole('row').filter({ hasText: 'Superseded' })).toHaveCount(1)
  await button(page, 'Test market').click()
  await button(page, 'Settle').click()
  await expect(page.getByText('This session is superseded.')).toContainText('Test market (corrected)')
  await goTo(page, 'Sessions')
  await field(page, 'Compare Week 2').check()
  await field(page, 'Search sessions').fill('superseded')
  await field(page, 'Compare Test market').check()
  await field(page, 'Search sessions').fill('')
  await button(page, 'Add up 2 sessions').click()
  await expect(dialog(page)).toContainText('“Test market” is superseded.')
  await page.keyboard.press('Escape')
  await field(page, 'Tick all that can be added up').check()
  await button(page, 'Add up 3 sessions').click()
  await expectFigures(dialog(page), {
    Trades: '15',
    'Advertisers owe': '$105.00',
    'Mediators are owed': '$97.50',
    'You keep': '$7.50',
  })
  await choose(page, 'Participants')
  await expect(page.getByRole('table', { name: 'History' })).toContainText('Week 3')
  expect(await app.seriousViolations()).toEqual([])
  await button(dialog(page), 'Export…').click()
  await choose(dialog(page), 'JSON')
  const summary = await app.saveExport(() => button(page, 'Export').click())
  expect(JSON.parse(readFileSync(summary, 'utf8')).totals).toMatchObject({ charged: '105', fees: '7.5' })
})

test('a live market loses a stray entry, and goes on in the new session', async ({ app }) => {
  const market = [mediator('M', [1]), advertiser('Stray', 9)]
  const settings = { mechanism: 'fixed', openingPrice: '5', fee: '1', live: true }
  const page = await openMarket(app, { market, settings, arrivals: 2 })
  await goTo(page, 'Ledger')
  await choose(page, 'Advertisers')
  await button(page, 'Stray').click()
  await button(page, 'Correct…').click()
  await button(page, 'remove this entry').click()
  await expect(dialog(page).getByRole('row', { name: 'Stray owes' })).toContainText('−$5.00')
  await button(page, 'Save as a new session').click()
  await expect(caveats(page)).toContainText('Corrected')
  await expectFigures(page, { Trades: '0' })
  await button(page, 'Enter a report…').click()
  await field(page, 'Name').fill('Meant')
  await field(page, 'Value').fill('8')
  await button(page, 'Let it arrive').click()
  await expectFigures(page, { Trades: '1', 'You keep': '$1.00' })
})

test('a comparison keeps its differences in sight beside long lists of costs', async ({ app }) => {
  const marketOf = (cost) => [advertiser('A', 9000, 8), mediator('M', Array(8).fill(cost))]
  const other = join(app.folder, 'other.opm')
  createSession(other, { name: 'Other', source: 'a test', market: marketOf(1000.25), arrivals: 2 })
  await app.restart(other)
  const page = await openMarket(app, { market: marketOf(2000.25), settings: { mechanism: 'rolling' }, arrivals: 2 })
  await goTo(page, 'Sessions')
  await field(page, 'Tick all that can be added up').check()
  await button(page, 'Compare').click()
  const table = page.getByRole('table', { name: 'Compared participants' })
  await expect(table).toContainText('Difference')
  expect(await table.evaluate(({ parentElement: frame }) => frame!.scrollWidth - frame!.clientWidth)).toBe(0)
})

test('a long settlement scrolls to its last row', async ({ app }) => {
  const market = [mediator('M', Array(300).fill(1)), advertiser('A', 9, 300)]
  const page = await openMarket(app, { market, settings: { mechanism: 'fixed', openingPrice: '5' }, arrivals: 2 })
  await button(page, 'Settle').click()
  await page.getByRole('group', { name: 'Mediators owe their users, 300 rows' }).press('End')
  await expect(button(page, 'u300')).toBeInViewport()
})

test('a name that is in use is refused, and a draft says what became of the session before it', async ({ app }) => {
  const other = join(app.folder, 'other.opm')
  createSession(other, { name: 'Other', source: 'a test', market: WORKED_EXAMPLE })
  await app.restart(other)
  const page = await openMarket(app, { arrivals: 10 })
  await button(page, 'Run again…').click()
  await button(page, 'Go to Set-up').click()
  await expect(page.getByText('Since “Test market”')).toBeVisible()
  await goTo(page, 'Sessions')
  await button(page, 'Rename Test market').click()
  await field(dialog(page), 'Name').fill('other ')
  await button(page, 'Rename').click()
  await expect(dialog(page)).toContainText('Another session is called “Other”.')
  await field(dialog(page), 'Name').fill('Week 1')
  await button(page, 'Rename').click()
  await goTo(page, 'Set-up')
  await expect(page.getByText('Since “Week 1”')).toBeVisible()
  await goTo(page, 'Sessions')
  await button(page, 'Delete Week 1').click()
  await expect(button(page, 'Week 1')).toHaveCount(0)
  await goTo(page, 'Set-up')
  await expect(page.getByText('That session is no longer in the list')).toBeVisible()
})
