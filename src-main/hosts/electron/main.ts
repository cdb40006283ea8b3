// Electron's entry. `ready` fires only once this module has finished, so the window's start must not be awaited here.
import { mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { app, dialog } from 'electron'
import { z } from 'zod'
import { toFailure } from '#shared/errors'
import { homeFolder } from '../../backend/home'
import { explainFileError } from '../../files/file-errors'
import { openBackend } from '../open-backend'
import { pathOfArgument } from '../path-of-argument'
import { Transfers } from '../transfers'
import { AppMenu } from './app-menu'
import { AppWindow } from './app-window'
import { runCommandLine, wantsCommandLine } from './command-line'
import { answerPage } from './ipc'
import { restrictPages, servePageOffline } from './security'

// A second instance's paths travel as ASCII. Chromium trims the white space beside each zero byte of the message, which
// damages text that V8 stores in two bytes a letter. The second instance would then get no answer, and kill the first.
const handOver = (paths: string[]): string => Buffer.from(paths.join('\0')).toString('base64')
const handedOver = z
  .object({ packed: z.base64().min(1) })
  .transform(({ packed }) => Buffer.from(packed, 'base64').toString().split('\0'))

/** Unpackaged, the first plain argument is the app's own folder. */
function pathsOnCommandLine(): string[] {
  const plain = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))
  return plain.slice(app.isPackaged ? 0 : 1).map(pathOfArgument)
}

function start(paths: string[]): void {
  const backend = openBackend()
  const transfers = new Transfers(backend.files)
  const window = new AppWindow(backend.log)

  restrictPages()
  const ready = app.whenReady().then(() => {
    servePageOffline()
    answerPage(backend, window, new AppMenu(window, resolve(homeFolder())), transfers)
    window.show()
    app.on('activate', () => window.show())
  })
  ready.catch(giveUp)

  async function open(sessionPaths: string[]): Promise<void> {
    await ready
    window.show()
    const refusals: string[] = []
    for (const path of sessionPaths) {
      try {
        window.send({ kind: 'session', session: await backend.openSession(path) })
        app.addRecentDocument(path)
      } catch (error) {
        refusals.push(toFailure(error).message)
      }
    }
    // Last, since showing a session clears the errors.
    for (const message of refusals) window.send({ kind: 'error', message })
  }

  if (paths.length > 0) void open(paths)
  // Chromium reorders a second instance's arguments, so its paths come as data.
  app.on('second-instance', (_event, _argv, _folder, data) => void open(handedOver.safeParse(data).data ?? []))
  // macOS sends this instead of arguments, possibly before `ready`.
  app.on('open-file', (event, path) => {
    event.preventDefault()
    void open([path])
  })

  app.on('window-all-closed', () => process.platform !== 'darwin' && app.quit())
  // Only tidiness: every arrival is already committed, as Windows sends no such event at shutdown.
  app.once('will-quit', (event) => {
    event.preventDefault()
    void backend
      .close()
      .then(() => transfers.removeAll())
      .finally(() => app.exit())
  })
}

function giveUp(error: unknown): void {
  dialog.showErrorBox('OPM Desk cannot start', toFailure(error).message)
  app.exit(2)
}

// Awaiting the command keeps Chromium from starting, and from taking over Ctrl+C.
if (wantsCommandLine) await runCommandLine()

try {
  // Under X11 the name is the window's class, which must match the menu entry for the window to get its icon.
  if (process.platform === 'linux') app.setName('opm-desk')
  // The single-instance lock lives here too, so there is one instance for each home.
  const profile = resolve(homeFolder(), 'window')
  mkdirSync(profile, { recursive: true })
  app.setPath('userData', profile)
  const paths = pathsOnCommandLine()
  if (app.requestSingleInstanceLock({ packed: handOver(paths) })) start(paths)
  else app.quit()
} catch (error) {
  giveUp(explainFileError(error, homeFolder()))
}
