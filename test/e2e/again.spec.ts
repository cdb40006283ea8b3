import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { marketCsv } from '../../src-main/export/market-file'
import { WORKED_UPDATE, advertiser, mediator } from '../session/markets'
import { button, chart, choose, expectFigures, expectRows, field, goTo, openMarket, showTab, skip } from './operator'
import { expect, test } from './support'

const conclusionOn = (page) => page.getByRole('region', { name: 'Conclusion' })

test('a finished market is explained, and leads on to its settlement and its export', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 9 })
  await expectFigures(page, { Trades: '3' })
  await expect(conclusionOn(page)).toHaveCount(0)
  await button(page, 'Next arrival').click()
  await button(page, 'See the outcome').click()
  await expect(conclusionOn(page).getByRole('status')).toContainText(
    'The gain from trade, value less cost, is $31.00: 66.0% of the best possible $47.00.' +
      'The other $16.00 was missed because the first arrivals only set the prices, and never trade.' +
      'The operator keeps the surplus of $8.00.',
  )
  await choose(page, 'Money flow')
  await expect(chart(page, 'Money flow')).toContainText('$13.00 (41.9%)$8.00 (25.8%)$0.00 (0.0%)$10.00 (32.3%)')

  await showTab(page, 'Forwarding')
  await button(page, 'Mediator: M3').click()
  await field(page.getByRole('dialog'), 'Search names').fill('m4')
  await button(page, 'Show M4').click()
  await expect(button(page, 'Mediator: M4')).toBeVisible()

  await showTab(page, 'Outcome')
  await button(page, 'Export the results…').click()
  await button(page.getByRole('dialog'), 'Close').click()
  await button(page, 'Settle').click()
  await expect(page.getByRole('table', { name: 'The operator owes mediators' })).toContainText('15.00')
})

test('a market runs again from an updated file, and the two are compared', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 10 })
  const updated = join(app.folder, 'july.csv')
  writeFileSync(updated, [...marketCsv(WORKED_UPDATE)].join(''))
  await button(page, 'Run again…').click()
  await expect(page.getByRole('checkbox')).toHaveCount(1)
  await choose(page, 'From an updated file')
  await button(page, 'Choose the file…').click()
  const chooser = page.waitForEvent('filechooser')
  await button(page, 'Choose files…').click()
  await (await chooser).setFiles(updated)
  await button(page, 'Import').click()

  await expect(page.getByText('1 joined, 1 left, 2 changed, 7 unchanged.')).toBeVisible()
  await expect(field(page, 'Seed')).not.toHaveValue('1')
  await button(page, 'Show who…').click()
  await choose(page, 'Changed 2')
  await expectRows(page, 'Compared participants', [
    'A6 | Changed | 2 slots at $12.00 | 1 slot at $12.00',
    'M4 | Changed | 1 user at $2.00 | 1 user at $3.00',
  ])
  await button(page, 'Close').click()

  await button(page, 'Start the market').click()
  await skip(page, 'To the end')
  await button(page, 'Compare with the run before').click()
  await expectRows(page, 'Totals', [
    'Advertisers | 6 | 6',
    'Mediators | 4 | 4',
    'Optimal gain | $47.00 | $37.50 | −$9.50',
    'Gain | $31.00 | $16.00 | −$15.00',
    'Share of the optimum | 66.0% | 42.7%',
    'Trades | 4 | 2 | −2',
    'Charged | $28.00 | $14.00 | −$14.00',
    'Paid | $20.00 | $10.00 | −$10.00',
    'Forwarded | $20.00 | $8.00 | −$12.00',
    'Surplus | $8.00 | $4.00 | −$4.00',
  ])
  await expect(chart(page, 'Where the gain was missed')).toContainText('34.0%')
  await field(page, 'Search names').fill('a3')
  await expectRows(page, 'Compared participants', ['A3 | Left | Owes $7.00 for 1 trade\n1 slot at $9.00 | – | −$7.00'])
  expect(await app.seriousViolations()).toEqual([])
  await button(page, 'Close').click()

  await goTo(page, 'Sessions')
  const list = page.getByRole('table', { name: 'Sessions' })
  await expect(list.locator('.link')).toHaveText(['july', 'Test market'])
  await expect(list.locator('tbody tr').first()).toContainText(/OPM\s*10\s*\$16\.00\s*42\.7% of the optimum\s*\$4\.00/)
  await button(list, 'Surplus').click()
  await expect(list.locator('.link')).toHaveText(['Test market', 'july'])
  await field(page, 'Compare july').check()
  await field(page, 'Search sessions').fill('TEST M')
  await expect(list.locator('.link')).toHaveText(['Test market'])
  await field(page, 'Compare Test market').check()
  await button(page, 'Compare').click()
  await button(page, 'Swap').click()
  await expect(page.getByRole('table', { name: 'Totals' })).toContainText('+$15.00')
})

test('the mean charge is proposed as the opening price, with its caveat', async ({ app }) => {
  const market = [advertiser('A1', 5), mediator('M1', [1]), advertiser('A2', 8), mediator('M2', [0])]
  const page = await openMarket(app, { market, settings: { mechanism: 'paced', order: 'file' }, arrivals: 4 })
  await expect(conclusionOn(page)).toContainText('The operator keeps nothing, because each trade was made at one price')
  await button(page, 'Run again…').click()
  await expect(field(page, 'Open at the mean charge of its trades, $1.00')).toBeChecked()
  await expect(page.getByRole('dialog')).toContainText('take part in both markets could have moved this price')
  await field(page, 'Keep the seed, 1').check()
  await button(page, 'Go to Set-up').click()
  await expect(page.getByText('The participants and their reports are the same.')).toBeVisible()
  await expect(field(page, 'Seed')).toHaveValue('1')
  await expect(field(page, 'Opening price')).toHaveValue('1')
  await expect(field(page, 'How sure are you?')).toHaveValue('2')
})
