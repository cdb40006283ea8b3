import { expect, test } from 'vitest'
import { offlineOptimum } from '../../src-main/engine/canonical'
import { toEntities } from '../../src-main/engine/order'
import { naiveCanonical } from './naive'
import { advertiser, mediator, range, sum, tiedMarket, toRanked } from './support'

/** Tries every assignment. */
function bestGain([cost, ...costs], values) {
  if (cost === undefined) return 0
  return Math.max(
    bestGain(costs, values),
    ...values.map((value, slot) => value - cost + bestGain(costs, values.toSpliced(slot, 1))),
  )
}

const optimumOf = (...market) => offlineOptimum(toEntities(market, { seed: 1, ties: 'id' }))

test('no assignment gains more than the canonical one', () => {
  const gains = range(300).map((seed) => {
    const market = tiedMarket(seed, { entities: 6, largest: 2, levels: 5 })
    const values = market.flatMap(({ value, capacity = 0 }) => Array(capacity).fill(value))
    const best = bestGain(
      market.flatMap(({ costs = [] }) => costs),
      values,
    )
    expect(offlineOptimum(toRanked(market)).gain, `seed ${seed}`).toBe(BigInt(best))
    return best
  })
  expect(gains.filter((gain) => gain > 0).length).toBeGreaterThan(150)
})

test('its size follows the tie order', () => {
  for (const seed of range(200)) {
    const market = tiedMarket(seed, { levels: seed % 4 })
    const pairs = naiveCanonical(market)
    const gain = BigInt(sum(pairs.map(({ slot, user }) => slot.amount - user.amount)))
    expect(offlineOptimum(toRanked(market)), `seed ${seed}`).toMatchObject({ trades: pairs.length, gain })
  }
})

test('a user beats a slot of equal amount exactly when her mediator ranks first', () => {
  expect(optimumOf(mediator('a', 5), advertiser('b', 5)).trades).toBe(1)
  expect(optimumOf(mediator('b', 5), advertiser('a', 5)).trades).toBe(0)
  expect(optimumOf(mediator('same', 5), advertiser('same', 5)).trades).toBe(0)
})

test('ids rank by code unit, not by number or alphabet', () => {
  expect(optimumOf(mediator('10', 5), advertiser('9', 5)).trades).toBe(1)
  expect(optimumOf(mediator('Z', 5), advertiser('a', 5)).trades).toBe(1)
})

test('the clearing price is the last optimal cost or the first value left out, whichever is higher', () => {
  expect(optimumOf(advertiser('a', 9), advertiser('b', 4), mediator('m', 2)).clearingPrice).toBe(4e6)
  expect(optimumOf(advertiser('a', 9), advertiser('b', 1), mediator('m', 2)).clearingPrice).toBe(2e6)
  expect(optimumOf(mediator('m', 2))).toMatchObject({ trades: 0, gain: 0n, clearingPrice: 0 })
})
