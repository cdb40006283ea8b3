import { expect, test } from 'vitest'
import { SECURITY_HEADERS } from '../../src-main/hosts/page'
import { isPrevented } from './support/fake-electron'
import { request, valueOf } from './support/replies'
import { startApp } from './support/start-electron'

const OUR_FRAME = { url: 'opm://desk/', parent: null }

test('the page is sandboxed and isolated, and gets only the bridge', async () => {
  const { bridge, seen, window } = await startApp()
  expect(window.options.webPreferences).toEqual({
    preload: expect.stringMatching(/\.cjs$/),
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    spellcheck: false,
    backgroundThrottling: false,
  })
  expect(seen.schemes).toEqual([{ scheme: 'opm', privileges: { standard: true, secure: true } }])
  expect(Object.keys(bridge)).toEqual(['host', 'call', 'offerFile', 'chooseDestination', 'deliver', 'onMessage'])
})

test('the page comes with the content security policy, and no other file comes at all', async () => {
  const { seen, window } = await startApp()
  const page = await seen.serve({ url: window.webContents.url })
  expect(await page.text()).toContain('<div id="app">')
  expect(page.headers.get('Content-Security-Policy')).toBe(SECURITY_HEADERS['Content-Security-Policy'])
  for (const url of [
    'opm://other/index.html',
    'opm://desk/assets/..%2f..%2fmain%2fcli.js',
    'opm://desk/../main/cli.js',
  ])
    expect((await seen.serve({ url })).status, url).toBe(404)
})

test('every channel refuses another page, a frame inside ours, and one that is gone', async () => {
  const { fake } = await startApp()
  const strangers = [{ url: 'opm://desk.invalid/', parent: null }, { ...OUR_FRAME, parent: {} }, null]
  expect(fake.ipcHandlers.size).toBe(5)
  for (const channel of fake.ipcHandlers.keys())
    for (const frame of strangers)
      await expect(fake.invoke(frame, channel, request('app.about'))).rejects.toThrow('not open to this frame')
})

test.each([
  ['opm:call', [[request('app.about')]]],
  ['opm:offer-path', ['relative.csv']],
  ['opm:offer-path', [7]],
  ['opm:offer-bytes', ['a.csv', 'text']],
  ['opm:offer-bytes', [null, new Uint8Array(1)]],
  ['opm:choose-destination', [{}]],
])('%s refuses %j', async (channel, args) => {
  const { fake } = await startApp()
  await expect(valueOf(fake.invoke(OUR_FRAME, channel, ...args))).rejects.toThrow(/^input: /)
})

test('a File that only claims a path reaches nothing', async () => {
  const { bridge, call, saveSession } = await startApp()
  const path = await saveSession('june.opm')
  const { token } = await valueOf(bridge.offerFile(Object.assign(new File(['forged'], path), { path })))
  await expect(call('sessions.open', { file: token })).rejects.toThrow(/^file: /)
})

test('the window goes nowhere else, and opens no other', async () => {
  const { webContents } = (await startApp()).window
  const isRefused = (url, isMainFrame = true) => isPrevented(webContents, 'will-frame-navigate', { url, isMainFrame })
  expect(
    ['https://site.invalid/', 'file:///dropped.csv', 'opm://desk.invalid/'].filter((url) => !isRefused(url)),
  ).toEqual([])
  expect(isRefused('opm://desk/', false)).toBe(true)
  expect(isRefused('opm://desk/')).toBe(false)
  expect(webContents.windowOpenHandler({ url: 'opm://desk/' })).toEqual({ action: 'deny' })
  expect(isPrevented(webContents, 'will-attach-webview')).toBe(true)
})

test('the only permission is to copy, and nothing goes to the network', async () => {
  const { seen } = await startApp()
  const permissions = ['media', 'geolocation', 'notifications', 'openExternal', 'clipboard-sanitized-write']
  const granted = []
  for (const name of permissions) seen.onPermissionRequest(null, name, (yes) => yes && granted.push(name))
  expect(granted).toEqual(['clipboard-sanitized-write'])
  expect(permissions.filter((name) => seen.onPermissionCheck(null, name))).toEqual(granted)

  const passed = []
  for (const url of ['https://site.invalid/', 'ws://site.invalid/', 'file:///a.csv', 'opm://desk/assets/a.js'])
    seen.onRequest({ url }, ({ cancel }) => cancel || passed.push(url))
  expect(passed).toEqual(['opm://desk/assets/a.js'])
  expect(seen.checksSpelling).toBe(false)
})
