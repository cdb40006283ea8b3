// Every price and reason that the app puts into words is held to what the machine did, on seeded markets full of ties.
import { describe, expect, test } from 'vitest'
import { readOverview } from '../../src-main/session/queries/overview'
import { readPriceRule } from '../../src-main/session/queries/postings'
import { readStatement } from '../../src-main/session/queries/statement'
import { readStories } from '../../src-main/session/queries/story'
import { readRows } from '../../src-main/session/queries/tables'
import { MILLIONTHS, toMoney } from '#shared/money'
import { explainStatement } from '#shared/words/reasons'
import { plainText } from '#shared/words/sentence'
import { summariseStory, tellStory } from '#shared/words/story'
import { sessionOf, tiedMarket } from './support'
import { amountsOf, levelAt, postedTo, tradesBy, trueStatus, witness } from './witness'

const PLAIN = { currency: '', decimals: 0 }
const WINDOW = { window: '100' }
const SETTINGS = [
  { r: '0.3' },
  { r: '0.3', alpha: '0.0005', ...WINDOW },
  { mechanism: 'rolling' },
  { mechanism: 'rolling', ...WINDOW },
  { mechanism: 'paced' },
  { mechanism: 'paced', openingPrice: '4', ...WINDOW },
  { mechanism: 'paced', order: 'file' },
  { mechanism: 'fixed', openingPrice: '4' },
  { r: '0.3', fee: '2' },
  { mechanism: 'rolling', fee: '1' },
  { mechanism: 'paced', openingPrice: '2', openingWeight: 2, fee: '3' },
]
const SEEDS = Array.from({ length: 12 }, (_, index) => index + 1)

/** Even seeds have large participants, who expire. In file order one side comes first. Every third market is closed early. */
function marketOf(settings, seed) {
  const market = tiedMarket(12 + 4 * seed, seed).map((report, index) => ({
    ...report,
    ...(seed % 2 === 0 && index % 5 === 0 && report.role === 'advertiser' && { capacity: 1e9 }),
    ...(settings.window && { time: ((index * 37) % 100) * MILLIONTHS }),
  }))
  if (settings.order) market.sort((a, b) => (seed % 4 < 2 ? 1 : -1) * a.role.localeCompare(b.role))
  const isClosed = seed % 3 === 0
  const { file, runner } = sessionOf(market, { ...settings, seed }, market.length - (isClosed ? 4 : 0))
  if (isClosed) runner.close()
  const { mechanism, arrived } = readOverview(file)
  return { file, isClosed, arrived, style: { ...PLAIN, mechanism }, ...witness(file) }
}

function eachMarket(check) {
  for (const settings of SETTINGS) {
    for (const seed of SEEDS) {
      try {
        check(marketOf(settings, seed))
      } catch (error) {
        error.message = `${JSON.stringify(settings)}, seed ${seed}: ${error.message}`
        throw error
      }
    }
  }
}

/** A claim is a pattern, and what must be so wherever it matches. Numbers arrive as numbers, and amounts are whole. */
type Claim = [RegExp, (facts, ...found) => boolean]

function judge(claims: Claim[]) {
  const unmet = new Set(claims.map(([pattern]) => pattern))
  const read = (part) => (/^[\d,]+$/.test(part) ? Number(part.replaceAll(',', '')) : part)
  return {
    unmet,
    hear(text, facts) {
      const made = claims.filter(([pattern]) => pattern.test(text))
      expect(made.length, `Nothing checks: ${text}`).toBeGreaterThan(0)
      for (const [pattern, holds] of made) {
        unmet.delete(pattern)
        if (!holds(facts, ...text.match(pattern).slice(1).map(read))) expect.fail(`${pattern} is false in: ${text}`)
      }
    },
  }
}

