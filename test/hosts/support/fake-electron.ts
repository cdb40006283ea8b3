// As much of Electron as the app uses, held to the real declarations by the type checker. It also keeps the rules
// that only show at run time: what may be called before `ready`, and that IPC carries clones.
import { EventEmitter } from 'node:events'
import { existsSync } from 'node:fs'
import type * as Real from 'electron'

type IpcHandler = Parameters<Real.IpcMain['handle']>[1]
export type Frame = Pick<Real.WebFrameMain, 'url'> & { parent: object | null }

/** Emits an event that can be prevented, and tells whether it was. */
export function isPrevented(emitter: EventEmitter, name: string, details: object = {}, ...args: unknown[]): boolean {
  let prevented = false
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) }, ...args)
  return prevented
}

class WebContents
  extends EventEmitter
  implements Pick<Real.WebContents, 'send' | 'setWindowOpenHandler' | 'executeJavaScript' | 'reload'>
{
  /** The page's end of IPC. */
  readonly renderer = new EventEmitter()
  url = ''
  hasUserGesture = false
  reloads = 0
  windowOpenHandler?: Parameters<Real.WebContents['setWindowOpenHandler']>[0]

  send(channel: string, ...args: unknown[]): void {
    this.renderer.emit(channel, { sender: this.renderer }, ...structuredClone(args))
  }
  setWindowOpenHandler(handler: NonNullable<WebContents['windowOpenHandler']>): void {
    this.windowOpenHandler = handler
  }
  async executeJavaScript(_code: string, userGesture = false): Promise<void> {
    this.hasUserGesture ||= userGesture
  }
  reload(): void {
    this.reloads++
    this.renderer.removeAllListeners()
    this.emit('did-navigate', {}, this.url)
  }
}

