// Verifying and exporting copy a session, with everyone's amounts, into the temporary folder.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { OPM, opm, savedSession, scratchFolder, startBackend, tiedMarket, workerWith } from './support'

/** Call it last: scratch folders made afterwards would lie inside. */
function watchTemporaryFolder() {
  const folder = scratchFolder()
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder)
  onTestFinished(() => vi.unstubAllEnvs())
  return folder
}

const afterEachCopy = (code) => `const { backup } = SQLite.prototype
  SQLite.prototype.backup = async function (...args) { await backup.apply(this, args); ${code} }`

test.each(['sessions.verify', 'export.report'])('quitting during %s leaves no copy and no part', async (method) => {
  const [mark, output] = [join(scratchFolder(), 'copied'), join(scratchFolder(), 'results.json')]
  // The thread never comes back to tidy up.
  const { backend, call } = startBackend(
    workerWith(afterEachCopy(`fs.writeFileSync(${JSON.stringify(mark)}, ''); for (;;);`)),
  )
  const session = await backend.openSession(savedSession(tiedMarket(50, 1), {}, 50))
  const temporary = watchTemporaryFolder()
  const destination = backend.files.grant({ path: output, access: 'write' }).token
  const outcome = call(method, { session, destination, format: 'json' }).catch(({ message }) => message)
  await vi.waitUntil(() => existsSync(mark), { timeout: 60_000 })
  expect(readdirSync(temporary)).toHaveLength(1)
  await backend.close()
  expect([...readdirSync(temporary), ...readdirSync(dirname(output))]).toEqual([])
  expect(await outcome).toContain('cancelled')
})

test.each([
  ['the app', () => startBackend()],
  ['the command line', (path) => opm('verify', path)],
])('%s sweeps away the copy of a killed process, and nothing else', async (_, start) => {
  const path = savedSession(tiedMarket(50, 1), {}, 50)
  const fuse = workerWith(afterEachCopy(`process.kill(process.pid, 'SIGKILL')`), null)
  const temporary = watchTemporaryFolder()
  const ours = () => readdirSync(temporary).filter((name) => name.endsWith('.part'))
  writeFileSync(join(temporary, 'other.txt'), '')
  spawnSync(process.execPath, ['--import', `file://${fuse}`, OPM, 'verify', path])
  expect(ours()).toHaveLength(1)
  start(path)
  await vi.waitUntil(() => ours().length === 0, { timeout: 60_000 })
  expect(readdirSync(temporary)).toContain('other.txt')
})

test('quitting while an export moves into place lets it finish', async () => {
  const [mark, output] = [join(scratchFolder(), 'moving'), join(scratchFolder(), 'results.json')]
  const { backend, call } = startBackend(
    workerWith(`const { rename } = fs.promises
      fs.promises.rename = async (...ends) => {
        fs.writeFileSync(${JSON.stringify(mark)}, '')
        await new Promise((resolve) => setTimeout(resolve, 2000))
        return rename(...ends)
      }
      process.getBuiltinModule('node:module').syncBuiltinESMExports()`),
  )
  const session = await backend.openSession(savedSession(tiedMarket(50, 1), {}, 50))
  const destination = backend.files.grant({ path: output, access: 'write' }).token
  const outcome = call('export.report', { session, destination, format: 'json' })
  await vi.waitUntil(() => existsSync(mark), { timeout: 60_000 })
  await backend.close()
  expect([await outcome, readdirSync(dirname(output))]).toEqual([{ warnings: [], arrived: 50 }, ['results.json']])
})
