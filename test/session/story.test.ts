import { expect, test } from 'vitest'
import { paced } from '../../src-main/engine/mechanisms/paced/paced'
import { readIncrements } from '../../src-main/session/queries/increments'
import { readOverview } from '../../src-main/session/queries/overview'
import { readPriceRule } from '../../src-main/session/queries/postings'
import { readStories } from '../../src-main/session/queries/story'
import { duesOfIncrement, whyLevel } from '#shared/words/increments'
import { describeTraded, ownerOf, remarkOnPair } from '#shared/words/prices'
import { plainText } from '#shared/words/sentence'
import { explainObserved } from '#shared/words/settings'
import { storyTitle, summariseStory, tellStory } from '#shared/words/story'
import {
  PACED_EXAMPLE,
  WORKED_EXAMPLE,
  WORKED_SETTINGS,
  advertiser,
  mediator,
  reopen,
  sessionOf,
  tiedMarket,
} from './support'

const PLAIN = { currency: '', decimals: 0 }
const PACED = { mechanism: 'paced', order: 'file', ties: 'id' }
const run = (market, settings) => sessionOf(market, settings, Infinity).file

function told(file, at, isLast?) {
  const [story] = readStories(file, at, 1)
  const style = { ...PLAIN, mechanism: readOverview(file).mechanism }
  return [storyTitle(story, style), ...tellStory(story, style, isLast).map(({ sentence }) => sentence)].map(plainText)
}

function summarised(file, at, count) {
  const style = { ...PLAIN, mechanism: readOverview(file).mechanism }
  return readStories(file, at, count).flatMap((story) =>
    summariseStory(story, style).map(({ sentence }) => plainText(sentence)),
  )
}

test("the worked example says why the charge is 7, and why u1's amount rises", () => {
  const file = run(WORKED_EXAMPLE, WORKED_SETTINGS)
  expect(told(file, 4).at(-1)).toMatch(
    /charge 7, payout 5\..* 3 pairs .*: 10 with 2, then 10 with 4, then 7 with 5\. The last sets the prices: A2's value and the cost of M2's u1\./,
  )
  expect(told(file, 8)).toEqual([
    'Arrival 8: A5 offers 8 for 1 user',
    'Its offer is above the charge of 7, so it can trade.',
    "A5 takes M3's cheapest waiting user, u2 (cost 3), and is full. A5 owes 7, and M3 is owed 5.",
    'M3 now owes its 2 placed users 4 each, because u3, who costs 4, still waits: 1 more for u1, and 4 for u2.',
    'Still waiting in the market: 1 user.',
  ])
  expect(summarised(file, 7, 4)).toEqual([
    'A4 is priced out at 7.',
    'A3 takes 1 user at 7.',
    'M3 waits with 3 users at 5.',
    'Observation ends: charge 7, payout 5.',
    'M2 is observed.',
  ])
  const { rows } = readIncrements(file, 5, 10, 25)
  expect(rows.map((row) => [...duesOfIncrement(row, PLAIN), whyLevel(row, PLAIN)].map(plainText))).toEqual([
    ['3 for u1', 'u2, who costs 3, still waits'],
    ['1 more for u1', '4 for u2', 'u3, who costs 4, still waits'],
    ['1 more for each of u1 and u2', '5 for u3', 'none of its users still waits, so the whole payout is passed on'],
  ])
})

