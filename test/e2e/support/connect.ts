import type { ChildProcess } from 'node:child_process'
import { type Browser, type Page, chromium } from '@playwright/test'

/** Playwright's launcher needs `--inspect`, which a fuse turns off. Chromium's own port reaches the page alone. */
export const DEBUGGING_FLAG = '--remote-debugging-port=0'

/** Connects to the Electron that `child` is, or starts, with that flag. */
export async function connectTo(child: ChildProcess): Promise<{ browser: Browser; page: Page }> {
  let errors = ''
  const address = await new Promise<string>((resolve, reject) => {
    child.stderr!.on('data', (chunk) => {
      const found = /DevTools listening on (\S+)\s/.exec((errors += chunk))
      if (found) resolve(found[1]!)
    })
    child.on('error', reject)
    child.on('close', (code, signal) => reject(new Error(`The app ended with ${signal ?? code}:\n${errors}`)))
  })
  const browser = await chromium.connectOverCDP(address)
  const context = browser.contexts()[0]!
  return { browser, page: context.pages()[0] ?? (await context.waitForEvent('page')) }
}
