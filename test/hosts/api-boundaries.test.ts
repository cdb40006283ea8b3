// What a page that has gone wrong, or been taken over, can get from the back end.
import { randomUUID } from 'node:crypto'
import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { endpoints } from '#shared/api'
import { fileToken } from '#shared/api/fields'
import { request, valueOf } from './support/replies'
import { startLoopback } from './support/start-loopback'

const METHODS = Object.keys(endpoints)
const MAPPING = { columns: { role: 'Side', amount: 'Price' }, roles: { advertiser: 'B', mediator: 'S' } }

test('a request that is not a known method in JSON is refused', async () => {
  const { backend } = await startLoopback()
  const badJob = JSON.stringify({ method: 'sessions.list', params: {}, job: 7 })
  for (const text of ['', '{', 'null', '[]', request('constructor'), request('__proto__'), request('nope'), badJob])
    await expect(valueOf(backend.handle(text)), text).rejects.toThrow(/^input: /)
})

test.each(METHODS)('%s refuses arguments of the wrong shape', async (method) => {
  const { call } = await startLoopback()
  for (const params of [null, 7, 'text', []]) await expect(call(method, params)).rejects.toThrow(/^input: /)
  for (const [field, schema] of Object.entries(endpoints[method].params.shape)) {
    expect(schema.safeParse([[]]).success, `${field} lets anything through`).toBe(false)
    await expect(call(method, { [field]: [[]] })).rejects.toThrow(/^input: /)
  }
})

test('a session is named by an id from the list, never by a path', async () => {
  const { call } = await startLoopback()
  await call('sessions.createEmpty')
  const [{ path }] = await call('sessions.list')
  for (const method of ['sessions.delete', 'market.overview']) {
    await expect(call(method, { session: path })).rejects.toThrow(/^input: /)
    await expect(call(method, { session: '0'.repeat(16) })).rejects.toThrow('no longer in the list')
  }
})

test("a mapping's name cannot lead out of its folder", async () => {
  const { call } = await startLoopback()
  for (const name of ['../opened', '..\\opened', '/opened'])
    for (const method of ['mappings.save', 'mappings.delete'])
      await expect(call(method, { name, mapping: MAPPING })).rejects.toThrow(/^input: A mapping's name/)
})

const reads = (params) => ['read', params]
const writes = (params = {}) => ['write', (destination, session) => ({ ...params, session, destination })]

/** Each method that takes a file: what it does with it, and otherwise good arguments. */
const FILE_METHODS = {
  'sessions.open': reads((file) => ({ file })),
  'import.preview': reads((file) => ({ sources: [{ file }] })),
  'import.create': reads((file) => ({ sources: [{ file }] })),
  'import.columnValues': reads((file) => ({ sources: [{ file }], column: 'role' })),
  'mappings.read': reads((file) => ({ file })),
  'import.add': reads((file, session) => ({ session, sources: [{ file }] })),
  'sessions.runAgain': reads((file, session) => ({ session, updated: { sources: [{ file }] } })),
  'sessions.tryCorrection': reads((file, session) => ({ session, files: { sources: [{ file }] } })),
  'sessions.correct': reads((file, session) => ({ session, files: { sources: [{ file }] } })),
  'sessions.exportSummary': ['write', (destination, session) => ({ sessions: [session], destination, format: 'json' })],
  'sessions.exportComparison': [
    'write',
    (destination, first) => ({ first, second: first, destination, format: 'json' }),
  ],
  'sessions.saveCopy': writes(),
  'app.saveChart': writes({ svg: '<svg/>' }),
  'import.writeTemplate': writes({ template: 'table' }),
  'mappings.write': writes({ mapping: MAPPING }),
  'export.report': writes({ format: 'json' }),
  'export.statements': writes({ format: 'json' }),
  'studies.export': ['write', (destination, _, study) => ({ study, destination, format: 'html' })],
  'lab.saveSweep': writes({ csv: 'mechanism,' }),
}

function takesFile(schema) {
  if (schema === fileToken) return true
  const { shape = {}, options = [], element, innerType, in: input } = schema.def
  return [...Object.values(shape), ...options, element, innerType, input].some((part) => part && takesFile(part))
}

test('every method that takes a file is tried below', () => {
  expect(METHODS.filter((method) => takesFile(endpoints[method].params)).sort()).toEqual(
    Object.keys(FILE_METHODS).sort(),
  )
})

test('only a file that was chosen is reached, and only for what it was chosen', async () => {
  const { call, backend, folder } = await startLoopback()
  const { session } = await call('sessions.createEmpty')
  const request = { question: 'rates', seed: 1, draws: 2, runs: 1 }
  const { id: study } = await call('studies.run', { source: { recipe: { entities: 10, seed: 1 } }, request })
  const path = join(folder, 'private.csv')
  writeFileSync(path, 'role,id,value,capacity\nadvertiser,Acme,9,1\n')
  const before = [readdirSync(folder), readFileSync(path, 'utf8')]

  for (const [method, [access, params]] of Object.entries(FILE_METHODS)) {
    const otherWay = backend.files.grant({ path, access: access === 'read' ? 'write' : 'read' })
    await expect(call(method, params(path, session, study)), method).rejects.toThrow(/^input: /)
    for (const token of [randomUUID(), otherWay.token])
      await expect(call(method, params(token, session, study)), method).rejects.toThrow('was not chosen')
  }
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual(before)
})
