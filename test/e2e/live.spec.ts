import { join } from 'node:path'
import { SessionFile } from '../../src-main/session/store/session-file'
import { WORKED_EXAMPLE } from '../session/markets'
import {
  button,
  choose,
  expectArrival,
  expectFigures,
  expectPrices,
  field,
  goTo,
  more,
  openMarket,
  skip,
} from './operator'
import { expect, test } from './support'

const ROLLING = { settings: { mechanism: 'rolling' }, arrivals: 4 }
const LATE = 'advertiser,value,capacity\nLate,9.5,3\n'
const dialog = (page, name: string) => page.getByRole('dialog', { name })

async function drop(page, name: string, content: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, content]) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([content], name))
      return transfer
    },
    [name, content],
  )
  await page.dispatchEvent('main', 'drop', { dataTransfer })
}

async function press(page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key)
}

test('Enter moves through a report, and an empty or odd one is questioned before it arrives', async ({ app }) => {
  const page = await openMarket(app, ROLLING)
  await more(page, 'Enter a report…')
  await choose(page, 'Mediator')
  await field(page, 'Name').fill('Typed')
  await press(page, 'Enter')
  await expect(field(page, 'Name of user 1')).toBeFocused()
  await press(page, 'Enter', 'Enter')
  await expect(button(page, 'Let it arrive')).toBeFocused()
  await press(page, 'Enter')
  await expect(dialog(page, 'Is this report right?')).toContainText('This mediator has no users')
  await press(page, 'Enter')
  await expect(dialog(page, 'Is this report right?')).toBeHidden()

  await choose(page, 'Advertiser')
  await field(page, 'Value').fill('950')
  await press(page, 'Control+Enter')
  await expect(dialog(page, 'Is this report right?')).toContainText('$950.00 is far above the values so far')
  await button(page, 'Go back').click()
  await expectArrival(page, 4)
  await field(page, 'Value').fill('9,50')
  await press(page, 'Enter', '2', 'Control+Enter')
  await expectArrival(page, 5)
  await expect(page.getByRole('region', { name: 'Explanation' })).toContainText('$9.50 each for up to 2 users')

  await more(page, 'Enter a report…')
  await field(page, 'Name').fill('Rich')
  await field(page, 'Value').fill('950')
  await button(page, 'Let it arrive').click()
  await button(page, 'Let it arrive as it is').click()
  await expectArrival(page, 6)
})

test('Escape asks before it discards a report, however often it is pressed', async ({ app }) => {
  const page = await openMarket(app, ROLLING)
  await more(page, 'Enter a report…')
  await press(page, 'Escape')
  await expect(page.getByRole('dialog')).toBeHidden()
  await more(page, 'Enter a report…')
  await field(page, 'Name').fill('Half typed')
  await press(page, ...Array(6).fill('Escape'))
  await expect(page.locator('dialog:modal')).toHaveCount(1)
  await expect(field(page, 'Name')).toHaveValue('Half typed')
  await press(page, 'Escape')
  await button(page, 'Discard it').click()
  await expect(page.getByRole('dialog')).toHaveCount(0)
})

test('a dropped file and pasted rows join a running market, after those still to come', async ({ app }) => {
  const page = await openMarket(app, ROLLING)
  await drop(page, 'late.csv', `${LATE}A6,5,1\n`)
  await button(page, 'Add to this market').click()
  await button(page, 'Add to the market').click()
  await expect(page.getByRole('alert')).toContainText('"A6": It is already in this session and has arrived')
  await button(page, 'Cancel').click()
  await drop(page, 'late.csv', LATE)
  await button(page, 'Add to this market').click()
  await button(page, 'Add to the market').click()
  await expect(page.getByText('Added 1 participant. 7 are now still to come.')).toBeVisible()

  await page.evaluate((text) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', text)
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
  }, 'mediator\tcost\nPasted\t€2\n')
  await button(page, 'Add to this market').click()
  await button(page, 'Add to the market').click()
  await expect(page.getByRole('alert')).toContainText('this is in €, but the session is in $')
  await button(page, 'Cancel').click()
  await skip(page, 'To the end')
  await goTo(page, 'Ledger')
  await choose(page, 'Arrivals')
  await expect(page.locator('tbody tr').last()).toContainText(/^11\s*Late/)
  await expect(page.getByRole('columnheader', { name: 'Time' })).toHaveCount(0)
})

