// The Debian package's life on a bare Debian, in order. `.ci/try-deb` provides both.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { copyFileSync, existsSync, globSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import { ROOT } from '../../scripts/tools.js'
import { opm as checkoutOpm } from '../e2e/support/command-line'
import { DEBUGGING_FLAG, connectTo } from '../e2e/support/connect'
import { Debian, HOME } from './support/debian'
import { PATIENTLY, expectSandboxed, exportPdf, xdotool } from './support/desktop'

const { OPM_DESK_DEBIAN, OPM_DESK_DEB } = process.env
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))
const debian = new Debian(OPM_DESK_DEBIAN)
const RUN = ['run', 'market.csv', '--seed', '1']

const apt = (...args) => debian.asRoot('apt-get', '--yes', '--quiet', '--no-install-recommends', ...args)
const opm = (...args) => debian.asUser('opm', ...args)
const totalsOf = (...args) => JSON.parse(opm(...args, '--json')).totals
const installedVersion = () => debian.asRoot('dpkg-query', '--show', '--showformat=${Version}', 'opm-desk')

/** A sandboxed process cannot change its command line to say what it is, but only a page has this thread. */
async function pageProcess() {
  let page
  await expect
    .poll(() => (page = debian.processes().find(({ threads }) => threads.includes('Compositor'))))
    .toBeDefined()
  return page.id
}

/** Finds the window by the class that the menu entry names, as a desktop does to give it its icon. */
async function windowOf(session) {
  const entry = readFileSync(debian.outside('usr/share/applications/opm-desk.desktop'), 'utf8')
  const windowClass = /^StartupWMClass=(.*)/m.exec(entry)[1]
  let window
  await expect(() => {
    window = xdotool('search', '--onlyvisible', '--class', `^${windowClass}$`)
    expect(xdotool('getwindowname', window)).toBe(`${session} – OPM Desk`)
  }).toPass(PATIENTLY)
  return window
}

async function quit(window) {
  xdotool('windowactivate', '--sync', window, 'key', 'ctrl+q')
  await expect.poll(() => debian.processes()).toEqual([])
}

function sessionHashes() {
  const sessions = globSync(['*.opm', '.local/share/opm-desk/**/*.opm'], { cwd: debian.outside(HOME) })
  const hashOf = (path) => createHash('sha256').update(readFileSync(debian.outside(HOME, path)))
  return Object.fromEntries(sessions.map((path) => [path, hashOf(path).digest('hex')]))
}

/** No release before 0.2.0 had a package, so this is today's with a lower version, and a file that today's lacks. */
function makeEarlierPackage(path, extraFile) {
  const tree = debian.outside('var/tmp/earlier')
  execFileSync('dpkg-deb', ['--raw-extract', OPM_DESK_DEB, tree])
  const control = join(tree, 'DEBIAN/control')
  writeFileSync(control, readFileSync(control, 'utf8').replace(/^Version: .*/m, 'Version: 0.1.0'))
  writeFileSync(join(tree, extraFile), '')
  execFileSync('dpkg-deb', ['-Znone', '--build', tree, debian.outside(path)])
}

test.describe.configure({ mode: 'serial' })
test.beforeAll(() => expect(OPM_DESK_DEBIAN && OPM_DESK_DEB, 'Run this through .ci/try-deb.').toBeTruthy())

test('apt installs it with every library that it needs', () => {
  copyFileSync(OPM_DESK_DEB, debian.outside('var/tmp/current.deb'))
  apt('update')
  apt('install', '/var/tmp/current.deb')
  const binaries = globSync(['usr/lib/opm-desk/opm-desk', 'usr/lib/opm-desk/**/linux-*.node'], { cwd: debian.folder })
  expect(binaries).toHaveLength(2)
  expect(debian.asRoot('ldd', ...binaries)).not.toContain('not found')
  debian.asRoot('desktop-file-validate', '/usr/share/applications/opm-desk.desktop')
  expect(debian.asRoot('dpkg', '--verify', 'opm-desk')).toBe('')

  // GNOME's xdg-open asks this package's gio which program opens a file.
  apt('install', 'libglib2.0-bin')
  debian.addUser()
})

