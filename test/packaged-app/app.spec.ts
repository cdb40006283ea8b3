// The app as its users get it: packed, with its fuses set, and in the sandbox. OPM_DESK_APP names an installed one.
import { once } from 'node:events'
import { chmodSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../e2e/support'
import { opm, saveSession } from '../e2e/support/command-line'
import { DEBUGGING_FLAG, connectTo } from '../e2e/support/connect'
import { ordinaryAccount } from './support/account'
import { PATIENTLY, expectSandboxed, exportPdf, runToEnd } from './support/desktop'
import { packApp } from './support/pack'

test('the packaged app opens sessions from the system, runs one, exports it and quits', async ({ scratch }) => {
  const executable = process.env.OPM_DESK_APP || packApp(join(scratch, 'app'))
  const folder = join(scratch, 'operator')
  mkdirSync(folder)
  chmodSync(scratch, 0o755)
  const may = saveSession(folder, 'may')
  saveSession(folder, 'june sale')
  const { totals } = JSON.parse(opm(folder, 'run', 'june sale.csv', '--seed', '1', '--json'))
  expect(totals.trades).toBeGreaterThan(0)
  const savedTotals = () => JSON.parse(opm(folder, 'show', 'june sale.opm', '--json')).totals

  const start = ordinaryAccount(folder)
  const app = start(executable, [DEBUGGING_FLAG, may])
  try {
    const { browser, page } = await connectTo(app)
    const devTools = await browser.newBrowserCDPSession()
    await expect(page).toHaveTitle('may – OPM Desk')
    console.log(`${executable} runs on ${/Electron\/\S+/.exec(await page.evaluate(() => navigator.userAgent))}`)

    expect(await once(start(executable, ['june sale.opm']), 'exit')).toEqual([0, null])
    await expect(page).toHaveTitle('june sale – OPM Desk')
    await runToEnd(page)
    await expect(() => expect(savedTotals()).toEqual(totals)).toPass(PATIENTLY)

    // Only there can the test read a process's confinement, and type into a native dialog.
    if (process.platform === 'linux') {
      const { processInfo } = await devTools.send('SystemInfo.getProcessInfo')
      expectSandboxed(processInfo.find(({ type }) => type === 'renderer').id)
      await exportPdf(page, join(folder, 'june.pdf'))
    }

    const ended = once(app, 'exit')
    // Electron takes this for Quit, and is gone before it can answer.
    devTools.send('Browser.close').catch(() => {})
    expect(await ended).toEqual([0, null])
  } finally {
    app.kill('SIGKILL')
  }
  expect(savedTotals()).toEqual(totals)
})
