import { expect, test } from 'vitest'
import { explainStatement } from '#shared/words/reasons'
import { runMarket } from '../../src-main/operations/run'
import { readFeed } from '../../src-main/session/queries/feed'
import { readStatement } from '../../src-main/session/queries/statement'
import { verifySession } from '../../src-main/session/verify/verify'
import {
  PACED_EXAMPLE as EXAMPLE,
  advertiser,
  mediator,
  reopen,
  requestOf,
  resultOf,
  sessionOf,
  tiedMarket,
  whole,
} from './support'

const IN_ORDER = { mechanism: 'paced', order: 'file', ties: 'id' }
const STYLE = { currency: '$', decimals: 0 }
const reason = (file, at, entity) => explainStatement(readStatement(file, at, { entity }), STYLE).join(' ')

test.each([null, '4'])(
  'a session with the opening price %s resumes to the result of one run, and verifies',
  async (openingPrice) => {
    const [market, settings] = [tiedMarket(900, 4), { mechanism: 'paced', openingPrice }]
    const { file, runner } = reopen(sessionOf(market, settings, 333).path)
    await runner.advance(333, { until: 'end' })
    expect(resultOf(file)).toEqual(whole(runMarket(market, requestOf(settings))))
    expect(verifySession(file).ok).toBe(true)
  },
)

test('the released feed gives who is sealed, and whose turn an arrival brings', () => {
  const feed = readFeed(sessionOf(EXAMPLE, IN_ORDER, 8).file, 6, 4).reverse()
  const told = feed.map((entry) => [entry, ...entry.turns].map(({ id, status }) => `${id} ${status}`).join(', '))
  expect(told).toEqual(['A3 sealed', 'M1 no-price, A1 no-price', 'M2 filled, A2 waiting', 'M3 waiting, A3 priced-out'])
})

test('a statement follows a report from sealed to its turn', () => {
  const { file } = sessionOf(EXAMPLE, IN_ORDER, 8)
  expect(reason(file, 4, 2)).toMatch(/arrival 2\. Your report is sealed/)
  expect(reason(file, 8, 2)).toMatch(/3 × \$5 = \$15.*when your turn came, at arrival 5\..*fixed at your turn/)
  expect(reason(file, 8, 1)).toMatch(/your turn came at arrival 4, when the market had no price/)
})

test('a statement says that a turn expired, or never came', () => {
  const sellers = Array.from({ length: 6 }, (_, index) => mediator(`M${index}`, [1]))
  const lasting = [advertiser('Large', 9, 99), ...[1, 2, 3, 4, 5].map((id) => advertiser(`A${id}`, 99, 99)), ...sellers]
  const { file } = sessionOf(lasting, { ...IN_ORDER, openingPrice: '5' }, 12)
  expect(reason(file, 12, 1)).toMatch(/96 slots expired unfilled: a turn ends once the other side has run far ahead/)
  expect(reason(file, 12, 6)).toMatch(/never had a turn: the other side ran out first/)
})
