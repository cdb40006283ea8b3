import { setImmediate as yieldToOthers } from 'node:timers/promises'
import type { Goal } from '#shared/api/market'
import { OpmError } from '#shared/errors'
import { formatTime } from '#shared/import/clock'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import type { SettingsRequest, Tuning } from '#shared/settings'
import { isRealTime, withWindowStart } from '#shared/time-window'
import type { Outlook } from '#shared/views/overview'
import { guidance, whyNothingCanTrade } from '../../engine/advice'
import type { Arrival } from '../../engine/events'
import { provenBound } from '../../engine/fee'
import { marketFacts } from '../../engine/market-facts'
import { mechanismOf } from '../../engine/mechanisms'
import type { Entity } from '../../engine/order'
import { measuredAlpha } from '../../engine/presets'
import { type Run, knownObservedCount } from '../../engine/run'
import { arrivalClock, arrivalOrder } from '../../engine/schedule'
import { resolveSettings } from '../../engine/settings'
import { EngineCache, ranksAlike } from './engine-cache'
import type { KeptFacts } from './kept-facts'
import { appendToLedger } from '../store/ledger-tables'
import type { Properties } from '../store/properties'
import { COMMIT_EVERY_MS, planStep, withIndexesRebuilt } from './run-steps'
import type { ScheduledRun } from './scheduled-run'
import type { SessionFile } from '../store/session-file'
import { requireDraft, requireUnfinished } from './lifecycle'
import { appendToCache } from '../charts/cache/stored'
import { tuningNotes } from './tuning'
import { countEarlyReports, stampEarlyReports } from './window-clock'

const CACHE_KB = 256 * 1024

/** Drives the engine for one session, and commits each arrival with its consequences. */
export class SessionRunner {
  readonly #engine: EngineCache

  constructor(
    readonly file: SessionFile,
    entities?: Entity[],
  ) {
    this.#engine = new EngineCache(file, entities)
  }

  /** Runs `change` in a transaction. If that fails, the engine is put back in step with the file. */
  commit<Value>(change: (properties: Properties) => Value, onProgress?: OnProgress): Value {
    return this.#engine.guard(() => this.file.write(() => change(this.file.properties()), onProgress))
  }

  entities(basis: Pick<Properties, 'revision' | 'request'>): readonly Entity[] {
    return this.#engine.entities(basis)
  }

  facts(basis: Pick<Properties, 'revision' | 'request'>): KeptFacts {
    return this.#engine.facts(basis)
  }

  noteChanged(revision: number, entities: readonly number[]): void {
    this.#engine.noteChanged(revision, entities)
  }

