import { once } from 'node:events'
import { mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { valueOf } from '../../hosts/support/replies'
import { button, field, openMarket } from '../operator'
import { expect, test } from '../support'

test('the context menu offers what can be done where it opens', async ({ app }) => {
  const page = await openMarket(app)
  const menus = await app.electron.evaluateHandle(({ Menu }) => {
    const menus = []
    // Playwright could not close a native menu.
    Menu.prototype.popup = function () {
      menus.push(this.items.flatMap(({ role }) => role ?? []).join())
    }
    return menus
  })
  await button(page, 'Start the market').click({ button: 'right', position: { x: 4, y: 4 } })
  await field(page, 'Seed').click({ button: 'right' })
  const heading = page.getByRole('heading', { level: 2 }).first()
  await heading.selectText()
  await heading.click({ button: 'right', position: { x: 4, y: 8 } })
  await expect.poll(() => menus.jsonValue()).toEqual(['cut,copy,paste,selectall', 'copy'])
})

test('a market plays on behind another window', async ({ app, page }) => {
  const window = await app.electron.browserWindow(page)
  expect(await window.evaluate(({ webContents }) => webContents.backgroundThrottling)).toBe(false)
})

test('closing the window quits, and removes the temporary files', async ({ app }) => {
  test.skip(process.platform !== 'linux', 'The test moves the temporary folder as Linux does.')
  const temporary = join(app.folder, 'tmp')
  mkdirSync(temporary)
  const { env } = process
  process.env = { ...env, TMPDIR: temporary }
  const page = await app.restart().finally(() => (process.env = env))
  const uploads = () => readdirSync(temporary, { recursive: true }).filter((name) => name.endsWith('.csv'))
  await valueOf(page.evaluate(() => window.opmBridge.offerFile(new File(['a,b'], 'pasted.csv'))))
  expect(uploads()).toHaveLength(1)

  const ended = once(app.electron.process(), 'exit')
  await app.electron.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()))
  expect(await ended).toEqual([0, null])
  expect(uploads()).toEqual([])
})

test('closing the window, quitting and reloading ask before a half-typed report is lost', async ({ app }) => {
  const page = await openMarket(app, { settings: { live: true, mechanism: 'rolling' }, arrivals: 10 })
  // With no listener, Playwright would answer for the app.
  page.on('dialog', () => {})
  // It cannot reach a native dialog either, so this one presses a button by its label.
  const native = await app.electron.evaluateHandle(({ dialog }) => {
    const native = { press: 'Keep typing', asked: [] }
    dialog.showMessageBoxSync = (_window, { message, buttons }) => {
      native.asked.push(message)
      return buttons.indexOf(native.press)
    }
    return native
  })
  await button(page, 'Enter a report…').click()
  await field(page, 'Name').fill('Half typed')
  for (const [index, way] of ['close', 'reload', 'quit'].entries()) {
    await app.electron.evaluate(({ app, BrowserWindow }, way) => {
      setImmediate(() => (way === 'quit' ? app : BrowserWindow.getAllWindows()[0])[way]())
    }, way)
    await expect
      .poll(() => native.evaluate(({ asked }) => asked))
      .toEqual(Array(index + 1).fill('Discard this report?'))
  }
  expect(await page.evaluate(() => document.activeElement.value)).toBe('Half typed')

  await native.evaluate((native) => (native.press = 'Discard it'))
  const closed = page.waitForEvent('close')
  await app.electron.evaluate(({ BrowserWindow }) => void setImmediate(() => BrowserWindow.getAllWindows()[0].close()))
  await closed
})
