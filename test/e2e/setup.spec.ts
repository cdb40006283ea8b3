import { button, choose, expectFigures, expectRows, field, goTo, openMarket } from './operator'
import { expect, test } from './support'

test('settings that can never trade are named before the start, and after it', async ({ app }) => {
  const page = await openMarket(app)
  await field(page, 'Share observed r').fill('0.7')
  await expect(page.getByText('r must be a decimal above 0 and at most 0.5')).toBeVisible()
  await expect(button(page, 'Start the market')).toBeDisabled()
  await choose(page, 'Practical')
  await expect(field(page, 'Share observed r')).toHaveAttribute('placeholder', '0.325')
  await choose(page, "The paper's")
  await expect(field(page, 'Safety margin α')).toHaveAttribute('placeholder', '0.572')
  await expect(page.getByText('These settings can never trade.')).toBeVisible()

  await button(page, 'Start the market').click()
  await button(page, 'Start anyway').click()
  await button(page, 'To the end').click()
  await expect(page.getByRole('status').filter({ hasText: 'Nothing traded.' })).toContainText(
    'Choose α below (r/2)³ = 0.015625',
  )
  await button(page, 'Run again…').click()
  await expect(field(page, 'Session name')).toHaveValue('Test market (copy)')
  await expect(button(page, 'Start the market')).toBeEnabled()
})

test('participants are added, edited and removed before the start', async ({ app }) => {
  const page = await openMarket(app)
  await button(page, 'Add a participant').click()
  await field(page, 'Name').fill('Newcomer')
  await field(page, 'Value').fill('100')
  await button(page, 'Save').click()
  await expectFigures(page, { Advertisers: '7', 'Optimal gain': '$141.00' })
  await button(page, 'Edit Newcomer').click()
  await field(page, 'Value').fill('50')
  await button(page, 'Save').click()
  await expectFigures(page, { 'Optimal gain': '$91.00' })
  await button(page, 'Remove Newcomer').click()
  await button(page, 'Remove').click()
  await expectFigures(page, { Advertisers: '6', 'Optimal gain': '$47.00' })
})

test('after the start only reports that have not arrived can be edited, and the screen says so', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 6 })
  await goTo(page, 'Set-up')
  await expect(page.getByText('nobody can withdraw')).toBeVisible()
  await expect(page.getByRole('button', { name: /^(Edit|Remove|Add) / })).toHaveCount(3)
  await button(page, 'Edit A4').click()
  await field(page, 'Value').fill('20')
  await button(page, 'Save').click()
  await expect(page.getByRole('dialog')).toBeHidden()
  await field(page, 'Currency label').fill('CHF')
  await goTo(page, 'Desk')
  await button(page, 'Next arrival').click()
  await expectFigures(page, { Trades: '3', Charged: '21.00 CHF' })
})

test('sessions are renamed, duplicated, deleted and brought back', async ({ page }) => {
  const names = page.getByRole('table', { name: 'Sessions' }).locator('.link')
  await page.getByRole('button', { name: 'Try the sample' }).click()
  await expectFigures(page, { Advertisers: '300' })
  await goTo(page, 'Sessions')
  await button(page, 'Rename Sample market').click()
  await field(page, 'Name').fill('Spring')
  await page.keyboard.press('Enter')
  await button(page, 'Duplicate Spring').click()
  await expect(field(page, 'Session name')).toHaveValue('Spring (copy)')
  await goTo(page, 'Sessions')
  await button(page, 'Delete Spring').click()
  await button(page, 'Delete Spring (copy)').click()
  await expect(names).toHaveText([])
  await button(page.getByRole('status').filter({ hasText: 'Deleted “Spring”.' }), 'Undo').click()
  await expect(names).toHaveText(['Spring'])
  await button(page, 'Spring').click()
  await expectFigures(page, { Advertisers: '300' })
})

test('a file dropped on the window is imported', async ({ page }) => {
  await expect(page.getByRole('heading', { name: 'Start a market' })).toBeVisible()
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer()
    transfer.items.add(
      new File(['role,id,value,capacity,user,cost\nadvertiser,Acme,9.5,3,,\nmediator,M,,,u,2\n'], 'dropped.csv'),
    )
    return transfer
  })
  await page.dispatchEvent('main', 'dragover', { dataTransfer })
  await expect(page.getByText('Drop reports to import them')).toBeVisible()
  await page.dispatchEvent('main', 'drop', { dataTransfer })
  await button(page, 'Import').click()
  await expectRows(page, 'Participants', ['Acme | 9.50 | 3'])
})

test('removing the last participant to come is refused, and leaves the market open', async ({ app }) => {
  const page = await openMarket(app, { settings: { mechanism: 'rolling', order: 'file' }, arrivals: 9 })
  await goTo(page, 'Set-up')
  await choose(page, 'Mediators')
  await button(page, 'Remove M4').click()
  await button(page, 'Remove').click()
  await expect(page.getByRole('alert')).toContainText('Add another first, or use Close market.')
  await goTo(page, 'Desk')
  await expect(button(page, 'Close market…')).toBeVisible()
})
