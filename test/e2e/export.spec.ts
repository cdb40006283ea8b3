import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { NO_FONT, readCsv, readCsvArchive, readWorkbook, textOf } from '../export/support/readers'
import { type App, expect, test } from './support'

/** The first two are observed and set a charge of 7 and a payout of 5. Then =1+1 takes both users of the broker. */
async function openMarket(app: App, broker = 'Łódź') {
  const { session } = await app.call('sessions.createEmpty', {})
  const reports = [
    { role: 'advertiser', id: 'Setter', value: '7', capacity: '1' },
    { role: 'mediator', id: 'Early', users: [{ id: 'e', cost: '5' }] },
    {
      role: 'mediator',
      id: broker,
      users: [
        { id: 'ann', cost: '1.25' },
        { id: 'bob', cost: '3' },
      ],
    },
    { role: 'advertiser', id: '=1+1', value: '9.5', capacity: '2' },
  ] as const
  for (const report of reports) {
    await app.call('participants.add', { session, report: { value: '', capacity: '', users: [], time: '', ...report } })
  }
  await app.call('market.label', { session, name: 'Spring/sale', currency: '$' })
  await app.call('market.configure', { session, request: { seed: 1, order: 'file', observe: 2 } })
  await app.call('market.start', { session })
  await app.call('market.advance', { session, from: 0, goal: { until: 'end' } })
  const [{ path }] = await app.call('sessions.list', {})
  return app.restart(path)
}

async function exportAs(app: App, format: string, table?: string) {
  const dialog = app.page.getByRole('dialog', { name: /^Export/ })
  await dialog.getByRole('radio', { name: format }).check()
  if (table) await dialog.getByLabel('Table', { exact: true }).selectOption({ label: table })
  const path = await app.saveExport(() => dialog.getByRole('button', { name: 'Export', exact: true }).click())
  return { name: basename(path), bytes: readFileSync(path) }
}

test('exports the session in every format', async ({ app }) => {
  const page = await openMarket(app)
  const report = async (format: string, table?: string) => {
    await page.getByRole('button', { name: 'Export…' }).click()
    const file = await exportAs(app, format, table)
    await expect(page.getByText(`Exported ${file.name}.`)).toBeVisible()
    return file
  }

  const pdf = await report('PDF')
  expect(pdf.name).toBe('Spring sale - results.pdf')
  expect(textOf('pdf', pdf.bytes)).toContain('Charged$14.00toadvertisersPaid$10.00')
  expect(textOf('html', (await report('HTML')).bytes)).toContain('Gainfromtrade$14.75')
  expect(readWorkbook((await report('Excel')).bytes).Trades[0]).toMatchObject({ Advertiser: '=1+1', Gain: 8.25 })
  expect(JSON.parse((await report('JSON')).bytes.toString()).totals).toMatchObject({ charged: '14', surplus: '4' })

  const archive = await report('CSV')
  expect(archive.name).toBe('Spring sale - results.zip')
  expect(readCsvArchive(archive.bytes)['payouts.csv'][1]).toMatchObject({ Mediator: 'Łódź', Paid: '10' })
  const trades = await report('CSV', 'Trades')
  expect(trades.name).toBe('Spring sale - trades.csv')
  expect(readCsv(trades.bytes).map(({ User }) => User)).toEqual(['ann', 'bob'])
})

test("exports one participant's statement from the ledger", async ({ app }) => {
  const page = await openMarket(app)
  await page.keyboard.press('4')
  await page.getByRole('button', { name: '=1+1' }).first().click()
  await page.getByRole('button', { name: 'Export statement…' }).click()
  await page.getByRole('radio', { name: 'CSV' }).check()
  await expect(page.getByLabel('Table', { exact: true }).getByRole('option')).toHaveText([/^All/, 'Summary', 'Trades'])

  const { name, bytes } = await exportAs(app, 'HTML')
  expect(name).toBe('1+1 - statement.html')
  expect(textOf('html', bytes)).toContain('2×$7.00=$14.00')
  expect(bytes.toString()).not.toMatch(/Setter|Early/)
})

test('warns before saving of a name that no font has, and is accessible in both themes', async ({ app }) => {
  const page = await openMarket(app, `A${NO_FONT}`)
  await page.getByRole('button', { name: 'Export…' }).click()
  await expect(page.getByRole('radio', { name: 'PDF' })).toBeFocused()
  await expect(page.getByRole('dialog')).toContainText(`No font on this computer can print "A${NO_FONT}"`)
  for (const scheme of ['light', 'dark'] as const) {
    await app.setScheme(scheme)
    expect(await app.seriousViolations()).toEqual([])
  }
  await app.saveExport(() => page.getByRole('button', { name: 'Export anyway' }).click())
  await expect(page.getByRole('dialog')).toBeHidden()
})