export function createFakeElectron({ isFirstInstance = true, isPackaged = true } = {}) {
  const ready = Promise.withResolvers<void>()
  const exited = Promise.withResolvers<number>()
  const ipcHandlers = new Map<string, IpcHandler>()
  const seen = {
    isReady: false,
    paths: {} as Record<string, string>,
    lockData: undefined as unknown,
    schemes: [] as Real.CustomScheme[],
    serve: undefined as Parameters<Real.Protocol['handle']>[1] | undefined,
    windows: [] as BrowserWindow[],
    menu: [] as Real.MenuItemConstructorOptions[],
    popups: [] as Real.MenuItemConstructorOptions[][],
    saveDialogs: [] as Real.SaveDialogOptions[],
    /** What the next save dialog answers; nothing for Cancel. */
    saveAs: '',
    errorBoxes: [] as string[],
    opened: [] as string[],
    onPermissionRequest: null as Parameters<Real.Session['setPermissionRequestHandler']>[0],
    onPermissionCheck: null as Parameters<Real.Session['setPermissionCheckHandler']>[0],
    onRequest: null as Parameters<Real.WebRequest['onBeforeRequest']>[0],
    checksSpelling: true,
  }

  function need(isReady: boolean, what: string): void {
    if (seen.isReady !== isReady) throw new Error(`${what} must come ${isReady ? 'after' : 'before'} ready`)
  }

  const app = Object.assign(new EventEmitter(), {
    isPackaged,
    whenReady: () => ready.promise,
    getName: () => 'OPM Desk',
    getVersion: () => '1.0.0',
    getPath: (name) => `/${name}`,
    setPath(name, path) {
      need(false, 'setPath')
      if (!existsSync(path)) throw new Error('setPath needs a folder that exists')
      seen.paths[name] = path
    },
    requestSingleInstanceLock(data) {
      seen.lockData = structuredClone(data)
      return isFirstInstance
    },
    setAboutPanelOptions() {},
    addRecentDocument() {},
    quit(): void {
      if (!isPrevented(app, 'will-quit')) exited.resolve(0)
    },
    exit: (code = 0) => exited.resolve(code),
  } satisfies Partial<Real.App>)

  class BrowserWindow
    extends EventEmitter
    implements Pick<Real.BrowserWindow, 'loadURL' | 'focus' | 'isMinimized' | 'restore' | 'destroy'>
  {
    readonly webContents = new WebContents()
    minimized = false

    constructor(readonly options: Real.BrowserWindowConstructorOptions) {
      super()
      need(true, 'A window')
      seen.windows.push(this)
      app.emit('web-contents-created', {}, this.webContents)
    }
    async loadURL(url: string): Promise<void> {
      this.webContents.url = url
    }
    focus(): void {}
    isMinimized(): boolean {
      return this.minimized
    }
    restore(): void {
      this.minimized = false
    }
    destroy(): void {
      seen.windows.splice(seen.windows.indexOf(this), 1)
      this.emit('closed')
      if (seen.windows.length === 0) app.emit('window-all-closed')
    }
  }

  const templates = new WeakMap<object, Real.MenuItemConstructorOptions[]>()
  const defaultSession = {
    ...({
      setPermissionRequestHandler: (handler) => void (seen.onPermissionRequest = handler),
      setPermissionCheckHandler: (handler) => void (seen.onPermissionCheck = handler),
      setSpellCheckerEnabled: (enable) => void (seen.checksSpelling = enable),
    } satisfies Partial<Real.Session>),
    webRequest: {
      onBeforeRequest: (...args: unknown[]) => void (seen.onRequest = args.at(-1) as typeof seen.onRequest),
    } satisfies Partial<Real.WebRequest>,
  }

  const main = {
    app,
    BrowserWindow,
    nativeTheme: { shouldUseDarkColors: false } satisfies Partial<Real.NativeTheme>,
    shell: { openPath: async (path) => (seen.opened.push(path), '') } satisfies Partial<Real.Shell>,
    session: {
      get defaultSession() {
        need(true, 'A session')
        return defaultSession
      },
    },
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        need(false, 'registerSchemesAsPrivileged')
        seen.schemes = schemes
      },
      handle(_scheme, handler) {
        need(true, 'protocol.handle')
        seen.serve = handler
      },
    } satisfies Partial<Real.Protocol>,
    ipcMain: {
      handle(channel, handler) {
        if (ipcHandlers.has(channel)) throw new Error(`A second handler for ${channel}`)
        ipcHandlers.set(channel, handler)
      },
    } satisfies Partial<Real.IpcMain>,
    Menu: {
      buildFromTemplate(items) {
        const template = items as Real.MenuItemConstructorOptions[]
        const menu = { popup: () => void seen.popups.push(template) } satisfies Partial<Real.Menu>
        templates.set(menu, template)
        return menu as Real.Menu
      },
      setApplicationMenu: (menu) => void (seen.menu = templates.get(menu!)!),
    } satisfies Partial<typeof Real.Menu>,
    dialog: {
      async showSaveDialog(...args: unknown[]) {
        seen.saveDialogs.push(args.at(-1) as Real.SaveDialogOptions)
        return { canceled: !seen.saveAs, filePath: seen.saveAs }
      },
      showMessageBox: async () => ({ response: 0, checkboxChecked: false }),
      showErrorBox: (_title, content) => void seen.errorBoxes.push(content),
    } satisfies Partial<Real.Dialog>,
  }

  /** As in Electron, a handler's error arrives as bare text. */
  async function invoke(senderFrame: Frame | null, channel: string, ...args: unknown[]): Promise<unknown> {
    const cloned = structuredClone(args)
    try {
      return structuredClone(await ipcHandlers.get(channel)!({ senderFrame } as Real.IpcMainInvokeEvent, ...cloned))
    } catch (error) {
      return Promise.reject(new Error(`Error invoking remote method '${channel}': ${error}`))
    }
  }

  /** What a preload script gets from `require('electron')`. Only the Files in `picked` have a path. */
  function forPreload(contents: WebContents, page: Record<string, unknown>, picked: WeakMap<File, string>) {
    return {
      contextBridge: {
        exposeInMainWorld: (name, api) => void (page[name] = api),
      } satisfies Partial<Real.ContextBridge>,
      webUtils: { getPathForFile: (file) => picked.get(file) ?? '' } satisfies Real.WebUtils,
      ipcRenderer: {
        invoke: (channel, ...args) => invoke({ url: contents.url, parent: null }, channel, ...args),
        on: (channel, listener) => contents.renderer.on(channel, listener) as Real.IpcRenderer,
      } satisfies Partial<Real.IpcRenderer>,
    }
  }

  function becomeReady(): void {
    seen.isReady = true
    ready.resolve()
  }

  return { main, seen, ipcHandlers, invoke, forPreload, becomeReady, exited: exited.promise }
}

export type FakeElectron = ReturnType<typeof createFakeElectron>
