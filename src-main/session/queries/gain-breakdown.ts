// Where the gain went. Each unit weighs its distance from the clearing price @p. A unit on the right side of it is
// in the optimum, and its weight is lost until it trades; one on the wrong side loses its weight by trading.
import { type Total, toMoney } from '#shared/money'
import { type GainBreakdown, LOSS_CAUSES, type LossCause } from '#shared/views/series'
import { isFinished } from '../lifecycle'
import type { SessionFile } from '../session-file'
import { Checkpoints, type LedgerFold } from './checkpoints'
import { totalsAt } from './moment'

type Losses = Record<LossCause, Total>

function byCause<Value>(valueOf: (cause: LossCause) => Value): Record<LossCause, Value> {
  return Object.fromEntries(LOSS_CAUSES.map((cause) => [cause, valueOf(cause)])) as Record<LossCause, Value>
}

const causeOf = (isAssignable: string): string =>
  `coalesce(a.unread, CASE WHEN a.price IS NULL THEN 'noPrice' WHEN ${isAssignable} THEN 'waiting' ELSE 'pricedOut' END)`
const isAssignableAt = (price: string, winsTie: string): string =>
  `(u.cost < ${price} OR u.cost = ${price} AND ${winsTie})`
const inRange = (table: string): string => `${table}.arrival > @from AND ${table}.arrival <= @to`

/** Each row moves `units` × `weight` out of one cause and into another; a null cause is the achieved gain. */
const MOVES = `
  WITH traded AS MATERIALIZED (
    SELECT e.value - @p AS slotWeight, @p - u.cost AS userWeight FROM trades t
      CROSS JOIN entities e ON e.entity = t.advertiser CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
    WHERE t.trade > @tradesFrom AND t.trade <= @tradesTo),
  tradedUnits AS (SELECT slotWeight AS weight FROM traded UNION ALL SELECT userWeight FROM traded),
  judged AS MATERIALIZED (
    SELECT entity, 'pending' AS source, CASE WHEN observed THEN 'observed' WHEN sealed THEN 'sealed' END AS unread,
      price, wins_tie, assignable FROM arrivals a WHERE ${inRange('a')}
    UNION ALL SELECT entity, 'sealed', NULL, price, wins_tie, assignable FROM turns n WHERE ${inRange('n')})
  SELECT a.source, ${causeOf('a.assignable')} AS target, e.value - @p AS weight, e.size AS units
    FROM judged a CROSS JOIN entities e ON e.entity = a.entity WHERE e.value > @p
  UNION ALL SELECT a.source, ${causeOf(isAssignableAt('a.price', 'a.wins_tie'))}, @p - u.cost, 1
    FROM judged a CROSS JOIN users u ON u.mediator = a.entity WHERE u.cost < @p
  UNION ALL SELECT iif(weight > 0, 'waiting', NULL), iif(weight > 0, NULL, 'outside'), abs(weight), 1 FROM tradedUnits
  UNION ALL SELECT 'waiting', 'expired', e.value - @p, e.size - (SELECT count(*) FROM trades WHERE advertiser = e.entity)
    FROM expiries x CROSS JOIN entities e ON e.entity = x.entity WHERE ${inRange('x')} AND e.value > @p
  UNION ALL SELECT 'waiting', 'expired', @p - u.cost, 1
    FROM expiries x CROSS JOIN arrivals a ON a.entity = x.entity LEFT JOIN turns n ON n.entity = x.entity
      CROSS JOIN users u ON u.mediator = x.entity
    WHERE ${inRange('x')} AND u.cost < @p AND ${isAssignableAt('coalesce(n.price, a.price)', 'coalesce(n.wins_tie, a.wins_tie)')}
      AND NOT EXISTS (SELECT 1 FROM trades WHERE mediator = u.mediator AND position = u.position)`

// Weights are summed in two halves, because their plain sum could overflow.
const HALF_BITS = 25
const SUMMED_MOVES = `SELECT source, target, sum((weight >> ${HALF_BITS}) * units) AS high,
  sum((weight & ${2 ** HALF_BITS - 1}) * units) AS low FROM (${MOVES}) GROUP BY source, target`

export class GainBreakdownReader implements LedgerFold<GainBreakdown> {
  #checkpoints: Checkpoints<Losses> | undefined
  /** The optimum that the checkpoints were weighed against. It moves when participants are edited. */
  #basis = ''

  constructor(private readonly file: SessionFile) {}

  get reached(): number {
    return this.#checkpoints?.reached ?? 0
  }

  at(moment: number): GainBreakdown {
    const at = Math.min(moment, this.file.arrivedCount())
    const properties = this.file.properties()
    const { gain: optimalGain, clearingPrice } = properties.facts.optimum
    const basis = `${optimalGain}/${clearingPrice}`
    if (!this.#checkpoints || basis !== this.#basis) {
      const initial = { ...byCause(() => 0n), pending: optimalGain }
      this.#checkpoints = new Checkpoints(initial, (losses, from, to) => this.#advance(losses, from, to, clearingPrice))
      this.#basis = basis
    }
    const losses = this.#checkpoints.at(at)
    return {
      optimalGain: toMoney(optimalGain),
      losses: byCause((cause) => toMoney(losses[cause])),
      gain: toMoney(totalsAt(this.file, at).gain),
      finished: at === this.file.arrivedCount() && isFinished(properties, at),
    }
  }

  #advance(before: Losses, from: number, to: number, clearingPrice: number): Losses {
    const losses = { ...before }
    const moves = this.file.all<{ source: LossCause | null; target: LossCause | null; high: number; low: number }>(
      SUMMED_MOVES,
      {
        from,
        to,
        tradesFrom: totalsAt(this.file, from).trades,
        tradesTo: totalsAt(this.file, to).trades,
        // A plain number would be bound as a float.
        p: BigInt(clearingPrice),
      },
    )
    for (const { source, target, high, low } of moves) {
      const weight = (BigInt(high) << BigInt(HALF_BITS)) + BigInt(low)
      if (source) losses[source] -= weight
      if (target) losses[target] += weight
    }
    return losses
  }
}
