import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { COMMANDS, COMMAND_NAMES } from '#shared/commands'
import { button, choose, expectArrival, field, goTo, more, openMarket, skip } from '../operator'
import { type App, expect, test } from '../support'

const ALWAYS = ['newSample', 'importFiles', 'openSession', 'showSessions', 'showLab', 'showHelp']

/** Every item of the menu bar, at any depth. */
const itemsOf = (app: App) =>
  app.electron.evaluate(({ Menu }) => {
    const walk = (menu, parent) =>
      menu.items.flatMap(({ id, label, role, accelerator, enabled, submenu }) => [
        { id, label, role, accelerator, enabled, parent },
        ...(submenu ? walk(submenu, label) : []),
      ])
    return walk(Menu.getApplicationMenu(), null)
  })

const click = (app: App, label: string) =>
  app.electron.evaluate(({ Menu }, label) => {
    const walk = (menu) => menu.items.flatMap((item) => [item, ...(item.submenu ? walk(item.submenu) : [])])
    walk(Menu.getApplicationMenu())
      .find((item) => item.label === label)
      .click()
  }, label)

const expectEnabled = (app: App, names: string[]) =>
  expect
    .poll(async () => new Set((await itemsOf(app)).flatMap(({ id, enabled }) => (enabled && id in COMMANDS ? id : []))))
    .toEqual(new Set(names))

const expectRecent = (app: App, labels: unknown[]) =>
  expect
    .poll(async () => (await itemsOf(app)).flatMap(({ parent, label }) => (parent === 'Open Recent' && label) || []))
    .toEqual([...labels, 'Clear Recent'])

/** Stands in for a call that would start the system's file manager. Returns a reader of the paths that it got. */
async function watchShell(app: App, method: string) {
  const paths = await app.electron.evaluateHandle(({ shell }, method) => {
    const paths = []
    shell[method] = async (path) => void paths.push(path)
    return paths
  }, method)
  return () => paths.jsonValue()
}

test('every command has an item and its own accelerator, and Help leads to the log', async ({ app, page }) => {
  await expect(page.getByRole('main')).toBeVisible()
  const items = await itemsOf(app)
  for (const id of COMMAND_NAMES) {
    const { label, accelerator } = COMMANDS[id]
    expect(items.filter((item) => item.accelerator === accelerator)).toMatchObject([{ id, label }])
  }
  expect(items.map(({ role }) => role)).toEqual(expect.arrayContaining(['copy', 'paste']))
  const opened = await watchShell(app, 'openPath')
  await click(app, 'Show Sessions and Log Folder')
  expect(await opened()).toEqual([app.home])
  await click(app, "Chromium's Licences")
  expect(readFileSync((await opened())[1], 'utf8')).toContain('The Chromium Authors')
  await Promise.all([page.waitForEvent('filechooser'), click(app, 'Open Session…')])
})

test('an item is enabled only while it can act', async ({ app }) => {
  await expectEnabled(app, ALWAYS)
  const page = await openMarket(app)
  const inDraft = [...ALWAYS, 'saveCopy', 'showSetup']
  const afterStart = [...inDraft, 'exportSession', 'showDesk', 'showLedger']
  await expectEnabled(app, inDraft)
  await button(page, 'Start the market').click()
  await expectEnabled(app, COMMAND_NAMES)
  await click(app, 'To the end of observation')
  await expectArrival(page, 4)
  await expectEnabled(
    app,
    COMMAND_NAMES.filter((name) => name !== 'toObserved'),
  )
  await more(page, 'Choose next…')
  await expectEnabled(app, [])
  await page.keyboard.press('Escape')
  await goTo(page, 'Lab')
  // There, Export… means the study, and there is none yet.
  await expectEnabled(app, [...inDraft, 'showDesk', 'showLedger'])
  await goTo(page, 'Desk')
  await skip(page, 'To the end')
  await expectArrival(page, 10)
  await expectEnabled(app, afterStart)
})

test('Open Recent follows names, lasts over a restart, and drops what has gone', async ({ app }) => {
  let page = await openMarket(app)
  await expectRecent(app, ['Test market'])
  await click(app, 'New from Sample')
  await expectRecent(app, ['Sample market', 'Test market'])
  await click(app, 'New from Sample')
  await expectRecent(app, ['Sample market (2)', 'Sample market', 'Test market'])
  await field(page, 'Session name').fill('R&D')
  await goTo(page, 'Sessions')
  await button(page, 'Delete Sample market').click()
  await expectRecent(app, ['R&&D', 'Test market'])

  page = await app.restart()
  await expectRecent(app, ['R&&D', 'Test market'])
  rmSync(join(app.folder, 'market.opm'))
  await click(app, 'Test market')
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('market.opm')
  await expectRecent(app, ['R&&D'])
  await click(app, 'R&&D')
  await expect(page).toHaveTitle('R&D – OPM Desk')
  await click(app, 'Clear Recent')
  await expectRecent(app, [])
})

test('Open Recent tells sessions of one name apart by their dates', async ({ app }) => {
  await openMarket(app)
  await expectRecent(app, ['Test market'])
  await openMarket(app, { file: 'namesake.opm' })
  const dated = expect.stringMatching(/^Test market \(.*\d.*\)$/)
  await expectRecent(app, [dated, dated])
})

test('an export can be shown in its folder, from above a statement too', async ({ app }) => {
  const page = await openMarket(app, { arrivals: 10 })
  const shown = await watchShell(app, 'showItemInFolder')
  async function exportJson(opener) {
    await button(page, opener).click()
    await choose(page, 'JSON')
    return app.saveExport(() => button(page, 'Export').click())
  }
  const gone = await exportJson('Export…')
  rmSync(gone)
  await button(page, 'Show in folder').click()
  await expect(page.getByRole('alert')).toContainText('it has been moved or deleted')

  await goTo(page, 'Ledger')
  await button(page.getByRole('table'), 'A3').click()
  const statement = await exportJson('Export statement…')
  await button(page, 'Show in folder').click()
  await expect.poll(async () => (await shown()).map((path) => join(path))).toEqual([statement])
  await page.keyboard.press('Escape')
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await expect(page.getByRole('alert')).toBeVisible()
})

test('a session opens by its file: address, and saves though the Documents folder is away', async ({ app }) => {
  await openMarket(app, { arrivals: 10 })
  const page = await app.restart(pathToFileURL(join(app.folder, 'market.opm')).href)
  await app.electron.evaluate(({ app }) => {
    const getPath = app.getPath.bind(app)
    app.getPath = (name) => {
      if (name === 'documents') throw new Error("Failed to get 'documents' path")
      return getPath(name)
    }
  })
  await expectArrival(page, 10)
  expect(await app.saveExport(() => click(app, 'Save a Copy…'))).toMatch(/Test market\.opm$/)
})

test('the window has an icon on Linux', async ({ app, page }) => {
  test.skip(process.platform !== 'linux' || Boolean(spawnSync('xprop', ['-version']).error), 'It needs X11’s xprop.')
  await expect(page.getByRole('main')).toBeVisible()
  const id = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].getNativeWindowHandle().readUInt32LE(),
  )
  const icon = spawnSync('xprop', ['-id', String(id), '-len', '8', '32c', '_NET_WM_ICON'], { encoding: 'utf8' })
  expect(icon.stdout).toMatch(/_NET_WM_ICON\(CARDINAL\) = [1-9]/)
})
