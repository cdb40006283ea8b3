import { readFileSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  addParticipant,
  editParticipant,
  readReport,
  removeParticipant,
} from '../../src-main/session/participants/roster'
import { verifySession } from '../../src-main/session/verify/verify'
import { OpmError } from '#shared/errors'
import { exported } from '../export/support/sessions'
import {
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  advertiser,
  mediator,
  opm,
  problemsAfter,
  problemsOf,
  reopen,
  requestOf,
  sessionOf,
  tiedMarket,
} from './support'

const setProperty = (name, value) => `UPDATE properties SET value = ${value} WHERE name = '${name}'`

describe('an honest session passes', () => {
  const KINDS = [
    {},
    { preset: 'paper' },
    { preset: 'paper', r: '0.3', order: 'file', ties: 'id' },
    { observe: 0 },
    { window: '10', r: '0.3' },
    { window: '10', r: '0.3', preset: 'paper' },
    { live: true, declared: 14 },
    { live: true, window: '10', r: '0.3' },
    { mechanism: 'rolling' },
    { mechanism: 'rolling', window: '10' },
    { mechanism: 'rolling', live: true },
    { mechanism: 'rolling', live: true, window: '10' },
  ]
  const action = fc.record({
    kind: fc.constantFrom('step', 'step', 'step', 'choose', 'add', 'add', 'edit', 'edit', 'remove', 'reseed', 'close'),
    entity: fc.integer({ min: 1, max: 12 }),
    amount: fc.nat(9),
    time: fc.option(fc.nat(9), { nil: undefined }),
  })

  function perform({ file, runner }, settings, { kind, entity, amount, time }, name) {
    const report = (role, id) =>
      role === 'advertiser' ? advertiser(id, amount, entity, time) : mediator(id, [amount, '0.125'], time)
    if (kind === 'step') runner.advanceAtOnce({ until: 'count', count: 1 + (amount % 3) })
    if (kind === 'choose') runner.advanceAtOnce({ until: 'chosen', entity })
    if (kind === 'add') addParticipant(runner, report(entity % 2 ? 'advertiser' : 'mediator', name))
    if (kind === 'edit')
      editParticipant(runner, entity, report(readReport(file, entity).role, readReport(file, entity).id))
    if (kind === 'remove') removeParticipant(runner, entity)
    if (kind === 'reseed') runner.configure(requestOf({ ...settings, seed: amount }))
    if (kind === 'close' && amount < 3) runner.close()
    if (kind === 'start') runner.start()
  }

  test.each(KINDS)('after whatever the operator does with %o', (settings) => {
    let arrivals = 0
    const history = fc.array(action, { minLength: 8, maxLength: 20 })
    const property = fc.property(fc.nat(10), fc.nat(3), history, (size, start, actions) => {
      const session = sessionOf(tiedMarket(size, size), settings)
      session.file.database.pragma('synchronous = OFF')
      actions.toSpliced(start, 0, { kind: 'start' }).forEach((next, index) => {
        try {
          perform(session, settings, next, `new${index}`)
        } catch (error) {
          if (error instanceof OpmError) return
          throw error
        }
        expect(verifySession(session.file).checks.filter(({ outcome }) => outcome !== 'passed')).toEqual([])
      })
      arrivals += session.file.arrivedCount()
    })
    fc.assert(property, { seed: 6, numRuns: 12 })
    expect(arrivals).toBeGreaterThan(12)
  })

  test('when a later report in a live window is entered and withdrawn', () => {
    const { file, runner } = sessionOf([advertiser('A', 5, 1, 1)], { live: true, window: '10', r: '0.3' }, 1)
    removeParticipant(runner, addParticipant(runner, mediator('M', [1], 4)))
    expect(file.properties().observed).toBeNull()
    expect(problemsOf(file)).toEqual([])
  })

  test('when an edit moves the α that was measured at the start', () => {
    const { file, runner } = sessionOf(tiedMarket(300, 1), { preset: 'paper', order: 'file' }, 200)
    const { role, id } = readReport(file, 300)
    editParticipant(runner, 300, role === 'advertiser' ? advertiser(id, 9, 40) : mediator(id, Array(40).fill(0)))
    expect(problemsOf(file)).toEqual([])
  })
})

