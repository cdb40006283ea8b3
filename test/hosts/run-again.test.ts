import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { marketCsv } from '../../src-main/export/market-file'
import { caveatsOf } from '#shared/words/caveats'
import {
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  WORKED_UPDATE,
  advertiser,
  mediator,
  opm,
  savedSession,
  scratchFolder,
  startBackend,
} from '../safety/support'

function start() {
  const { backend, call, step } = startBackend()
  const grant = (path) => backend.files.grant({ path, access: 'read' }).token
  const open = async (...market: Parameters<typeof savedSession>) =>
    (await call('sessions.open', { file: grant(savedSession(...market)) })).session
  const again = async (session, choices = {}) => {
    const created = await call('sessions.runAgain', { session, ...choices })
    return { ...created, ...(await call('market.overview', created)) }
  }
  const updated = (text) => {
    const path = join(scratchFolder(), 'july.csv')
    writeFileSync(path, text)
    return { sources: [{ file: grant(path) }] }
  }
  return { call, step, open, again, updated }
}

test('running again draws a fresh seed unless asked not to, and remembers the earlier session', async () => {
  const { call, open, again } = start()
  // No fresh seed is this large.
  const seed = 2 ** 40
  const session = await open(WORKED_EXAMPLE, { ...WORKED_SETTINGS, seed }, 10)
  const [fresh, kept] = [await again(session), await again(session, { keepSeed: true })]
  expect(fresh.request.seed).not.toBe(seed)
  expect(kept.request).toEqual({ ...fresh.request, seed })
  expect(fresh).toMatchObject({
    name: 'Test (2)',
    phase: 'draft',
    market: { optimalGain: '47' },
    request: { observe: 4 },
  })
  expect([kept.name, (await again(fresh.session)).name]).toEqual(['Test (3)', 'Test (4)'])
  const { fingerprint } = await call('sessions.verify', { session })
  expect(fresh.previous).toMatchObject({ name: 'Test', fingerprint })
  expect(await call('sessions.previous', { session: fresh.session })).toBe(session)

  const duplicate = await call('market.overview', await call('sessions.duplicate', { session }))
  expect(duplicate).toMatchObject({ name: 'Test (copy)', request: { seed }, previous: null })

  await call('sessions.delete', { session })
  expect(await call('sessions.previous', { session: fresh.session })).toBeNull()
})

test('an updated file shows who joined, left or changed', async () => {
  const { call, open, again, updated } = start()
  const first = await open(WORKED_EXAMPLE, WORKED_SETTINGS, 10)
  const next = await again(first, { updated: updated([...marketCsv(WORKED_UPDATE)].join('')) })
  expect(next).toMatchObject({ name: 'july', source: 'july.csv', request: { r: '0.5' } })
  const { changes, participants } = await call('sessions.compare', { first, second: next.session, limit: 4 })
  expect(changes).toEqual({ joined: 1, left: 1, changed: 2, unchanged: 7 })
  expect(participants.rows.map(({ id, change, difference }) => [id, change, difference])).toEqual([
    ['A7', 'joined', null],
    ['A3', 'left', null],
    ['A6', 'changed', null],
    ['M4', 'changed', null],
  ])
})

test('an opening price carries its caveat, and does not pass into another currency', async () => {
  const { call, open, again, updated } = start()
  const session = await open(WORKED_EXAMPLE, { mechanism: 'paced' }, 10)
  await call('market.label', { session, currency: '$' })
  const next = await again(session, { openingPrice: '6' })
  await call('market.start', { session: next.session })
  const started = await call('market.overview', { session: next.session })
  expect(started.settings.openingPrice).toBe('6')
  expect(caveatsOf(started).at(-1).meaning).toContain('those who took part in both could have moved it')

  const inEuros = updated('role,id,value,capacity,user,cost\nadvertiser,A,€9,1,,\nmediator,M,,,u,€2\n')
  expect(await again(session, { openingPrice: '6', updated: inEuros })).toMatchObject({
    currency: '€',
    request: { openingPrice: null },
  })
})

test("an updated file's time window opens at its own earliest time", async () => {
  const { call, again, updated } = start()
  const at = (hour) =>
    updated(`role,id,value,capacity,user,cost,time\nadvertiser,A,9,1,,,${hour}:00\nmediator,M,,,u,2,${hour}:10\n`)
  const { session } = await call('import.create', at(10))
  await call('market.configure', {
    session,
    request: { mechanism: 'rolling', seed: 1, window: '1800', clock: 'seconds' },
  })
  expect((await again(session)).request.windowStart).toBe('36000')
  expect((await again(session, { updated: at(14) })).request.windowStart).toBe('50400')
})

test('a live market runs again as a list, or empty; a list cannot run again empty', async () => {
  const { open, again } = start()
  const live = await open(WORKED_EXAMPLE, { live: true, declared: 10 }, 10)
  expect(await again(live)).toMatchObject({ pending: 10, request: { live: false, declared: null } })
  expect(await again(live, { staysLive: true })).toMatchObject({ pending: 0, request: { live: true, declared: 10 } })
  await expect(again(await open(WORKED_EXAMPLE), { staysLive: true })).rejects.toThrow('Only a live market')
})

