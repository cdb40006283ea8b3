import { expect, test } from 'vitest'
import { readGainBreakdown } from '../../src-main/session/charts/gain-breakdown'
import { readOverview } from '../../src-main/session/queries/overview'
import { concludeMarket } from '#shared/words/conclusion'
import { WORKED_EXAMPLE, WORKED_SETTINGS, advertiser, mediator, sessionOf } from './support'

function conclusionOf(market, settings) {
  const { file } = sessionOf(market, settings, Infinity)
  const { headline, sentences } = concludeMarket(readOverview(file), readGainBreakdown(file, Infinity))
  return [headline, ...sentences]
}

const PAIRS = [advertiser('A1', 9), mediator('M1', [1]), advertiser('A2', 8), mediator('M2', [2])]
const PACED = { mechanism: 'paced', order: 'file', ties: 'id' }

test('a conclusion gives the trades, the gain, the largest loss and the surplus', () => {
  expect(conclusionOf(WORKED_EXAMPLE, WORKED_SETTINGS)).toEqual([
    'The market made 4 trades: advertisers owe 28.00, and mediators are owed 20.00.',
    'The gain from trade, value less cost, is 31.00: 66.0% of the best possible 47.00.',
    'The other 16.00 was missed because the first arrivals only set the prices, and never trade.',
    'The operator keeps the surplus of 8.00.',
  ])
})

test('a market at its best has no loss to explain, and one price leaves no surplus', () => {
  expect(conclusionOf(PAIRS.slice(0, 2), { ...PACED, openingPrice: '5' }).slice(1)).toEqual([
    'On average a trade was charged 5.00, and paid 5.00.',
    'The gain from trade, value less cost, is 8.00: the most that these reports allow.',
    'The operator keeps nothing, because each trade was made at one price for both sides.',
  ])
})

test('an opening price is advised where its lack cost the most', () => {
  const market = [advertiser('A1', 5), mediator('M1', [1]), advertiser('A2', 8), mediator('M2', [0])]
  expect(conclusionOf(market, PACED).slice(3, 5)).toEqual([
    'The other 4.00 was missed because some participants met no price.',
    'An opening price would give them one.',
  ])
})

test('equal thresholds explain a surplus of 0', () => {
  const market = [advertiser('A0', 5), mediator('Z0', [5]), advertiser('Z1', 5), mediator('A1', [5]), ...PAIRS.slice(2)]
  expect(conclusionOf(market, { ...WORKED_SETTINGS, observe: 4 }).at(-1)).toMatch(/keeps nothing.*were equal/)
})

test('a market without trades gives its reason', () => {
  expect(conclusionOf([advertiser('A', 1), mediator('M', [2])], PACED)).toEqual([
    'Nothing traded.',
    "No advertiser's value beats any user's cost.",
  ])
})
