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

test('a paste is one change, and its bad rows stay to be corrected, even over a reload', async ({ app, page }) => {
  await startEmpty(page)
  const rows = Array.from({ length: 300 }, (_, index) => `A${index}\t${index},5\t1`)
  await paste(page, ['Bad\tnine\t2', ...rows, 'A7\t3\t1'].join('\r\n'))
  await expectFigures(page, { Advertisers: '300' })
  expect((await app.call('sessions.list', {}))[0].overview.revision).toBe(1)
  await expect(page.getByText('There is already an advertiser named "A7".')).toBeVisible()
  expect(await app.seriousViolations()).toEqual([])

  await button(page, 'Start the market').click()
  await expect(page.getByRole('dialog')).toContainText('2 rows have an error.')
  await page.keyboard.press('Escape')
  await page.reload()
  await expect(field(page, 'Value of Bad')).toHaveAccessibleDescription(/The value must be a number.*not "nine"/)
  await field(page, 'Value of Bad').fill('9')
  await page.keyboard.press('Enter')
  await expectFigures(page, { Advertisers: '301' })
  await button(page, 'Discard…').click()
  await button(page, 'Discard').click()
  await expect(page.locator('[aria-invalid=true]')).toHaveCount(0)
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
