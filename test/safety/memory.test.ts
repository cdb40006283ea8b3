import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { editParticipant } from '../../src-main/session/participants/roster'
import { advertiser, mediator, savedSession, scratchFolder, sessionOf, startBackend, workerWith } from './support'

const MB = 1024 ** 2

test.each([
  ['an advertiser', (amount) => advertiser('X', amount)],
  ['a mediator', (amount) => mediator('X', [amount, 4])],
  ['a mediator without users', () => mediator('X', [])],
])('editing %s frees its old report', async (_, reportOf) => {
  setFlagsFromString('--expose-gc')
  const { file, runner } = sessionOf([reportOf(1), advertiser('A', 9), mediator('M', [1])])
  editParticipant(runner, 1, reportOf(2))
  const old = new WeakRef(runner.entities(file.properties())[0].report)
  editParticipant(runner, 1, reportOf(3))
  await setImmediate()
  runInNewContext('gc')()
  expect(old.deref()).toBeUndefined()
})

/**
 * Each worker holds 200 MB once it has a session or reads a CSV file. It reads `slow.csv` until it is stopped. Searching
 * the text makes V8 lay it out in one piece, so the watch never sees a worker half grown.
 */
function startHungry(heapBytes) {
  const { backend, call } = startBackend(
    workerWith(`const { parentPort } = await import('node:worker_threads')
      const { on } = parentPort
      parentPort.on = (event, listener) => on.call(parentPort, event, (order) => {
        const text = JSON.stringify(order.work)
        if (/"market"|[.]csv/.test(text)) /y/.test((globalThis.held ??= 'x'.repeat(200 * 2 ** 20)))
        if (!text.includes('slow.csv')) listener(order)
      })`),
    heapBytes,
  )
  const preview = (name) => {
    const path = join(scratchFolder(), name)
    writeFileSync(path, 'role,id,value,capacity,user,cost\nadvertiser,A,9,1,,\nmediator,M,,,u,2\n')
    return call('import.preview', { sources: [{ file: backend.files.grant({ path, access: 'read' }).token }] })
  }
  return { backend, call, preview }
}

test('work that would overflow the shared heap is stopped with a clear error, and the earlier work goes on', async () => {
  const { backend, preview } = startHungry(400 * MB)
  const first = expect(preview('slow.csv')).rejects.toThrow('Cancelled')
  await expect(preview('slow.csv')).rejects.toThrow('There is not enough memory')
  await backend.close()
  await first
})

test('an idle session makes room before any work is stopped', async () => {
  const { backend, call, preview } = startHungry(600 * MB)
  const session = await backend.openSession(savedSession([advertiser('A', 9), mediator('M', [2])]))
  await call('market.overview', { session })
  // The session and two readers would pass the limit; the two readers alone do not. Only the third is stopped.
  const kept = [preview('slow.csv'), preview('slow.csv')].map((work) => expect(work).rejects.toThrow('Cancelled'))
  await expect(preview('slow.csv')).rejects.toThrow('There is not enough memory')
  await backend.close()
  await Promise.all(kept)
})
