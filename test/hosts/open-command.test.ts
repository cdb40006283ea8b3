import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { ROOT } from '../../scripts/tools.js'
import { request, valueOf } from './support/replies'
import { scratchFolder } from './support/scratch'
import { startOpm } from './support/start-opm'

const OPM = join(ROOT, 'scripts/opm.js')
const isDownloaded = existsSync(join(ROOT, 'node_modules/electron/path.txt'))

describe('usage', () => {
  test.each([
    [['rnu', 'x'], "unknown command 'rnu'"],
    [['rnu'], "unknown command 'rnu'"],
    [['--brwoser'], "unknown option '--brwoser'"],
    [['a.opm', 'b.opm'], 'too many arguments'],
    [['gone.opm', '--no-open'], 'Cannot use gone.opm: the file does not exist'],
    [['open', OPM, '--no-open'], 'not an OPM Desk session'],
  ])('opm %j is refused', async (args, cause) => {
    const opm = startOpm([OPM, ...args], scratchFolder())
    expect(await opm.ended).toEqual([2, null])
    expect(opm.errors()).toContain(cause)
    expect(opm.errors()).not.toMatch(/^\s+at /m)
  })
})

test('a session on the command line is in the address and in the list', async () => {
  const folder = scratchFolder()
  await startOpm([OPM, 'generate', '--entities', '20', '--seed', '1', '--out', 'm.csv'], folder).ended
  await startOpm([OPM, 'run', 'm.csv', '--save', 'm.opm'], folder).ended
  const address = new URL(await startOpm([OPM, 'm.opm', '--no-open'], folder).firstLine())
  const response = await fetch(new URL('call', address), { method: 'POST', body: request('sessions.list') })
  expect(await valueOf(response.text())).toMatchObject([
    { id: address.searchParams.get('session'), path: join(folder, 'm.opm') },
  ])
})

test('the next start has the same port if it is free, but never the same secret', async () => {
  const folder = scratchFolder()
  const start = () => startOpm([OPM, '--no-open'], folder)
  const first = start()
  const before = new URL(await first.firstLine())
  first.child.kill()
  await first.ended
  expect(new URL(await start().firstLine()).port).toBe(before.port)
  expect((await fetch(before)).status).toBe(403)
  expect(new URL(await start().firstLine()).port).not.toBe(before.port)
})

describe.skipIf(process.platform === 'win32')('signals', () => {
  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s stops the host, which tidies up', async (signal) => {
    const [folder, temporary] = [scratchFolder(), scratchFolder()]
    const opm = startOpm([OPM, '--no-open'], folder, { TMPDIR: temporary })
    await fetch(`${await opm.firstLine()}uploads?name=a.csv`, { method: 'POST', body: 'a' })
    expect(readdirSync(temporary)).toHaveLength(1)
    opm.child.kill(signal)
    expect(await opm.ended).toEqual([0, null])
    expect(readdirSync(temporary)).toEqual([])
  })

  test.each([
    ['process.on("SIGTERM", () => process.exit(7));', [7, null]],
    ['', [null, 'SIGTERM']],
  ])('a program handed over to gets the signal, and its ending is ours (%s)', async (handler, ending) => {
    const program = `${handler} console.log("ready"); setTimeout(() => {}, 60_000)`
    const script = `import { handOver } from './scripts/hand-over.js'; handOver(process.execPath, ['-e', '${program}'])`
    const parent = spawn(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT })
    await once(parent.stdout, 'data')
    parent.kill('SIGTERM')
    expect(await once(parent, 'close')).toEqual(ending)
  })
})

describe.runIf(process.platform === 'linux')('choosing a window', () => {
  /** Stand-ins for Electron and the system's browser launcher, which note their arguments. */
  function startWithStandIns(args, { electronThen = '', ...settings } = {}) {
    const folder = scratchFolder()
    for (const [name, then] of [
      ['electron', electronThen],
      ['xdg-open', ''],
    ])
      writeFileSync(join(folder, name), `#!/bin/sh\necho "$@" > "$0.part"; mv "$0.part" "$0.args"\n${then}`, {
        mode: 0o755,
      })
    writeFileSync(join(folder, 'm.opm'), '')
    const opm = startOpm([OPM, ...args], folder, {
      DISPLAY: ':stand-in',
      PATH: folder + delimiter + process.env.PATH,
      OPM_DESK_ELECTRON: join(folder, 'electron'),
      ...settings,
    })
    const wasRun = (name) => existsSync(join(folder, `${name}.args`))
    const argsOf = (name) => vi.waitFor(() => readFileSync(join(folder, `${name}.args`), 'utf8').trim(), 60_000)
    return { ...opm, folder, wasRun, argsOf }
  }

  test('Electron gets the app and the session', async () => {
    const opm = startWithStandIns(['m.opm'])
    expect(await opm.ended).toEqual([0, null])
    const rootOnly = process.getuid() === 0 ? ' --no-sandbox' : ''
    expect(await opm.argsOf('electron')).toBe(`${ROOT}${rootOnly} ${join(opm.folder, 'm.opm')}`)
    expect(opm.wasRun('xdg-open')).toBe(false)
  })

  test('when Electron cannot start, it says why and opens the browser', async () => {
    const opm = startWithStandIns([], { electronThen: 'echo "FATAL: no usable sandbox" >&2; exit 1' })
    const [address, launchAddress] = [await opm.firstLine(), await opm.argsOf('xdg-open')]
    expect(opm.errors()).toContain('Electron could not start (FATAL: no usable sandbox). Opening in your browser')
    expect(launchAddress).not.toBe(address)
    expect((await fetch(launchAddress)).url).toBe(address)
  })

  test('a missing D-Bus is not given as the cause', async () => {
    const electronThen = 'echo "ERROR:dbus/bus.cc Failed to connect" >&2; echo "ERROR: Missing X server" >&2; exit 1'
    const opm = startWithStandIns([], { electronThen })
    await opm.argsOf('xdg-open')
    await vi.waitFor(() => expect(opm.errors()).toContain('could not start (ERROR: Missing X server)'), 60_000)
  })

  test.skipIf(isDownloaded)('when Electron cannot be downloaded, it says why and opens the browser', async () => {
    const mirror = createServer((_, response) => response.writeHead(404).end()).listen(0, '127.0.0.1')
    onTestFinished(() => void mirror.close())
    await once(mirror, 'listening')
    const opm = startWithStandIns([], {
      OPM_DESK_ELECTRON: '',
      npm_config_electron_mirror: `http://127.0.0.1:${mirror.address().port}/`,
      electron_config_cache: scratchFolder(),
    })
    expect((await fetch(await opm.argsOf('xdg-open'))).status).toBe(200)
    expect(opm.errors()).toMatch(/Electron could not be downloaded \(.*404.*\)\. Opening in your browser/)
  })

  test('--browser passes Electron by', async () => {
    const opm = startWithStandIns(['--browser'])
    expect(await opm.argsOf('xdg-open')).toMatch(/^http:\/\/127\.0\.0\.1:/)
    expect(opm.wasRun('electron')).toBe(false)
  })

  test('with no display it prints the address', async () => {
    const opm = startWithStandIns([], { DISPLAY: '' })
    expect((await fetch(await opm.firstLine())).status).toBe(200)
    expect(opm.errors()).toContain('There is no display')
    expect(['electron', 'xdg-open'].filter(opm.wasRun)).toEqual([])
  })
})
