// Sessions as the releases wrote them (format 1 at commit 9d1604b, 2 at 39075d6, 3 at 15fc2f7), with the figures that
// they gave. Every later release must open them, so never write them anew.
import { copyFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readOverview } from '../../src-main/session/queries/overview'
import { verifySession } from '../../src-main/session/verify/verify'
import PINNED_1 from './format-1/pinned.json'
import PINNED_2 from './format-2/pinned.json'
import PINNED_3 from './format-3/pinned.json'
import { reopen, scratchFolder } from './support'

const FORMATS = Object.entries({ 'format-1': PINNED_1, 'format-2': PINNED_2, 'format-3': PINNED_3 })

function copyOf(format, name) {
  const path = join(scratchFolder(), `${name}.opm`)
  copyFileSync(join(import.meta.dirname, format, `${name}.opm`), path)
  return path
}

test.each(FORMATS)('every fixture of %s is pinned', (format, pinned) => {
  expect(readdirSync(join(import.meta.dirname, format)).sort()).toEqual(
    [...Object.keys(pinned).map((name) => `${name}.opm`), 'pinned.json'].sort(),
  )
})

const SESSIONS = FORMATS.flatMap(([format, pinned]) => Object.entries(pinned).map((entry) => [format, ...entry]))

describe.each(SESSIONS)('the %s session %s', (format, name, { stored, resumed }) => {
  test('verifies with its fingerprint', () => {
    const { file } = reopen(copyOf(format, name))
    expect(readOverview(file)).toMatchObject({ phase: stored.phase, arrived: stored.arrived })
    expect(verifySession(file)).toMatchObject({ ok: true, fingerprint: stored.fingerprint })
  })

  test('resumes to its result and its fingerprint', async () => {
    const { file, runner } = reopen(copyOf(format, name))
    if (stored.phase === 'draft') runner.start()
    if (stored.arrived < resumed.arrived) await runner.advance(stored.arrived, { until: 'end' })
    expect(readOverview(file).moment).toMatchObject({
      at: resumed.arrived,
      totals: { trades: resumed.trades, gain: resumed.gain },
    })
    expect(verifySession(file)).toMatchObject({ ok: true, fingerprint: resumed.fingerprint })
  })
})
