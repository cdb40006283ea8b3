import { app, protocol, session } from 'electron'
import { PAGE_FOLDER } from '../built-files'
import { servePage } from '../page'

const SCHEME = 'opm'
/** Vite's address under `npm run dev`. Any other build drops this, so no setting can lead it to another page. */
const DEV_SERVER = import.meta.env.MODE === 'development' ? `${process.env.ELECTRON_RENDERER_URL}/` : undefined
/** A scheme of our own, because a page from `file:` could read other files, and gets no headers. */
export const PAGE_ADDRESS = DEV_SERVER ?? `${SCHEME}://desk/`

export const isOurPage = (url: string | undefined): boolean => url?.startsWith(PAGE_ADDRESS) ?? false

/** Must run before `ready`. */
export function restrictPages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-attach-webview', (event) => event.preventDefault())
    // A reload is a navigation too. A file dropped beside its target would otherwise replace the page.
    contents.on('will-frame-navigate', (event) => {
      if (!event.isMainFrame || !isOurPage(event.url)) event.preventDefault()
    })
  })
}

/** Must run after `ready`. */
export function servePageOffline(): void {
  protocol.handle(SCHEME, ({ url }) =>
    isOurPage(url) ? servePage(PAGE_FOLDER, new URL(url).pathname.slice(1)) : new Response(null, { status: 404 }),
  )
  const { defaultSession } = session
  // Only what a "Copy" button needs.
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write'
  defaultSession.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)))
  defaultSession.setPermissionCheckHandler((_, permission) => isAllowed(permission))
  // Hot reload comes over a socket at the page's own address.
  const isForeign = (url: string): boolean => /^(https?|wss?|file):/.test(url) && !isOurPage(url.replace(/^ws/, 'http'))
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: isForeign(url) }))
  // It would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false)
}
