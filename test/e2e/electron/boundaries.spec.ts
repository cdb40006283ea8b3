import { once } from 'node:events'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT } from '../../../scripts/tools.js'
import { CHANNELS } from '../../../src-main/hosts/electron/channels'
import { SECURITY_HEADERS } from '../../../src-main/hosts/page'
import { request, valueOf } from '../../hosts/support/replies'
import { expect, test as base } from '../support'
import { saveSession } from '../support/command-line'

const test = base.extend({
  /** A web site on this machine, which notes what it is asked for. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const asked = []
    const server = createServer(({ url }, response) => response.end(String(asked.push(url))))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    await use({ address: `http://127.0.0.1:${server.address().port}/`, asked })
    server.close()
    server.closeAllConnections()
  },
})

/** Opens a window at `address` that can send anything, as the app's own cannot. Returns its `invoke`. */
async function openRawWindow(app, address) {
  const window = await app.electron.evaluateHandle(async ({ BrowserWindow }, address) => {
    const window = new BrowserWindow({
      show: false,
      webPreferences: { nodeIntegration: true, contextIsolation: false },
    })
    await window.loadURL(address)
    return window
  }, address)
  return (channel, argumentsAsCode) =>
    window.evaluate(
      ({ webContents }, code) => webContents.executeJavaScript(code),
      `require('electron').ipcRenderer.invoke('${channel}', ${argumentsAsCode}).catch(String)`,
    )
}

test('the page is sandboxed and isolated, and checks no spelling', async ({ app }) => {
  const { preferences, checksSpelling } = await app.electron.evaluate(({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows()
    return { preferences: webContents.getLastWebPreferences(), checksSpelling: webContents.session.spellCheckerEnabled }
  })
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webviewTag: false,
  })
  expect(checksSpelling).toBe(false)
})

test('the page comes with the content security policy, and nothing else comes at all', async ({ app, site }) => {
  const load = (url) =>
    app.electron.evaluate(
      ({ net }, url) =>
        net.fetch(url).then(({ status, headers }) => `${status} ${headers.get('Content-Security-Policy')}`, String),
      url,
    )
  expect(await load('opm://desk/')).toBe(`200 ${SECURITY_HEADERS['Content-Security-Policy']}`)
  for (const url of ['opm://other/', 'opm://desk/assets/..%2f..%2fmain%2fcli.js', 'opm://desk/../main/cli.js'])
    expect(await load(url), url).toMatch(/^404 /)
  for (const url of [site.address, pathToFileURL(join(ROOT, 'package.json')).href])
    await expect(openRawWindow(app, url), url).rejects.toThrow('ERR_BLOCKED_BY_CLIENT')
  expect(site.asked).toEqual([])
})

test('a built app ignores the address of a development server', async ({ app, site }) => {
  process.env.ELECTRON_RENDERER_URL = site.address.slice(0, -1)
  const page = await app.restart().finally(() => delete process.env.ELECTRON_RENDERER_URL)
  await expect(page.getByRole('button', { name: 'Try the sample' })).toBeVisible()
  expect(page.url()).toMatch(/^opm:\/\/desk\//)
  expect(site.asked).toEqual([])
})

test('every channel refuses another page', async ({ app }) => {
  const invoke = await openRawWindow(app, 'opm://other/')
  for (const channel of Object.values(CHANNELS).filter((channel) => channel !== CHANNELS.message))
    expect(await invoke(channel, JSON.stringify(request('app.about')))).toContain(
      `${channel} is not open to this frame`,
    )
})

test('the channels refuse arguments of the wrong kind', async ({ app }) => {
  const invoke = await openRawWindow(app, 'opm://desk/no-page')
  for (const [channel, args] of [
    [CHANNELS.call, JSON.stringify([request('app.about')])],
    [CHANNELS.offerPath, '"relative.csv"'],
    [CHANNELS.offerPath, '7'],
    [CHANNELS.offerBytes, '"a.csv", "text"'],
    [CHANNELS.offerBytes, 'null, new Uint8Array(1)'],
    [CHANNELS.chooseDestination, '{}'],
  ])
    await expect(valueOf(invoke(channel, args)), `${channel}(${args})`).rejects.toThrow(/^input: /)
})

test('a File that only claims a path reaches nothing', async ({ app, page }) => {
  const offer = (path) => window.opmBridge.offerFile(Object.assign(new File(['forged'], path), { path }))
  const { token } = await valueOf(page.evaluate(offer, saveSession(app.folder, 'june')))
  await expect(app.call('sessions.open', { file: token })).rejects.toThrow('not an OPM Desk session')
})

test('the window goes nowhere else, and opens no other', async ({ app, page, site }) => {
  for (const url of [site.address, 'opm://other/']) {
    const wasRefused = await app.electron.evaluate(({ BrowserWindow }, url) => {
      const [{ webContents }] = BrowserWindow.getAllWindows()
      void webContents.executeJavaScript(`location.href = '${url}'`)
      return new Promise((resolve) =>
        webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)),
      )
    }, url)
    expect(wasRefused, url).toBe(true)
  }
  expect(await page.evaluate(() => window.open('opm://desk/'))).toBeNull()
  expect(site.asked).toEqual([])
  // Playwright may have noted the attempt as a request.
  await app.stop()
  for (const fault of app.takeFaults()) expect(fault).toMatch(/^request: /)
})

test('the only permission is to copy', async ({ page }) => {
  const states = await page.evaluate(() =>
    Promise.all(
      ['camera', 'geolocation', 'notifications', 'clipboard-read', 'clipboard-write'].map(
        async (name) => (await navigator.permissions.query({ name })).state,
      ),
    ),
  )
  expect(states).toEqual(['denied', 'denied', 'denied', 'denied', 'granted'])
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied')
})
