import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ignoreProgress } from '#shared/progress'
import { exportStatements } from '../../src-main/operations/export'
import { scratchFolder } from '../hosts/support/scratch'
import { IN_FILE_ORDER, exported, marketNamed, saveSession } from './support/sessions'

const sevenZip = (...args) => spawnSync('7z', args, { encoding: 'utf8' })
const lacksSevenZip = !process.env.CI && Boolean(sevenZip().error)

describe.skipIf(lacksSevenZip)('7-Zip, which compares every header (.ci/system-packages installs it), accepts', () => {
  const session = () => saveSession(marketNamed(['Łódź', 'Plain']), IN_FILE_ORDER)

  function expectAccepted(bytes) {
    const path = join(scratchFolder(), 'archive.zip')
    writeFileSync(path, bytes)
    const { status, stdout, stderr } = sevenZip('t', path)
    expect(status, stdout + stderr).toBe(0)
    expect(stdout + stderr).not.toMatch(/warning/i)
    expect(Number(/^Files: (\d+)/m.exec(stdout)[1])).toBeGreaterThan(1)
  }

  test.each(['xlsx', 'csv'])('the results as %s', async (format) => {
    expectAccepted((await exported(session(), format)).bytes)
  })

  test('an archive of statements, whose names differ in length and script', async () => {
    const to = join(scratchFolder(), 'all.zip')
    await exportStatements({ from: session(), to, format: 'html', into: 'archive' }, ignoreProgress)
    expectAccepted(readFileSync(to))
  })
})
