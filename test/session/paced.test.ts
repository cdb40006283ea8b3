import { expect, test } from 'vitest'
import { narrateArrival, narrateTurn } from '#shared/words/narration'
import { explainStatement } from '#shared/words/reasons'
import { runMarket } from '../../src-main/operations/run'
import { readFeed } from '../../src-main/session/queries/feed'
import { readStatement } from '../../src-main/session/queries/statement'
import { verifySession } from '../../src-main/session/verify/verify'
import { advertiser, mediator, reopen, requestOf, resultOf, sessionOf, tiedMarket, whole } from './support'

const IN_ORDER = { mechanism: 'paced', order: 'file', ties: 'id' }
const STYLE = { currency: '$', decimals: 0 }
const EXAMPLE = [
  advertiser('A1', 9, 2),
  advertiser('A2', 8, 3),
  advertiser('A3', 3, 1),
  mediator('M1', [2, 5, 10]),
  mediator('M2', [1, 7]),
  mediator('M3', [2, 3, 4]),
  advertiser('A4', 7, 2),
  mediator('M4', [1]),
]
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

test('the feed tells who is sealed, and whose turn an arrival brings', () => {
  const feed = readFeed(sessionOf(EXAMPLE, IN_ORDER, 8).file, 6, 4).reverse()
  const told = feed.map((entry) => [
    narrateArrival(entry, STYLE),
    ...entry.turns.map((turn) => `${turn.id} ${narrateTurn(turn, STYLE)}`),
  ])
  expect(told).toEqual([
    ['offers $3 a user for 1 slot. Its report is sealed: nothing reads it until its turn.'],
    ['brings 3 users, but there is no price.', 'A1 has its turn, but there is no price.'],
    [
      'brings 2 users, places 1 with A2, and is paid $5.',
      'A2 has its turn, and gets 1 user at the charge of $5; 2 slots wait.',
    ],
    [
      'brings 3 users, places 2 with A2, and is paid $10; 1 user waits.',
      'A3 has its turn and is priced out by the charge of $8.',
    ],
  ])
})

test('a statement follows a report from sealed to its turn', () => {
  const { file } = sessionOf(EXAMPLE, IN_ORDER, 8)
  expect(reason(file, 4, 2)).toMatch(/arrival 2\. Your report is sealed/)
  expect(reason(file, 8, 2)).toMatch(/3 × \$5 = \$15.*fixed at your turn.*That turn came at arrival 5\./)
  expect(reason(file, 8, 1)).toMatch(/your turn came at arrival 4, when the market had no price/)
})

test('a statement says that a turn expired, or never came', () => {
  const sellers = Array.from({ length: 6 }, (_, index) => mediator(`M${index}`, [1]))
  const lasting = [advertiser('Large', 9, 99), ...[1, 2, 3, 4, 5].map((id) => advertiser(`A${id}`, 99, 99)), ...sellers]
  const { file } = sessionOf(lasting, { ...IN_ORDER, openingPrice: '5' }, 12)
  expect(reason(file, 12, 1)).toMatch(/96 slots expired unfilled: a turn ends once the other side has run far ahead/)
  expect(reason(file, 12, 6)).toMatch(/never had a turn: the other side ran out first/)
})
