// The worked example of docs/mechanism.md: small enough to follow arrival by arrival.
import type { Market, Report } from '#shared/market'
import { MILLIONTHS } from '#shared/money'
import { settingsRequestSchema } from '#shared/settings'

function advertiser(id: string, value: number, capacity: number): Report {
  return { role: 'advertiser', id, value: value * MILLIONTHS, capacity }
}

function mediator(id: string, ...costs: number[]): Report {
  const userIds = costs.map((_, index) => `u${index + 1}`)
  return { role: 'mediator', id, userIds, costs: costs.map((cost) => cost * MILLIONTHS) }
}

const market: Market = [
  advertiser('A1', 10, 2),
  mediator('M1', 2, 4),
  advertiser('A2', 7, 1),
  mediator('M2', 5, 9),
  mediator('M3', 1, 3, 4, 6),
  advertiser('A3', 9, 1),
  advertiser('A4', 6, 2),
  advertiser('A5', 8, 1),
  advertiser('A6', 12, 2),
  mediator('M4', 2),
]

/** The order and the observed count are fixed, so that the charge is always 7 and the payout 5. */
export const FIRST_MARKET = {
  name: 'Ten participants',
  source: 'The worked example',
  market,
  request: settingsRequestSchema.parse({ alpha: '0', r: '0.5', observe: 4, order: 'file', ties: 'id', seed: 1 }),
}
