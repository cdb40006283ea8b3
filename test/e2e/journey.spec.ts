import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { marketCsv } from '../../src-main/export/market-file'
import { WORKED_EXAMPLE } from '../session/markets'
import {
  button,
  chart,
  choose,
  expectArrival,
  expectFigures,
  expectPrices,
  expectRows,
  field,
  goTo,
  showTab,
  skip,
} from './operator'
import { expect, test } from './support'

test('from import to export, with the app closed mid-market', async ({ app, page }) => {
  const reports = join(app.folder, 'worked.csv')
  writeFileSync(reports, [...marketCsv(WORKED_EXAMPLE)].join(''))
  await page.getByRole('button', { name: 'Import reports' }).click()
  const chooser = page.waitForEvent('filechooser')
  await button(page, 'Choose files…').click()
  await (await chooser).setFiles(reports)
  await button(page, 'Import').click()
  await expectFigures(page, { Advertisers: '6', Mediators: '4', 'Optimal gain': '47.00' })

  await field(page, 'Safety margin α').fill('0')
  await field(page, 'Share observed r').fill('0.5')
  await field(page, 'Seed').fill('42')
  await page.getByText('Fee and more settings').click()
  await field(page, 'Arrival order').selectOption('As entered')
  await field(page, 'Observe exactly').fill('4')
  await button(page, 'Start the market').click()
  await skip(page, 'To the next trade')
  await expectPrices(page, '7.00', '5.00')
  await expectFigures(page, { 'Advertisers owe': '7.00', 'Of it, for users': '3.00' })

  page = await app.restart()
  await button(page, 'worked').click()
  await expectArrival(page, 6)
  await skip(page, 'To the end')
  await expectFigures(page, {
    Trades: '4',
    'Advertisers owe': '28.00',
    'Mediators are owed': '20.00',
    'Of it, for users': '20.00',
    'You keep': '8.00',
    Gain: '31.00',
  })
  await showTab(page, 'Prices')
  await expect(chart(page, 'Supply and demand')).toContainText('Pair 3 of 3')

  await goTo(page, 'Ledger')
  await choose(page, 'Mediators')
  await expectRows(page, 'Mediators', [
    'M1 | Observed | 2 | 2 | 0 | 0.00 | – | 0.00 | 0.00',
    'M2 | Observed | 4 | 2 | 0 | 0.00 | – | 0.00 | 0.00',
    'M3 | Partly filled | 5 | 4 | 3 | 15.00 | 5.00 | 15.00 | 0.00',
    'M4 | Filled | 10 | 1 | 1 | 5.00 | 5.00 | 5.00 | 0.00',
  ])

  await button(page, 'Export…').click()
  await page.getByRole('radio', { name: /JSON/ }).check()
  const exported = JSON.parse(readFileSync(await app.saveExport(() => button(page, 'Export').click()), 'utf8'))
  expect(exported).toMatchObject({ settings: { seed: 42 }, totals: { charged: '28', paid: '20', gain: '31' } })
  expect(exported.forwarding.map(({ perUser }) => perUser)).toEqual(['3', '4', '5', '5'])
})
