// The Desk's picture: what it draws, where a click leads, and how it fits the window.
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { WORKED_EXAMPLE, WORKED_SETTINGS, tiedMarket } from '../session/markets'
import { button, chart, choose, expectArrival, expectPrices, field, openMarket, showTab, skip } from './operator'
import { expect, test } from './support'

const picture = (page) => page.getByRole('img', { name: /^Chart:/ })
const label = (page, text) => picture(page).getByText(text, { exact: true })
const shownTab = (page) => page.getByRole('tab', { selected: true })

async function middleOf(element) {
  const { x, y, width, height } = await element.boundingBox()
  return { x: x + width / 2, y: y + height / 2 }
}

test('the drawn market follows arrivals and the timeline, and shows nobody who has not arrived', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 7 })
  await expectPrices(page, '$7.00', '$5.00')
  await expect(label(page, 'A5')).toHaveCount(0)
  await button(page, 'Next arrival').click()
  await expect(label(page, '↑ forward $4.00 each')).toBeVisible()
  await expect(label(page, 'A5')).toBeVisible()
  await field(page, 'Timeline').fill('3')
  await expect(label(page, '7 to come')).toBeVisible()
  await expect(picture(page)).not.toContainText(/M2|M3|Charge/)
})

test("a column opens its participant's statement, and a user's mark her own", async ({ app }) => {
  const name = '<b>{a|b}'
  const market = WORKED_EXAMPLE.map((report) => (report.id === 'M3' ? { ...report, id: name } : report))
  const page = await openMarket(app, { market, arrivals: 8 })
  const column = await middleOf(label(page, name))
  await page.mouse.click(column.x, column.y)
  await expect(page.getByRole('dialog').getByRole('heading').first()).toContainText(name)
  await page.keyboard.press('Escape')

  // The first 6 is the axis's, and u4 costs 6.
  const { y } = await middleOf(label(page, '6').first())
  await page.mouse.move(column.x, y)
  await expect(page.locator('.chart-tip')).toHaveText(
    `${name}: mediator, arrival 5u4, priced out$6.00Its payout$5.00Forwards to each placed user$4.00`,
  )
  await page.mouse.click(column.x, y)
  await expect(page.getByRole('dialog').getByRole('heading').first()).toContainText('u4')
})

test('a new trade is drawn in, unless the system asks for less motion', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 5 })
  async function shapesOfNewTrade(arrivals) {
    await expect(label(page, 'M3')).toBeVisible()
    const shapes = await page.evaluateHandle(() => {
      const seen = new Set()
      const note = () => seen.add(document.querySelector('.plot path[stroke-width="2.25"]')?.getAttribute('d'))
      new MutationObserver(note).observe(document.body, { subtree: true, childList: true, attributes: true })
      return seen
    })
    await skip(page, 'To the next trade')
    await expectArrival(page, arrivals)
    await page.waitForTimeout(1000)
    return shapes.evaluate((seen) => [...seen].filter(Boolean).length)
  }
  expect(await shapesOfNewTrade(6)).toBe(1)
  await button(page, 'Next arrival').click()
  await expect(label(page, 'A4')).toBeVisible()
  await page.emulateMedia({ reducedMotion: 'no-preference' })
  expect(await shapesOfNewTrade(8)).toBeGreaterThan(1)
})

test('a jump to the end shows the outcome, where a finished market also opens', async ({ app }) => {
  let page = await openMarket(app, { arrivals: 5 })
  await expect(shownTab(page)).toHaveText('Market')
  await skip(page, 'To the end')
  await expect(shownTab(page)).toHaveText('Outcome')
  await shownTab(page).press('ArrowRight')
  await expect(chart(page, 'The market')).toBeVisible()
  page = await app.restart()
  await button(page, 'Test market').click()
  await expect(shownTab(page)).toHaveText('Outcome')
})

test('every tab shows its picture and its explanation whole, down to 150 % zoom', async ({ app }) => {
  const page = await openMarket(app, { market: [...WORKED_EXAMPLE, ...tiedMarket(100, 1)], arrivals: 80 })
  const overflow = (selector) =>
    page.locator(selector).evaluate((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight])
  for (const [width, height] of [
    [1280, 720],
    [1024, 700],
    [853, 480],
    [683, 467],
  ]) {
    await page.setViewportSize({ width, height })
    for (const tab of ['Prices', 'Money', 'Forwarding', 'Outcome', 'Market']) {
      await showTab(page, tab)
      await expect(picture(page).locator('svg')).toBeInViewport({ ratio: 0.99 })
      await expect(page.locator('.side')).toBeInViewport({ ratio: 0.99 })
      expect(await overflow('html')).toEqual([0, 0])
      expect(await overflow('main')).toEqual([0, height < 700 ? expect.any(Number) : 0])
    }
  }
})

