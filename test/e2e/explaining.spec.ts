import { PACED_EXAMPLE, WORKED_EXAMPLE, tiedMarket } from '../session/markets'
import {
  button,
  choose,
  expectArrival,
  expectFigures,
  expectRows,
  field,
  goTo,
  letArrive,
  more,
  openMarket,
  showTab,
} from './operator'
import { expect, test } from './support'

test('the explanation follows the timeline, and leads to the rule of a price and to the increments', async ({
  app,
}) => {
  const page = await openMarket(app, { arrivals: 9 })
  const panel = page.getByRole('region', { name: 'Explanation' })
  await button(panel, 'Go back to arrival 6').click()
  await expect(page.getByTestId('story')).toContainText(
    'M3 now owes $3.00 to u1, because u2, who costs $3.00, still waits.',
  )
  await button(panel, 'How?').click()
  await expectRows(page, 'Pairs', [
    '1 | 10.00 A1 | 2.00 u1 of M1',
    '2 | 10.00 A1 | 4.00 u2 of M1',
    '3 | 7.00 A2 | 5.00 u1 of M2 | sets the prices',
    '4 | – | 9.00 u2 of M2 | no gain',
  ])
  await showTab(page, 'Forwarding')
  await expectRows(page, 'Increments', ['6 | $3.00 for u1 | $3.00, because u2, who costs $3.00, still waits'])
})

test('a finished paced market shows what was traded at, and each arrival as it stood', async ({ app }) => {
  const settings = { mechanism: 'paced', order: 'file', ties: 'id' }
  const page = await openMarket(app, { market: PACED_EXAMPLE, settings, arrivals: 8 })
  await showTab(page, 'Prices')
  const rule = page.getByRole('region', { name: 'How the price was set' })
  await expect(rule).toContainText('The trades were charged $5.00, and paid from $4.00 to $5.00.')
  await button(rule, 'Earlier price').click()
  await expect(rule).toContainText("New price: $2.00. That is the cost of M1's u1.")
  await goTo(page, 'Ledger')
  await choose(page, 'Arrivals')
  await expect(page.getByRole('table', { name: 'Arrivals' }).locator('.badge')).toHaveText([
    'Sealed',
    'Sealed',
    'Sealed',
    'No price',
    'Partly filled',
    'Waiting',
    'Waiting',
    'Filled',
  ])
})

test('the Desk promises nothing of a market that has ended, and rules out nothing in a live one', async ({ app }) => {
  let page = await openMarket(app, { arrivals: 2 })
  await expect(page.getByTestId('story')).toContainText('This market observes 4 arrivals.')
  await more(page, 'Close market…')
  await button(page, 'Close without them').click()
  await expect(page.getByRole('region', { name: 'Conclusion' })).toContainText('Nothing traded.')
  await showTab(page, 'Prices')
  await expect(page.getByText('The market ended before a price was posted.')).toBeVisible()

  page = await openMarket(app, { market: WORKED_EXAMPLE.slice(0, 7), arrivals: 7, file: 'ended.opm' })
  await showTab(page, 'Market')
  await expect(page.getByTestId('story')).toContainText('Left waiting in the market: 2 users.')
  await button(page, 'Go back to arrival 6').click()
  await expect(page.getByTestId('story')).toContainText('Still waiting in the market: 2 users.')

  const settings = { mechanism: 'rolling', live: true }
  page = await openMarket(app, { market: [], settings, arrivals: 0, file: 'live.opm' })
  await showTab(page, 'Outcome')
  await expect(page.getByText('No value is above a cost so far.')).toBeVisible()
  await more(page, 'Close market…')
  await button(page, 'Close the market').click()
  await expect(page.getByRole('region', { name: 'Conclusion' })).toContainText('Nothing traded.')
  await showTab(page, 'Market')
  await expect(page.getByText('The market ended before anyone arrived')).toBeVisible()
})

test("a mediator's statement is its payment instruction, and leads on to its users", async ({ app }) => {
  const page = await openMarket(app, { arrivals: 8 })
  await button(page.getByRole('region', { name: 'Explanation' }), 'M3')
    .first()
    .click()
  const statement = page.getByRole('dialog')
  await expectFigures(statement, {
    Payout: '$5.00',
    'You are owed so far': '$10.00',
    'You owe your users so far': '$8.00',
    'You keep so far': '$2.00',
  })
  await expectRows(statement, 'What to pay each user', ['u1 | 4.00', 'u2 | 4.00'])
  await expectRows(statement, 'Payment instructions', [
    '6 | $3.00 to u1 | 1 | 3.00 | 3.00 | 5.00 | 2.00',
    '8 | $4.00 to u2, and $1.00 more to the earlier user | 2 | 4.00 | 8.00 | 10.00 | 2.00',
  ])
  await button(statement, 'u4').click()
  await expect(page.getByTestId('reason')).toContainText(
    'Your cost of $6.00 is above the payout of $5.00, so you did not trade.',
  )
  await button(statement, 'Back').click()
  await button(statement, 'A5').click()
  await expectFigures(statement, { Value: '$8.00', 'You owe so far': '$7.00' })
})

