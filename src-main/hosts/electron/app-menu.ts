import { dirname, join } from 'node:path'
import { Menu, type MenuItemConstructorOptions, app, shell } from 'electron'
import { COMMANDS, COMMAND_NAMES, type CommandName, type MenuState, type RecentSession } from '#shared/commands'
import type { AppWindow } from './app-window'

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }
/** What a new window can do. */
const WITHOUT_SESSION: CommandName[] = [
  'newSample',
  'importFiles',
  'openSession',
  'showSessions',
  'showLab',
  'showHelp',
]
const MOST_LABEL_CHARACTERS = 60

const isMac = process.platform === 'darwin'
/** On macOS, Electron's download has this file beside the bundle, and packing moves it among the resources. */
const CHROMIUM_LICENCES = join(
  isMac ? join(process.resourcesPath, app.isPackaged ? '.' : '../../..') : dirname(process.execPath),
  'LICENSES.chromium.html',
)
const onlyIf = (condition: boolean, item: MenuItemConstructorOptions): MenuItemConstructorOptions[] =>
  condition ? [item] : []

function labelOf({ name, createdAt }: RecentSession, all: RecentSession[]): string {
  const characters = [...name]
  const short =
    characters.length > MOST_LABEL_CHARACTERS ? `${characters.slice(0, MOST_LABEL_CHARACTERS).join('')}…` : name
  const isShared = all.filter((other) => other.name === name).length > 1
  const created = new Date(createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' })
  // A single & would mark the item's key.
  return (isShared ? `${short} (${created})` : short).replaceAll('&', '&&')
}

/** The menu bar. The page says what can act. */
export class AppMenu {
  #recent: RecentSession[] = []

  constructor(
    readonly window: AppWindow,
    readonly home: string,
  ) {
    app.setAboutPanelOptions({ applicationName: 'OPM Desk', applicationVersion: app.getVersion() })
    this.#install()
    this.#enable(WITHOUT_SESSION)
    // On macOS the menu outlives the window.
    app.on('window-all-closed', () => this.#enable(WITHOUT_SESSION))
  }

  update({ enabled, recent }: MenuState): void {
    // Items can be disabled in place, but not removed.
    if (JSON.stringify(recent) !== JSON.stringify(this.#recent)) {
      this.#recent = recent
      this.#install()
    }
    this.#enable(enabled)
  }

  #enable(enabled: CommandName[]): void {
    const menu = Menu.getApplicationMenu()!
    for (const name of COMMAND_NAMES) menu.getMenuItemById(name)!.enabled = enabled.includes(name)
    menu.getMenuItemById('recent')!.enabled = enabled.includes('openSession') && this.#recent.length > 0
  }

  #recentItems(): MenuItemConstructorOptions[] {
    return [
      ...this.#recent.map((session) => ({
        label: labelOf(session, this.#recent),
        click: () => this.window.send({ kind: 'session', session: session.id }),
      })),
      SEPARATOR,
      { label: 'Clear Recent', click: () => this.window.send({ kind: 'clear-recent' }) },
    ]
  }

  #install(): void {
    const items = (...names: CommandName[]): MenuItemConstructorOptions[] =>
      names.map((name) => ({
        id: name,
        label: COMMANDS[name].label,
        accelerator: COMMANDS[name].accelerator,
        click: () => void this.window.sendCommand(name),
      }))
    const template: MenuItemConstructorOptions[] = [
      ...onlyIf(isMac, { role: 'appMenu' }),
      {
        label: '&File',
        submenu: [
          ...items('newSample', 'importFiles', 'openSession'),
          { id: 'recent', label: 'Open Recent', submenu: this.#recentItems() },
          SEPARATOR,
          ...items('saveCopy', 'exportSession'),
          SEPARATOR,
          { role: isMac ? 'close' : 'quit' },
        ],
      },
      // On macOS, copy and paste work only through this menu.
      { role: 'editMenu' },
      {
        label: '&Market',
        submenu: [...items('next', 'nextMany', 'toObserved', 'toTrade', 'toEnd'), SEPARATOR, ...items('playPause')],
      },
      {
        label: '&View',
        submenu: [
          ...items('showSessions', 'showSetup', 'showDesk', 'showLedger', 'showLab'),
          SEPARATOR,
          { role: 'resetZoom' },
          { role: 'zoomIn' },
          { role: 'zoomOut' },
          { role: 'togglefullscreen' },
          ...onlyIf(!app.isPackaged, { role: 'toggleDevTools' }),
        ],
      },
      ...onlyIf(isMac, { role: 'windowMenu' }),
      {
        role: 'help',
        submenu: [
          ...items('showHelp'),
          { label: 'Show Sessions and Log Folder', click: () => void shell.openPath(this.home) },
          { label: "Chromium's Licences", click: () => void shell.openPath(CHROMIUM_LICENCES) },
          ...onlyIf(!isMac, { role: 'about' }),
        ],
      },
    ]
    Menu.setApplicationMenu(Menu.buildFromTemplate(template))
  }
}
