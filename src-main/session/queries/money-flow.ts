import { countOf } from '../../../src-shared/format'
import { type Amount, type Total, times, toMoney } from '../../../src-shared/money'
import type { MoneyFlow } from '../../../src-shared/views/series'
import { viewTotals } from '../../engine/views'
import type { SessionFile } from '../session-file'
import { totalsAt } from './moment'

const NAMED = 6

interface Leader {
  entity: number
  name: string
  price: Amount
  trades: number
  level: Amount
  /** How many entities of its side have traded. */
  traders: number
}

function largest(file: SessionFile, counts: string, limit: number): Leader[] {
  return file.all<Leader>(
    `SELECT *, (SELECT id FROM entities WHERE entity = ranked.entity) AS name FROM (
       SELECT c.*, a.price, count(*) OVER () AS traders FROM (${counts}) c CROSS JOIN arrivals a ON a.entity = c.entity
       ORDER BY c.trades * a.price DESC, c.entity LIMIT ${NAMED}) ranked`,
    limit,
  )
}

const sumOf = (leaders: Leader[], amount: 'price' | 'level'): Total =>
  leaders.reduce((sum, leader) => sum + times(leader[amount], leader.trades), 0n)

/** The largest payers and payees by name, and the others of each side as one. */
export function readMoneyFlow(file: SessionFile, at: number): MoneyFlow {
  const totals = totalsAt(file, at)
  const buyers = largest(
    file,
    'SELECT advertiser AS entity, count(*) AS trades, 0 AS level FROM trades WHERE +trade <= ? GROUP BY advertiser',
    totals.trades,
  )
  const sellers = largest(
    file,
    `SELECT mediator AS entity, max(assigned) AS trades, max(per_user) AS level FROM forwarding
     WHERE arrival <= ? GROUP BY mediator`,
    at,
  )
  const flow: MoneyFlow = { advertisers: [], mediators: [], totals: viewTotals(totals) }
  const addMediator = (entity: number | null, name: string, paid: Total, forwarded: Total): void => {
    flow.mediators.push({
      entity,
      name,
      amount: toMoney(paid),
      forwarded: toMoney(forwarded),
      kept: toMoney(paid - forwarded),
    })
  }

  for (const { entity, name, price, trades } of buyers)
    flow.advertisers.push({ entity, name, amount: toMoney(times(price, trades)) })
  for (const { entity, name, price, trades, level } of sellers)
    addMediator(entity, name, times(price, trades), times(level, trades))

  const otherBuyers = (buyers[0]?.traders ?? 0) - buyers.length
  if (otherBuyers > 0) {
    const amount = toMoney(totals.charged - sumOf(buyers, 'price'))
    flow.advertisers.push({ entity: null, name: countOf(otherBuyers, 'other advertiser'), amount })
  }
  const otherSellers = (sellers[0]?.traders ?? 0) - sellers.length
  if (otherSellers > 0) {
    const name = countOf(otherSellers, 'other mediator')
    addMediator(null, name, totals.paid - sumOf(sellers, 'price'), totals.forwarded - sumOf(sellers, 'level'))
  }
  return flow
}