test('tables search, filter, sort and page', async ({ app }) => {
  const page = await openMarket(app, { market: [...WORKED_EXAMPLE, ...tiedMarket(100, 1)], arrivals: 10 })
  await goTo(page, 'Ledger')
  await choose(page, 'Advertisers')
  await button(page, 'Next page').click()
  await expect(page.getByText(/^\s*26–50 of/)).toBeVisible()
  await field(page, 'Filter by status').selectOption('filled')
  await button(page, 'Owes ($)').click()
  await expectRows(page, 'Advertisers', [
    'A6 | Filled | 9 | 12.00 | 2 | 2 | 14.00 | 10.00',
    'A3 | Filled | 6 | 9.00 | 1 | 1 | 7.00 | 2.00',
    'A5 | Filled | 8 | 8.00 | 1 | 1 | 7.00 | 1.00',
  ])
  await field(page, 'Search names').fill('a5')
  await expectRows(page, 'Advertisers', ['A5 | Filled | 8 | 8.00 | 1 | 1 | 7.00 | 1.00'])
})

test('a name that looks like markup stays text in tables, the feed and tooltips', async ({ app }) => {
  const name = '<b>x</b>{a|b}'
  const page = await openMarket(app, {
    market: WORKED_EXAMPLE.map((report) => (['A1', 'M3'].includes(report.id) ? { ...report, id: name } : report)),
    arrivals: 10,
  })
  await showTab(page, 'Market')
  await expect(button(page.getByRole('region', { name: 'Explanation' }), name).first()).toBeVisible()
  await showTab(page, 'Prices')
  const curves = page.getByRole('img', { name: 'Chart: Supply and demand' })
  await expect(async () => {
    await curves.hover({ position: { x: (await curves.boundingBox()).width * 0.35, y: 120 } })
    await expect(page.locator('.chart-tip')).toContainText(`Value: ${name}$10.00`, { timeout: 2000 })
  }).toPass({ timeout: 30_000 })
  // The circle that appears under the pointer leads to its owner's statement.
  await curves.locator('path[d^="M1 0A"]').first().click({ force: true })
  await expect(page.getByRole('dialog').getByRole('heading').first()).toContainText(name)
  await button(page.getByRole('dialog'), 'Close').click()
  await goTo(page, 'Ledger')
  await expect(button(page, name)).toHaveCount(3)
  await expect(page.locator('b')).toHaveCount(0)
})

for (const scheme of ['light', 'dark'] as const) {
  test(`in the ${scheme} theme at 1024×700 every screen fits, and axe finds nothing serious`, async ({ app, page }) => {
    await app.setScheme(scheme)
    await page.setViewportSize({ width: 1024, height: 700 })
    const check = async (landmark) => {
      await expect(landmark).toBeVisible()
      expect(await app.seriousViolations()).toEqual([])
      expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0)
    }
    const checkDialog = async (opener, landmark) => {
      await opener.click()
      await check(page.getByRole('dialog').getByText(landmark).first())
      await page.keyboard.press('Escape')
    }
    await page.getByRole('button', { name: 'Try the sample' }).click()
    await field(page, 'Seed').fill('3')
    await page.getByText('Fee and more settings').click()
    await check(page.getByText('54 arrivals will be observed'))
    await button(page, 'Start the market').click()
    await check(page.getByText('Nobody has arrived yet'))
    await letArrive(page, 200)
    await check(page.getByText('Not drawn:'))
    for (const tab of ['Prices', 'Money', 'Forwarding', 'Outcome']) {
      await showTab(page, tab)
      await check(page.getByRole('img', { name: /^Chart:/ }))
    }
    await button(page, 'More').click()
    await check(button(page, 'Close market…'))
    await checkDialog(button(page, 'Choose next…'), /^\s*1–8 of/)
    await goTo(page, 'Ledger')
    await choose(page, 'Forwarding')
    await check(page.getByText(/^\s*1–25 of/))
    await checkDialog(page.locator('td .link').first(), 'Payment instructions')
    await checkDialog(button(page, 'Help'), 'Log')
    await goTo(page, 'Sessions')
    await check(button(page, 'Delete Sample market'))
  })
}

test('the theme can be switched against the system', async ({ page }) => {
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(244, 245, 248)')
  await button(page, 'Use the dark theme').click()
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(15, 17, 23)')
})

test('the page loads its font and all else from the app itself', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 10 })
  await expectArrival(page, 10)
  const requests: string[] = []
  page.on('request', (request) => requests.push(request.url()))
  await page.reload()
  await expectFigures(page, { Gain: '$31.00' })
  await expect.poll(() => requests.some((url) => url.endsWith('.woff2'))).toBe(true)
  expect(requests.filter((url) => new URL(url).host !== new URL(page.url()).host && !url.startsWith('data:'))).toEqual(
    [],
  )
})
