// The Lab as the app reaches it: through the back end, on worker threads, with real session files.
import { randomUUID } from 'node:crypto'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { Backend } from '../../src-main/backend/backend'
import { createSession } from '../../src-main/session/run/create'
import { referenceRecipe } from '#shared/lab/generator'
import { request } from '../engine/support'
import { valueOf } from '../hosts/support/replies'
import { scratchFolder } from '../hosts/support/scratch'
import { WORKED_EXAMPLE } from '../session/markets'
import { WORKED, WORKER_FILE, referenceMarket } from './support'

function openBackend(folder = scratchFolder()) {
  const backend = new Backend({ home: join(folder, 'home'), workerFile: WORKER_FILE })
  onTestFinished(() => backend.close())
  const call = (method, params, job?) => valueOf(backend.handle(JSON.stringify({ method, params, job })))

  function draft(name, market, settings = {}) {
    const path = join(folder, `${name}.opm`)
    rmSync(path, { force: true })
    createSession(path, { name, source: 'a test', market, request: request(settings) })
    return backend.openSession(path)
  }

  async function reportOf(session) {
    await call('market.start', { session })
    await call('market.advance', { session, from: 0, goal: { until: 'end' } })
    const path = join(folder, `${session}.html`)
    await call('export.report', {
      session,
      format: 'html',
      destination: backend.files.grant({ path, access: 'write' }).token,
    })
    return readFileSync(path, 'utf8')
  }

  return { call, draft, reportOf, folder, close: () => backend.close() }
}

describe('tuning', () => {
  test.each([
    ['its own reports', (session) => ({ session }), { onOwnReports: true, basis: 'Spring' }],
    [
      'a generated market',
      () => ({ recipe: referenceRecipe(40, 2) }),
      { onOwnReports: false, basis: 'Generated market of 40, seed 2' },
    ],
  ])('on %s is recorded in the session and its report', async (_, basisOf, expected) => {
    const { call, draft, reportOf } = openBackend()
    const session = await draft('Spring', referenceMarket(40))
    const {
      winner: { alpha, r },
      tuning,
    } = await call('lab.suggest', { session, basis: basisOf(session) })
    await call('market.configure', { session, request: { seed: 1, alpha, r }, tuning })
    const report = await reportOf(session)
    expect((await call('market.overview', { session })).tuning).toEqual(expected)
    expect(report).toContain('Tuned on')
    expect(report.includes('Tuned on its own reports')).toBe(expected.onOwnReports)
  })

  test("knows the market's own reports in an edited copy, and in the recipe that made them", async () => {
    const { call, draft } = openBackend()
    const session = await draft('Spring', referenceMarket(40))
    const copy = { session: await draft('Copy', referenceMarket(40).slice(5).toReversed()) }
    // A recipe is brought to the session's size, which here gives the session's very market.
    for (const basis of [copy, { recipe: referenceRecipe(1000, 1) }]) {
      expect((await call('lab.suggest', { session, basis })).tuning.onOwnReports).toBe(true)
    }
  })

  test("brings another session to this one's size", async () => {
    const { call, draft } = openBackend()
    const session = await draft('Spring', referenceMarket(30))
    const basis = { session: await draft('Winter', referenceMarket(90, 2)) }
    expect(await call('lab.suggest', { session, basis })).toMatchObject({
      winner: { entities: 30 },
      tuning: { onOwnReports: false, basis: 'Winter' },
    })
  })

  test("is recorded when a sweep's cell is applied, unless that is a preset", async () => {
    const { call, draft } = openBackend()
    const source = { session: await draft('Spring', referenceMarket(40), { ties: 'id' }) }
    const apply = async (basis, trial) => call('market.overview', await call('lab.apply', { source, basis, trial }))
    const cell = { mechanism: 'opm', alpha: '1e-5', r: '0.2' }
    expect(await apply(source, cell)).toMatchObject({
      name: 'Spring (from the Lab)',
      phase: 'draft',
      market: { advertisers: 20, mediators: 20 },
      request: { alpha: '0.00001', r: '0.2', ties: 'id' },
      tuning: { onOwnReports: true },
    })
    expect((await apply({ recipe: referenceRecipe(40, 2) }, cell)).tuning.onOwnReports).toBe(false)
    expect(await apply(source, { mechanism: 'rolling' })).toMatchObject({
      request: { mechanism: 'rolling' },
      tuning: null,
    })
  })
})

test('the forecast follows an edit of the participants', async () => {
  const { call, draft } = openBackend()
  const session = await draft('Worked', WORKED_EXAMPLE)
  async function forecast() {
    const { revision } = await call('market.overview', { session })
    return (await call('lab.forecast', { source: { session }, revision, trials: [{ mechanism: 'opm' }] }))[0]
  }
  expect(await forecast()).toMatchObject({ entities: 10, optimalGain: '47' })
  await call('participants.remove', { session, entity: 9 })
  expect(await forecast()).toMatchObject({ entities: 9, optimalGain: '35' })
})

test("what-if replays a session's own order, also after a removal and a chosen arrival", async () => {
  const { call, draft } = openBackend()
  const session = await draft('Worked', WORKED_EXAMPLE, WORKED)
  await call('participants.remove', { session, entity: 7 })
  await call('market.start', { session })
  await call('market.advance', { session, from: 0, goal: { until: 'count', count: 5 } })
  await call('market.advance', { session, from: 5, goal: { until: 'chosen', entity: 9 } })
  const onFixedRun = { source: { session }, mechanism: 'opm' }
  const [participant] = await call('lab.participants', { ...onFixedRun, role: 'advertiser', search: '' })
  expect(await call('lab.whatIf', { ...onFixedRun, participant, varied: 'value' })).toMatchObject({
    liar: { name: 'A6' },
    situation: 'True value 12.00 for 2 slots. Arrival 6 of 9.',
    truth: { utility: '10', trades: 2 },
  })
})

