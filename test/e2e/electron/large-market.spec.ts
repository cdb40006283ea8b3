// Electron's V8 gives a worker less memory than Node's does, whatever the flags.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { button, expectFigures, field, skip, verify } from '../operator'
import { expect as expectSoon, test } from '../support'
import { opm } from '../support/command-line'

const expect = expectSoon.configure({ timeout: 300_000 })

test('200,000 participants are imported, run, verified and exported, with the result that Node gets', async ({
  app,
  page,
}) => {
  test.setTimeout(900_000)
  page.setDefaultTimeout(300_000)
  opm(app.folder, 'generate', '--entities', '200000', '--seed', '1', '--out', 'large.csv')
  const { totals } = JSON.parse(opm(app.folder, 'run', 'large.csv', '--seed', '7', '--json'))
  expect(totals.trades).toBeGreaterThan(10_000)

  await page.getByRole('button', { name: 'Import reports' }).click()
  const chooser = page.waitForEvent('filechooser')
  await button(page, 'Choose files…').click()
  await (await chooser).setFiles(join(app.folder, 'large.csv'))
  await button(page, 'Import').click()
  await field(page, 'Seed').fill('7')
  await button(page, 'Start the market').click()
  await skip(page, 'To the end')
  await expect(field(page, 'Arrival shown')).toHaveValue('200000')
  await expect(button(page, 'Settle')).toBeFocused()
  await expectFigures(page, { Trades: totals.trades.toLocaleString('en-US') })

  await verify(page)
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('Verified: 200,000 arrivals')
  await page.keyboard.press('Escape')

  await button(page, 'Export…').click()
  await page.getByRole('radio', { name: /JSON/ }).check()
  const exported = await app.saveExport(async () => {
    await button(page, 'Export').click()
    await expect(button(page, 'Export')).toHaveCount(0)
  })
  expect(JSON.parse(readFileSync(exported, 'utf8')).totals).toEqual(totals)
})