test('new sessions get distinct names', async () => {
  const { call } = start()
  for (let count = 0; count < 3; count++) await call('sessions.createSample')
  const names = (await call('sessions.list')).map(({ name }) => name)
  expect(names.sort()).toEqual(['Sample market', 'Sample market (2)', 'Sample market (3)'])
})

test('a comparison is paged, filtered and searched, and follows a market that runs on', async () => {
  const { call, step, open } = start()
  const sessions = {
    first: await open(WORKED_EXAMPLE, WORKED_SETTINGS, 10),
    second: await open(WORKED_EXAMPLE, WORKED_SETTINGS, 8),
  }
  const page = async (filter) => {
    const { rows, total } = (await call('sessions.compare', { ...sessions, limit: 2, ...filter })).participants
    return [total, ...rows.map(({ id, difference }) => `${id} ${difference}`)]
  }
  expect(await page({})).toEqual([10, 'A6 -14', 'M3 -5'])
  expect(await page({ offset: 2 })).toEqual([10, 'M4 -5', 'A1 0'])
  expect(await page({ search: ' m4' })).toEqual([1, 'M4 -5'])
  expect(await page({ change: 'left' })).toEqual([0])
  await step(sessions.second, 8)
  expect(await page({})).toEqual([10, 'A6 -7', 'M4 -5'])

  await call('market.label', { session: sessions.first, currency: '$' })
  await call('market.label', { session: sessions.second, currency: '€' })
  expect(await page({ search: 'A6' })).toEqual([1, 'A6 null'])
})

test('a report is the same in any order of its users, and a name on the other side is someone else', async () => {
  const { call, open } = start()
  const reordered = { ...mediator('M', [3, 2, 1]), userIds: ['u3', 'u2', 'u1'] }
  const first = await open([mediator('M', [1, 2, 3]), mediator('N', [1, 2, 4]), advertiser('X', 5), mediator('E', [])])
  const second = await open([reordered, mediator('N', [1, 3, 4]), mediator('X', [5]), mediator('E', [])])
  const { rows } = (await call('sessions.compare', { first, second, limit: 9 })).participants
  expect(rows.map(({ role, id, change }) => `${role} ${id} ${change}`)).toEqual([
    'mediator X joined',
    'advertiser X left',
    'mediator N changed',
    'mediator M unchanged',
    'mediator E unchanged',
  ])
})

test('opm compare prints settings, totals and each participant, as text or JSON', () => {
  const paths = [WORKED_EXAMPLE, WORKED_UPDATE].map((market) => savedSession(market, WORKED_SETTINGS, 10))
  const lines = opm('compare', ...paths).stdout.split('\n')
  expect(lines.map((line) => line.split(/ {2,}/).join(' | '))).toEqual(
    expect.arrayContaining([
      'Share observed r | 0.5 | 0.5',
      'Charged | 28.00 | 14.00 | −14.00',
      '1 joined, 1 left, 2 changed, 7 unchanged.',
      'A3 | advertiser | left | 1 | 7.00 | – | – | −7.00',
    ]),
  )

  const { first, second, participants } = JSON.parse(opm('compare', ...paths, '--json').stdout)
  expect(first.totals).toEqual(JSON.parse(opm('show', paths[0], '--json').stdout).totals)
  expect(second.totals).toMatchObject({ trades: 2, gain: '16', surplus: '4' })
  expect(participants).toHaveLength(11)
  expect(participants.find(({ id }) => id === 'A6')).toEqual({
    role: 'advertiser',
    id: 'A6',
    change: 'changed',
    first: { size: 2, lowest: '12', highest: '12', status: 'filled', trades: 2, amount: '14' },
    second: { size: 1, lowest: '12', highest: '12', status: 'filled', trades: 1, amount: '7' },
    difference: '-7',
  })
  expect(JSON.parse(opm('compare', ...paths, '--json', '--brief').stdout)).not.toHaveProperty('participants')
  expect(opm('compare', paths[0], 'gone.opm')).toMatchObject({ status: 2, stderr: expect.stringContaining('gone.opm') })
})

test("an updated list is read with the session's mapping and options, and is not rounded up", async () => {
  const { call, again, updated } = start()
  const columns = { role: 'side', amount: 'cents', size: 'qty' }
  const mapping = { columns, roles: { advertiser: 'B', mediator: 'S' }, lot: '10', pricePer: 'unit', scale: '0.01' }
  const [source] = updated('side;cents;qty\nB;1.200;30\nS;1.000;20').sources
  const { session } = await call('import.create', {
    sources: [{ ...source, overrides: { numbers: 'comma' } }],
    mapping,
  })
  const next = await again(session, { updated: updated('side;cents;qty\nB;1.300;30\nS;1.000;25') })
  expect(next.market).toMatchObject({ users: 2, optimalGain: '60' })

  const table = await again(next.session, { updated: updated([...marketCsv(WORKED_EXAMPLE)].join('')) })
  expect(table).toMatchObject({ market: { optimalGain: '47' }, reading: { mapping: null } })
})