test('a market that can take nobody says why, and offers a new one', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 4 })
  await drop(page, 'next.csv', 'role,id,value,capacity,cost\nadvertiser,Acme,9.5,3,\nmediator,M,,,2\n')
  await expect(dialog(page, 'Start a new market?')).toContainText('drawn for this number')
  await expect(button(page, 'Add to this market')).toHaveCount(0)
  await button(page, 'Start a new market').click()
  await button(page, 'Import').click()
  await expect(field(page, 'Session name')).toHaveValue('next')
})

test('a window runs by the real clock, also while the app is closed', async ({ app }) => {
  const path = join(app.folder, 'market.opm')
  let page = await openMarket(app, { market: [], settings: { live: true, r: '0.25' } })
  async function comeBackAfter(hours: number) {
    await app.stop()
    const file = SessionFile.open(path)
    const startedAt = new Date(Date.parse(file.properties().startedAt) - hours * 3_600_000).toISOString()
    file.write(() => file.setProperties({ startedAt }))
    file.close()
    page = await app.restart(path)
  }
  async function enter(role: string, name: string, amount: string) {
    await button(page, 'Enter a report…').click()
    await choose(page, role)
    await field(page, 'Name').fill(name)
    await field(page, role === 'Advertiser' ? 'Value' : 'Cost of user 1').fill(amount)
    await button(page, 'Let it arrive').click()
    await expect(page.getByRole('dialog')).toBeHidden()
  }

  await page.getByText('Fee and more settings').click()
  await field(page, 'Time window T').fill('8h')
  await field(page, 'Run by the real clock').check()
  await button(page, 'Start the market').click()
  await expect(page.getByRole('timer')).toHaveText(/^7h \d+m.* left\s*observing for 1h/)
  await enter('Advertiser', 'Early', '7')
  await enter('Mediator', 'Prompt', '5')

  await comeBackAfter(3)
  await expectPrices(page, '$7.00', '$5.00')
  await expect(page.getByRole('timer')).toHaveText(/^4h [^o]* left$/)
  await enter('Advertiser', 'Later', '9')
  await enter('Mediator', 'Last', '2')

  await comeBackAfter(5)
  await expect(page.getByTestId('phase')).toHaveText('Finished')
  await expectFigures(page, { Trades: '1', Gain: '$7.00' })
  await goTo(page, 'Ledger')
  await choose(page, 'Arrivals')
  await expect(page.getByRole('cell', { name: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/ })).toHaveCount(4)
})

test("a window with a unit shows the time left, and each arrival's time", async ({ app }) => {
  const market = WORKED_EXAMPLE.slice(0, 3).map((report, index) => ({ ...report, time: (index + 1) * 300e6 }))
  const settings = { window: '1800', clock: 'seconds', r: '0.5' }
  const page = await openMarket(app, { market, settings, arrivals: 1 })
  await expect(page.getByRole('timer')).toHaveText(/^25m left\s*observing for 10m more$/)
  await button(page, 'Next arrival').click()
  // Nobody else is to be observed, so the prices are posted and the clock moves on to that moment.
  await expect(page.getByRole('timer')).toHaveText('15m left')
  await goTo(page, 'Ledger')
  await choose(page, 'Arrivals')
  await expect(page.getByRole('cell', { name: /^00:/ })).toHaveText(['00:05:00', '00:10:00'])
})

test('the real clock leaves the run bar one row at 1024 pixels', async ({ app }) => {
  const settings = { live: true, window: '86399', clock: 'real', r: '0.5' }
  const page = await openMarket(app, { market: [], settings })
  await button(page, 'Start the market').click()
  await page.setViewportSize({ width: 1024, height: 700 })
  await expect(page.getByRole('timer')).toContainText('observing for 11h')
  expect((await page.getByRole('region', { name: 'Market controls' }).boundingBox()).height).toBeLessThan(60)
})

test('the fullest run bar keeps to one row at 1024 pixels, and an error goes with the next arrival', async ({
  app,
}) => {
  const page = await openMarket(app, { settings: { live: true, declared: 20, observe: 8 }, arrivals: 1 })
  const controls = page.getByRole('region', { name: 'Market controls' })
  await expect(button(controls, 'Enter a report…')).toBeVisible()
  for (const width of [1024, 1280, 1440]) {
    await page.setViewportSize({ width, height: 700 })
    await expect.poll(async () => (await controls.boundingBox()).height, `at ${width}`).toBeLessThan(60)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
  }
  await drop(page, 'broken.opm', 'not a session')
  await expect(page.getByRole('alert')).toBeVisible()
  await button(page, 'Next arrival').click()
  await expect(page.getByRole('alert')).toHaveCount(0)
})
