// The back end's answers come in whatever order a test chooses.
import { createPinia, disposePinia, setActivePinia } from 'pinia'
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { effectScope, ref } from 'vue'
import { call } from '../../src-renderer/api'
import { useQuery } from '../../src-renderer/ui/use-query'
import { useFeedback } from '../../src-renderer/ui/feedback-store'
import { useNavigation } from '../../src-renderer/shell/navigation-store'
import { useRecent } from '../../src-renderer/shell/recent-store'
import { useRun } from '../../src-renderer/desk/run-store'
import { useSession } from '../../src-renderer/sessions/session-store'

const waiting = vi.hoisted(() => [])
vi.mock('../../src-renderer/bridge', () => ({
  bridge: { call: (text) => new Promise((resolve) => waiting.push({ ...JSON.parse(text), resolve })) },
}))

const settle = () => vi.advanceTimersByTimeAsync(0)
const asked = (method) => waiting.filter((each) => each.method === method).map(({ params }) => params)

async function reply(method, body) {
  await settle()
  const index = waiting.findIndex((each) => each.method === method)
  expect(index, `a call of ${method}`).not.toBe(-1)
  waiting.splice(index, 1)[0].resolve(JSON.stringify(body))
  await settle()
}
const answer = (method, value) => reply(method, { ok: true, value })
const refuse = (method, message) => reply(method, { ok: false, failure: { code: 'file', message, problems: [] } })

const answerOverview = (name, { phase = 'trading', arrived = 3, at = arrived } = {}) =>
  answer('market.overview', { name, phase, arrived, pending: 10 - arrived, request: { seed: 1 }, moment: { at } })

async function opened(name) {
  void useSession().open(name)
  await answerOverview(name)
  return useSession()
}

let pinia
beforeEach(() => {
  vi.useFakeTimers()
  setActivePinia((pinia = createPinia()))
})
afterEach(() => {
  disposePinia(pinia)
  waiting.length = 0
  vi.useRealTimers()
})

describe('a query', () => {
  function start(options?) {
    const [scope, params] = [effectScope(), ref({ session: 'a', at: 1 })]
    onTestFinished(() => scope.stop())
    const ask = (changes) => ((params.value = changes && { ...params.value, ...changes }), settle())
    return { scope, ask, query: scope.run(() => useQuery('series.history', () => params.value, options)) }
  }

  test('has one request under way, and follows it with only the newest arguments', async () => {
    const { ask, query } = start()
    for (const at of [2, 3, 4]) await ask({ at })
    expect(asked('series.history')).toMatchObject([{ at: 1 }])
    await answer('series.history', 'first')
    expect([query.data, query.isStale]).toEqual(['first', true])
    expect(asked('series.history')).toMatchObject([{ at: 4 }])
    await answer('series.history', 'last')
    expect([query.data, query.isStale, waiting]).toEqual(['last', false, []])
  })

  test('shows neither an overtaken failure nor an answer about another session', async () => {
    const { ask, query } = start()
    await ask({ at: 2 })
    await refuse('series.history', 'too late')
    await ask({ session: 'b' })
    await answer('series.history', 'about a')
    expect([query.data, query.failure]).toEqual([undefined, null])
  })

  test('that is reloaded waits for an answer that was asked for afterwards', async () => {
    const { query } = start()
    const seen = query.reload().then(() => query.data)
    await answer('series.history', 'before')
    await answer('series.history', 'after')
    expect(await seen).toBe('after')
  })

  test('asks no more once its component has gone', async () => {
    const { ask, scope } = start()
    await ask({ at: 2 })
    scope.stop()
    await answer('series.history', 'late')
    expect(waiting).toEqual([])
  })

  test('that is long waits for a pause, cancels overtaken work, and drops its answer', async () => {
    const { ask, query } = start({ isLong: true })
    await ask({ at: 2 })
    await vi.advanceTimersByTimeAsync(300)
    expect(asked('series.history')).toMatchObject([{ at: 2 }])
    const [{ job }] = waiting
    await ask({ at: 3 })
    expect(asked('jobs.cancel')).toEqual([{ job }])
    await answer('series.history', 'overtaken')
    expect(query.data).toBeUndefined()
    await vi.advanceTimersByTimeAsync(300)
    await answer('series.history', 'wanted')
    expect([query.data, query.asked.at]).toEqual(['wanted', 3])
  })
})

