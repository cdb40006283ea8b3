// The summary after any arrival: a short step from a stored one, or from one that was worked out and remembered.
import { setImmediate as yieldToOthers } from 'node:timers/promises'
import { type Amount, type Total, times } from '#shared/money'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import type { LossCause } from '#shared/views/series'
import { totalsAt } from '../../queries/moment'
import { ADVERTISER_TRADES, ARRIVAL_AND_LATER, ASSIGNABLE, PRICE } from '../../queries/standing-sql'
import { LISTED_ENTITIES, readReports } from '../../store/reports'
import type { SessionFile } from '../../store/session-file'
import { readSpans } from '../../store/spans'
import type { Change } from './leaders'
import { LossScale, byCause } from './losses'
import { storedPivot, storedSummary } from './stored'
import { SUMMARY_EVERY, type Summary, advanceSummary, emptySummary } from './summary'

/**
 * A latecomer moves the clearing price. Only those whose amounts it has passed are then weighed again, unless they are
 * more than this many: then all the summaries are worked out anew.
 */
const MOST_PASSED = 2000

const IN_STRETCH = 'arrival > @from AND arrival <= @to'
// The plus keeps SQLite from reading a whole index in order to save a sort.
const INVOLVED = `SELECT json_group_array(entity) FROM (
  SELECT +entity AS entity FROM arrivals WHERE ${IN_STRETCH} UNION SELECT +entity FROM turns WHERE ${IN_STRETCH}
  UNION SELECT +entity FROM expiries WHERE ${IN_STRETCH} UNION SELECT +mediator FROM forwarding WHERE ${IN_STRETCH}
  UNION SELECT +advertiser FROM trades WHERE trade > @tradesFrom AND trade <= @tradesTo)`

const RECOMMENDED = 'FROM forwarding WHERE mediator = e.entity AND arrival <= @at'
const STANDINGS = `SELECT e.entity, ${PRICE} AS price, ${ASSIGNABLE} AS assignable,
    CASE WHEN a.observed THEN 'observed' WHEN a.sealed AND n.entity IS NULL THEN 'sealed'
      WHEN x.arrival THEN 'expired' ELSE 'judged' END AS stage,
    iif(e.value IS NULL, (SELECT assigned ${RECOMMENDED} ORDER BY arrival DESC), ${ADVERTISER_TRADES}) AS trades,
    iif(e.value IS NULL, (SELECT count(*) ${RECOMMENDED}), 0) AS steps
  FROM json_each(@entities) listed CROSS JOIN entities e ON e.entity = listed.value ${ARRIVAL_AND_LATER}
  WHERE a.arrival NOT NULL`
type Standing = Change['after']
type StandingRow = [number, Amount | null, number, Standing['stage'], number | null, number]

const PASSED = `SELECT entity FROM entities WHERE value BETWEEN @low AND @high
  UNION ALL SELECT mediator FROM users WHERE cost BETWEEN @low AND @high LIMIT ${MOST_PASSED + 1}`

interface Basis {
  /** The revision, the clearing price and the stored pivot. When one of them changes, `passed` is out of date. */
  key: string
  /** The pivot of the summaries in the file. */
  stored: Amount | undefined
  pivot: Amount
  clearingPrice: Amount
  /** Those with an amount between the two. */
  passed: number[]
}

class SummaryReader {
  #basis: Basis | undefined
  /** Entry i is for i × SUMMARY_EVERY arrivals. Only those that the file lacks. */
  #workedOut: Summary[] = []
  /** Several charts ask for the same moment. */
  #latest: Summary | undefined

  constructor(private readonly file: SessionFile) {}

