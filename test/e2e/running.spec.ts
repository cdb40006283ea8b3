import { advertiser } from '../session/markets'
import {
  button,
  caveats,
  chart,
  choose,
  expectArrival,
  expectFigures,
  expectPrices,
  expectRows,
  field,
  goTo,
  letArrive,
  more,
  openMarket,
  showTab,
  skip,
} from './operator'
import { expect, test } from './support'

async function enterReport(page, name, { value = '', costs = [], time = '' }) {
  await button(page, 'Enter a report…').click()
  const dialog = page.getByRole('dialog')
  await choose(dialog, value ? 'Advertiser' : 'Mediator')
  await field(dialog, 'Name').fill(name)
  if (time) await field(dialog, 'Time').fill(time)
  if (value) await field(dialog, 'Value').fill(value)
  for (const [index, cost] of costs.entries()) {
    if (index > 0) await button(dialog, 'Add a user').click()
    await field(dialog, `Cost of user ${index + 1}`).fill(cost)
  }
  await button(dialog, 'Let it arrive').click()
}

test('the buttons step the market, and the timeline shows any moment again', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 0 })
  await button(page, 'Next arrival').click()
  await expectArrival(page, 1)
  await expect(chart(page, 'The market')).toContainText('9 to come')
  await expect(chart(page, 'The market')).not.toContainText('Charge')
  await skip(page, 'To the end of observation')
  await expectPrices(page, '$7.00', '$5.00')
  await skip(page, 'To the next trade')
  await expectArrival(page, 6)
  await letArrive(page, 2)
  await expectFigures(page, {
    Trades: '2',
    'Advertisers owe': '$14.00',
    'Mediators are owed': '$10.00',
    'Of it, for users': '$8.00',
    'You keep': '$4.00',
  })
  await expect(page.getByTestId('story')).toContainText(
    '$4.00 each, because u3, who costs $4.00, still waits: $1.00 more for u1, and $4.00 for u2.',
  )
  await skip(page, 'To the end')
  await expect(page.getByTestId('phase')).toHaveText('Finished')
  await button(page, 'Guarantees hold').click()
  await expect(page.getByRole('region', { name: 'Guarantees' }).getByText('Holds')).toHaveCount(3)
  await page.keyboard.press('Escape')

  await page.getByRole('slider', { name: 'Timeline' }).fill('6')
  await expectFigures(page, { Trades: '1', 'Of it, for users': '$3.00', Gain: '$8.00' })
  await expect(chart(page, 'Where the gain went')).toContainText('Not arrived')
  await goTo(page, 'Ledger')
  await expectRows(page, 'Trades', ['1 | 6 | A3 | M3 | u1 | 9.00 | 7.00 | 5.00 | 1.00 | 8.00'])
  await button(page, 'Back to now').click()
  await expect(page.getByText('1–4 of 4')).toBeVisible()
})

test('the keyboard alone starts a market, runs it and opens a statement', async ({ app }) => {
  const page = await openMarket(app)
  const tabTo = async (target) => {
    await expect(target).toBeEnabled()
    for (
      let presses = 0;
      presses < 120 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    ) {
      await page.keyboard.press('Tab')
    }
    await expect(target).toBeFocused()
  }
  await tabTo(button(page, 'Start the market'))
  await page.keyboard.press('Enter')
  await expectArrival(page, 0)
  for (const [key, arrival] of [
    ['n', 1],
    ['o', 4],
    ['t', 6],
  ]) {
    await page.keyboard.press(key)
    await expectArrival(page, arrival)
  }
  await page.keyboard.press('4')
  await page.keyboard.type('ten')
  await page.keyboard.press('3')
  await page.keyboard.press('e')
  await expectArrival(page, 6)
  await tabTo(button(page, 'Run to the end'))
  await page.keyboard.press('Enter')
  await expectArrival(page, 10)
  await page.keyboard.press('4')
  const name = page.getByRole('table').getByRole('button', { name: 'A3' })
  await tabTo(name)
  await page.keyboard.press('Enter')
  await expect(page.getByTestId('reason')).toContainText('1 × $7.00 = $7.00')
  await page.keyboard.press('Escape')
  await expect(name).toBeFocused()
})

test('play runs until it is paused, and on to the end', async ({ page }) => {
  await page.getByRole('button', { name: 'Try the sample' }).click()
  await button(page, 'Start the market').click()
  await button(page, 'Play').click()
  await expect.poll(async () => Number(await field(page, 'Arrival shown').inputValue())).toBeGreaterThan(2)
  await button(page, 'Pause').click()
  await expect(page.getByTestId('phase')).not.toHaveText('Finished')
  await button(page, 'Play').click()
  await goTo(page, 'Sessions')
  await goTo(page, 'Desk')
  expect(await button(page, 'Pause').count()).toBe(0)
  await field(page, 'Arrivals a second').selectOption('1000')
  await button(page, 'Play').click()
  await expectArrival(page, 600)
})