test('a change resolves, or fails, only once the answers that it outdates are fresh', async () => {
  const session = await opened('a')
  const seen = call('market.label', { session: 'a', name: 'new' }).catch(() => session.overview.name)
  await refuse('market.label', 'The reply was lost.')
  await answerOverview('new')
  expect(await seen).toBe('new')
  void call('mappings.delete', { name: 'other' })
  await answer('mappings.delete', null)
  expect(waiting).toEqual([])
})

describe('the open session', () => {
  test('is the last one asked for, on the screen that fits it', async () => {
    const session = useSession()
    void session.open('running')
    void session.open('draft')
    await answerOverview('running')
    expect(session.id).toBeNull()
    await answerOverview('draft', { phase: 'draft' })
    expect([session.id, session.overview.name, useNavigation().screen]).toEqual(['draft', 'draft', 'setup'])
    expect(useRecent().sessions).toMatchObject([{ id: 'draft' }])
    expect(waiting).toEqual([])
  })

  test('stays when another cannot be opened', async () => {
    const session = await opened('a')
    const outcome = session.open('damaged').catch((error) => error.message)
    await refuse('market.overview', 'It is damaged.')
    expect(await outcome).toBe('It is damaged.')
    expect([session.id, session.overview.name, session.failure]).toEqual(['a', 'a', null])
    expect(asked('market.overview')).toEqual([{ session: 'a' }])
  })

  test('is not brought back by an answer that comes after it was closed', async () => {
    const session = await opened('a')
    void session.refresh()
    session.close()
    await answerOverview('a')
    expect([session.id, session.overview, useNavigation().screen]).toEqual([null, null, 'sessions'])
  })

  test('opens at the present, wherever the timeline stood in the last one', async () => {
    const session = await opened('a')
    session.scrubTo(1)
    await settle()
    void session.open('b')
    await answerOverview('a', { at: 1 })
    expect(session.moment).toMatchObject({ session: 'a', at: 3 })
    expect(asked('market.overview')).toEqual([{ session: 'b' }])
  })
})

describe('running', () => {
  const ONE = { until: 'count', count: 1 }

  test('takes no second step until the first is on screen', async () => {
    await opened('a')
    const run = useRun()
    void run.advance(ONE)
    void run.advance(ONE)
    await answer('market.advance', { arrived: 4 })
    void run.advance(ONE)
    expect(asked('market.advance')).toEqual([])
    await answerOverview('a', { arrived: 4 })
    void run.advance(ONE)
    expect(asked('market.advance')).toEqual([{ session: 'a', from: 4, goal: ONE }])
  })

  test('does not play on in a session that opens meanwhile', async () => {
    const session = await opened('a')
    useRun().playing = true
    await settle()
    void session.open('b')
    await answerOverview('b')
    await answer('market.advance', { arrived: 4 })
    await answerOverview('b')
    await vi.advanceTimersByTimeAsync(5000)
    expect([useRun().playing, asked('market.advance')]).toEqual([false, []])
  })

  test('plays the steps that a slow frame held up in one go, but no more than a second of them', async () => {
    await opened('a')
    useRun().speed = 100
    useRun().playing = true
    const counts = []
    for (const takesMs of [50, 650, 60_000, 0]) {
      while (asked('market.advance').length === 0) await vi.advanceTimersByTimeAsync(1)
      counts.push(asked('market.advance')[0].goal.count)
      await vi.advanceTimersByTimeAsync(takesMs)
      await answer('market.advance', { arrived: 4 })
      await answerOverview('a')
    }
    expect(counts).toEqual([20, 20, 60, 120])
  })

  test('withdraws the question about closing when another session opens', async () => {
    await opened('a')
    const closing = useRun().closeMarket()
    await answer('market.toCome', { entered: { advertisers: 3, mediators: 4 }, expectedInAll: null })
    await answerOverview('a')
    expect(useFeedback().question.action).toBe('Close without them')
    await opened('b')
    expect(useFeedback().question).toBeNull()
    await closing
    expect(asked('market.close')).toEqual([])
  })
})