const whole = (amount) => amount / MILLIONTHS
const is = (amount, said) => amount !== null && whole(amount) === said
const left = (party, at) => party.assignable - tradesBy(party, at).length
const below = (party, orAt) => party.costs.filter((cost) => cost < party.price || (orAt && cost === party.price)).length
const costOf = (party, user) => party.costs[party.userIds.indexOf(user)]
const hasNobody = ({ parties, at }, role) =>
  [...parties.values()].every((other) => other.role !== role || !['sealed', 'waiting'].includes(trueStatus(other, at)))

// `party` is the one that a paragraph is about: whose turn it is, or the mediator of a trade or an increment.
const STORY_CLAIMS: Claim[] = [
  [/only observed|is observed/, ({ party }) => party.isObserved],
  [/is sealed\.$/, ({ party, at }) => party.turnAt > at],
  [
    /A turn needs an? (\w+) who .* there is none/,
    (facts, role) => facts.party.turnAt > facts.at && hasNobody(facts, role),
  ],
  [/turn comes|report is read/, ({ party, at }) => party.turnAt === at],
  [/There is no price|meets no price/, ({ party }) => party.price === null && party.trades.length === 0],
  [/nothing to trade|brings no users/, ({ party }) => party.costs.length === 0],
  [
    /is above the charge of (\d+), so it can/,
    ({ party }, price) => is(party.price, price) && party.value > party.price && party.assignable > 0,
  ],
  [
    /is below the charge of (\d+), so it is priced/,
    ({ party }, price) => is(party.price, price) && party.value < party.price,
  ],
  [
    /equals the charge of (\d+) and wins/,
    ({ party }, price) => is(party.price, price) && is(party.value, price) && party.assignable > 0,
  ],
  [
    /equals the charge of (\d+) and loses/,
    ({ party }, price) => is(party.price, price) && is(party.value, price) && party.assignable === 0,
  ],
  [
    /(at or )?below the payout of (\d+), so (\d+) users? can/,
    ({ party }, orAt, price, count) =>
      is(party.price, price) && below(party, orAt) === count && party.assignable === count,
  ],
  [/All its costs|Its cost is (at|below)/, ({ party }) => party.assignable === party.costs.length],
  [
    /(at or )?below the payout of (\d+), so it is priced/,
    ({ party }, orAt, price) => is(party.price, price) && below(party, orAt) === 0,
  ],
  [/equal to the payout loses/, ({ party }) => party.costs.includes(party.price) && !party.winsTie],
  [
    /(\w+) already waits at (\d+),.* gets (\d+) .* posted (\d+)/,
    ({ party, named }, id, price, own, posted) =>
      party.facing === id && is(named(id).price, price) && is(party.price, own) && postedTo(party) === `${posted}`,
  ],
  [/cannot trade, because the operator's fee|meets no payout/, ({ party }) => party.price < 0],
  [
    /charge (\d+), and the operator's fee leaves/,
    ({ price: { thresholds } }, charge) => is(thresholds.slot.amount, charge) && thresholds.user.amount < 0,
  ],
  [/differ by the fee/, ({ price: { thresholds }, fee }) => thresholds.slot.amount - thresholds.user.amount === fee],
  [/(?:The fee is (?:\d+ × )?|cost counts )(\d+)/, ({ fee }, said) => is(fee, said)],
  [/can trade at (\d+)/, ({ party }, price) => is(party.price, price) && party.assignable > 0],
  [/priced out at (\d+)/, ({ party }, price) => is(party.price, price) && party.assignable === 0],
  [/the price of an? \w+ who waits/, ({ party, named }) => named(party.facing).price === party.price],
  [
    /(?:takes|places) (\d+) users? at (\d+)/,
    ({ party, at }, count, price) => tradesBy(party, at).length === count && is(party.price, price),
  ],
  [
    /waits with ([\d,]+) \w+ at (\d+)/,
    ({ party, at }, count, price) => left(party, at) === count && is(party.price, price),
  ],
  [
    /(\w+) takes \w+'s (?:(\d+) )?cheapest waiting users?(?:, (\w+) \(cost (\d+)\))?/,
    ({ party, at }, id, count = 1, user, cost) => {
      const made = party.trades.filter((trade) => trade.at === at && trade.advertiser.report.id === id)
      if (user === undefined) return made.length === count
      return made.length === count && party.userIds[made[0].user] === user && is(costOf(party, user), cost)
    },
  ],
  [/(\w+) takes .* is full/, ({ named, at }, id) => tradesBy(named(id), at).length === named(id).capacity],
  [
    /(\w+) owes (?:\d+ × )?(\d+).*, and \w+ is owed (?:\d+ × )?(\d+)/,
    ({ party, named }, id, charge, payout) => is(named(id).price, charge) && is(party.price, payout),
  ],
  [/(\d+) × (\d+) = (\d+)/, (_, count, price, sum) => count * price === sum],
  [/^(\w+) takes .* surplus so far covers/, ({ party, named }, id) => party.price > named(id).price],
  [
    /now owes (?:its (\d+) placed users )?(\d+)/,
    ({ party, at }, count = 1, level) => tradesBy(party, at).length === count && is(levelAt(party, at), level),
  ],
  [
    /because (\w+), who costs (\d+), still waits/,
    ({ party, at }, user, cost) =>
      is(costOf(party, user), cost) &&
      is(levelAt(party, at), cost) &&
      trueStatus(party, at, party.userIds.indexOf(user)) === 'waiting',
  ],
  [
    /because (\w+), who .* was left without/,
    ({ party, at }, user) => trueStatus(party, at, party.userIds.indexOf(user)) === 'expired',
  ],
  [/none of its users still waits/, ({ party, at }) => left(party, at) === 0 && levelAt(party, at) === party.price],
  [
    /(\d+) more for (?:each of )?(u\d+)/,
    ({ party, at }, raise, user) =>
      is(levelAt(party, at) - levelAt(party, at - 1), raise) &&
      trueStatus(party, at - 1, party.userIds.indexOf(user)) === 'filled',
  ],
  [
    /(\d+) more for each of (\d+) earlier users/,
    ({ party, at }, raise, count) =>
      is(levelAt(party, at) - levelAt(party, at - 1), raise) && tradesBy(party, at - 1).length === count,
  ],
  [
    /each of (\d+) new users/,
    ({ party, at }, count) => tradesBy(party, at).length - tradesBy(party, at - 1).length === count,
  ],
  [
    /beats the cost( or wins a tie with it)?: (.*?)\./,
    ({ price: { pairs, location, thresholds }, fee }, orTies, list) => {
      const told = list.split(', then ').map((pair) => pair.split(' with ').map(Number))
      const chosen = told[location - 1]
      return (
        told.length === pairs &&
        told.some(([value, cost]) => is(fee, value - cost)) === !!orTies &&
        told.every(
          ([value, cost], index) => value >= cost && !(value > told[index - 1]?.[0] || cost < told[index - 1]?.[1]),
        ) &&
        (!location || (is(thresholds.slot.amount, chosen[0]) && is(thresholds.user.amount, chosen[1])))
      )
    },
  ],
  [/The wait of (\w+).* expires: (?!undefined)/, ({ named, at }, id) => named(id).expiredAt === at],
  [
    /has ([\d,]+) \w+ waiting/,
    ({ party, at }, count) => left(party, at) === count && trueStatus(party, at) === 'waiting',
  ],
  [/waiting for an? /, ({ totals }) => totals.waitingSlots === 0 || totals.waitingUsers === 0],
  [
    /the other side waits too: a trade waits/,
    ({ party, parties, totals, at, fee }) => {
      const others = [...parties.values()].filter(
        (other) => other.role !== party.role && trueStatus(other, at) === 'waiting',
      )
      const first = others.reduce((a, b) => (a.arrival < b.arrival ? a : b))
      const gap = (party.role === 'mediator' ? 1 : -1) * (party.price - first.price)
      return gap + fee > Number(totals.charged - totals.paid) - fee * totals.trades
    },
  ],
  [
    /in the market: (?:([\d,]+) slots?)?(?: and )?(?:(\d+) users?)?/,
    ({ totals }, slots = 0, users = 0) => totals.waitingSlots === slots && totals.waitingUsers === users,
  ],
  [/This arrival also brings/, ({ story }) => Object.values(story.untold).some(Boolean)],
  [
    /^(New price:|The price stays) (\d+)/,
    ({ price, before }, words, amount) =>
      is(price.thresholds.slot.amount, amount) &&
      (words === 'The price stays') === (before?.thresholds?.slot.amount === price.thresholds.slot.amount),
  ],
  [/^Still no price/, ({ price, before }) => price.thresholds === null && before.thresholds === null],
  [
    /: charge (\d+), payout (\d+)/,
    ({ price: { thresholds } }, charge, payout) =>
      is(thresholds.slot.amount, charge) && is(thresholds.user.amount, payout),
  ],
  [/^No price yet|without a price/, ({ price }) => price.thresholds === null],
  [/(\w+)'s value/, ({ price }, id) => price.thresholds.slot.entity.report.id === id],
  [
    /the cost of (\w+)'s (\w+)/,
    ({ price, named }, id, user) =>
      price.thresholds.user.entity.report.id === id && costOf(named(id), user) === price.thresholds.user.amount,
  ],
  [/is the opening price/, ({ price }) => price.thresholds.slot.entity.number === 0],
  [
    /gives ([\d,]+) pairs? .* (?:pair ([\d,]+)|The last|It) sets/,
    ({ price }, pairs, location = pairs) => price.pairs === pairs && price.location === location,
  ],
]

// `party` is the advertiser or the mediator, `status` that of the reader, and `amount` her cost or its value.
const STATEMENT_CLAIMS: Claim[] = [
  [/not arrived yet/, ({ status, isOver }) => status === 'pending' && !isOver],
  [/never arrived: the market closed/, ({ status, isOver, isClosed }) => status === 'pending' && isOver && isClosed],
  [/(?:were|was) arrival (\d+)/, ({ party }, arrival) => party.arrival === arrival],
  [/observation phase/, ({ status }) => status === 'observed'],
  [/report is sealed/, ({ status, isOver }) => status === 'sealed' && !isOver],
  [/the market was closed first/, ({ status, isOver, isClosed }) => status === 'sealed' && isOver && isClosed],
  [
    /the other side ran out/,
    ({ party, parties, at }) =>
      [...parties.values()].every(
        (other) => other.role === party.role || !['pending', 'sealed', 'waiting'].includes(trueStatus(other, at)),
      ),
  ],
  [/fee leaves no payout/, ({ party }) => party.price < 0],
  [/had no price/, ({ status }) => status === 'no-price'],
  [/turn came,? at arrival (\d+)/, ({ party }, arrival) => party.turnAt === arrival && party.arrival < arrival],
  [/given that price at arrival (\d+)/, ({ party }, arrival) => party.turnAt === arrival],
  [
    /posted (after|during) arrival (\d+)/,
    ({ party }, when, arrival) =>
      party.posting.arrival === arrival &&
      (when === 'after') === (party.posting.after === arrival) &&
      postedTo(party) === toMoney(party.price),
  ],
  [
    /posted price was (\d+), but an? (\w+) was already waiting at (\d+)/,
    ({ party, named }, posted, role, price) =>
      postedTo(party) === `${posted}` && named(party.facing).role === role && is(named(party.facing).price, price),
  ],
  [/the (?:charge|payout) of (\d+)/, ({ party }, price) => is(party.price, price)],
  [/Your (?:value|cost) of (\d+)/, ({ amount }, said) => is(amount, said)],
  [/so you did not trade/, ({ status }) => status === 'priced-out'],
  [/you lost this one/, ({ status }) => status === 'lost-tie'],
  [/reported no users/, ({ party }) => party.costs.length === 0],
  [
    /(\d+) × (\d+) = (\d+)/,
    ({ party, at }, count, price, sum) =>
      tradesBy(party, at).length === count && is(party.price, price) && count * price === sum,
  ],
  [/(\d+) users? met the payout/, ({ party }, count) => party.assignable === count],
  [/the whole payout/, ({ party, at }) => levelAt(party, at) === party.price],
  [
    /(\d+): the cost of your next cheapest/,
    ({ party, at }, level) => is(party.costs.toSorted((a, b) => a - b)[tradesBy(party, at).length], level),
  ],
  [
    /placed at arrival (\d+), and are owed (\d+)/,
    ({ party, at, position }, arrival, level) =>
      party.trades.find(({ user }) => user === position).at === arrival && is(levelAt(party, at), level),
  ],
  [
    /can only rise, to (\d+)/,
    ({ party, at, isOver }, price) => is(party.price, price) && !isOver && trueStatus(party, at) === 'waiting',
  ],
  [
    /([\d,]+) (?:slots?|users?) expired/,
    ({ party, at, status }, count) => status === 'expired' && left(party, at) === count,
  ],
  [/Your wait ended/, ({ status }) => status === 'expired'],
  [/The market ended/, ({ status, isOver }) => status === 'waiting' && isOver],
  [/You (?:have|are) [^.]*waiting/, ({ status, isOver }) => status === 'waiting' && !isOver],
  [/(?:You have|ended with) ([\d,]+) /, ({ party, at }, count) => left(party, at) === count],
  [/Cheaper users/, ({ party, at, amount }) => tradesBy(party, at).some(({ user }) => party.costs[user] < amount)],
  [/None of your mediator's users/, ({ party, at }) => tradesBy(party, at).length === 0],
]

const namedIn = (parties) => (id) => [...parties.values()].find((party) => party.id === id)

describe('in every mechanism, in time windows and in closed markets', () => {
  test("each sentence of an arrival's story is true", () => {
    const { hear, unmet } = judge(STORY_CLAIMS)
    eachMarket(({ file, arrived, style, parties, arrivals, prices }) => {
      const fee = Number(style.mechanism.fee ?? 0) * MILLIONTHS
      for (const story of readStories(file, arrived, arrived)) {
        const { arrival: at, who, steps, stage } = story
        const facts = { story, fee, at, parties, named: namedIn(parties), totals: arrivals[at - 1].totals }
        for (const { sentence, posting } of summariseStory(story, style)) {
          const text = plainText(sentence)
          const [price, before] = [prices[posting - 1], prices[posting - 2]]
          hear(text, { ...facts, party: facts.named(/^\w+/.exec(text)[0]), price, before })
        }
        tellStory(story, style).forEach(({ sentence, posting }, index) => {
          const step = steps[stage === 'observed' ? index - 1 : index]
          const about = step?.kind === 'turn' ? step.who : (step?.mediator ?? who)
          hear(plainText(sentence), {
            ...facts,
            party: parties.get(about.entity),
            price: prices[posting - 1],
            before: prices[posting - 2],
          })
        })
      }
    })
    expect([...unmet]).toEqual([])
  })

  test('a story leaves nothing out unsaid, and tells each price before the turns that met it', () => {
    eachMarket(({ file, arrived, parties, arrivals, prices }) => {
      for (const { arrival: at, steps, untold } of readStories(file, arrived, arrived)) {
        const { turns, trades, expired, forwarding } = arrivals[at - 1]
        const count = (kind, size = () => 1) =>
          steps.reduce((sum, step) => sum + (step.kind === kind ? size(step) : 0), 0)
        expect(count('turn') + untold.turns).toBe(turns.length)
        expect(count('trade', ({ users }) => users.count) + untold.trades).toBe(trades.length)
        expect(count('price') + untold.prices).toBe(prices.filter(({ arrival }) => arrival === at).length)
        expect(count('expiry', ({ who }) => who.count)).toBe(expired.length)
        if (untold.trades === 0) expect(count('increment')).toBe(forwarding.length)

        let posting = prices.findLast(({ arrival }) => arrival < at)?.posting
        const unread = new Set(turns.map(({ entity }) => entity.number))
        for (const step of steps) {
          if (step.kind === 'price') posting = step.price.posting
          if (step.kind === 'trade')
            expect(unread.has(step.advertiser.entity) || unread.has(step.mediator.entity)).toBe(false)
          if (step.kind !== 'turn') continue
          const party = parties.get(step.who.entity)
          unread.delete(step.who.entity)
          expect(posting, `arrival ${at}`).toBe(party.posting?.posting)
          if (step.hasNoPayout) expect(party.price).toBeLessThan(0)
          else expect(step.instead?.posted ?? step.price).toBe(postedTo(party))
        }
      }
    })
  })

  test('the tables give each status and price, and the statements each reason without naming anyone', () => {
    const { hear, unmet } = judge(STATEMENT_CLAIMS)
    eachMarket(({ file, arrived, isClosed, parties }) => {
      for (const { entity, arrival, status } of readRows(file, 'arrivals', { at: arrived }))
        expect(status).toBe(trueStatus(parties.get(entity), arrival))
      for (const at of [Math.floor(arrived / 2), arrived]) {
        const rows = (['advertisers', 'mediators', 'users'] as const).flatMap((table) => [
          ...readRows(file, table, { at }),
        ])
        for (const { entity, position, status, price } of rows) {
          const party = parties.get(entity)
          expect(status).toBe(trueStatus(party, at, position))
          if (position === undefined)
            expect(price).toBe(
              party.turnAt <= at && party.price !== null && party.price >= 0 ? toMoney(party.price) : null,
            )
          const text = explainStatement(readStatement(file, at, { entity, position }), PLAIN).join(' ')
          const amount = amountsOf(party)[position ?? 0]
          hear(text, {
            party,
            parties,
            named: namedIn(parties),
            position,
            amount,
            status,
            at,
            isClosed,
            isOver: at === arrived,
          })
          expect(text).not.toMatch(/\b[amu]\d|undefined/)
          if (['priced-out', 'lost-tie'].includes(status) && party.price >= 0)
            expect(text).toMatch(/given that price .*arrival \d+\. .*posted/)
        }
      }
    })
    expect([...unmet]).toEqual([])
  })

  test("the sums of each price's rule come out as it says", () => {
    let sums = 0
    eachMarket(({ file, arrived, prices }) => {
      for (const { posting, thresholds, location } of prices) {
        const { formulas = [], pairs } = readPriceRule(file, arrived, posting)
        for (const formula of formulas) {
          sums++
          const numbers = formula
            .replaceAll(/,(?=\d)/g, '')
            .match(/\d+(\.\d+)?/g)
            .map(Number)
          if (formula.includes('supply')) {
            const [users, mediatorsLeft, mediators, supply, slots, advertisersLeft, advertisers, demand] = numbers
            expect([supply, demand]).toEqual([
              expect.closeTo((users * mediatorsLeft) / mediators, 0.9),
              expect.closeTo((slots * advertisersLeft) / advertisers, 0.9),
            ])
            expect(supply >= demand).toBe(formula.includes('enough'))
            expect(users * mediatorsLeft * advertisers >= slots * advertisersLeft * mediators).toBe(
              formula.includes('enough'),
            )
          } else {
            const [a, b, c, result] = numbers.slice(-4)
            const exact = formula.includes('∛')
              ? Math.ceil((1 - (2 * Math.cbrt(a)) / b) * c)
              : a - Math.floor(b / Math.sqrt(c))
            expect([Math.max(0, exact), result]).toEqual([location, location])
          }
        }
        if (!location) continue
        const { slot, user } = pairs.find((pair) => pair.location === location)
        expect([slot.amount, user.amount]).toEqual([thresholds.slot.amount, thresholds.user.amount].map(toMoney))
      }
    })
    expect(sums).toBeGreaterThan(500)
  })
})