test('long figures keep to one row, and the possible gain shows where there is room', async ({ app }) => {
  const market = WORKED_EXAMPLE.map((report) => (report.id === 'A6' ? { ...report, value: 987654321000001 } : report))
  const page = await openMarket(app, { market, arrivals: 9 })
  const figures = page.getByRole('region', { name: 'Key figures' })
  const note = figures.getByText('possible')
  await page.setViewportSize({ width: 1920, height: 1080 })
  await expect(note).toBeInViewport({ ratio: 1 })
  const { height } = await figures.boundingBox()
  await page.setViewportSize({ width: 1280, height: 720 })
  await expect(note).not.toBeInViewport({ ratio: 0.2 })
  expect((await figures.boundingBox()).height).toBeCloseTo(height, -0.5)
})

test("at 1024 pixels a large market's figures keep to one row, and its formula is in view", async ({ app }) => {
  const market = tiedMarket(400, 1).map((report) => ({
    ...report,
    id: `A rather long name ${report.id}`,
    ...(report.role === 'advertiser' && { value: report.value * 100 }),
  }))
  const page = await openMarket(app, { market, settings: { r: '0.5', alpha: '0.0001' }, arrivals: 399 })
  await page.setViewportSize({ width: 1024, height: 700 })
  await showTab(page, 'Prices')
  await expect(page.locator('.formula')).toBeInViewport({ ratio: 1 })
  expect((await page.getByRole('region', { name: 'Key figures' }).boundingBox()).height).toBeLessThan(80)
})

test("a formula needs none of the computer's fonts", async ({ app }) => {
  for (const settings of [WORKED_SETTINGS, { mechanism: 'rolling' }, { mechanism: 'paced' }]) {
    await app.stop()
    rmSync(join(app.folder, 'market.opm'), { force: true })
    const page = await openMarket(app, { settings: { order: 'file', ...settings }, arrivals: 9 })
    await showTab(page, 'Prices')
    await expect(page.locator('.formula').first()).toBeVisible()
    const devTools = await page.context().newCDPSession(page)
    const { root } = await devTools.send('DOM.getDocument')
    await devTools.send('CSS.enable')
    const { nodeId } = await devTools.send('DOM.querySelector', { nodeId: root.nodeId, selector: '.formula' })
    const areOwn = async () =>
      (await devTools.send('CSS.getPlatformFontsForNode', { nodeId })).fonts.map((font) => font.isCustomFont)
    await expect.poll(async () => [...new Set(await areOwn())]).toEqual([true])
  }
})

test('a chart fills the window, zooms, and saves as SVG', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 8 })
  const width = async () => (await picture(page).locator('svg').boundingBox()).width
  await button(page, 'Fill the window').click()
  await expect.poll(width).toBeGreaterThan(page.viewportSize().width - 50)
  await page.keyboard.press('n')
  await expect(label(page, 'A6')).toBeVisible()
  await page.keyboard.press('Escape')
  await expect.poll(width).toBeLessThan(page.viewportSize().width - 300)
  const saved = await app.saveExport(() => button(page, 'Save as SVG').click())
  expect(readFileSync(saved, 'utf8')).toMatch(/^<svg[^]*Charge \$7\.00[^]*>A6</)

  await showTab(page, 'Money')
  await choose(page, 'Waiting')
  await expect(label(page, '8')).toBeVisible()
  await button(page, 'Zoom in').click()
  await expect(label(page, '8')).toHaveCount(0)
})

test("a statement's chart fills the window too, and Escape leaves the statement open", async ({ app }) => {
  const page = await openMarket(app, { arrivals: 8 })
  await button(page.locator('.side'), 'M3').first().click()
  const staircase = chart(page.getByRole('dialog'), 'Forwarding')
  await button(staircase, 'Fill the window').click()
  await expect.poll(() => staircase.boundingBox()).toEqual({ x: 0, y: 0, ...page.viewportSize() })
  await page.keyboard.press('Escape')
  await expect(button(staircase, 'Fill the window')).toBeFocused()
})
