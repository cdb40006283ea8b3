import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { expect, test } from './support'

const MARKET = `role,id,value,capacity,user,cost
advertiser,Acme,€9.50,3,,
advertiser,<b>x</b>,€7,1,,
mediator,Northwind,,,u1,€2.25
mediator,Northwind,,,u2,€4
`
const ORDERS = `Orders of the day;;;
Code;Ticker;Limit;Shares
K;ABC;10,50;2.500
V;ABC;9,25;1.000
V;ABC;8,00;1.001
K;XYZ;99,00;100
X;ABC;1,00;100
`

const dialogOf = (page: Page) => page.getByRole('dialog', { name: 'Import reports' })
const figure = (page: Page, label: string) => dialogOf(page).locator(`[data-figure="${label}"] dd`)
const importButton = (page: Page) => dialogOf(page).getByRole('button', { name: 'Import', exact: true })
const openDialog = (page: Page) => page.getByRole('button', { name: 'Import reports' }).first().click()

function write(folder: string, name: string, content: string) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

async function choose(page: Page, path: string, button = 'Choose files…') {
  const chooser = page.waitForEvent('filechooser')
  await dialogOf(page).getByRole('button', { name: button }).click()
  await (await chooser).setFiles(path)
}

async function paste(page: Page, text: string) {
  await dialogOf(page).evaluate((dialog, rows) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', rows)
    dialog.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
  }, text)
}

test('a clean file takes one glance and one click', async ({ page, app }) => {
  await openDialog(page)
  await expect(importButton(page)).toBeDisabled()
  expect(await app.seriousViolations()).toEqual([])
  await choose(page, write(app.folder, 'spring.csv', MARKET))

  await expect(figure(page, 'Advertisers')).toHaveText(['2', '4 slots'])
  await expect(figure(page, 'Costs')).toHaveText(['2.25 to 4.00', '€'])
  await expect(dialogOf(page).getByRole('cell', { name: '<b>x</b>' })).toBeVisible()
  await importButton(page).click()

  await expect(dialogOf(page)).toBeHidden()
  expect(await app.call('sessions.list', {})).toMatchObject([{ name: 'spring', overview: { currency: '€' } }])
})

test('problems are listed by row, and the overrides settle them', async ({ page, app }) => {
  await openDialog(page)
  await choose(page, write(app.folder, 'buyers.csv', 'Buyer;Offer;Qty\nAcme;1,250;2\nBirch;3;1\n'))
  const problems = dialogOf(page).getByRole('list', { name: 'Problems' })
  await expect(problems).toContainText('Row 1: there is no column for the value')

  await page.getByLabel('Meaning of column Offer').selectOption('Value')
  await expect(problems).toContainText('Row 2, column Offer: found "1,250"; this could be 1250 or 1.25')
  await expect(importButton(page)).toBeDisabled()
  for (const scheme of ['dark', 'light'] as const) {
    await app.setScheme(scheme)
    expect(await app.seriousViolations()).toEqual([])
  }

  await page.getByLabel('Number style').selectOption('comma')
  await expect(problems).toContainText('The mediators are missing')
  await paste(page, 'Broker\tUser\tAsk\nNorthwind\tu1\t0.5\n')
  await expect(figure(page, 'Values')).toHaveText(['1.25 to 3.00'])
  await expect(figure(page, 'Mediators')).toHaveText(['1', '1 user'])
  await importButton(page).click()
  await expect(dialogOf(page)).toBeHidden()
})

test('a mapping is built, saved, written to a file, and used again', async ({ page, app }) => {
  const orders = write(app.folder, 'orders.txt', ORDERS)
  await openDialog(page)
  await choose(page, orders)
  await expect(dialogOf(page).getByRole('list', { name: 'Problems' })).toContainText('choose "Buy and sell orders"')
  await page.getByRole('radio', { name: 'Buy and sell orders' }).check()
  await page.getByLabel('Buy or sell', { exact: true }).selectOption('Code')
  await page.getByLabel('Price', { exact: true }).selectOption('Limit')
  await page.getByLabel('Quantity', { exact: true }).selectOption('Shares')
  await page.getByLabel('Lot', { exact: true }).fill('1000')
  const mark = (value: string, role: string) =>
    page
      .getByRole('group', { name: `Orders marked ${value}` })
      .getByLabel(role)
      .check()
  await mark('K', 'Buys')
  await mark('V', 'Sells')
  await expect(dialogOf(page).getByRole('list', { name: 'Problems' })).toContainText('Row 7, column Code: found "X"')
  await mark('X', 'Skip')
  await expect(figure(page, 'Advertisers')).toHaveText(['2', '4 lots of 1,000 shares'])
  await page.getByLabel('Keep only some rows').selectOption('Ticker')
  await expect(figure(page, 'Advertisers')).toHaveText(['1', '3 lots of 1,000 shares'])
  await expect(figure(page, 'Mediators')).toHaveText(['2', '3 lots of 1,000 shares'])
  for (const scheme of ['dark', 'light'] as const) {
    await app.setScheme(scheme)
    expect(await app.seriousViolations()).toEqual([])
  }

  await page.getByRole('button', { name: 'Round up' }).click()
  await page.getByLabel('Mapping name').fill('Exchange')
  await page.getByRole('button', { name: 'Save mapping' }).click()
  await expect(page.getByLabel('Saved mappings')).toHaveValue('Exchange')
  const file = await app.saveExport(() => page.getByRole('button', { name: 'Save as a mapping file' }).click())
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({
    columns: { role: 'Code', amount: 'Limit', size: 'Shares' },
    roles: { advertiser: ['K'], mediator: ['V'], skip: ['X'] },
    lot: '1000',
    pricePer: 'unit',
    partLots: 'up',
    keep: { Ticker: ['ABC'] },
  })

  page = await app.restart()
  await openDialog(page)
  await choose(page, orders)
  await expect(figure(page, 'Costs')).toHaveText(['8,000.00 to 9,250.00'])
  await page.getByRole('button', { name: 'Mapping', exact: true }).click()
  await expect(page.getByLabel('Mapping name')).toHaveValue('Exchange')
  await page.getByRole('button', { name: 'Delete this saved mapping' }).click()
  await page.getByRole('button', { name: 'Delete', exact: true }).click()
  await expect(page.getByLabel('Saved mappings')).toBeHidden()
  await importButton(page).click()
  await expect(dialogOf(page)).toBeHidden()
})