test.each([
  ['0', '⌈(1 − 2∛0 / 0.5) · 3⌉ = 3', ['', '', 'sets the prices', 'no gain']],
  ['0.001', '⌈(1 − 2∛0.001 / 0.5) · 3⌉ = 2', ['', 'sets the prices', 'safety margin', 'no gain']],
  ['0.5', '⌈(1 − 2∛0.5 / 0.5) · 3⌉ ≤ 0', ['safety margin', 'safety margin', 'safety margin', 'no gain']],
])('with α = %s the rule lists the observed pairs and marks the chosen one', (alpha, formula, remarks) => {
  const file = run(WORKED_EXAMPLE, { ...WORKED_SETTINGS, alpha })
  expect(readPriceRule(file, 3)).toBeNull()
  const rule = readPriceRule(file, 4)
  const named = (unit) => unit && `${unit.amount} ${plainText(ownerOf(unit))}`
  expect(rule.pairs.map(({ slot, user }) => [named(slot), named(user)])).toEqual([
    ['10 A1', '2 u1 of M1'],
    ['10 A1', '4 u2 of M1'],
    ['7 A2', '5 u1 of M2'],
    [null, '9 u2 of M2'],
  ])
  expect(rule.pairs.map(({ location }) => remarkOnPair(location, rule.price, {}))).toEqual(remarks)
  expect(rule.formulas[0]).toContain(formula)
})

test('the number observed is put down to the settings, the seed or the clock', () => {
  const why = (settings) => explainObserved(readOverview(sessionOf(WORKED_EXAMPLE, settings, 0).file))
  expect(why(WORKED_SETTINGS)).toMatch(/^This market observes 4 arrivals\. That number was fixed in its settings\./)
  const { observed } = readOverview(sessionOf(WORKED_EXAMPLE, { r: '0.4' }, 0).file)
  expect(why({ r: '0.4' })).toBe(
    `This market observes ${observed} arrivals. The seed drew that number before the start: on average it is the share r = 0.4 of the 10 participants.`,
  )
  expect(why({ r: '0.4', window: '100' })).toBe(
    'Whoever arrives in the first share r = 0.4 of the time window is observed.',
  )
  expect(why(PACED)).toBeNull()
})

test('the last arrival promises no turn and no partner', () => {
  const ending = (market, settings) => told(run(market, settings), market.length, true).at(-1)
  expect(ending([advertiser('A', 9), mediator('M', [1]), advertiser('B', 8)], PACED)).toMatch(
    /^B's report stays sealed: the market has ended, so it never gets a turn\./,
  )
  expect(ending(WORKED_EXAMPLE.slice(0, 9), WORKED_SETTINGS)).toBe(
    'The market ends while A6 has 1 slot waiting for a user.',
  )
  expect(ending(WORKED_EXAMPLE.slice(0, 7), WORKED_SETTINGS)).toBe('Left waiting in the market: 2 users.')
})

test('a pair whose value only equals its cost is said to win a tie', () => {
  const market = [advertiser('A', 9), advertiser('B', 5), mediator('M', [5, 5]), advertiser('C', 6)]
  const files = [1, 2, 3, 4, 5, 6].map((seed) => run(market, { r: '0.5', observe: 3, order: 'file', seed }))
  const [won, lost] = [2, 1].map((pairs) => files.find((file) => readPriceRule(file, 3).price.pairs === pairs))
  expect(told(won, 3)[0]).toBe('Arrival 3: M brings 2 users, costing 5 each')
  expect(told(won, 3).at(-1)).toContain('beats the cost or wins a tie with it: 9 with 5, then 5 with 5.')
  expect(readPriceRule(won, 3).basis.at(-1)).toBe('In pair 2 the two count as equal, and the value wins the tie.')
  expect(told(lost, 3).at(-1)).toContain('beats the cost: 9 with 5.')
  expect(readPriceRule(lost, 3).basis.at(-1)).toBe('In 1 pair the value beats the cost.')
})

test('the paced example tells both prices of an arrival in order, and the price that a mediator took instead', () => {
  const file = run(PACED_EXAMPLE, PACED)
  expect(told(file, 6).slice(1)).toEqual([
    expect.stringContaining("New price: 9. That is A1's value."),
    expect.stringContaining(
      'A2 already waits at 5, and no trade may pay more than it charges. So M3 gets 5 in place of the posted 9.',
    ),
    expect.stringContaining('A2 owes 2 × 5 = 10, and M3 is owed 2 × 5 = 10.'),
    'M3 now owes its 2 placed users 4 each, because u3, who costs 4, still waits.',
    "New price: 8. That is A2's value.",
    "A3's turn comes: it offers 3 for 1 user. Its offer is below the charge of 8, so it is priced out.",
    'M3 has 1 user waiting for an advertiser.',
  ])
  expect(readPriceRule(file, 5).formulas).toEqual([
    'At this price: supply 2 × 3 ÷ 1 = 6, demand 2 × 3 ÷ 1 = 6. That is enough.',
    'At the report just below: supply 1 × 3 ÷ 1 = 3, demand 2 × 3 ÷ 1 = 6. That is too little.',
  ])
  expect(readPriceRule(file, 7).traded).toBeNull()
  expect(describeTraded(readPriceRule(file, 8).traded, PLAIN)).toBe('The trades were charged 5, and paid from 4 to 5.')
})

