// Reads the input once for each answer, so that the consequence which the operator is told is a measured one.
import { type Fraction, scaledText, toFraction } from '#shared/decimal'
import { countOf, formatMoney } from '#shared/format'
import type { Answer, Doubt } from '#shared/import/doubts'
import type { Mapping } from '#shared/import/mapping'
import type { Market, Role } from '#shared/market'
import { DECIMALS } from '#shared/money'
import { ignoreProgress } from '#shared/progress'
import type { OpenedInput } from '../open-inputs'
import { NOTHING, type Order, minus, plus, product } from '../orders/order'
import { type Reading, readMarket, readOrders } from '../read-market'
import { type Choice, type Question, describeChange, withChange } from './question'

/** The rows that all trials together may read, which takes about a second. */
const MOST_TRIED_ROWS = 400_000

type Offer = Pick<Order, 'role' | 'amount' | 'quantity'>

const whole = (number: number): Fraction => ({ numerator: BigInt(number), denominator: 1n })

/** Pairs the highest bids with the lowest asks. The quantities are not rounded to lots. */
function describeGain(offers: Offer[], lot: Fraction): string {
  const sideOf = (side: Role, direction: number): { amount: number; left: Fraction }[] =>
    offers
      .flatMap(({ role, amount, quantity = lot }) => (role === side ? { amount, left: quantity } : []))
      .sort((a, b) => direction * (a.amount - b.amount))
  const [bids, asks] = [sideOf('advertiser', 1), sideOf('mediator', -1)]
  let gain = NOTHING
  for (let bid = bids.pop(), ask = asks.pop(); bid && ask && bid.amount > ask.amount;) {
    const excess = minus(bid.left, ask.left)
    const isAskUsedUp = excess.numerator >= 0n
    gain = plus(gain, product(isAskUsedUp ? ask.left : bid.left, whole(bid.amount - ask.amount)))
    if (isAskUsedUp) [bid.left, ask] = [excess, asks.pop()]
    else [ask.left, bid] = [minus(NOTHING, excess), bids.pop()]
  }
  const millionths = (gain.numerator * lot.denominator) / (gain.denominator * lot.numerator)
  const money = scaledText(millionths, DECIMALS)
  return millionths === 0n
    ? 'no possible gain'
    : `a possible gain of ${formatMoney(money, money.includes('.') ? 2 : 0)}`
}

function offersIn(market: Market): Offer[] {
  return market.flatMap((report): Offer[] =>
    report.role === 'advertiser'
      ? [{ role: report.role, amount: report.value, quantity: whole(report.capacity) }]
      : report.costs.map((amount) => ({ role: report.role, amount, quantity: undefined })),
  )
}

function tryReading(opened: OpenedInput[], mapping: Mapping | undefined, skipBadRows: boolean): string {
  const UNREADABLE = 'Some rows then cannot be read.'
  if (!mapping) {
    const { market, findings } = readMarket(opened, { skipBadRows, isLate: true }, ignoreProgress)
    if (findings.problemCount > 0) return UNREADABLE
    return `That gives ${countOf(market.length, 'participant')}, with ${describeGain(offersIn(market), whole(1))}.`
  }
  const orders: Order[] = []
  const take = (order: Order): void => void (order.quantity?.numerator !== 0n && orders.push(order))
  if (readOrders(opened, mapping, { take, finish() {} }, skipBadRows).problemCount > 0) return UNREADABLE
  const lot = toFraction(mapping.lot)
  const isRounded = ({ quantity = lot }: Order): boolean =>
    (quantity.numerator * lot.denominator) % (quantity.denominator * lot.numerator) > 0n
  return `That gives ${countOf(orders.length, 'order')}, with ${describeGain(orders, lot)}${orders.some(isRounded) ? ' before rounding' : ''}.`
}

export function tryAnswers(opened: OpenedInput[], { questions, mapping, rowCount, findings }: Reading): Doubt[] {
  let rowsLeft = MOST_TRIED_ROWS
  return questions.map(({ choices, ...doubt }: Question) => {
    rowsLeft -= rowCount * choices.filter(({ consequence }) => !consequence).length
    const toAnswer = ({ label, change, option, consequence }: Choice): Answer => {
      const changed = mapping && change ? withChange(mapping, change) : mapping
      const files = opened.map((file) => {
        if (!option || !file.tables.some(({ place }) => place.file === doubt.file)) return file
        return { ...file, input: { ...file.input, overrides: { ...file.input.overrides, ...option.overrides } } }
      })
      return {
        label,
        consequence: consequence ?? (rowsLeft < 0 ? '' : tryReading(files, changed, findings.skipsBadRows)),
        ...(option
          ? { setting: option.flag, overrides: option.overrides }
          : { setting: describeChange(change!), mapping: changed }),
      }
    }
    return { ...doubt, answers: choices.map(toAnswer) }
  })
}
