// The app in a browser, from a click to the frame that shows its last answer.
import { join } from 'node:path'
import type { Browser, Locator, Page } from '@playwright/test'
import { launchBrowser } from '../../test/e2e/support/find-browser.ts'
import { startInBrowser } from '../../test/e2e/support/hosts.ts'
import { SCRATCH, referenceMarket } from './markets.ts'
import { median, opm, printRatio } from './measure.ts'

const REPEATS = 21

interface Traffic {
  pending: number
}

/** Runs in the page, before the app does. */
function countRequests(): void {
  const traffic: Traffic = { pending: 0 }
  const send = window.fetch
  async function fetch(...args: Parameters<typeof send>): Promise<Response> {
    traffic.pending++
    const response = await send(...args)
    const text = await response.text()
    response.text = async () => text
    setTimeout(() => traffic.pending--)
    return response
  }
  Object.assign(window, { fetch, traffic })
}

/** Runs in the page. Clicks the element, or gives it `value`, and waits until nothing is left to fetch or draw. */
async function actAndSettle(element: HTMLInputElement, value?: string): Promise<number> {
  const { traffic } = window as unknown as { traffic: Traffic }
  const start = performance.now()
  if (value === undefined) element.click()
  else Object.assign(element, { value }).dispatchEvent(new Event('input'))
  do {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))
  } while (traffic.pending > 0)
  return performance.now() - start
}

const timed = (element: Locator, value?: string): Promise<number> => element.evaluate(actAndSettle, value)

/** Runs in the page. Clicks, and waits for the first frame that shows the next arrival. The charts follow. */
async function clickUntilShown(button: HTMLElement): Promise<number> {
  const timeline = document.querySelector<HTMLInputElement>('[aria-label="Timeline"]')!
  const before = timeline.value
  const start = performance.now()
  button.click()
  while (timeline.value === before) await new Promise(requestAnimationFrame)
  await new Promise((resolve) => setTimeout(resolve))
  return performance.now() - start
}

async function medianOf(act: (repeat: number) => Promise<number>): Promise<number> {
  const times: number[] = []
  for (let repeat = 1; repeat <= REPEATS; repeat++) times.push(await act(repeat))
  return median(times)
}

async function timeScreens(page: Page, arrived: number): Promise<Record<string, number>> {
  const button = (name: string): Locator => page.getByRole('button', { name, exact: true })
  await button('bench').waitFor()
  const start = performance.now()
  await button('bench').dispatchEvent('click')
  await page.waitForFunction(() => document.querySelector('[data-figure="Charged"]'))
  const times: Record<string, number> = { 'opening, to the key figures': performance.now() - start }
  const settle = (): Promise<number> => timed(page.getByRole('heading', { name: 'Desk' }))
  await settle()
  times['opening, to the last chart'] = performance.now() - start

  times['arrival, to the key figures'] = await medianOf(() =>
    button('Next arrival').evaluate(clickUntilShown).finally(settle),
  )
  times['arrival, to the last chart'] = await medianOf(() => timed(button('Next arrival')))
  // Far jumps, spread over the whole timeline.
  const moment = (repeat: number): string => String(Math.floor(((repeat * 0.618) % 1) * arrived))
  times.scrub = await medianOf((repeat) => timed(page.getByLabel('Timeline'), moment(repeat)))
  await timed(button('Back to now'))
  await timed(button('Ledger'))
  times['table page'] = await medianOf(() => timed(button('Next page')))
  times.statement = await medianOf(async (repeat) => {
    const time = await timed(page.locator('main tbody .link').nth(repeat))
    await page.keyboard.press('Escape')
    return time
  })
  return times
}

async function timeSession(browser: Browser, entities: number): Promise<Record<string, number>> {
  const home = join(SCRATCH, `home-${entities}`)
  const session = join(SCRATCH, 'bench.opm')
  const arrived = entities * 0.9
  opm('run', referenceMarket(entities), '--seed', '1', '--stop-after', String(arrived), '--save', session, '--force')
  // Naming the file once puts it in the list.
  await (await startInBrowser(browser, { home, session, watch() {} })).stop()
  const app = await startInBrowser(browser, { home, watch() {} })
  await app.page.addInitScript(countRequests)
  await app.page.reload()
  return timeScreens(app.page, arrived).finally(app.stop)
}

export async function benchScreens(): Promise<void> {
  const browser = await launchBrowser()
  try {
    const small = await timeSession(browser, 2000)
    for (const [work, ms] of Object.entries(await timeSession(browser, 200_000))) {
      printRatio(`${work}, 200,000 ÷ 2,000 entities`, ms, small[work]!, work.startsWith('opening') ? null : 2)
    }
  } finally {
    await browser.close()
  }
}