test('supply that falls just short of demand is not rounded up to it', () => {
  const [listed, toCome] = [
    { advertisers: 100, mediators: 101, slots: 900, users: 900 },
    { advertisers: 1, mediators: 1 },
  ]
  const { formulas } = paced.explainPrice(null, {
    listed,
    toCome,
    hasOpening: false,
    at: [708, 700],
    below: [706, 700],
  })
  expect(formulas).toEqual([
    'At this price: supply 708 × 1 ÷ 101 ≈ 7.01, demand 700 × 1 ÷ 100 = 7. That is enough.',
    'At the report just below: supply 706 × 1 ÷ 101 ≈ 6.99, demand 700 × 1 ÷ 100 = 7. That is too little.',
  ])
})

test('a price that was only worked out again is not called new', () => {
  const [, first, , second] = told(run(PACED_EXAMPLE, PACED), 4)
  expect([first, second]).toEqual([expect.stringMatching(/^No price yet\. A price needs/), 'Still no price.'])
  expect(told(run(PACED_EXAMPLE, PACED), 4)[2]).toMatch(
    /^A1's turn comes.* cannot trade\. Nobody gets a second turn\.$/,
  )
  const market = [advertiser('A', 9, 5), mediator('M', [2]), mediator('N', [8])]
  const file = run(market, { ...PACED, openingPrice: '5' })
  expect(told(file, 2)[1]).toBe('New price: 5. That is the opening price.')
  expect(told(file, 3)[1]).toBe('The price stays 5. That is the opening price.')
})

test('the list of earlier arrivals has the turns of those who were sealed', () => {
  expect(summarised(run(PACED_EXAMPLE, PACED), 6, 4)).toEqual([
    "A3's turn comes, and it is priced out at 8.",
    'New price: 8.',
    'M3 places 2 users at 5.',
    'New price: 9.',
    'M2 places 1 user at 5.',
    "A2's turn comes, and it can trade at 5.",
    'New price: 5.',
    'M1 meets no price.',
    'Still no price.',
    "A1's turn comes, and it meets no price.",
    'No price yet.',
    'A3 arrives, and is sealed.',
  ])
})

test('an arrival with thousands of turns and trades is told in a few steps', () => {
  const buyers = Array.from({ length: 3000 }, (_, index) => advertiser(`A${index}`, 9))
  const file = run([...buyers, mediator('Crowd', Array(5000).fill(1))], { ...PACED, openingPrice: '5' })
  const [story] = readStories(file, 3001, 1)
  expect(story.steps.length).toBeLessThan(5)
  expect(story.untold).toMatchObject({ turns: 3000, trades: story.trades })
  expect(told(file, 3001).join(' ')).toMatch(/brings 5,000 users .*3,000 more turns .*In all, Crowd places/)
})

test('a file without a cache, as an earlier release wrote it, tells the same', () => {
  const { file, path } = sessionOf(tiedMarket(900, 2), { mechanism: 'paced' }, Infinity)
  const read = (opened) => [readStories(opened, 900, 200), readPriceRule(opened, 900)]
  const cached = read(file)
  expect(file.value("SELECT count(*) FROM cache WHERE kind = 'curves'")).toBeGreaterThan(0)
  file.database.exec('DELETE FROM cache')
  expect(read(reopen(path).file)).toEqual(cached)
})
