import type { Page } from '@playwright/test'
import { button, expectFigures, expectRows, field, goTo, openMarket, showTab, skip } from './operator'
import { expect, test } from './support'

/** A tab is the Tab key, and a line's end is Enter. */
async function type(page: Page, text: string) {
  for (const part of text.split(/([\t\n])/)) {
    await (part === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(part))
  }
}

const paste = (page: Page, text: string) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', text)
    document.activeElement.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    )
  }, text)

async function startEmpty(page: Page) {
  await page.getByRole('button', { name: 'Start empty' }).click()
  await expect(field(page, 'Name of a new advertiser')).toBeFocused()
}

test('twelve typed participants trade, for one who does what the screen says', async ({ app, page }) => {
  await startEmpty(page)
  await expect(page.getByText('Enter the advertisers, and the mediators with their users.')).toBeVisible()
  await type(page, 'Acme\t9,50\t2\nBolt\t8\t3\nCore\t7\nDune\n12\n2\nEcho\t6\t2\nFern\t10\t1\t\n')
  await type(page, 'Gate\t2\n\t4\nHive\t3\n\t5\nIris\t1\n\t6\nJade\t4\n\t2.5\nKite\t3\n\t7\nLoom\t5\n')
  await expectFigures(page, { Advertisers: '6', Mediators: '6', 'Optimal gain': '54.50' })
  await expectRows(page, 'Advertisers', [
    'Acme | 9.50 | 2',
    'Bolt | 8.00 | 3',
    'Core | 7.00 | 1',
    'Dune | 12.00 | 2',
    'Echo | 6.00 | 2',
    'Fern | 10.00 | 1',
  ])

  await expect(page.getByRole('radio', { name: 'Observe and price' })).toBeChecked()
  await field(page, 'Seed').fill('1')
  await expect(page.getByText('With only 12 participants, too few are observed')).toBeVisible()
  await button(page, 'Use Paced').click()
  await expect(page.getByRole('radio', { name: 'Paced' })).toBeFocused()
  await expect(page.getByRole('status').filter({ hasText: 'This market is small.' })).toContainText('opening price')
  await field(page, 'Opening price').fill('6,00')
  await expect(page.getByText('This market is small.')).toBeHidden()

  await expect(page.locator('tr[aria-busy=true]')).toHaveCount(0)
  const shareOf = async (name: string) =>
    parseFloat(
      await page
        .getByRole('table', { name: 'Forecast' })
        .getByRole('row', { name })
        .locator('.share strong')
        .innerText(),
    )
  expect(await shareOf('Paced')).toBeGreaterThan(await shareOf('Observe and price'))
  expect(await app.seriousViolations()).toEqual([])

  await field(page, 'Currency label').press('Tab')
  await expect(button(page, 'Start the market')).toBeFocused()
  await page.keyboard.press('Enter')
  await skip(page, 'To the end')
  await expect(page.getByRole('region', { name: 'Conclusion' })).toContainText(
    /The gain from trade, value less cost, is/,
  )
  await showTab(page, 'Market')
  await expect(page.getByRole('main')).toContainText(/sealed/i)
})

test('a paste waits whole until its bad rows are corrected, even over a reload', async ({ app, page }) => {
  await startEmpty(page)
  const rows = Array.from({ length: 300 }, (_, index) => `A${index}\t${index},5\t1`)
  await paste(page, ['Bad\t8,125\ttwo', ...rows, 'A7\t3\t1'].join('\r\n'))
  await expect(field(page, 'Capacity of Bad')).toBeFocused()
  await expect(page.getByText('302 rows are not saved yet.')).toBeVisible()
  expect(await app.seriousViolations()).toEqual([])

  await page.reload()
  await button(page, 'Show the row').click()
  await expect(field(page, 'Capacity of Bad')).toHaveAccessibleDescription(/found "two"; expected a whole number/)
  await type(page, '2\n')
  await expect(page.getByText('There is already an advertiser named "A7".')).toBeVisible()
  await button(page, 'Leave out 1 row').click()
  await expectFigures(page, { Advertisers: '301' })
  await expect(field(page, 'Value of Bad')).toHaveValue('8.125')
  await expect(page.getByRole('row').filter({ has: field(page, 'Value of Bad') })).toHaveAttribute('aria-rowindex', '2')
  await page.keyboard.press('ControlOrMeta+z')
  await expectFigures(page, { Advertisers: '0' })
  await expect(page.getByText('302 rows are not saved yet.')).toBeVisible()
})

test('a long list scrolls, and its corrected version replaces it', async ({ page }) => {
  await startEmpty(page)
  const list = (value) => Array.from({ length: 30 }, (_, index) => `A${index}\t${value}\t1`).join('\n')
  await paste(page, 'A\t1\t2\t3')
  await expect(page.getByText('Nothing was pasted')).toBeVisible()
  await paste(page, list('1,250'))
  await button(page, '1.25').click()
  await expect(page.getByText('Nothing was pasted')).toBeHidden()
  await expectFigures(page, { Advertisers: '30' })
  await field(page, 'Name of a new advertiser').press('ControlOrMeta+Home')
  await expect(field(page, 'Name of A0')).toBeFocused()
  await paste(page, list('4'))
  await expect(page.getByText('Pasted over 30 rows.')).toBeVisible()
  await field(page, 'Name of A0').hover()
  await page.mouse.wheel(0, 2000)
  await expect(field(page, 'Value of A29')).toHaveValue('4.00')
  await expect(page.getByText('Rows 16–30 of 30')).toBeVisible()

  await field(page, 'Name of A15').focus()
  await page.keyboard.press('ArrowUp')
  await type(page, 'Moved\n')
  await expect(field(page, 'Name of A15')).toBeFocused()
  await expect(page.getByText('Rows 15–29 of 30')).toBeVisible()
})

test("Enter alone takes a mediator's users, and saves one correction after another", async ({ page }) => {
  await startEmpty(page)
  await type(page, '\nGate\n2\n\nx\n')
  await button(page, 'Show the row').click()
  await type(page, 'y\n')
  await expect(page.getByText('found "y"')).toBeVisible()
  await button(page, 'Show the row').click()
  await type(page, '4\n')
  await field(page, 'Name of Gate, user 1').fill('Hive')
  await page.keyboard.press('Enter')
  await expectRows(page, 'Mediators', ['Hive | 2.00 | 1', 'Hive | 4.00 | 2'])
})

test('rows are corrected, removed, undone and redone by keyboard', async ({ app }) => {
  const page = await openMarket(app)
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  const expectGain = (gain: string) => expectFigures(page, { 'Optimal gain': gain })
  await field(page, 'Name of a new advertiser').focus()
  await type(page, 'Newcomer\t100\n')
  await expectGain('$141.00')
  await press('ArrowUp', 'Tab')
  await type(page, '7')
  await press('Escape')
  await expect(field(page, 'Value of Newcomer')).toHaveValue('100.00')
  await field(page, 'Value of Newcomer').fill('50')
  await press('Enter')
  await expectGain('$91.00')
  await press('ArrowUp', 'ArrowRight', 'ArrowRight', 'Enter')
  await expectGain('$47.00')
  await press('ControlOrMeta+z')
  await expectGain('$91.00')
  await press('ControlOrMeta+z')
  await expectGain('$141.00')
  await goTo(page, 'Sessions')
  await goTo(page, 'Set-up')
  await button(page, 'Redo').click()
  await expectGain('$91.00')
})
