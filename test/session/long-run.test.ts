import { expect, test } from 'vitest'
import { sessionFingerprint } from '../../src-main/session/store/fingerprint'
import { cancelled } from '../../src-main/threads/job'
import { problemsOf } from '../safety/support'
import { reopen, sessionOf, tiedMarket } from './support'

const market = tiedMarket(22_000, 1)

test('only a run that adds much to the ledger builds its indexes anew', async () => {
  const { file, runner } = sessionOf(market, {}, 0)
  // SQLite counts each change of the schema.
  const schemaChanges = () => file.database.pragma('schema_version', { simple: true })
  const before = schemaChanges()
  await runner.advance(0, { until: 'count', count: 1000 })
  expect(schemaChanges()).toBe(before)
  await runner.advance(1000, { until: 'end' })
  expect(schemaChanges()).toBeGreaterThan(before)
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
})
