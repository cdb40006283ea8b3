// What keeps the operator of a live market from losing a report, or from shutting someone out unawares.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { WORKED_EXAMPLE } from '../session/markets'
import { button, expectArrival, field, goTo, more, openMarket } from './operator'
import { expect, test } from './support'
import { opm } from './support/command-line'

const PACED = { live: true, mechanism: 'paced', declaredAdvertisers: 8, declaredMediators: 5 }
const toCome = (page) => page.getByTestId('to-come').locator('span')
const closeMarket = (page) => more(page, 'Close market…')

function addOutside(app, ...names: string[]) {
  writeFileSync(join(app.folder, 'late.csv'), `advertiser,value,capacity\n${names.map((id) => `${id},9,1\n`).join('')}`)
  opm(app.folder, 'add', 'market.opm', 'late.csv')
}

async function typeReport(page) {
  await button(page, 'Enter a report…').click()
  await field(page, 'Name').fill('Typed')
  await field(page, 'Value').fill('9')
}

test('the first market opens on the Desk, and Next arrival leads to the charge of 7', async ({ app, page }) => {
  await page.getByRole('button', { name: 'A first market of ten' }).click()
  await expect(button(page, 'Next arrival')).toBeFocused()
  for (let arrival = 1; arrival <= 10; arrival++) {
    await button(page, 'Next arrival').click()
    await expectArrival(page, arrival)
  }
  const [{ overview }] = await app.call('sessions.list', {})
  expect(overview.moment).toMatchObject({ price: { charge: '7', payout: '5' }, totals: { trades: 4, surplus: '8' } })
  for (const screen of ['Set-up', 'Ledger', 'Desk']) {
    await goTo(page, screen)
    await expect(page.getByTestId('rules')).toHaveText('Observe and price · α = 0 · r = 0.5')
  }
})

test('the Desk counts who is to come, notices opm add, and lets them in before it closes', async ({ app }) => {
  const page = await openMarket(app, { settings: PACED, arrivals: 10 })
  await expect(toCome(page)).toHaveText(['2 advertisers to come', '1 mediator to come'])
  await expect(button(page, 'Next arrival')).toBeHidden()
  addOutside(app, 'X')
  await button(page, 'Next arrival').click()
  await expect(toCome(page)).toHaveText(['1 advertiser to come', '1 mediator to come'])

  await closeMarket(page)
  await expect(page.getByRole('dialog')).toContainText('2 expected participants are not entered yet.')
  addOutside(app, 'Y')
  await button(page, 'Close the market').click()
  await expect(page.getByRole('dialog')).toContainText('1 advertiser is entered but has not arrived.')
  await button(page, 'Let them arrive, then close').click()
  const overview = async () => (await app.call('sessions.list', {}))[0].overview
  await expect.poll(overview).toMatchObject({ phase: 'finished', arrived: 12, pending: 0 })
  await expect(page.locator('.badge', { hasText: 'Closed early' })).toBeVisible()
  await page.getByRole('slider', { name: 'Timeline' }).fill('2')
  await expect(page.locator('.badge', { hasText: 'Closed early' })).toBeHidden()
})

test('no key lets anyone in while the past is shown', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 5 })
  await page.getByRole('slider', { name: 'Timeline' }).fill('2')
  await expectArrival(page, 2)
  for (const key of 'nmtpe') await page.keyboard.press(key)
  await button(page, 'Back to now').click()
  await expectArrival(page, 5)
  await page.keyboard.press('n')
  await expectArrival(page, 6)
})

test('reports entered before a real-clock start arrive at once, after a warning', async ({ app }) => {
  const settings = { live: true, window: '28800', clock: 'real', r: '0.25' }
  const page = await openMarket(app, { market: WORKED_EXAMPLE.slice(0, 3), settings })
  await expect(page.getByText('3 reports are already entered, and will arrive at the start.')).toBeVisible()
  await button(page, 'Start the market').click()
  await expect(page.getByRole('dialog')).toContainText('They will be observed to set the prices, and cannot trade.')
  await button(page, 'Start anyway').click()
  await expectArrival(page, 3)
})

test('Back and a reload ask before a half-typed report is lost', async ({ app }) => {
  test.skip(app.host === 'electron', 'Electron has no Back, and asks in a native dialog: see electron/window.spec.ts.')
  const page = await openMarket(app, { settings: PACED, arrivals: 10 })
  await goTo(page, 'Ledger')
  await goTo(page, 'Desk')
  await typeReport(page)
  const asked = page.waitForEvent('dialog')
  await page.evaluate(() => void setTimeout(() => location.reload()))
  await (await asked).dismiss()
  await page.goBack()
  await button(page, 'Keep typing').click()
  await expect(field(page, 'Name')).toHaveValue('Typed')
  await page.goBack()
  await button(page, 'Discard it').click()
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await expect(button(page.getByRole('navigation'), 'Ledger')).toHaveAttribute('aria-current', 'page')
})

test('an arrival whose reply was lost shows once, with no error', async ({ app }) => {
  test.skip(app.host === 'electron', 'Only a browser talks to the app over a connection.')
  const page = await openMarket(app, { settings: PACED, arrivals: 9 })
  const toLose = new Set(['market.advance', 'participants.arrive'])
  await page.route('**/call', async (route) => {
    if (!toLose.delete(route.request().postDataJSON().method)) return route.continue()
    await page.evaluate((body) => fetch('call', { method: 'POST', body }).then(() => {}), route.request().postData())
    await route.abort('connectionreset')
  })
  await button(page, 'Next arrival').click()
  await expectArrival(page, 10)
  await expect(page.getByRole('alert')).toHaveCount(0)
  await typeReport(page)
  await button(page, 'Let it arrive').click()
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await expectArrival(page, 11)
  expect(app.takeFaults()).toEqual(Array(2).fill(expect.stringContaining('ERR_CONNECTION_RESET')))
})
