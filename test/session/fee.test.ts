import { expect, test } from 'vitest'
import { runMarket } from '../../src-main/operations/run'
import { GuaranteeAuditor } from '../../src-main/session/queries/guarantees'
import { readOverview } from '../../src-main/session/queries/overview'
import { sessionFingerprint } from '../../src-main/session/store/fingerprint'
import { concludeMarket } from '#shared/words/conclusion'
import { range } from '../engine/support'
import { problemsOf } from '../safety/support'
import {
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  advertiser,
  mediator,
  requestOf,
  resultOf,
  sessionOf,
  tiedMarket,
  whole,
} from './support'

test('a fee or a weight of 0 changes no fingerprint', () => {
  const fingerprintOf = (more) =>
    sessionFingerprint(sessionOf(WORKED_EXAMPLE, { mechanism: 'paced', openingPrice: '6', ...more }, 10).file)
  expect(fingerprintOf({ fee: '0.0', openingWeight: 0 })).toBe(fingerprintOf({}))
  expect(fingerprintOf({ fee: '0.000001' })).not.toBe(fingerprintOf({}))
})

test.each([
  [{ mechanism: 'fixed' }, 'The fixed mechanism needs the opening price.'],
  [{ mechanism: 'paced', openingWeight: 2 }, 'An opening weight needs an opening price.'],
  [{ windowStart: '0' }, "A window's start needs a time window."],
])('%j is refused', (settings, message) => {
  expect(() => runMarket(WORKED_EXAMPLE, requestOf(settings))).toThrow(message)
})

test('the conclusion parts the fees from the rest, and the audit misses them', () => {
  const { file } = sessionOf(WORKED_EXAMPLE, { ...WORKED_SETTINGS, fee: '1' }, 10)
  expect(concludeMarket(readOverview(file)).sentences.at(-1)).toBe(
    'The operator keeps the surplus of 8.00: 4 × 1.00 = 4.00 in fees, and 4.00 from the gap between the prices.',
  )
  file.run('UPDATE trades SET payout = charge WHERE trade = 1')
  expect(new GuaranteeAuditor(file).at(10)[0].breach.detail).toBe('Payouts and fees exceed charges by 1.')
})

test("the paper's preset measures α on the raised costs, and no bound is shown", () => {
  const market = range(10).flatMap((at) => [advertiser(`a${at}`, 10), mediator(`m${at}`, [at])])
  const { file } = sessionOf(market, { preset: 'paper', fee: '5.5' }, 20)
  expect(readOverview(file)).toMatchObject({ settings: { alpha: '0.2' }, bound: null })
  expect(problemsOf(file)).toEqual([])
})

test.each([{ r: '0.3' }, { mechanism: 'rolling' }, { mechanism: 'paced' }, { mechanism: 'fixed', openingPrice: '2' }])(
  'a long session with %j and a fee above some prices verifies, and equals the run in memory',
  (rules) => {
    const [market, settings] = [tiedMarket(700, 4), { ...rules, fee: '6' }]
    const { file } = sessionOf(market, settings, 700)
    expect(resultOf(file)).toEqual(whole(runMarket(market, requestOf(settings))))
    expect(problemsOf(file)).toEqual([])
  },
)

test.each([
  [{ mechanism: 'fixed', openingPrice: '7', fee: '7' }, 0, 'The fee is not below the price, so it leaves no payout.'],
  [{ mechanism: 'fixed', openingPrice: '7', fee: '6.99' }, 0, null],
  [
    { mechanism: 'rolling', fee: '11.01' },
    10,
    "No advertiser's value beats any user's cost by as much as the fee of 11.01.",
  ],
  [{ mechanism: 'rolling', fee: '10.99' }, 10, expect.stringContaining('every cost count 10.99 higher')],
])('a fee that leaves no trade is named as the cause: %j', (settings, arrivals, reason) => {
  expect(readOverview(sessionOf(WORKED_EXAMPLE, settings, arrivals).file).noTradeReason).toEqual(reason)
})
