// The app as its users get it: packed, with its fuses set, and in the sandbox. OPM_DESK_APP names an installed one.
import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { button, expectFigures, skip } from '../e2e/operator'
import { expect, test } from '../e2e/support'
import { opm, saveSession } from '../e2e/support/command-line'
import { DEBUGGING_FLAG, connectTo } from '../e2e/support/connect'
import { ordinaryAccount } from './support/account'
import { packApp } from './support/pack'

const xdotool = (...args) => execFileSync('xdotool', args, { encoding: 'utf8', timeout: 60_000 }).trim()
const isOnScreen = (window) => spawnSync('xdotool', ['getwindowname', window]).status === 0

/** In Chromium's sandbox, a page's process has a PID namespace of its own, and a filter on its system calls. */
async function expectSandbox(devTools) {
  const { processInfo } = await devTools.send('SystemInfo.getProcessInfo')
  const [main, page] = ['browser', 'renderer'].map((kind) => {
    const status = readFileSync(`/proc/${processInfo.find(({ type }) => type === kind).id}/status`, 'utf8')
    return (name) => new RegExp(`^${name}:\t(.*)`, 'm').exec(status)[1].split('\t').map(Number)
  })
  expect(main('Uid')).not.toContain(0)
  expect(page('NSpid').length).toBeGreaterThan(main('NSpid').length)
  expect(page('Seccomp')).toEqual([2])
}

async function exportThroughNativeDialog(page, path) {
  await button(page, 'Export…').click()
  await page.getByRole('radio', { name: /PDF/ }).check()
  await button(page, 'Export').click()
  const dialog = xdotool('search', '--sync', '--onlyvisible', '--name', '^Save')
  xdotool('windowactivate', '--sync', dialog, 'key', 'ctrl+a', 'type', path)
  // Save is not this dialog's default button, and an open list of completions may swallow a key.
  await expect(() => {
    if (isOnScreen(dialog)) xdotool('key', 'alt+s')
    expect(existsSync(path), path).toBe(true)
  }).toPass({ intervals: [1000], timeout: 120_000 })
}

test('the packaged app opens sessions from the system, runs one, exports it and quits', async ({ scratch }) => {
  const executable = process.env.OPM_DESK_APP || packApp(join(scratch, 'app'))
  const folder = join(scratch, 'operator')
  mkdirSync(folder)
  chmodSync(scratch, 0o755)
  const may = saveSession(folder, 'may')
  saveSession(folder, 'june sale')
  const { totals } = JSON.parse(opm(folder, 'run', 'june sale.csv', '--seed', '1', '--json'))
  expect(totals.trades).toBeGreaterThan(0)

  const start = ordinaryAccount(folder)
  const app = start(executable, [DEBUGGING_FLAG, may])
  try {
    const { browser, page } = await connectTo(app)
    const devTools = await browser.newBrowserCDPSession()
    await expect(page).toHaveTitle('may – OPM Desk')
    console.log(`${executable} runs on ${/Electron\/\S+/.exec(await page.evaluate(() => navigator.userAgent))}`)

    expect(await once(start(executable, ['june sale.opm']), 'exit')).toEqual([0, null])
    await expect(page).toHaveTitle('june sale – OPM Desk')
    await skip(page, 'To the end')
    await expectFigures(page, { Trades: String(totals.trades) })

    // Only there can the test read a process's confinement, and type into a native dialog.
    if (process.platform === 'linux') {
      await expectSandbox(devTools)
      await exportThroughNativeDialog(page, join(folder, 'june.pdf'))
      expect(readFileSync(join(folder, 'june.pdf'), 'latin1')).toMatch(/^%PDF-.*Roboto/s)
    }

    const ended = once(app, 'exit')
    // Electron takes this for Quit, and is gone before it can answer.
    devTools.send('Browser.close').catch(() => {})
    expect(await ended).toEqual([0, null])
  } finally {
    app.kill('SIGKILL')
  }
  expect(JSON.parse(opm(folder, 'show', 'june sale.opm', '--json')).totals).toEqual(totals)
})
