import { globSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { COMMANDS } from '#shared/commands'
import { isPrevented } from './support/fake-electron'
import { valueOf } from './support/replies'
import { becomeReady, loadPage } from './support/run-electron'
import { scratchFolder } from './support/scratch'
import { loadApp, startApp } from './support/start-electron'

const menuItems = (menu) => menu.flatMap((item) => (item.submenu ? [item, ...menuItems(item.submenu)] : [item]))

function listen(bridge) {
  const heard = []
  bridge.onMessage((...args) => heard.push(...args))
  return heard
}

const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 })

describe('files', () => {
  test('a session is saved through the dialog, and opened again where it lies', async () => {
    const { bridge, call, pick, saveSession, seen } = await startApp()
    const path = await saveSession('june.opm')
    expect(seen.saveDialogs).toEqual([
      {
        defaultPath: join('/documents', 'june.opm'),
        filters: [{ name: 'OPM file', extensions: ['opm'] }],
        properties: expect.arrayContaining(['showOverwriteConfirmation']),
      },
    ])
    const chosen = await valueOf(bridge.offerFile(pick(path)))
    expect(chosen).toEqual({ token: expect.any(String), name: 'june.opm' })
    const { session } = await call('sessions.open', { file: chosen.token })
    expect(await call('sessions.list')).toContainEqual(expect.objectContaining({ id: session, path, inLibrary: false }))
  })

  test('the dialog returns to its last folder, takes no path from the page, and can be cancelled', async () => {
    const { bridge, folder, saveSession, seen } = await startApp()
    await saveSession('june.opm')
    seen.saveAs = ''
    expect(await valueOf(bridge.chooseDestination('../up/report.pdf'))).toBeNull()
    expect(seen.saveDialogs[1].defaultPath).toBe(join(folder, '__up_report.pdf'))
  })

  test('a File made in the page arrives by its bytes', async () => {
    const { bridge, call, saveSession } = await startApp()
    const file = new File([readFileSync(await saveSession('june.opm'))], 'mailed.opm')
    const { session } = await call('sessions.open', { file: (await valueOf(bridge.offerFile(file))).token })
    expect(await call('sessions.list')).toContainEqual(expect.objectContaining({ id: session, inLibrary: true }))
  })

  test('a failure arrives as data, with its code', async () => {
    const { bridge, call, folder, pick } = await startApp()
    writeFileSync(join(folder, 'notes.opm'), 'These are notes, and no database at all.')
    const { token } = await valueOf(bridge.offerFile(pick(join(folder, 'notes.opm'))))
    await expect(call('sessions.open', { file: token })).rejects.toThrow(/^file: .*not an OPM Desk session/)
  })
})

describe('opening from the system', () => {
  test.each([
    ['packaged', true, ['--no-sandbox']],
    ['unpackaged', false, ['--inspect=0', '.']],
  ])('a session on the command line waits until the page listens (%s)', async (_, isPackaged, before) => {
    const path = await (await startApp()).saveSession('june.opm')
    const { bridge, call } = await startApp({ isPackaged, args: [...before, path] })
    await until(async () => expect(await call('sessions.list')).toHaveLength(1))
    const heard = listen(bridge)
    const [{ id }] = await call('sessions.list')
    await until(() => expect(heard).toEqual([{ kind: 'session', session: id }]))
  })

  test('a file that macOS sends before ready is not lost, and a bad one is explained', async () => {
    const { fake, folder } = await loadApp()
    expect(isPrevented(fake.main.app, 'open-file', {}, join(folder, 'gone.opm'))).toBe(true)
    await becomeReady(fake)
    const heard = listen(loadPage(fake).bridge)
    await until(() => expect(heard).toEqual([{ kind: 'error', message: expect.stringContaining('gone.opm') }]))
  })

  test('a second instance hands its session to the first, and quits', async () => {
    const first = await startApp()
    const path = await first.saveSession('june.opm')
    const heard = listen(first.bridge)
    first.window.minimized = true

    const { fake: second } = await loadApp({ isFirstInstance: false, args: [path, 'nearby.opm'] })
    expect(await second.exited).toBe(0)
    await becomeReady(second)
    expect(second.seen.windows).toEqual([])
    expect(second.seen.lockData).toEqual({ paths: [path, resolve('nearby.opm')] })

    first.fake.main.app.emit('second-instance', {}, [], '/', second.seen.lockData)
    await until(() => expect(heard.map(({ kind }) => kind)).toEqual(['session', 'error']))
    expect(first.seen.windows).toMatchObject([{ minimized: false }])
  })
})