test('choosing who is next marks the session, and closing early ends it', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 5 })
  await more(page, 'Choose next…')
  const dialog = page.getByRole('dialog')
  await expectRows(dialog, 'Not arrived', ['A3 | Arrive', 'A4 | Arrive', 'A5 | Arrive', 'A6 | Arrive'])
  await expect(dialog.getByRole('columnheader')).toHaveText(['Advertiser', 'Actions'])
  await expect(button(dialog, 'A4')).toHaveCount(0)
  await button(page, 'Let A6 arrive').click()
  await expectFigures(page, { Trades: '2', Gain: '$20.00' })
  await expect(caveats(page)).toContainText('Hand-ordered')
  await more(page, 'Close market…')
  await button(page, 'Close without them').click()
  await expect(caveats(page)).toContainText('Closed early')
  await expect(button(page, 'Next arrival')).toHaveCount(0)
})

test('an empty session with a declared n takes reports as they arrive', async ({ page }) => {
  await page.getByRole('button', { name: 'Run a live market' }).click()
  await expect(page.getByText('Say how many participants you expect')).toBeVisible()
  await field(page, 'Expected participants').fill('4')
  await page.getByText('Fee and more settings').click()
  await field(page, 'Observe exactly').fill('2')
  await button(page, 'Start the market').click()

  await enterReport(page, 'First', { value: '7,5,' })
  await expect(page.getByRole('alert')).toContainText('expected a number like 2.50')
  await field(page, 'Value').fill('7.5')
  await button(page, 'Let it arrive').click()
  await enterReport(page, 'Second', { costs: ['5'] })
  await enterReport(page, 'Third', { costs: ['1', '3'] })
  await enterReport(page, 'Fourth', { value: '9' })
  await expectFigures(page, { 'Advertisers owe': '7.50', 'Mediators are owed': '5.00', 'Of it, for users': '3.00' })
  await expect(page.getByTestId('phase')).toHaveText('Finished')
})

test('a time window observes by the clock', async ({ app }) => {
  const page = await openMarket(app, { market: [], settings: { live: true } })
  await page.getByText('Fee and more settings').click()
  await field(page, 'Time window T').fill('60')
  await field(page, 'Share observed r').fill('0,25')
  await button(page, 'Start the market').click()
  await enterReport(page, 'Early', { value: '7', time: '1' })
  await enterReport(page, 'Just in time', { costs: ['5'], time: '14.9' })
  await expectArrival(page, 2)
  await expect(page.getByTestId('phase')).toHaveText('Observing')
  await enterReport(page, 'Later', { value: '9', time: '15' })
  await enterReport(page, 'Last', { costs: ['2'], time: '59' })
  await expectPrices(page, '$7.00', '$5.00')
  await expectFigures(page, { Trades: '1', Gain: '$7.00' })
})

test('Enter in a cost adds a user, and a report with a later time waits for its turn', async ({ app }) => {
  const settings = { live: true, window: '10', r: '0.3' }
  const page = await openMarket(app, { market: [advertiser('Early', 7, 1, 1)], settings, arrivals: 0 })
  await button(page, 'Enter a report…').click()
  await choose(page, 'Mediator')
  await field(page, 'Name').fill('Typed')
  await field(page, 'Time').fill('2')
  await field(page, 'Cost of user 1').fill('5')
  await page.keyboard.press('Enter')
  await field(page, 'Cost of user 2').fill('6')
  await button(page, 'Let it arrive').click()
  await expect(page.getByText('it waits for its time')).toBeVisible()
  await expectArrival(page, 0)
  await skip(page, 'To the end')
  await expectArrival(page, 2)
  await showTab(page, 'Market')
  await expect(page.getByRole('region', { name: 'Explanation' })).toContainText('Typed brings 2 users')
})

test('Set-up shows the present, wherever the timeline stood', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 9 })
  await page.getByLabel('Timeline').fill('2')
  await expectFigures(page, { Trades: '0' })
  await goTo(page, 'Set-up')
  // A3 was arrival 6, and only those still to come can be edited.
  await expect(field(page, 'Value of A3')).not.toBeEditable()
})

test('a rolling market shows its rounds', async ({ app }) => {
  const page = await openMarket(app)
  await choose(page, 'Rolling')
  await expect(field(page, 'Safety margin α')).toHaveCount(0)
  await button(page, 'Start the market').click()
  await skip(page, 'To the end')
  await expectArrival(page, 10)
  await showTab(page, 'Market')
  await expect(page.getByRole('region', { name: 'Explanation' }).getByText(/new round/i)).toHaveCount(9)
  await expect(caveats(page)).toContainText('measured, not proven')

  const [{ id: session }] = await app.call('sessions.list', {})
  const { prices } = await app.call('series.rounds', { session, at: 6 })
  expect(prices.map(({ after }) => after)).toEqual([1, 2, 3, 4, 5])
  await showTab(page, 'Prices')
  await choose(page, 'Prices over time')
  const rounds = page.getByRole('img', { name: 'Chart: Prices over time' })
  await rounds.hover({ position: { x: (await rounds.boundingBox()).width - 30, y: 100 } })
  const { charge, payout } = (await app.call('market.overview', { session })).moment.price
  await expect(rounds.locator('.chart-tip')).toHaveText(
    `Price 9, from arrival 10Charge$${charge}.00Payout$${payout}.00`,
  )
})
