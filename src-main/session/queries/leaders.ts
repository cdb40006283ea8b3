// Who has been charged or paid the most. Totals only grow, so the next leaders are among the last ones and those who traded since.
import { type Amount, type Total, times } from '#shared/money'
import type { SessionFile } from '../session-file'
import { Checkpoints } from './checkpoints'
import { PRICE_MET, totalsAt } from './moment'

const NAMED = 6

export interface Trader {
  entity: number
  price: Amount
  trades: number
  /** At how many arrivals it has traded. */
  steps: number
  /** 1 if it had not traded before the stretch in question. */
  isNew: number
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

function tradersBetween(file: SessionFile, role: 'advertiser' | 'mediator', from: number, to: number): Trader[] {
  return file.all<Trader>(
    `SELECT a.entity, ${PRICE_MET} AS price, count(*) AS trades, count(DISTINCT t.arrival) AS steps, min(t.trade) > @from AS isNew
     FROM (SELECT DISTINCT +${role} AS entity FROM trades WHERE trade > @from AND trade <= @to) recent
       CROSS JOIN arrivals a ON a.entity = recent.entity CROSS JOIN trades t ON t.${role} = a.entity
     WHERE +t.trade <= @to GROUP BY a.entity`,
    { from: totalsAt(file, from).trades, to: totalsAt(file, to).trades },
  )
}

function valueBetween(file: SessionFile, from: number, to: number): Total {
  const values = file.all<{ value: Amount; trades: number }>(
    `SELECT e.value, count(*) AS trades FROM trades t CROSS JOIN entities e ON e.entity = t.advertiser
     WHERE t.trade > ? AND t.trade <= ? GROUP BY e.value`,
    totalsAt(file, from).trades,
    totalsAt(file, to).trades,
  )
  return values.reduce((sum, { value, trades }) => sum + times(value, trades), 0n)
}

function best(before: Trader[], recent: Trader[], score: (trader: Trader) => number, count: number): Trader[] {
  const latest = new Map([...before, ...recent].map((trader) => [trader.entity, trader]))
  return [...latest.values()].sort((a, b) => score(b) - score(a) || a.entity - b.entity).slice(0, count)
}

function advanceSide({ top, count }: Side, recent: Trader[]): Side {
  // A float only picks whom to name; the amounts shown are exact.
  const money = ({ price, trades }: Trader): number => price * trades
  return { top: best(top, recent, money, NAMED), count: count + recent.filter(({ isNew }) => isNew).length }
}

const known = new WeakMap<SessionFile, Checkpoints<Leaders>>()

export function leadersOf(file: SessionFile): Checkpoints<Leaders> {
  if (!known.has(file)) {
    const nobody: Leaders = {
      advertiser: { top: [], count: 0 },
      mediator: { top: [], count: 0 },
      busiest: [],
      value: 0n,
    }
    const checkpoints = new Checkpoints(nobody, (leaders, from, to) => {
      const mediators = tradersBetween(file, 'mediator', from, to)
      return {
        advertiser: advanceSide(leaders.advertiser, tradersBetween(file, 'advertiser', from, to)),
        mediator: advanceSide(leaders.mediator, mediators),
        busiest: best(leaders.busiest, mediators, ({ steps }) => steps, 1),
        value: leaders.value + valueBetween(file, from, to),
      }
    })
    known.set(file, checkpoints)
  }
  return known.get(file)!
}
