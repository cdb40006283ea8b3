import { readRows } from '../../src-main/session/queries/tables'
import { toTotal } from '#shared/money'

const CAUSES = {
  pending: 'pending',
  observed: 'observed',
  sealed: 'sealed',
  'no-price': 'noPrice',
  'priced-out': 'pricedOut',
  'lost-tie': 'pricedOut',
  expired: 'expired',
  waiting: 'waiting',
}

/** The losses straight from the definition, unit by unit. */
export function lossesByHand(file, at) {
  const price = BigInt(file.properties().facts.optimum.clearingPrice)
  const losses = {
    pending: 0n,
    observed: 0n,
    sealed: 0n,
    noPrice: 0n,
    pricedOut: 0n,
    expired: 0n,
    waiting: 0n,
    outside: 0n,
  }
  const weigh = (weight, traded, untraded, status) => {
    if (weight < 0n) losses.outside -= weight * BigInt(traded)
    else if (untraded > 0) losses[CAUSES[status]] += weight * BigInt(untraded)
  }
  for (const { value, trades, capacity, status } of readRows(file, 'advertisers', { at }))
    weigh(toTotal(value) - price, trades, capacity - trades, status)
  for (const { cost, assignedAt, status } of readRows(file, 'users', { at }))
    weigh(price - toTotal(cost), assignedAt ? 1 : 0, assignedAt ? 0 : 1, status)
  return losses
}
