import { expect, test } from 'vitest'
import { sessionFingerprint } from '../../src-main/session/store/fingerprint'
import { planStep } from '../../src-main/session/run/run-steps'
import { cancelled } from '../../src-main/threads/job'
import { problemsOf } from '../safety/support'
import { reopen, sessionOf, tiedMarket } from './support'

const market = tiedMarket(22_000, 1)

test('only a run that adds much to the ledger builds its indexes anew', () => {
  const rebuilds = ([arrived, toCome]) => planStep(arrived, toCome, 0).rebuildsIndexes
  expect(
    [
      [0, 22_000],
      [0, 5000],
      [1_000_000, 22_000],
      [1_000_000, 500_000],
    ].map(rebuilds),
  ).toEqual([true, false, false, true])
})

test('such a run keeps its arrivals and its indexes when cancelled, and ends like any other', async () => {
  const { file, runner, path } = sessionOf(market, { mechanism: 'paced' }, 0)
  const other = reopen(path).file
  const cancelEarly = ({ label, done }) => {
    if (label === 'Running arrivals' && done >= 1024) throw cancelled()
  }
  await expect(runner.advance(0, { until: 'end' }, cancelEarly)).rejects.toThrow('Cancelled')
  expect([other.arrivedCount(), problemsOf(reopen(path).file)]).toEqual([1024, []])
  await runner.advance(1024, { until: 'end' })
  expect(problemsOf(other)).toEqual([])
  expect(sessionFingerprint(file)).toBe(sessionFingerprint(sessionOf(market, { mechanism: 'paced' }, 22_000).file))
}, 60_000)