  /**
   * Reads the reports and replays the stored arrivals, letting queries through as it goes. Without `onProgress` nobody
   * is waiting for it, so it pauses for other calls after every small piece.
   */
  async prepare(onProgress?: OnProgress, { replays = true } = {}): Promise<void> {
    for (let turnEnd = 0; ;) {
      if (performance.now() >= turnEnd) {
        await yieldToOthers()
        turnEnd = onProgress ? performance.now() + COMMIT_EVERY_MS : 0
      }
      const progress = this.file.read(() => this.#engine.catchUpALittle(this.file.properties(), replays))
      if (!progress) return
      onProgress?.(progress)
    }
  }

  /** Gets ready for the next arrival, and with `forEdits` for a change of participants, before either is asked for. */
  async warmUp(forEdits: boolean): Promise<void> {
    await this.prepare()
    if (forEdits) this.file.read(() => this.facts(this.file.properties()))
  }

  /** Stores a draft's settings. `tuning` says where α and r came from, if a search suggested them. */
  configure(asked: SettingsRequest, tuning?: Tuning): Outlook {
    return this.file.write(() => {
      const stored = this.file.properties()
      requireDraft(stored)
      const { times } = stored.provenance
      const request = withWindowStart(asked, times)
      const entities = this.entities({ revision: stored.revision, request })
      if (times && request.window !== null && !request.live) {
        const timeOf = arrivalClock(request, (time) => formatTime(time, times))
        for (const { report } of entities) timeOf(report)
      }
      // The optimum's number of trades depends on how ties are ranked, which depends on the seed.
      const facts = ranksAlike(request, stored.request) ? stored.facts : marketFacts(entities)
      const settings = resolveSettings(request, facts, () => entities)
      const observed = knownObservedCount(entities, settings)
      const arrivals = {
        [Symbol.iterator]: () =>
          arrivalOrder(settings.live ? [] : entities, settings)
            .values()
            .map(({ report }) => report),
      }
      this.file.setProperties({ request, facts, ...tuningNotes(stored, request, tuning) })
      return {
        settings,
        observed,
        bound: provenBound(mechanismOf(settings), settings, facts),
        marketAlpha: measuredAlpha(facts),
        neverTrades: whyNothingCanTrade({ settings, facts: settings.live ? null : facts, observed, arrivals }),
        earlyReports: countEarlyReports(this.file, request),
        ...guidance(settings, facts),
      }
    })
  }

  start(): void {
    this.commit((properties) => {
      requireDraft(properties)
      const settings = resolveSettings(properties.request, properties.facts, () => this.entities(properties))
      stampEarlyReports(this.file)
      const observed = knownObservedCount(this.entities(this.file.properties()), settings)
      this.file.setProperties({ settings, observed, handOrdered: settings.live, startedAt: new Date().toISOString() })
      this.postDuePrices()
    })
  }

  close(): void {
    this.commit((properties) => {
      this.#requireRunning(properties)
      this.file.setProperties({ closed: true })
    })
  }

  /** Within a transaction: stores a price that falls due without an arrival, as when nobody is left to observe. */
  postDuePrices(): void {
    const run = this.#engine.run(this.file.properties())
    appendToLedger(this.file, [], run.prices)
    appendToCache(this.file, run)
  }

  /** Within a transaction: lets in the next `count`, or the one `chosen`. */
  letIn(count: number, chosen?: number): void {
    const properties = this.file.properties()
    const run = this.#engine.run(properties)
    const arrivals = Array.from({ length: count }, () => run.letIn(chosen ?? run.next()!.number))
    this.#record(properties, run, arrivals)
  }

  /** Within a transaction: lets them in, in this order. */
  letInThese(numbers: readonly number[], onProgress: OnProgress): void {
    const properties = this.file.properties()
    const run = this.#engine.run(properties)
    const arrivals = numbers.values().map((number, done) => {
      if (done % 4096 === 0) onProgress({ label: 'Running arrivals', done, total: numbers.length })
      return run.letIn(number)
    })
    this.#record(properties, run, arrivals)
  }

  /** Runs towards the goal in several commits. A cancellation keeps the arrivals made so far. Returns their count. */
  async advance(from: number, goal: Goal, onProgress: OnProgress = ignoreProgress): Promise<number> {
    await this.prepare(onProgress)
    // Changed pages stay in the cache until their commit, and would crowd out those that are read again and again.
    this.file.database.pragma(`cache_size = -${CACHE_KB}`)
    const { advertisers, mediators } = this.file.properties().facts
    const total = Math.min(goal.until === 'count' ? goal.count : Infinity, advertisers + mediators - from)
    const isKnownInAdvance = goal.until === 'count' || goal.until === 'end'
    for (let arrived = from, commitMs = 0; ;) {
      const { ms, rebuildsIndexes } = planStep(arrived, isKnownInAdvance ? from + total - arrived : 0, commitMs)
      const deadline = performance.now() + ms
      let stop: { reason: unknown } | undefined
      const goesOn = (done: number): boolean => {
        try {
          onProgress({ label: 'Running arrivals', done: done - from, total })
        } catch (reason) {
          stop = { reason }
        }
        return !stop && performance.now() < deadline
      }
      const step = this.#advanceWhile(goesOn, goal, from, arrived, { rebuildsIndexes, onProgress })
      arrived = step.arrived
      if (step.reached) return arrived
      if (stop) throw stop.reason
      commitMs = performance.now() - deadline
      await yieldToOthers()
    }
  }

  advanceAtOnce(goal: Goal): void {
    const from = this.file.arrivedCount()
    this.#advanceWhile(() => true, goal, from, from)
  }

  /** Lets arrivals in for one commit. Every few hundred arrivals, it asks `goesOn` whether to continue. */
  #advanceWhile(
    goesOn: (arrived: number) => boolean,
    goal: Goal,
    from: number,
    expected: number,
    { rebuildsIndexes, onProgress }: { rebuildsIndexes?: boolean; onProgress?: OnProgress } = {},
  ): { arrived: number; reached: boolean } {
    return this.commit((properties) => {
      const stored = this.file.arrivedCount()
      if (stored !== expected) {
        const moved = stored > expected ? 'moved on' : 'been set back'
        throw new OpmError('state', `The session has ${moved} to arrival ${stored} meanwhile. Nothing was repeated.`)
      }
      this.#requireRunning(properties)
      const run = this.#engine.run(properties)
      const next = run.next()
      if (!next) throw new OpmError('state', 'No report is waiting to arrive. Enter the next one.')
      if (isRealTime(properties.request)) throw new OpmError('state', 'The real clock lets each arrive at its time.')
      if (goal.until === 'chosen' && goal.entity !== next.number) this.#takeOutOfTurn(properties)

      let reached = false
      function* arrivals(): Generator<Arrival> {
        do {
          const arrival = run.letIn(goal.until === 'chosen' ? goal.entity : run.next()!.number)
          reached = !run.next() || meetsGoal(goal, from, arrival, run)
          yield arrival
        } while (!reached && (run.arrived % 256 !== 0 || goesOn(run.arrived)))
      }
      const record = (): void => this.#record(properties, run, arrivals())
      if (rebuildsIndexes) withIndexesRebuilt(this.file, record)
      else record()
      return { arrived: run.arrived, reached }
    }, onProgress)
  }

  #record({ observed }: Properties, run: ScheduledRun, arrivals: Iterable<Arrival>): void {
    appendToLedger(this.file, arrivals, run.prices)
    appendToCache(this.file, run)
    if (run.observed !== observed) this.file.setProperties({ observed: run.observed })
  }

  #takeOutOfTurn({ settings }: Properties): void {
    if (settings?.window)
      throw new OpmError('state', 'In a time window, participants arrive in the order of their times.')
    this.file.setProperties({ handOrdered: true })
  }

  #requireRunning(properties: Properties): void {
    if (!properties.settings) throw new OpmError('state', 'The market has not been started.')
    requireUnfinished(properties, this.file.arrivedCount())
  }
}

function meetsGoal(goal: Goal, from: number, arrival: Arrival, { prices }: Run): boolean {
  switch (goal.until) {
    case 'count':
      return arrival.number - from >= goal.count
    case 'observed':
      return !arrival.observed || prices.length > 0
    case 'trade':
      return arrival.trades.length > 0
    case 'chosen':
      return true
    case 'end':
      return false
  }
}
