import { readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder, startBackend, workerWith } from '../safety/support'

const market = (value) =>
  `role,id,value,capacity,user,cost\nadvertiser,A,${value},1,,\nadvertiser,B,x,1,,\nmediator,M,,,u,2\n`

function start() {
  const [path, log] = ['market.csv', 'opened'].map((name) => join(scratchFolder(), name))
  writeFileSync(path, market(7))
  const { backend, call } = startBackend(
    workerWith(`const { openSync } = fs
      fs.openSync = (path, ...more) => (String(path).endsWith('market.csv') && fs.appendFileSync(${JSON.stringify(log)}, '.'), openSync(path, ...more))
      ;(await import('node:module')).syncBuiltinESMExports()`),
  )
  const input = { sources: [{ file: backend.files.grant({ path, access: 'read' }).token }], skipBadRows: true }
  const gainOf = async (created) => (await call('market.overview', await created)).market.optimalGain
  return { path, call, input, gainOf, readings: () => readFileSync(log, 'utf8').length }
}

test('an import takes the market from its preview, once', async () => {
  const { call, input, gainOf, readings } = start()
  await call('import.preview', input)
  expect([await gainOf(call('import.create', input)), readings()]).toEqual(['5', 1])
  expect([await gainOf(call('import.create', input)), readings()]).toEqual(['5', 2])
})

test('a file that changed after its preview is read again', async () => {
  const { path, call, input, gainOf } = start()
  await call('import.preview', input)
  writeFileSync(path, market(9))
  utimesSync(path, 1, 1)
  expect(await gainOf(call('import.create', input))).toBe('7')
})

test('other choices than the preview had are followed', async () => {
  const { call, input } = start()
  await call('import.preview', input)
  await expect(call('import.create', { ...input, skipBadRows: false })).rejects.toThrow('Nothing was imported')
})