test('opm runs with no Node and no display, and prints what a checkout prints', () => {
  expect(() => debian.asUser('which', 'node')).toThrow()
  expect(debian.asUser('sh', '-c', 'env --unset=DISPLAY opm --version 2>&1')).toBe(`${version}\n`)
  opm('generate', '--entities', '300', '--seed', '1', '--out', 'market.csv')
  expect(opm(...RUN, '--json')).toBe(checkoutOpm(debian.outside(HOME), ...RUN, '--json'))
  expect(totalsOf(...RUN).trades).toBeGreaterThan(0)
  expect(() => opm('run', 'missing.csv')).toThrow(expect.objectContaining({ status: 2 }))
})

for (const userNamespaces of ['with', 'without'] as const) {
  test(`${userNamespaces} user namespaces, a session opens by its file type and runs in the sandbox`, async () => {
    const name = `café ${userNamespaces}`
    opm(...RUN, '--stop-after', '1', '--save', `${name}.opm`)
    new Debian(debian.folder, userNamespaces).start('xdg-open', `${name}.opm`)
    const window = await windowOf(name)
    expectSandboxed(await pageProcess())
    const [page, own] = [await pageProcess(), 'self'].map((id) => readlinkSync(`/proc/${id}/ns/user`))
    expect(page === own ? 'without' : 'with').toBe(userNamespaces)

    const totals = totalsOf(...RUN)
    await expect(() => {
      xdotool('windowactivate', '--sync', window, 'key', 'ctrl+shift+Return')
      expect(totalsOf('show', `${name}.opm`)).toEqual(totals)
    }).toPass(PATIENTLY)
    await quit(window)
    expect(opm('verify', `${name}.opm`)).toContain('Verified')
  })
}

test('the open app takes a session by its file type, and exports it as a PDF', async () => {
  const { page } = await connectTo(debian.start('opm-desk', DEBUGGING_FLAG))
  await expect(page).toHaveTitle(/OPM Desk/)
  debian.start('xdg-open', 'café with.opm')
  const window = await windowOf('café with')
  await exportPdf(page, debian.outside(HOME, 'results.pdf'), join(HOME, 'results.pdf'))
  await quit(window)
})

test('opm opens a session in a sandboxed window', async () => {
  debian.start('opm', 'café without.opm')
  const window = await windowOf('café without')
  expectSandboxed(await pageProcess())
  await quit(window)
})

test('an upgrade and a purge leave every session as it was, and nothing of the package', () => {
  const [released, listed] = ['rolling-finished.opm', '.local/share/opm-desk/sessions/listed.opm']
  const extraFile = 'usr/lib/opm-desk/only-in-the-earlier-version'
  const current = installedVersion()
  makeEarlierPackage('var/tmp/earlier.deb', extraFile)
  apt('install', '--allow-downgrades', '/var/tmp/earlier.deb')
  expect(installedVersion()).toBe('0.1.0')
  debian.giveUser(join(ROOT, 'test/safety/format-1', released), released)
  opm(...RUN, '--save', listed)
  const before = sessionHashes()
  expect(Object.keys(before)).toEqual(expect.arrayContaining([released, listed, 'café with.opm']))

  apt('install', '/var/tmp/current.deb')
  expect(installedVersion()).toBe(current)
  expect(existsSync(debian.outside(extraFile))).toBe(false)
  for (const session of [released, listed]) expect(opm('verify', session)).toContain('Verified')
  expect(sessionHashes()).toEqual(before)

  apt('purge', 'opm-desk')
  expect(sessionHashes()).toEqual(before)
  const left = debian.asRoot('find', '/usr', '/etc', '/opt', '-name', '*opm-desk*', '-o', '-name', 'opm')
  expect(left).toBe('')
  expect(debian.asUser('gio', 'info', '--attributes=standard::content-type', released)).not.toContain('opm-desk')
})
