// The app in Electron, with a stopwatch that runs from a click to the last frame that it causes.
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { setTimeout as wait } from 'node:timers/promises'
import type { ElectronApplication, Locator, Page } from '@playwright/test'
import { startHost, startInElectron } from '../../test/e2e/support/hosts.ts'
import { findElectron } from '../../src-main/hosts/electron/binary.ts'
import { ROOT } from '../tools.js'
import { SCRATCH } from './markets.ts'

/** Nothing more is coming once the back end and the page have been still for this long. */
const QUIET_MS = 250

/** Counts the calls that the main process has yet to answer. */
const ENTRY = `import { ipcMain } from 'electron'
  const handle = ipcMain.handle.bind(ipcMain)
  globalThis.pending = 0
  ipcMain.handle = (channel, answer) =>
    handle(channel, (...args) => (pending++, Promise.resolve(answer(...args)).finally(() => pending--)))
  await import(${JSON.stringify(pathToFileURL(join(ROOT, 'out/main/electron.js')))})`

const PARTS = { figures: '[data-figure], [aria-label="Timeline"]', charts: '[role=tabpanel]', screen: 'body' }

/** Milliseconds from the action to the end of the last frame in which each part changed, where it can be seen. */
export type Times = Record<keyof typeof PARTS, number>

interface Stopwatch {
  start: number
  times: Partial<Times>
}

/** Runs in the page. */
function watchFrames(parts: typeof PARTS): void {
  const stopwatch: Stopwatch = { start: 0, times: {} }
  const changed = new Set<Element>()
  function afterFrame(): void {
    const now = performance.now()
    const seen = [...changed].filter((card) => card.getBoundingClientRect().top < innerHeight)
    changed.clear()
    for (const [part, selector] of Object.entries(parts)) {
      if (seen.some((card) => card.closest(selector))) stopwatch.times[part as keyof Times] = now - stopwatch.start
    }
  }
  new MutationObserver((records) => {
    if (changed.size === 0) requestAnimationFrame(() => setTimeout(afterFrame))
    for (const target of new Set(records.map((record) => record.target))) {
      const element = target instanceof Element ? target : target.parentElement
      changed.add(element?.closest(`${parts.figures}, section`) ?? document.body)
      // A screen that appears whole changes none of its parts.
      if (element?.querySelector(parts.figures)) changed.add(element.querySelector(parts.figures)!)
    }
  }).observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true })
  Object.assign(window, { stopwatch })
}

/** Runs in the page. Clicks the element, or gives it `value`. */
function act(element: HTMLInputElement, value?: string): void {
  Object.assign(Reflect.get(window, 'stopwatch'), { start: performance.now(), times: {} })
  if (value === undefined) element.click()
  else Object.assign(element, { value }).dispatchEvent(new Event('input'))
}

export interface Desk {
  page: Page
  electron: ElectronApplication
  button(name: string): Locator
  timed(element: Locator, value?: string): Promise<Times>
}

/** Starts at the list of sessions, which holds those at `paths`. */
export async function withDesk<Value>(paths: string[], use: (desk: Desk) => Promise<Value>): Promise<Value> {
  const binary = findElectron()
  if (!binary) throw new Error('This part needs Electron. Run "npm start" once, or name a binary in OPM_DESK_ELECTRON.')
  const [home, entry] = [join(SCRATCH, 'desk-home'), join(SCRATCH, 'entry.mjs')]
  rmSync(home, { recursive: true, force: true })
  writeFileSync(entry, ENTRY)
  // Naming the file once puts it in the list.
  for (const path of paths) await (await startHost(home, path)).stop()
  const { page, electron, stop } = await startInElectron(binary, { home, watch() {} }, entry)

  async function timed(element: Locator, value?: string): Promise<Times> {
    await element.evaluate(act, value)
    for (let before = ''; ;) {
      await wait(QUIET_MS)
      if ((await electron!.evaluate(() => Reflect.get(globalThis, 'pending'))) > 0) continue
      const times = await page.evaluate(() => (Reflect.get(window, 'stopwatch') as Stopwatch).times)
      if (JSON.stringify(times) === before) return times as Times
      before = JSON.stringify(times)
    }
  }
  try {
    await page.getByRole('heading', { name: 'Sessions' }).waitFor()
    await page.evaluate(watchFrames, PARTS)
    await wait(4 * QUIET_MS)
    const button = (name: string): Locator => page.getByRole('button', { name, exact: true })
    return await use({ page, electron: electron!, button, timed })
  } finally {
    await stop()
  }
}