  /** Where the file lacks summaries, works them out while letting the session's other queries through. */
  async prepare(arrival: number): Promise<void> {
    while (this.file.read(() => this.#workOutNext(arrival))) await yieldToOthers()
  }

  /** `arrival` must be in the ledger already. */
  at(arrival: number, onProgress: OnProgress = ignoreProgress): Summary {
    while (this.#workOutNext(arrival)) {
      onProgress({ label: 'Weighing the gain', done: (this.#workedOut.length - 1) * SUMMARY_EVERY, total: arrival })
    }
    if (this.#latest?.arrival !== arrival) this.#latest = this.#step(this.#latestKept(arrival), arrival)
    return this.#latest
  }

  /** At today's clearing price. */
  lossesAt(arrival: number, onProgress?: OnProgress): Record<LossCause, Total> {
    const summary = this.at(arrival, onProgress)
    const { pivot, clearingPrice, passed } = this.#basis!
    const scale = new LossScale(pivot, summary.losses)
    for (const { entity, after } of this.#changes(JSON.stringify(passed), 0, arrival)) {
      scale.weigh(entity.report, after, pivot, -1)
      scale.weigh(entity.report, after, clearingPrice, 1)
    }
    const losses = scale.read()
    return byCause((cause) => losses[cause][0] + times(clearingPrice - pivot, losses[cause][1]))
  }

  /** False if none is missing up to `arrival`. */
  #workOutNext(arrival: number): boolean {
    this.#chooseBasis()
    const kept = this.#latestKept(arrival)
    const next = kept.arrival + SUMMARY_EVERY
    if (next <= arrival) this.#workedOut[next / SUMMARY_EVERY] = this.#step(kept, next)
    return next <= arrival
  }

  #latestKept(arrival: number): Summary {
    const { pivot } = this.#basis!
    const stored = storedSummary(this.file, arrival, pivot) ?? emptySummary(pivot)
    const workedOut = this.#workedOut.findLast((summary) => summary?.arrival <= arrival)
    return workedOut && workedOut.arrival > stored.arrival ? workedOut : stored
  }

  #chooseBasis(): void {
    const { file } = this
    const { revision, facts } = file.properties()
    const { clearingPrice } = facts.optimum
    const stored = storedPivot(file)
    const key = `${revision}/${clearingPrice}/${stored}`
    if (key === this.#basis?.key) return
    const before = this.#basis
    for (const pivot of new Set([stored, this.#workedOut.length > 0 ? before?.pivot : undefined, clearingPrice])) {
      if (pivot === undefined) continue
      const range = { low: Math.min(pivot, clearingPrice), high: Math.max(pivot, clearingPrice) }
      const passed = pivot === clearingPrice ? [] : file.prepare<number>(PASSED).pluck().all(range)
      if (passed.length > MOST_PASSED) continue
      this.#basis = { key, stored, pivot, clearingPrice, passed: [...new Set(passed)] }
      break
    }
    if (this.#basis!.pivot !== before?.pivot || stored !== before.stored)
      [this.#workedOut, this.#latest] = [[], undefined]
  }

  #step(summary: Summary, to: number): Summary {
    const { file } = this
    const from = summary.arrival
    const stretch = { from, to, tradesFrom: totalsAt(file, from).trades, tradesTo: totalsAt(file, to).trades }
    return advanceSummary(summary, to, this.#changes(file.value<string>(INVOLVED, stretch)!, from, to))
  }

  /** `entities` is a JSON list. Those that had not arrived by `to` are left out. */
  #changes(entities: string, from: number, to: number): Change[] {
    const [before, after] = [this.#standings(entities, from), this.#standings(entities, to)]
    return [...readReports(this.file, LISTED_ENTITIES, entities)]
      .filter(({ number }) => after.has(number))
      .map((entity) => ({ entity, before: before.get(entity.number) ?? null, after: after.get(entity.number)! }))
  }

  #standings(entities: string, at: number): Map<number, Standing> {
    const [rows] = readSpans<StandingRow>(this.file, STANDINGS, [
      { entities, at, trades: totalsAt(this.file, at).trades },
    ])
    return new Map(
      rows!.map(([entity, price, assignable, stage, trades, steps]) => [
        entity,
        { stage, price, assignable, trades: trades ?? 0, steps },
      ]),
    )
  }
}

const readers = new WeakMap<SessionFile, SummaryReader>()

export function summariesOf(file: SessionFile): SummaryReader {
  if (!readers.has(file)) readers.set(file, new SummaryReader(file))
  return readers.get(file)!
}
