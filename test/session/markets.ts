import { createGenerator, nextDraw } from '../../src-main/engine/random'
import type { AdvertiserReport, Market, MediatorReport } from '#shared/market'
import { toAmount } from '#shared/money'

const timed = (time) => (time === undefined ? {} : { time: toAmount(String(time)) })

export function advertiser(id, value, capacity = 1, time?): AdvertiserReport {
  return { role: 'advertiser', id, value: toAmount(String(value)), capacity, ...timed(time) }
}

export function mediator(id, costs, time?): MediatorReport {
  const userIds = costs.map((_, index) => `u${index + 1}`)
  return { role: 'mediator', id, userIds, costs: costs.map((cost) => toAmount(String(cost))), ...timed(time) }
}

/** Entities are numbered in this order, from 1. Under WORKED_SETTINGS the charge is 7 and the payout 5. */
export const WORKED_EXAMPLE = [
  ...[advertiser('A1', 10, 2), mediator('M1', [2, 4]), advertiser('A2', 7), mediator('M2', [5, 9])],
  ...[mediator('M3', [1, 3, 4, 6]), advertiser('A3', 9), advertiser('A4', 6, 2), advertiser('A5', 8)],
  ...[advertiser('A6', 12, 2), mediator('M4', [2])],
]
export const WORKED_SETTINGS = { alpha: '0', r: '0.5', observe: 4, order: 'file', ties: 'id' }

export const PACED_EXAMPLE = [
  ...[advertiser('A1', 9, 2), advertiser('A2', 8, 3), advertiser('A3', 3, 1), mediator('M1', [2, 5, 10])],
  ...[mediator('M2', [1, 7]), mediator('M3', [2, 3, 4]), advertiser('A4', 7, 2), mediator('M4', [1])],
]

/** Amounts are 0 to 9 times `unit`, so that ties abound. */
export function tiedMarket(entities: number, seed: number, unit = 1): Market {
  const generator = createGenerator(seed, 'market')
  const below = (bound) => nextDraw(generator) % bound
  return Array.from({ length: entities }, (_, index) =>
    below(2)
      ? advertiser(`a${index}`, below(10) * unit, 1 + below(5))
      : mediator(
          `m${index}`,
          Array.from({ length: below(7) }, () => below(10) * unit),
        ),
  )
}

/** The worked example a week later: A3 has left, A7 has joined, and A6 and M4 report otherwise. */
export const WORKED_UPDATE = [
  ...WORKED_EXAMPLE.filter(({ id }) => !['A3', 'A6', 'M4'].includes(id)),
  ...[advertiser('A6', 12, 1), mediator('M4', [3]), advertiser('A7', 6.5)],
]
