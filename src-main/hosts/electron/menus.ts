import { type BrowserWindow, type ContextMenuParams, Menu, type MenuItemConstructorOptions, app, shell } from 'electron'
import { COMMANDS, type CommandName } from '#shared/commands'

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

export function installMenu(send: (command: CommandName) => void, home: string): void {
  const isMac = process.platform === 'darwin'
  const items = (...names: CommandName[]): MenuItemConstructorOptions[] =>
    names.map((name) => ({
      label: COMMANDS[name].label,
      accelerator: COMMANDS[name].accelerator,
      click: () => send(name),
    }))
  const onlyIf = (condition: boolean, item: MenuItemConstructorOptions): MenuItemConstructorOptions[] =>
    condition ? [item] : []

  app.setAboutPanelOptions({ applicationName: app.getName(), applicationVersion: app.getVersion() })
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...onlyIf(isMac, { role: 'appMenu' }),
      {
        label: '&File',
        submenu: [
          ...items('newSample', 'importFiles', 'openSession'),
          SEPARATOR,
          ...items('saveCopy', 'exportReport'),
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
          { label: 'Show Sessions and Log Folder', click: () => void shell.openPath(home) },
          ...onlyIf(!isMac, { role: 'about' }),
        ],
      },
    ]),
  )
}

/** Electron has none of its own. */
export function showContextMenu(
  window: BrowserWindow,
  { isEditable, selectionText, editFlags }: ContextMenuParams,
): void {
  if (!isEditable && !selectionText) return
  const copy: MenuItemConstructorOptions = { role: 'copy', enabled: editFlags.canCopy }
  const editing: MenuItemConstructorOptions[] = [
    { role: 'cut', enabled: editFlags.canCut },
    copy,
    { role: 'paste', enabled: editFlags.canPaste },
    SEPARATOR,
    { role: 'selectAll' },
  ]
  Menu.buildFromTemplate(isEditable ? editing : [copy]).popup({ window })
}
