// Sessions as commit 9d1604b wrote them, with the figures that it gave. Every later release must open them, so never
// write them anew.
import { copyFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readOverview } from '../../src-main/session/queries/overview'
import { verifySession } from '../../src-main/session/verify/verify'
import PINNED from './format-1/pinned.json'
import { reopen, scratchFolder } from './support'

const FOLDER = join(import.meta.dirname, 'format-1')

function copyOf(name) {
  const path = join(scratchFolder(), `${name}.opm`)
  copyFileSync(join(FOLDER, `${name}.opm`), path)
  return path
}

test('every fixture is pinned', () => {
  expect(readdirSync(FOLDER).sort()).toEqual(
    [...Object.keys(PINNED).map((name) => `${name}.opm`), 'pinned.json'].sort(),
  )
})

describe.each(Object.entries(PINNED))('the format-1 session %s', (name, { stored, resumed }) => {
  test('verifies with its fingerprint', () => {
    const { file } = reopen(copyOf(name))
    expect(readOverview(file)).toMatchObject({ phase: stored.phase, arrived: stored.arrived })
    expect(verifySession(file)).toMatchObject({ ok: true, fingerprint: stored.fingerprint })
  })

  test('resumes to its result and its fingerprint', async () => {
    const { file, runner } = reopen(copyOf(name))
    if (stored.phase === 'draft') runner.start()
    if (stored.arrived < resumed.arrived) await runner.advance(stored.arrived, { until: 'end' })
    expect(readOverview(file).moment).toMatchObject({
      at: resumed.arrived,
      totals: { trades: resumed.trades, gain: resumed.gain },
    })
    expect(verifySession(file)).toMatchObject({ ok: true, fingerprint: resumed.fingerprint })
  })
})