describe('menus', () => {
  test('every command has an item, with an accelerator of its own and the gesture that a file picker needs', async () => {
    const { bridge, seen, window } = await startApp()
    const heard = listen(bridge)
    const items = menuItems(seen.menu)
    for (const { label, accelerator } of Object.values(COMMANDS)) {
      expect(items.filter((item) => item.accelerator === accelerator)).toMatchObject([{ label }])
      items.find((item) => item.accelerator === accelerator).click()
    }
    await until(() => expect(heard).toEqual(Object.keys(COMMANDS).map((command) => ({ kind: 'command', command }))))
    expect(window.webContents.hasUserGesture).toBe(true)
  })

  test('copy and paste are there, developer tools are not, and Help leads to the log', async () => {
    const { seen, folder } = await startApp()
    const items = menuItems(seen.menu)
    expect(items.map(({ role }) => role)).toContain('editMenu')
    expect(items.map(({ role }) => role)).not.toContain('toggleDevTools')
    items.find(({ label }) => label?.includes('Log')).click()
    expect(seen.opened).toEqual([join(folder, 'home')])
  })

  test.each([
    [{ isEditable: true, selectionText: '' }, [['cut', 'copy', 'paste', 'selectAll']]],
    [{ isEditable: false, selectionText: '9.50' }, [['copy']]],
    [{ isEditable: false, selectionText: '' }, []],
  ])('the context menu at %o', async (place, menus) => {
    const { seen, window } = await startApp()
    window.webContents.emit('context-menu', {}, { ...place, editFlags: {} })
    expect(seen.popups.map((menu) => menu.flatMap(({ role }) => role ?? []))).toEqual(menus)
  })
})

describe('the window', () => {
  test('it remembers its place, plays on in the background, and cannot be kept from closing', async () => {
    const { window } = await startApp()
    expect(window.options).toMatchObject({
      name: expect.any(String),
      windowStatePersistence: true,
      webPreferences: { backgroundThrottling: false },
    })
    expect(isPrevented(window.webContents, 'will-prevent-unload')).toBe(true)
  })

  test('after a crash it is reloaded, and the new page gets what came meanwhile', async () => {
    const { bridge, fake, folder, seen, window } = await startApp()
    listen(bridge)
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' })
    await until(() => expect(window.webContents.reloads).toBe(1))
    expect(readFileSync(join(folder, 'home/opm-desk.log'), 'utf8')).toContain('oom')
    await menuItems(seen.menu)
      .find(({ label }) => label === COMMANDS.next.label)
      .click()
    await becomeReady(fake)
    const heard = listen(loadPage(fake).bridge)
    await until(() => expect(heard).toEqual([{ kind: 'command', command: 'next' }]))
  })

  test.skipIf(process.platform === 'darwin')('closing it quits, and removes the temporary files', async () => {
    const temporary = scratchFolder()
    for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, temporary)
    const { bridge, fake, window } = await startApp()
    const uploads = () => globSync('opm-desk-*/*', { cwd: temporary })
    await valueOf(bridge.offerFile(new File(['a,b'], 'pasted.csv')))
    expect(uploads()).toHaveLength(1)
    window.destroy()
    expect(await fake.exited).toBe(0)
    expect(uploads()).toEqual([])
  })

  test('a home that cannot be used is explained', async () => {
    const { fake } = await loadApp({ home: join(import.meta.filename, 'home') })
    expect(await fake.exited).toBe(2)
    expect(fake.seen.errorBoxes).toEqual([expect.stringMatching(/^Cannot use .*home: /)])
  })
})
