// Sessions as the first release wrote them. Every later release must open them, so never write them anew.
// They came from `opm generate --entities 60 --seed 1` and `opm run --seed 1 --mechanism M [--stop-after 35] --save`.
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { verifySession } from '../../src-main/session/verify/verify'
import { reopen, resultOf, scratchFolder } from './support'

const PINNED = {
  opm: {
    fingerprint: '5aeac452fcda363e1bdde3fa1fa02370533d4e7b28dd27611f51c05ddcd654f0',
    totals: { trades: 57, charged: '22.729548', paid: '19.929366', forwarded: '19.43313', gain: '27.982451' },
  },
  rolling: {
    fingerprint: '36a7fb66f12cf5b78d72acd6365972f444a2899fbc8f8263bb65a78c09cefc1c',
    totals: { trades: 56, charged: '19.815603', paid: '16.21284', forwarded: '16.21284', gain: '30.025974' },
  },
}

/** A copy, since opening may migrate it. */
function openFixture(name) {
  const path = join(scratchFolder(), name)
  copyFileSync(join(import.meta.dirname, 'format-1', name), path)
  return reopen(path)
}

describe.each(Object.entries(PINNED))('a format-1 session of %s', (mechanism, { fingerprint, totals }) => {
  test('that is finished has its result and its fingerprint', () => {
    const { file } = openFixture(`${mechanism}-finished.opm`)
    expect(resultOf(file)).toMatchObject({ finished: true, totals })
    expect(verifySession(file)).toMatchObject({ ok: true, fingerprint })
  })

  test('that is mid-run resumes to the same', async () => {
    const { file, runner } = openFixture(`${mechanism}-mid-run.opm`)
    expect(verifySession(file)).toMatchObject({ ok: true, arrivals: 35 })
    await runner.advance(35, { until: 'end' })
    expect(resultOf(file)).toMatchObject({ finished: true, totals })
    expect(verifySession(file)).toMatchObject({ ok: true, fingerprint })
  })
})
