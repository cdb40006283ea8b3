// The manners of a desktop app that both hosts share.
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { button, expectArrival, expectFigures, field, goTo, openMarket } from './operator'
import { expect, test } from './support'

const expectScreen = (page, name) => expect(page.locator('[aria-current=page]')).toHaveText(name)

test('the focus follows Start, To the end and Back to now', async ({ app }) => {
  const page = await openMarket(app)
  await expect(button(page, 'Start the market')).toBeEnabled()
  await button(page, 'Start the market').press('Enter')
  await expect(button(page, 'Next arrival')).toBeFocused()
  await button(page, 'Skip').press('ArrowUp')
  await page.keyboard.press('ArrowUp')
  await expect(button(page, 'To the end')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(button(page, 'Settle')).toBeFocused()
  await page.keyboard.press('Enter')
  await expectScreen(page, 'Ledger')
  await field(page, 'Timeline').fill('3')
  await button(page, 'Back to now').press('Enter')
  await expect(field(page, 'Timeline')).toBeFocused()
})

test('the focus follows Close market', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 6 })
  await button(page, 'More').press('Enter')
  await button(page, 'Close market…').press('Enter')
  await button(page, 'Close without them').press('Enter')
  await expect(button(page, 'Settle')).toBeFocused()
})

test('the focus follows a file dialog', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 6 })
  const pick = async (control, path) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), control.press('Enter')])
    await chooser.setFiles(path)
  }
  await button(page, 'Export…').press('Enter')
  await app.saveExport(() => button(page, 'Export').press('Enter'))
  await expect(button(page, 'Export…')).toBeFocused()

  await goTo(page, 'Sessions')
  await pick(button(page, 'Open a session file…'), join(app.folder, 'market.opm'))
  await expectScreen(page, 'Desk')
  await expect(page.getByRole('main')).toBeFocused()

  await goTo(page, 'Sessions')
  const reports = join(app.folder, 'reports.csv')
  writeFileSync(reports, 'role,id,value,capacity,user,cost\nadvertiser,Acme,9.5,3,,\nmediator,M,,,u,2\n')
  await page.getByRole('button', { name: 'Import reports' }).press('Enter')
  await pick(page.getByRole('button', { name: /^Choose files/ }), reports)
  await expect(button(page, 'Import')).toBeEnabled()
  await expect(page.locator('dialog:focus-within')).toHaveCount(1)
})

test('the second half of a double click acts on nothing that has taken the first one’s place', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 0 })
  async function slowDoubleClick(target, between) {
    await target.click()
    await between()
    await page.mouse.down({ clickCount: 2 })
    await page.mouse.up({ clickCount: 2 })
  }
  await slowDoubleClick(button(page, 'Next arrival'), () => expectArrival(page, 1))
  await expectArrival(page, 2)
  const timeline = await field(page, 'Timeline').boundingBox()
  await button(page, 'Skip').click()
  await slowDoubleClick(button(page, 'To the end'), () => expectArrival(page, 10))
  await expect(page.getByTestId('phase')).toHaveText('Finished')
  expect(await field(page, 'Timeline').boundingBox()).toEqual(timeline)

  await goTo(page, 'Ledger')
  await field(page, 'Timeline').fill('6')
  await slowDoubleClick(button(page, 'Back to now'), () => expect(button(page, 'See the outcome')).toBeVisible())
  await expectArrival(page, 10)
  await expectScreen(page, 'Ledger')
})

test('a past moment says that it is the past', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 10 })
  const controls = page.getByRole('region', { name: 'Market controls' })
  await expect(controls).toContainText('The market has finished.')
  await field(page, 'Timeline').fill('6')
  await expect(controls).toContainText('You are looking at the past.')
  await expect(page.getByTestId('phase')).toHaveText('Was trading')
  for (const scheme of ['light', 'dark']) {
    await app.setScheme(scheme)
    expect(await app.seriousViolations()).toEqual([])
  }
})

test('taking a session from elsewhere off the list keeps its file, and can be undone', async ({ app }) => {
  const page = await openMarket(app)
  await goTo(page, 'Sessions')
  await button(page, 'Delete Test market').click()
  await expect(page.getByText('None yet.')).toBeVisible()
  await expect(page.getByRole('heading', { name: 'Your sessions' })).toBeFocused()
  expect(existsSync(join(app.folder, 'market.opm'))).toBe(true)
  await button(page, 'Undo').click()
  await button(page, 'Test market').click()
  await expectFigures(page, { Advertisers: '6' })
})

test('Back and Forward move between screens, and between their sessions', async ({ app, page }) => {
  test.skip(app.host === 'electron', 'Only a browser has them.')
  await page.getByRole('button', { name: 'Try the sample' }).click()
  await button(page, 'Start the market').click()
  await expectScreen(page, 'Desk')
  await goTo(page, 'Sessions')
  await page.getByRole('button', { name: 'Run a live market' }).click()
  await expect(page).toHaveTitle(/^Live market/)
  await button(page, 'Help').click()
  for (const [move, screen, title] of [
    ['goBack', 'Sessions', /^Live market/],
    ['goBack', 'Desk', /^Sample market/],
    ['goBack', 'Set-up', /^Sample market/],
    ['goForward', 'Desk', /^Sample market/],
    ['reload', 'Desk', /^Sample market/],
    ['goForward', 'Sessions', /^Sample market/],
  ]) {
    await page[move]()
    await expectScreen(page, screen)
    await expect(page).toHaveTitle(title)
    await expect(page.getByRole('main')).toBeVisible()
    await expect(page.getByRole('dialog')).toHaveCount(0)
  }

  await button(page, 'Delete Sample market').click()
  await expect(button(page, 'Undo')).toBeVisible()
  await page.goBack()
  await expect.poll(() => page.evaluate(() => history.state.screen)).toBe('sessions')
  await page.goForward()
  await page.goForward()
  await expect(page).toHaveTitle(/^Live market/)
})
