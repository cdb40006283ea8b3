import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { settingsRequestSchema } from '#shared/settings'
import { createSession } from '../../src-main/session/run/create'
import { WORKED_EXAMPLE } from '../session/markets'
import { button, choose, expectFigures, expectRows, field, goTo, openMarket, skip } from './operator'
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
  await skip(page, 'To the end')
  await expect(page.getByRole('status').filter({ hasText: 'Nothing traded.' })).toContainText(
    'Choose α below (r/2)³ = 0.015625',
  )
  await button(page, 'Run again…').click()
  await button(page, 'Go to Set-up').click()
  await expect(field(page, 'Session name')).toHaveValue('Test market (2)')
  await expect(button(page, 'Start the market')).toBeEnabled()
})

test('one piece of advice stands in view beside the forecast, and the rule follows α as it is typed', async ({
  app,
}) => {
  const page = await openMarket(app, { settings: { r: '0.5' } })
  await page.setViewportSize({ width: 1280, height: 720 })
  const [advice, rule] = [page.getByRole('main').getByRole('status'), page.getByRole('figure', { name: 'What α does' })]
  await expect(advice).toHaveText([/This market is small\..*Use Paced/])
  await expect(rule).toContainText('skips none of them, so pair 100 sets the prices')
  await expect(rule).toContainText('A price needs α below 0.015625')
  for (const part of [advice, rule, page.getByRole('table', { name: 'Forecast' })])
    await expect(part).toBeInViewport({ ratio: 1 })

  // ∛0.001 is exactly 0.1, and the second α is too near to it for a float to tell them apart.
  for (const [alpha, told] of [
    ['0.001', 'steps back 40 pairs, so pair 60 sets'],
    ['0.000999999999999999999999', 'steps back 39 pairs, so pair 61 sets'],
    ['0.015624', 'steps back 99 pairs, so pair 1 sets'],
    ['0.015625', 'steps back 100 pairs, so there is no price'],
  ]) {
    await field(page, 'Safety margin α').fill(alpha)
    await expect(rule).toContainText(told)
  }
  await expect(advice).toHaveText([/These settings can never trade\./])
  await field(page, 'Safety margin α').fill('much')
  await expect(rule).toHaveCount(0)
})

test('hand-set α and r survive another mechanism, another screen and a restart, and only OPM runs with them', async ({
  app,
}) => {
  let page = await openMarket(app, { settings: {} })
  const [{ id: session, path }] = await app.call('sessions.list', {})
  await field(page, 'Safety margin α').fill('0.001')
  await field(page, 'Share observed r').fill('0.4')
  await choose(page, 'Paced')
  await expect.poll(async () => (await app.call('market.overview', { session })).request.mechanism).toBe('paced')
  await goTo(page, 'Lab')
  page = await app.restart(path)
  await choose(page, 'Observe and price')
  await expect(field(page, 'Safety margin α')).toHaveValue('0.001')
  await expect(field(page, 'Share observed r')).toHaveValue('0.4')

  // The session refuses a live market without a count, so only the screen can remember this r.
  await choose(page, 'Live')
  await field(page, 'Share observed r').fill('0.3')
  await goTo(page, 'Lab')
  await goTo(page, 'Set-up')
  await expect(field(page, 'Share observed r')).toHaveValue('0.3')
  await choose(page, 'Paced')
  await field(page, 'Expected advertisers').fill('40')
  await expect(page.getByTestId('rules')).toHaveCount(0)
  await goTo(page, 'Lab')
  await goTo(page, 'Set-up')
  await expect(field(page, 'Expected advertisers')).toHaveValue('40')
  await choose(page, 'Observe and price')
  await choose(page, 'A list')

  // A wrong α that is out of sight stops nothing.
  await field(page, 'Safety margin α').fill('much')
  await choose(page, 'Rolling')
  await button(page, 'Start the market').click()
  await expect(button(page, 'Next arrival')).toBeVisible()
  await goTo(page, 'Set-up')
  await expect(
    page
      .getByRole('main')
      .getByRole('term')
      .filter({ hasText: /Mechanism|α|observed/ }),
  ).toHaveText(['Mechanism'])
  const [{ overview }] = await app.call('sessions.list', {})
  expect(overview.settings).toMatchObject({ mechanism: 'rolling', alpha: null, r: null })
})

test('after the start only reports that have not arrived can be edited, and the screen says so', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 6 })
  await goTo(page, 'Set-up')
  await expect(page.getByText('nobody can withdraw')).toBeVisible()
  await expect(field(page, 'Value of A3')).not.toBeEditable()
  await expect(page.getByRole('button', { name: /^Remove / })).toHaveCount(0)
  await expect(field(page, 'Name of a new advertiser')).toHaveCount(0)
  await field(page, 'Value of A4').fill('20')
  await page.keyboard.press('Enter')
  await expect(field(page, 'Value of A4')).toHaveValue('20.00')
  await field(page, 'Currency label').fill('CHF')
  await goTo(page, 'Desk')
  await button(page, 'Next arrival').click()
  await expectFigures(page, { Trades: '3', 'Advertisers owe': '21.00 CHF' })
})

test('sessions are renamed, run again, deleted and brought back', async ({ page }) => {
  const names = page.getByRole('table', { name: 'Sessions' }).locator('.link')
  await page.getByRole('button', { name: 'Try the sample' }).click()
  await expectFigures(page, { Advertisers: '300' })
  await goTo(page, 'Sessions')
  await button(page, 'Rename Sample market').click()
  await field(page, 'Name').fill('Spring')
  await page.keyboard.press('Enter')
  await button(page, 'Run Spring again').click()
  await button(page, 'Go to Set-up').click()
  await expect(field(page, 'Session name')).toHaveValue('Spring (2)')
  await goTo(page, 'Sessions')
  await button(page, 'Delete Spring').click()
  await button(page, 'Delete Spring (2)').click()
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
  await expectRows(page, 'Advertisers', ['Acme | 9.50 | 3'])
})

test('removing the last participant to come is refused, and leaves the market open', async ({ app }) => {
  const page = await openMarket(app, { settings: { mechanism: 'rolling', order: 'file' }, arrivals: 9 })
  await goTo(page, 'Set-up')
  await page.getByRole('button', { name: 'Remove M4' }).click()
  await expect(page.getByRole('alert')).toContainText('Add another first, or use Close market.')
  await goTo(page, 'Desk')
  await button(page, 'More').click()
  await expect(button(page, 'Close market…')).toBeVisible()
})

test('a draft that is replaced from outside is shown as it is, and not saved over', async ({ app }) => {
  const page = await openMarket(app)
  await expect(button(page, 'Start the market')).toBeEnabled()
  const [path, other] = ['market.opm', 'other.opm'].map((name) => join(app.folder, name))
  const request = settingsRequestSchema.parse({ seed: 777, mechanism: 'rolling' })
  createSession(other, { name: 'Restored', source: 'a test', market: WORKED_EXAMPLE.slice(1), request })
  copyFileSync(other, path)
  await expect(field(page, 'Seed')).toHaveValue('777')
  await expect(field(page, 'Session name')).toHaveValue('Restored')
  await expect(button(page, 'Start the market')).toBeEnabled()
  expect(readFileSync(path).equals(readFileSync(other))).toBe(true)
})