describe.each([
  [{ r: '0.3' }, ['expiries', 'turns']],
  [{ mechanism: 'rolling' }, ['turns']],
  [{ mechanism: 'paced', openingPrice: '3' }, ['expiries']],
])('in a session with %o, verification notices', (settings, empty) => {
  const open = () => sessionOf(tiedMarket(40, 3), settings, 36).file

  /** A condition for the first, a middle and the last row of each table but the properties. */
  function* sampleRows(file) {
    for (const { name: table } of file.all(`SELECT name FROM sqlite_schema WHERE type = 'table'`)) {
      const columns = file.all('SELECT name, type, pk, "notnull" AS required FROM pragma_table_info(?)', table)
      const rows = ['properties', 'last_commit'].includes(table) ? [] : file.all(`SELECT * FROM ${table}`)
      // So small a session has no summaries; test/session/summaries.test.ts changes those.
      if (!['properties', 'last_commit', 'cache', 'orders', 'settled', ...empty].includes(table))
        expect(rows).not.toEqual([])
      for (const row of new Set([rows[0], rows[rows.length >> 1], rows.at(-1)].filter(Boolean))) {
        const where = columns.flatMap(({ name, pk }) => (pk ? `${name} = ${row[name]}` : [])).join(' AND ')
        yield { table, columns, row, where }
      }
    }
  }

  test('a change in any column of any table', () => {
    const file = open()
    let tried = 0
    for (const { table, columns, row, where } of sampleRows(file)) {
      for (const { name, type, pk, required } of columns) {
        const values =
          type === 'TEXT'
            ? [`${name} || '0'`, `'x'`]
            : [`coalesce(${name}, 0) + 1`, `coalesce(${name}, 0) + 1000`, '-1', '9223372036854775807']
        if (!pk && !required && row[name] !== null) values.push('NULL')
        for (const value of values) {
          const sql = `UPDATE OR REPLACE ${table} SET ${name} = ${value} WHERE ${where}`
          expect(problemsAfter(file, sql), sql).not.toEqual([])
          tried++
        }
      }
    }
    expect(tried).toBeGreaterThan(300)
  })

  test('a missing row and an added one', () => {
    const file = open()
    for (const { table, columns, row, where } of sampleRows(file)) {
      // Without its last arrival, if that one did nothing, the session is as it honestly stood a moment earlier.
      if (table !== 'arrivals' || row.arrival < 36) {
        expect(problemsAfter(file, `DELETE FROM ${table} WHERE ${where}`), `${table} ${where}`).not.toEqual([])
      }
      const cells = columns.map(({ name, type }) => (type === 'TEXT' ? `${name} || '0'` : `${name} + 500`))
      const copy = `INSERT INTO ${table} SELECT ${cells} FROM ${table} WHERE ${where}`
      expect(problemsAfter(file, copy), copy).not.toEqual([])
    }
  })

  test('a change in any setting or derived figure', () => {
    const file = open()
    const leaves = file.all(`SELECT name, fullkey, atom, t.type FROM properties p, json_tree(p.value) t
      WHERE name IN ('settings', 'observed', 'facts', 'decimals', 'checksum') AND t.type NOT IN ('object', 'array')`)
    expect(leaves.length).toBeGreaterThan(20)
    const OTHER = { opm: 'rolling', rolling: 'opm', paced: 'opm', practical: 'paper', random: 'file' }
    for (const { name, fullkey, atom, type } of leaves) {
      const changed = { integer: atom + 1, null: 1, true: false, false: true, text: OTHER[atom] ?? '0.01' }[type]
      const sql = setProperty(name, `json_set(value, '${fullkey}', json('${JSON.stringify(changed)}'))`)
      expect(problemsAfter(file, sql), sql).not.toEqual([])
    }
  })
})

test.each([
  [
    'UPDATE trades SET charge = 6500000 WHERE trade >= 2',
    ['In trade 2 at arrival 8, the charge is 6.5 in the file, but 7 in the replay.'],
  ],
  [
    'UPDATE trades SET payout = 7500000 WHERE trade = 1',
    [
      'In trade 1 at arrival 6, the payout is 7.5 in the file, but 5 in the replay.',
      'At arrival 6: Payouts exceed charges by 0.5.',
    ],
  ],
  [
    'UPDATE trades SET advertiser = 7 WHERE trade = 1',
    [
      'In trade 1 at arrival 6, the advertiser is "A4" in the file, but "A3" in the replay.',
      'At arrival 6: Trade 1 charges 7 for a value of 6.',
    ],
  ],
  [
    'UPDATE forwarding SET per_user = 6000000 WHERE arrival = 10',
    [
      'In the forwarding of "M4" at arrival 10, the amount per user is 6 in the file, but 5 in the replay.',
      'At arrival 10: What "M4" is told to forward does not fit its payouts.',
    ],
  ],
  ['DELETE FROM arrivals WHERE arrival = 7', ['The file lacks arrival 7.']],
  ['INSERT INTO expiries VALUES (5, 9)', ['The file has the expiry of "M3" at arrival 9, which the replay lacks.']],
  ['DELETE FROM users WHERE mediator = 2 AND position = 0', ['The report of "M1" lacks a user.']],
  ["UPDATE users SET id = 'thief' WHERE mediator = 10", [expect.stringContaining('do not match their checksum')]],
  [setProperty('observed', '5'), ['The file has 5 for the observed count, but the settings give 4.']],
  [setProperty('request', "'{'"), ['test.opm is damaged: its settings cannot be read (request: it is not JSON).']],
])('%s is named in plain words', (sql, problems) => {
  expect(problemsAfter(sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10).file, sql)).toEqual(problems)
})

