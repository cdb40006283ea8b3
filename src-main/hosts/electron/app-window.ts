import { join } from 'node:path'
import { BrowserWindow, app, dialog, nativeTheme } from 'electron'
import type { CommandName, HostMessage } from '#shared/commands'
import { DARK, LIGHT } from '#shared/palette'
import { DISCARD_REPORT } from '#shared/words/latecomers'
import type { Log } from '../../backend/log'
import { PAGE_FOLDER, PRELOAD_FILE } from '../built-files'
import { CHANNELS, LOCALE_FLAG } from './channels'
import { showContextMenu } from './context-menu'
import { PAGE_ADDRESS } from './security'

/** It blocks, because Electron needs the answer before its event returns. */
function agreesToDiscard(window: BrowserWindow): boolean {
  const { title, message, action, refusal } = DISCARD_REPORT
  const choices = { buttons: [refusal, action], defaultId: 0, cancelId: 0, noLink: true }
  return dialog.showMessageBoxSync(window, { type: 'question', message: title, detail: message, ...choices }) === 1
}

/** The app's one window. On macOS it closes and comes back while the app runs on. */
export class AppWindow {
  #window: BrowserWindow | null = null
  #isListening = false
  readonly #unsent: HostMessage[] = []

  constructor(readonly log: Log) {}

  show(): BrowserWindow {
    if (!this.#window) return (this.#window = this.#create())
    if (this.#window.isMinimized()) this.#window.restore()
    this.#window.focus()
    return this.#window
  }

  /** Keeps the message until the page listens. */
  send(message: HostMessage): void {
    this.show()
    this.#unsent.push(message)
    if (this.#isListening) this.startSending()
  }

  startSending(): void {
    this.#isListening = true
    for (const message of this.#unsent.splice(0)) this.#window?.webContents.send(CHANNELS.message, message)
  }

  async sendCommand(command: CommandName): Promise<void> {
    // A page may open a file picker only after a user gesture, and a native menu is none. This lends it one.
    await this.show()
      .webContents.executeJavaScript('0', true)
      .catch(() => {})
    this.send({ kind: 'command', command })
  }

  #create(): BrowserWindow {
    const window = new BrowserWindow({
      name: 'desk',
      windowStatePersistence: true,
      title: 'OPM Desk',
      // Elsewhere the icon is the program's own.
      ...(process.platform === 'linux' && { icon: join(PAGE_FOLDER, 'icon.png') }),
      width: 1360,
      height: 860,
      minWidth: 1024,
      minHeight: 700,
      backgroundColor: nativeTheme.shouldUseDarkColors ? DARK.page : LIGHT.page,
      webPreferences: {
        preload: PRELOAD_FILE,
        additionalArguments: [LOCALE_FLAG + app.getSystemLocale()],
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        spellcheck: false,
        // A market that is playing keeps its pace behind another window.
        backgroundThrottling: false,
      },
    })
    const { webContents } = window
    window.on('closed', () => {
      this.#window = null
      this.#isListening = false
    })
    webContents.on('did-navigate', () => (this.#isListening = false))
    webContents.on('context-menu', (_, place) => showContextMenu(window, place))
    // The page objects only while a report is half typed. Electron asks nothing itself, and would silently stay open.
    webContents.on('will-prevent-unload', (event) => agreesToDiscard(window) && event.preventDefault())
    webContents.on('preload-error', (_, path, error) => this.log.write(`${path}: ${error.stack}`))
    webContents.on('render-process-gone', (_, { reason }) => void this.#recover(window, reason))
    window.loadURL(PAGE_ADDRESS).catch((error: Error) => this.log.write(`page: ${error.message}`))
    return window
  }

  async #recover(window: BrowserWindow, reason: string): Promise<void> {
    if (reason === 'clean-exit') return
    this.#isListening = false
    this.log.write(`page: its process ended (${reason})`)
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      title: 'OPM Desk',
      message: 'The window stopped working.',
      detail: 'Every arrival that it showed is saved.',
      buttons: ['Reload', 'Close'],
    })
    if (response === 0) window.webContents.reload()
    else window.destroy()
  }
}
