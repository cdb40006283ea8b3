// What the native menu can ask of the page. The menu owns the accelerators and the page the plain keys, so none fires twice.
export interface CommandInfo {
  label: string
  accelerator?: string
  key?: string
}

export const COMMANDS = {
  newSample: { label: 'New from Sample', accelerator: 'CmdOrCtrl+N' },
  importFiles: { label: 'Import Reports…', accelerator: 'CmdOrCtrl+I' },
  openSession: { label: 'Open Session…', accelerator: 'CmdOrCtrl+O' },
  saveCopy: { label: 'Save a Copy…', accelerator: 'CmdOrCtrl+Shift+S' },
  exportSession: { label: 'Export…', accelerator: 'CmdOrCtrl+E' },
  next: { label: 'Next arrival', accelerator: 'CmdOrCtrl+J', key: 'n' },
  nextMany: { label: 'Next several arrivals', accelerator: 'CmdOrCtrl+Shift+J', key: 'm' },
  toObserved: { label: 'To the end of observation', accelerator: 'CmdOrCtrl+B', key: 'o' },
  toTrade: { label: 'To the next trade', accelerator: 'CmdOrCtrl+T', key: 't' },
  toEnd: { label: 'To the end', accelerator: 'CmdOrCtrl+Shift+Enter', key: 'e' },
  playPause: { label: 'Play or pause', accelerator: 'CmdOrCtrl+P', key: 'p' },
  showSessions: { label: 'Sessions', accelerator: 'CmdOrCtrl+1', key: '1' },
  showSetup: { label: 'Set-up', accelerator: 'CmdOrCtrl+2', key: '2' },
  showDesk: { label: 'Desk', accelerator: 'CmdOrCtrl+3', key: '3' },
  showLedger: { label: 'Ledger', accelerator: 'CmdOrCtrl+4', key: '4' },
  showLab: { label: 'Lab', accelerator: 'CmdOrCtrl+5', key: '5' },
  showHelp: { label: 'Help and shortcuts', accelerator: 'F1', key: '?' },
} as const satisfies Record<string, CommandInfo>

export type CommandName = keyof typeof COMMANDS

export const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[]

export interface RecentSession {
  id: string
  name: string
  createdAt: string
}

/** What the page tells the native menu. */
export interface MenuState {
  /** None while a dialog is open. */
  enabled: CommandName[]
  recent: RecentSession[]
}

/** `session` asks the page to show a session that the system, the command line or Open Recent chose. */
export type HostMessage =
  | { kind: 'command'; command: CommandName }
  | { kind: 'session'; session: string }
  | { kind: 'clear-recent' }
  | { kind: 'error'; message: string }
