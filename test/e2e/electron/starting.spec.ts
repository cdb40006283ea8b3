import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../../../scripts/tools.js'
import { expect, test } from '../support'
import { saveSession } from '../support/command-line'
import { electronOrSkip } from '../support/find-electron'
import { electronEnvironment, startInElectron } from '../support/hosts'

const MAIN = JSON.stringify(pathToFileURL(join(ROOT, 'out/main/electron.js')))

/** An entry for Electron that runs `code`, with `app` and `dialog` at hand. */
function writeEntry(folder, code) {
  const path = join(folder, 'entry.mjs')
  writeFileSync(path, `import { app, dialog } from 'electron'\n${code}`)
  return path
}

/** Playwright needs a window, and one that does not crash. Like Playwright, this does without the sandbox. */
async function runToItsEnd(args, home, cwd) {
  const options = {
    cwd,
    env: electronEnvironment(home),
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: test.info().timeout,
  }
  const child = spawn(electronOrSkip(test.info()), [...args, '--no-sandbox'], options)
  const [printed, [code]] = await Promise.all([text(child.stdout), once(child, 'exit')])
  return { code, printed }
}

test('a second instance hands its files to the first, and quits', async ({ app, page }) => {
  saveSession(app.folder, 'june')
  expect(await runToItsEnd([ROOT, 'june.opm'], app.home, app.folder)).toMatchObject({ code: 0 })
  await expect(page).toHaveTitle('june – OPM Desk')
  expect(await runToItsEnd([ROOT, 'gone.opm', 'june.opm'], app.home, app.folder)).toMatchObject({ code: 0 })
  await expect(page.getByText(/gone\.opm/)).toBeVisible()
  expect(app.electron.windows()).toHaveLength(1)
})

test('the first instance outlives being handed a name with a space and letters beyond Latin-1', async ({
  app,
  page,
}) => {
  saveSession(app.folder, 'Łódź – sale')
  expect(await runToItsEnd([ROOT, 'Łódź – sale.opm'], app.home, app.folder)).toMatchObject({ code: 0 })
  await expect(page).toHaveTitle('Łódź – sale – OPM Desk')
})

test('a file that macOS sends before Electron is ready is not lost', async ({ scratch }) => {
  const entry = writeEntry(
    scratch,
    `await import(${MAIN})
    globalThis.sent = { wasReady: app.isReady() }
    app.emit('open-file', { preventDefault: () => (sent.wasTaken = true) }, ${JSON.stringify(saveSession(scratch, 'june'))})`,
  )
  const launch = { home: join(scratch, 'home'), watch() {} }
  const { page, electron, stop } = await startInElectron(electronOrSkip(test.info()), launch, entry)
  try {
    await expect(page).toHaveTitle('june – OPM Desk')
    expect(await electron.evaluate(() => globalThis.sent)).toEqual({ wasReady: false, wasTaken: true })
  } finally {
    await stop()
  }
})

test('after a crash the page starts again, and gets what came meanwhile', async ({ scratch }) => {
  const entry = writeEntry(
    scratch,
    `dialog.showMessageBox = async () => {
      app.emit('open-file', { preventDefault() {} }, ${JSON.stringify(saveSession(scratch, 'june'))})
      // A real answer comes in a later turn. Electron cannot reload while it is still reporting the crash.
      await new Promise((resolve) => setTimeout(resolve))
      return { response: 0 }
    }
    app.once('browser-window-created', (_, { webContents }) => {
      webContents.once('did-finish-load', () => process.kill(webContents.getOSProcessId(), 'SIGKILL'))
      webContents.on('page-title-updated', (_, title) => title.includes('june') && (console.log(title), app.quit()))
    })
    await import(${MAIN})`,
  )
  const home = join(scratch, 'home')
  expect(await runToItsEnd([entry], home, scratch)).toEqual({ code: 0, printed: expect.stringContaining('june') })
  expect(readFileSync(join(home, 'opm-desk.log'), 'utf8')).toContain('page: its process ended')
})

test('a home that cannot be used is explained', async ({ scratch }) => {
  const entry = writeEntry(scratch, `dialog.showErrorBox = (_, text) => console.log(text)\nawait import(${MAIN})`)
  expect(await runToItsEnd([entry], join(entry, 'home'), scratch)).toEqual({
    code: 2,
    printed: expect.stringMatching(/Cannot use .*home: /),
  })
})