test('an order list takes one glance and one click, and gets true money', async ({ page, app }) => {
  await openDialog(page)
  await choose(page, write(app.folder, 'day.csv', 'Side,Price,Shares\nBUY,115,300\nSEL,114.125,200\n'))
  await expect(figure(page, 'Costs')).toHaveText(['11,412.50 to 11,412.50'])
  await expect(dialogOf(page)).toContainText('a lot of 100 shares, and its amount is the price × 100')
  await expect(dialogOf(page).getByRole('alert')).toBeHidden()
  expect(await app.seriousViolations()).toEqual([])

  await page.getByLabel('The price is for').selectOption('A whole lot')
  await expect(figure(page, 'Costs')).toHaveText(['114.125 to 114.125'])
  await page.getByLabel('Lot', { exact: true }).fill('250')
  await expect(dialogOf(page).getByRole('list', { name: 'Worth knowing' })).toContainText('added 250 shares')
  await expect(importButton(page)).toBeDisabled()
  await page.getByRole('button', { name: 'Round up' }).click()
  await importButton(page).click()
  await expect(dialogOf(page)).toBeHidden()
})

test('a file for each side is mapped, and its negative prices can be left out', async ({ page, app }) => {
  await openDialog(page)
  await choose(page, write(app.folder, 'bids.csv', 'price,qty\n10,2\n'))
  await choose(page, write(app.folder, 'asks.csv', 'price,qty\n4,2\n-1,5\n'), 'Add a file…')
  await expect(dialogOf(page).getByRole('list', { name: 'Problems' })).toContainText('not a negative one')
  await page.getByRole('button', { name: 'Mapping', exact: true }).click()
  await expect(page.getByRole('group', { name: 'Sell orders' }).getByLabel('File or sheet')).toHaveValue('asks.csv')
  expect(await app.seriousViolations()).toEqual([])

  await page.getByRole('button', { name: 'Leave out 1 row' }).click()
  await expect(dialogOf(page).getByRole('list', { name: 'Rows left out' })).toContainText('asks.csv, row 3')
  await expect(figure(page, 'Mediators')).toHaveText(['1', '2 users'])
  await importButton(page).click()
  await expect(dialogOf(page)).toBeHidden()
})

test('a mapping file and its order list can be dropped in turn', async ({ page, app }) => {
  const drop = (name: string, content: string) =>
    dialogOf(page).evaluate(
      (dialog, file) => {
        const dataTransfer = new DataTransfer()
        dataTransfer.items.add(new File([file.content], file.name))
        dialog.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))
      },
      { name, content },
    )
  const mapping = { columns: { role: 'Code', amount: 'Limit' }, roles: { advertiser: 'K', mediator: 'V', skip: 'X' } }
  await openDialog(page)
  await drop('desk.mapping.json', JSON.stringify(mapping))
  await expect(dialogOf(page)).toContainText('The mapping “desk” is ready')
  await drop('orders.txt', ORDERS)
  await expect(figure(page, 'Values')).toHaveText(['10.50 to 99.00'])
  await page.getByRole('button', { name: 'Pool them' }).click()
  await page.getByRole('button', { name: 'No, each order is one lot' }).click()
  await importButton(page).dblclick()
  await expect(dialogOf(page)).toBeHidden()
  expect(await app.call('sessions.list', {})).toMatchObject([{ name: 'orders' }])
})

test('the workbook template imports, and its sheets can be chosen', async ({ page, app }) => {
  await openDialog(page)
  await choose(page, await app.saveExport(() => page.getByRole('button', { name: 'Two sheets (Excel)' }).click()))
  await expect(figure(page, 'Mediators')).toHaveText(['2', '3 users'])

  await page.getByRole('button', { name: 'Reading options' }).click()
  await page.getByRole('checkbox', { name: 'Mediators', exact: true }).uncheck()
  await expect(dialogOf(page).getByRole('list', { name: 'Problems' })).toContainText('The mediators are missing')
})