test('an arrival out of turn passes only while the session admits to it', () => {
  const { file, runner } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 4)
  runner.advanceAtOnce({ until: 'chosen', entity: 9 })
  expect(problemsOf(file)).toEqual([])
  expect(problemsAfter(file, setProperty('handOrdered', "'false'"))).toEqual([
    'Arrival 5 is "A6" in the file, but it was the turn of "M3".',
  ])
})

test('in a time window, not even a hand-ordered arrival may go back in time', () => {
  const { file } = sessionOf(
    [advertiser('A', 1, 1, 1), advertiser('B', 1, 1, 2)],
    { live: true, window: '9', r: '0.5' },
    2,
  )
  const swap = 'UPDATE arrivals SET entity = entity + 10; UPDATE arrivals SET entity = 13 - entity'
  expect(problemsAfter(file, swap)).toEqual(['Arrival 2 is "A" in the file, but its time had already passed.'])
})

test('damage to any page fails the check, also to an index that no replay reads', () => {
  const { file, path } = sessionOf(tiedMarket(40, 3), { mechanism: 'rolling' }, 40)
  const pageSize = file.database.pragma('page_size', { simple: true })
  // The end of an empty table's page holds nothing.
  const roots = file.all(
    "SELECT rootpage FROM sqlite_schema WHERE rootpage > 0 AND tbl_name NOT IN ('turns', 'cache', 'orders', 'settled', 'last_commit')",
  )
  file.close()
  const bytes = readFileSync(path)
  for (const { rootpage } of roots) {
    writeFileSync(path, Buffer.from(bytes).fill(0, rootpage * pageSize - 24, rootpage * pageSize))
    const damaged = reopen(path).file
    expect(problemsOf(damaged), `page ${rootpage}`).toEqual([expect.stringContaining('damaged')])
    damaged.close()
  }
})

test('verification reports its progress, and stops when that says to', () => {
  const { file } = sessionOf(tiedMarket(1100, 1), {}, 1100)
  const cancelInReplay = ({ label, done, total }) => {
    if (label === 'Replaying arrivals') throw new OpmError('cancelled', `at ${done} of ${total}`)
  }
  expect(() => verifySession(file, cancelInReplay)).toThrow('at 1024 of 1100')
  expect(problemsOf(file)).toEqual([])
})

describe('opm verify', () => {
  test("prints the report's fingerprint, and leaves the file as it was", async () => {
    const { path } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
    const before = readFileSync(path)
    const { status, stdout } = opm('verify', path)
    const [, fingerprint] = /Verified: 10 arrivals and 4 trades\.\nFingerprint: (\w{64})\n$/.exec(stdout)
    expect(status).toBe(0)
    expect((await exported(path, 'html')).bytes.toString()).toContain(fingerprint)
    expect(opm('verify', path, '--fingerprint', `${fingerprint.slice(0, 16)}…`).status).toBe(0)
    expect(opm('verify', path, '--fingerprint', '0'.repeat(16)).status).toBe(1)
    expect(readFileSync(path).equals(before)).toBe(true)
  })

  test('exits with 1 and names the difference, also in JSON', () => {
    const { path, file } = sessionOf(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
    file.run('UPDATE trades SET charge = charge + 1 WHERE trade = 3')
    const problem = 'In trade 3 at arrival 9, the charge is 7.000001 in the file, but 7 in the replay.'
    expect(opm('verify', path)).toMatchObject({ status: 1, stdout: expect.stringContaining(problem) })
    const { status, stdout } = opm('verify', path, '--json')
    expect(status).toBe(1)
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      checks: expect.arrayContaining([expect.objectContaining({ name: 'ledger', outcome: 'failed', problem })]),
    })
  })
})

describe('opm resume', () => {
  test('goes on in steps to the uninterrupted result, and then changes nothing', () => {
    const market = tiedMarket(200, 5)
    const { path } = sessionOf(market, {}, 20)
    expect(JSON.parse(opm('resume', path, '--stop-after', '90', '--json').stdout).arrived).toBe(90)
    const { stdout } = opm('show', sessionOf(market, {}, 200).path, '--json')
    expect(opm('resume', path, '--json')).toMatchObject({ status: 0, stdout })
    const finished = readFileSync(path)
    expect(opm('resume', path, '--json')).toMatchObject({ status: 0, stdout })
    expect(readFileSync(path).equals(finished)).toBe(true)
  })

  test('starts no draft, and leaves a live market open', () => {
    const draft = opm('resume', sessionOf(WORKED_EXAMPLE).path)
    expect(draft).toMatchObject({ status: 2, stderr: expect.stringContaining('has not been started') })
    const live = opm('resume', sessionOf(WORKED_EXAMPLE, { live: true, declared: 12 }, 10).path, '--json')
    expect(live).toMatchObject({ status: 0, stderr: expect.stringContaining('still open') })
  })
})
