// Who has been charged or paid the most. Totals only grow, so the next leaders are among the last ones and those who traded since.
import { type Amount, ExactSum, type Total } from '#shared/money'
import type { Standing } from '../../../engine/standing'
import type { NumberedReport } from '../../store/reports'

/** `steps` counts a mediator's recommendations. `before` is null if the participant had not arrived. */
export interface Change {
  entity: NumberedReport
  before: Change['after'] | null
  after: Standing & { steps: number }
}

export const NAMED = 6

interface Trader {
  entity: number
  price: Amount
  trades: number
  steps: number
}

interface Side {
  top: Trader[]
  /** How many have traded at all. */
  count: number
}

export interface Leaders {
  advertiser: Side
  mediator: Side
  /** The mediator with the most recommendations. */
  busiest: Trader[]
  /** The advertisers' values, summed over all trades. */
  value: Total
}

export const NOBODY: Leaders = {
  advertiser: { top: [], count: 0 },
  mediator: { top: [], count: 0 },
  busiest: [],
  value: 0n,
}

// A float only picks whom to name; the amounts shown are exact.
const byMoney = (a: Trader, b: Trader): number => b.price * b.trades - a.price * a.trades || a.entity - b.entity
const bySteps = (a: Trader, b: Trader): number => b.steps - a.steps || a.entity - b.entity

function withTrader(best: Trader[], trader: Trader, order: typeof byMoney, count: number): Trader[] {
  if (best.length === count && order(trader, best.at(-1)!) > 0) return best
  return [...best.filter(({ entity }) => entity !== trader.entity), trader].sort(order).slice(0, count)
}

export function advanceLeaders(leaders: Leaders, changes: Change[]): Leaders {
  const sides = { advertiser: { ...leaders.advertiser }, mediator: { ...leaders.mediator } }
  const value = new ExactSum(leaders.value)
  let { busiest } = leaders
  for (const { entity, before, after } of changes) {
    const earlier = before?.trades ?? 0
    if (after.trades === earlier) continue
    const { report } = entity
    const trader = { entity: entity.number, price: after.price!, trades: after.trades, steps: after.steps }
    const side = sides[report.role]
    side.top = withTrader(side.top, trader, byMoney, NAMED)
    if (earlier === 0) side.count++
    if (report.role === 'advertiser') value.add(report.value, after.trades - earlier)
    else busiest = withTrader(busiest, trader, bySteps, 1)
  }
  return { ...sides, busiest, value: value.total }
}