test('what-if gives no arrival to someone who has not had one', async () => {
  const { call, draft } = openBackend()
  const session = await draft('Worked', WORKED_EXAMPLE, WORKED)
  await call('market.start', { session })
  await call('market.advance', { session, from: 0, goal: { until: 'count', count: 5 } })
  const onFixedRun = { source: { session }, mechanism: 'opm' }
  const find = () => call('lab.participants', { ...onFixedRun, role: 'advertiser', search: 'A6' })
  const [participant] = await find()
  const whatIf = () => call('lab.whatIf', { ...onFixedRun, participant, varied: 'value' })
  expect((await whatIf()).situation).toContain('Has not arrived yet, and would be arrival 9 of 10.')
  await call('market.close', { session })
  expect(await find()).toEqual([])
  await expect(whatIf()).rejects.toThrow('never arrived')
})

describe('a study', () => {
  const small = { question: 'mechanism', seed: 3, draws: 4, mechanisms: ['paced', 'greedy'] }
  const generated = { source: { recipe: referenceRecipe(20, 3) }, request: small }

  test('survives a restart, repeats to the same figures, and can be deleted', async () => {
    const first = openBackend()
    const kept = await first.call('studies.run', generated)
    await first.close()
    const { call } = openBackend(first.folder)
    expect(await call('studies.list', {})).toMatchObject([{ id: kept.id, market: 'Generated market, 20 participants' }])
    expect(await call('studies.read', { study: kept.id })).toEqual(kept)
    expect(await call('studies.repeat', { study: kept.id })).toMatchObject({ id: kept.id, study: kept.study })
    expect(await call('studies.list', {})).toHaveLength(1)
    await call('studies.delete', { study: kept.id })
    expect(await call('studies.list', {})).toEqual([])
  })

  test('of a session becomes another study when the reports change', async () => {
    const { call, draft } = openBackend()
    const session = await draft('Worked', WORKED_EXAMPLE)
    const { id } = await call('studies.run', { source: { session }, request: { ...small, draws: 1, runs: 4 } })
    expect((await call('studies.repeat', { study: id })).id).toBe(id)
    await call('participants.remove', { session, entity: 9 })
    expect((await call('studies.repeat', { study: id })).study.market.entities).toBe(9)
    expect(await call('studies.list', {})).toHaveLength(2)
  })

  test('whose file was edited is refused, and the others still open', async () => {
    const { call, folder } = openBackend()
    const { id } = await call('studies.run', generated)
    const other = await call('studies.run', { ...generated, request: { ...small, seed: 4 } })
    const path = join(folder, 'home/studies', `${id}.study.json`)
    writeFileSync(path, readFileSync(path, 'utf8').replace(/"meanShare":0\./, '"meanShare":0.9'))
    await expect(call('studies.read', { study: id })).rejects.toThrow('was changed by another program')
    expect(await call('studies.list', {})).toMatchObject([{ id: other.id }])
  })

  test('shows its first rounds while it runs, and a cancelled one is not kept', async () => {
    const { call } = openBackend()
    const job = randomUUID()
    const params = { source: { recipe: referenceRecipe(1000, 1) }, request: { ...small, draws: 40 } }
    const refused = expect(call('studies.run', params, job)).rejects.toThrow('cancelled')
    const rounds = async () => (await call('jobs.progress', { job }))?.partial?.rounds.length ?? 0
    await expect.poll(rounds, { timeout: 60_000 }).toBeGreaterThan(0)
    await call('jobs.cancel', { job })
    await refused
    expect(await call('studies.list', {})).toEqual([])
  })
})

test('a rolling session with a time window can be probed under OPM', async () => {
  const { call, draft } = openBackend()
  const session = await draft('Timed', WORKED_EXAMPLE, { mechanism: 'rolling', window: '10' })
  expect(await call('lab.probe', { source: { session }, mechanism: 'opm' })).toMatchObject({
    searched: 10,
    liesThatPay: 0,
  })
})

test.each([
  ['lab.sweep', { plan: { seed: 1, runs: 100_000, trials: [{ mechanism: 'rolling' }] } }],
  ['lab.probe', { mechanism: 'rolling' }],
])('%s shows its progress, and can be cancelled', async (method, params) => {
  const { call } = openBackend()
  const job = randomUUID()
  const refused = expect(
    call(method, { source: { recipe: referenceRecipe(5000, 1) }, ...params }, job),
  ).rejects.toThrow('cancelled: Cancelled.')
  await expect
    .poll(async () => (await call('jobs.progress', { job }))?.done ?? 0, { timeout: 60_000 })
    .toBeGreaterThan(0)
  await call('jobs.cancel', { job })
  await refused
})

test('the forecast follows another market that took the place of the first', async () => {
  const { call, draft } = openBackend()
  const forecast = async (market) => {
    const source = { session: await draft('Same path', market) }
    return (await call('lab.forecast', { source, revision: 0, trials: [{ mechanism: 'opm' }] }))[0].entities
  }
  expect([await forecast(referenceMarket(30)), await forecast(referenceMarket(40))]).toEqual([30, 40])
})

test("applying a sweep's cell keeps the time window, and gives it the r that it needs", async () => {
  const { call, draft } = openBackend()
  const source = { session: await draft('Timed', referenceMarket(1000), { window: '60', r: '0.5' }) }
  const applied = await call('lab.apply', { source, basis: source, trial: { mechanism: 'opm' } })
  expect(await call('market.overview', applied)).toMatchObject({ request: { window: '60', r: '0.07' }, tuning: null })
})
