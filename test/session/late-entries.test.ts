// A change of participants is worked into what is in memory. A program that reads the file afresh must agree.
import { copyFileSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { createGenerator, nextDraw } from '../../src-main/engine/random'
import { Run } from '../../src-main/engine/run'
import { sessionFingerprint } from '../../src-main/session/store/fingerprint'
import {
  addParticipant,
  editParticipant,
  readReport,
  removeParticipant,
} from '../../src-main/session/participants/roster'
import { problemsOf } from '../safety/support'
import { advertiser, mediator, reopen, sessionOf, tiedMarket } from './support'

const unarrived = (file) =>
  file.rows('SELECT entity FROM entities WHERE entity NOT IN (SELECT entity FROM arrivals)').flat()

describe.each([
  { mechanism: 'rolling' },
  { mechanism: 'rolling', order: 'file', ties: 'id' },
  { mechanism: 'rolling', window: '100' },
  { r: '0.5', window: '100' },
])('with %o', (settings) => {
  test.each([1, 2])('changes give the same session in one program as in a new one each (seed %i)', async (seed) => {
    const kept = sessionOf(tiedMarket(700, seed), settings, 200)
    copyFileSync(kept.path, `${kept.path}.copy`)
    const generator = createGenerator(seed, 'market')
    const below = (bound) => nextDraw(generator) % bound
    const reportOf = (role, id) => {
      const time = settings.window && 45 + below(50)
      const amount = () => below(10) + below(2) / 10 ** below(7)
      return role === 'advertiser'
        ? advertiser(id, amount().toFixed(6), 1 + below(30), time)
        : mediator(
            id,
            Array.from({ length: below(12) }, () => amount().toFixed(6)),
            time,
          )
    }

    for (let step = 0; step < 40; step++) {
      const entity = unarrived(kept.file).at(below(2) ? -1 : below(300))
      const { role, id } = readReport(kept.file, entity)
      const [added, edited] = [reportOf(role, `late${step}`), reportOf(role, id)]
      const change = [
        ({ runner }) => addParticipant(runner, added),
        ({ runner }) => editParticipant(runner, entity, edited),
        ({ runner }) => removeParticipant(runner, entity),
        ({ runner, file }) => runner.advance(file.arrivedCount(), { until: 'count', count: 3 }),
      ][below(4)]
      const afresh = reopen(`${kept.path}.copy`)
      for (const session of [kept, afresh]) await change(session)
      expect(kept.file.properties()).toEqual(afresh.file.properties())
    }
    const afresh = reopen(`${kept.path}.copy`)
    for (const { runner, file } of [kept, afresh]) await runner.advance(file.arrivedCount(), { until: 'end' })
    expect(sessionFingerprint(kept.file)).toBe(sessionFingerprint(afresh.file))
    expect(problemsOf(kept.file)).toEqual([])
  })
})

test('nothing is replayed after a change, nor after one that was refused', async () => {
  const { runner } = sessionOf(tiedMarket(300, 1), { mechanism: 'rolling' }, 200)
  await runner.warmUp(true)
  const arrive = vi.spyOn(Run.prototype, 'arrive')
  addParticipant(runner, advertiser('Late', 5))
  expect(() => addParticipant(runner, advertiser('Late', 6))).toThrow('already in this session')
  await runner.advance(200, { until: 'count', count: 1 })
  expect(arrive).toHaveBeenCalledTimes(1)
  arrive.mockRestore()
})
