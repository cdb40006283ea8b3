// Tests each column that a mapping does not explain: would the market be another if the column meant something?
// The values decide, so the tests hold in any language. A known header only adds evidence, or spares a question.
import { countOf, formatCount, listOf } from '#shared/format'
import { type MappedSide, type Mapping, columnSets } from '#shared/import/mapping'
import { quote } from '../findings'
import { type Topic, isAbout, isIncidental, isOrderId, namesTrader, sortSides, statusOf } from '../layout/order-words'
import { sumOf } from '../orders/book'
import { type ColumnProfile, type Group, differ } from './column-profile'
import { type Change, type Choice, type Question, inEachSet } from './question'

/** A status or a kind of order has no more values than this. */
const MOST_KINDS = 6
const MOST_OFFERED = 4
const LONGEST_TICKER = 5
export const REPEATED_ID = 'orderId'

type Test = (
  profile: ColumnProfile,
  mapping: Mapping,
  isLevelNumber: boolean,
) => (Pick<Question, 'question' | 'choices' | 'row'> & { id?: string }) | undefined

export const nameValue = (text: string): string => (text === '' ? 'empty' : quote(text))
export const nameValues = (texts: string[]): string => listOf(texts.slice(0, MOST_OFFERED).map(nameValue), texts.length)

export const keepOnly = (column: string, texts: string[]): Choice[] =>
  texts.slice(0, MOST_OFFERED).map((text) => ({
    label: text === '' ? 'Keep only those where it is empty' : `Keep only ${quote(text)}`,
    change: { keep: { [column]: [text] } },
  }))

/** In a log, leaving out a row would bring back the row that it replaces, so a value may withdraw its order instead. */
const withdrawals = ({ reference, groups }: ColumnProfile, { orderId, cancel }: Mapping): Choice[] =>
  groups.slice(1, orderId ? MOST_OFFERED + 1 : 0).map(({ text }) => ({
    label: `${nameValue(text)} withdraws the order`,
    change: { cancel: { [reference]: [...(cancel?.[reference] ?? []), text] } },
  }))

const setFor = ({ side }: ColumnProfile, mapping: Mapping): MappedSide =>
  side ? mapping.sides![side] : columnSets(mapping)[0]!

const inOwnSets = ({ side }: ColumnProfile, mapping: Mapping, change: Partial<MappedSide>): Change =>
  inEachSet(mapping, (_, each) => (!side || each === side ? change : {}))

/** What was read as a bid and an ask without quantities may be the quantities at this column's price. */
function asLadder({ reference, side }: ColumnProfile, mapping: Mapping): Choice[] {
  const [bid, ask] = columnSets(mapping)
  if (!ask || side || bid!.amount === ask.amount || bid!.size || ask.size) return []
  return [
    {
      label: `${quote(reference)} is the price, and ${quote(bid!.amount)} and ${quote(ask.amount)} are quantities`,
      change: inEachSet(mapping, ({ amount }) => ({ amount: reference, size: amount })),
    },
  ]
}

const isFlag = ({ groups }: ColumnProfile): boolean => groups.every(({ text }) => /^[01]?$/.test(text))
const isAboutAny = (header: string, ...topics: Topic[]): boolean => topics.some((topic) => isAbout(header, topic))
const isMeasure = (header: string): boolean => isAboutAny(header, 'price', 'quantity', 'derived', 'filled')
const isMostlyUnique = ({ groups, hasMore, orders }: ColumnProfile): boolean =>
  groups.length > 2 && (hasMore || groups.length > orders / 2)
const hasFewValues = ({ groups, orders }: ColumnProfile): boolean =>
  groups.length <= MOST_KINDS && groups.length < orders
const textsOf = (groups: Group[]): string[] => groups.map(({ text }) => text)
const isTwoSided = ({ buys, sells }: Group): boolean => buys > 0 && sells > 0
const ordersIn = (groups: Group[]): number => sumOf(groups.map(({ buys, sells }) => buys + sells))

/** A header spares the question only while the values agree: a book's levels are numbers, and a note ends no order. */
const isAside = ({ reference, groups, isNumeric }: ColumnProfile): boolean =>
  isIncidental(reference) &&
  (/level/i.test(reference)
    ? isNumeric
    : !/note|comment/i.test(reference) || !groups.some(({ text }) => isAbout(text, 'settled')))

const marketOrders: Test = ({ reference, groups, use, isNumeric }) => {
  const unpriced = groups.filter(({ highest }) => highest === 0)
  const priced = groups.filter(({ highest }) => highest > 0)
  const isNamed = unpriced.some(({ text }) => isAbout(text, 'unlimited'))
  const isKind =
    !isNumeric && groups.length <= 3 && ordersIn(groups) > groups.length && priced.every(({ lowest }) => lowest > 0)
  if (use || unpriced.length === 0 || priced.length === 0 || groups.length > MOST_KINDS || !(isNamed || isKind))
    return undefined
  return {
    row: unpriced[0]!.firstRow,
    question: `Every order whose ${quote(reference)} is ${nameValues(textsOf(unpriced))} has the price 0. A market order has no limit, so 0 is not its price. Do these orders count?`,
    choices: [
      { label: 'Count them, at the price 0', change: { pool: [reference] } },
      { label: 'Leave them out', change: { keep: { [reference]: textsOf(priced) } } },
    ],
  }
}

const repeatedId: Test = (profile, { orderId, latest }) => {
  const { reference, repeat, groups, use } = profile
  if (!repeat || orderId || (use && (use !== 'id' || latest !== undefined)) || profile.holdsClockTimes) return undefined
  const texts = textsOf(groups)
  const rise = texts.every((text, at) => at === 0 || Number(text) > Number(texts[at - 1]))
  const areEquallyLong = texts.every(({ length }) => length > 2 && length === texts[0]!.length)
  const isCode = profile.isNumeric
    ? profile.holdsWholeNumbers && (rise || areEquallyLong)
    : texts.every((text) => /\d/.test(text)) ||
      (areEquallyLong && texts[0]!.length > LONGEST_TICKER && groups.length > MOST_KINDS)
  const isOther = isMeasure(reference) || isAboutAny(reference, 'time', 'period', 'instrument', 'status')
  const twoSided = groups.filter(isTwoSided).length
  // In a busy log every id occurs often, but it stays on its side and near its price.
  const isBusyLog = groups.length > MOST_KINDS && twoSided === 0 && profile.spread.isNarrow
  // Numbered products repeat too, but an order is never on both sides.
  const areProducts = twoSided > 0 && profile.spread.showsLevels
  const looksLikeIds =
    !use &&
    isCode &&
    !isOther &&
    !areProducts &&
    (isBusyLog || (isMostlyUnique(profile) && twoSided < groups.length / 2))
  if (!isOrderId(reference) && !looksLikeIds) return undefined
  return {
    id: REPEATED_ID,
    row: repeat.row,
    question: `${quote(reference)} looks like an order's id, and ${quote(repeat.text)} is in row ${repeat.firstRow} and again in row ${repeat.row}. Does a later row replace the earlier one?`,
    choices: [
      { label: 'No, each row is an order', change: use ? { latest: false } : { ignore: [reference] } },
      { label: 'Yes, only the last row of an id counts', change: { orderId: reference } },
    ],
  }
}

const otherQuantity: Test = (profile, mapping, isLevelNumber) => {
  const { reference, numbers, toQuantity, use } = profile
  if (use || !profile.isNumeric || profile.holdsClockTimes || numbers.zero === numbers.count) return undefined
  const { size, filled } = setFor(profile, mapping)
  const name = quote(reference)
  const isNamedOtherwise =
    isOrderId(reference) ||
    isAboutAny(reference, 'price', 'time', 'period', 'instrument', 'trader', 'derived', 'status')
  const isRowNumber =
    numbers.rising === numbers.count && numbers.whole === numbers.count && /^[01]$/.test(profile.groups[0]!.text)
  if (!isLevelNumber && (isNamedOtherwise || isRowNumber)) return undefined
  const asSize = {
    label: `${name} is the quantity`,
    change: { ...inOwnSets(profile, mapping, { size: reference }), ...(size && { ignore: [size] }) },
  }
  const ignore = { ignore: [reference] }
  if (!size) {
    return {
      question: `No column gives the quantity, and ${name} holds numbers that are not read. Is it the quantity?`,
      choices: [{ label: 'No, each order is one lot', change: ignore }, asSize, ...asLadder(profile, mapping)],
    }
  }

  const asItIs = { label: `${quote(size)} is the quantity`, change: ignore }
  if (isLevelNumber) {
    // A level's count of orders is a whole number, and where quantities are whole, no larger than the quantity.
    const mayBeSwapped =
      numbers.wholeQuantities === numbers.count && (toQuantity.above > 0 || numbers.whole < numbers.count)
    if (!mayBeSwapped) return undefined
    return {
      question: `Each level has a further number, ${name}, and the number after the price could be a count of orders. Which is the quantity?`,
      choices: [{ ...asItIs, label: 'The number after the price is the quantity' }, asSize],
    }
  }
  if (profile.makesQuantityMoney) {
    return {
      question: `${quote(size)} is the price times ${name} in every order, as a sum of money would be. Which is the quantity?`,
      choices: [asItIs, asSize],
    }
  }
  // A count of orders or a fee is below the quantity too, but far below, and seldom equal to it or 0.
  const isNear = Math.max((toQuantity.equal + numbers.zero) * 2, toQuantity.shares) >= numbers.count / 5
  const isPart = toQuantity.above === 0 && toQuantity.below > 0 && isNear
  if (filled || isAbout(size, 'remaining') || toQuantity.equal === numbers.count) return undefined
  if (!isPart || isFlag(profile)) {
    if (!isAbout(reference, 'quantity') || isAbout(reference, 'cumulative')) return undefined
    // The same number in every row may say how many units a contract has.
    const factor = differ(profile.groups) || mapping.scale ? '' : profile.groups[0]!.text
    const asFactor = { label: `Each of ${quote(size)} is ${factor} units`, change: { ...ignore, scale: factor } }
    return {
      question: `Both ${quote(size)} and ${name} sound like a quantity. Which is it?`,
      choices: [asItIs, asSize, ...(/^\d+$/.test(factor) ? [asFactor] : [])],
    }
  }
  return {
    question: `${name} is never more than ${quote(size)}, as if it were the part of an order that remains, or that was filled. What is still to trade?`,
    choices: [
      { ...asItIs, label: `All of ${quote(size)}` },
      { ...asSize, label: `${name} remains` },
      { label: `${quote(size)} less ${name} remains`, change: inOwnSets(profile, mapping, { filled: reference }) },
      // Small numbers that repeat may as well be grades or codes.
      ...(profile.holdsWholeNumbers && hasFewValues(profile) && !isMeasure(reference)
        ? keepOnly(reference, textsOf(profile.groups))
        : []),
    ],
  }
}

/** The rows of one book all reach across the price at which it would clear. Those of several books need not. */
const lieApart = (groups: Group[]): boolean =>
  groups.reduce((most, { lowest }) => Math.max(most, lowest), 0) >
  groups.reduce((least, { highest }) => Math.min(least, highest), Infinity)

/** Who trades is on both sides now and then, but these headers stand over products as well. */
const VAGUE_NAME = /^(name|id|company)$/i

function mayNameMarkets(profile: ColumnProfile): boolean {
  const { reference, groups, use, hasMore, toQuantity } = profile
  const isTrader = (use === 'id' || namesTrader(reference)) && !VAGUE_NAME.test(reference)
  if (isTrader || use === 'cancel' || hasMore || !differ(groups) || isAside(profile)) return false
  // What remains of an order is mostly all of it, and so repeats as the quantities do.
  if (toQuantity.above === 0 && toQuantity.equal > toQuantity.below && groups.length > 2) return false
  return !isMeasure(reference) && !isAbout(reference, 'status') && !groups.some(({ text }) => statusOf(text, reference))
}

const namesMarkets = ({ reference, groups, use, orders }: ColumnProfile): boolean =>
  isAbout(reference, 'instrument') || (!use && isAbout(reference, 'period') && groups.length < orders)

const holdsTimes = (profile: ColumnProfile): boolean =>
  profile.use === 'time' || (profile.holdsClockTimes && !namesMarkets(profile))

const separateMarkets: Test = (profile, mapping) => {
  if (!mayNameMarkets(profile)) return undefined
  const { reference, groups, use, orders } = profile
  const [isNamed, isTime] = [namesMarkets(profile), holdsTimes(profile)]
  // Where a row holds a bid and an ask, any column would seem to make a market of each row.
  const twoSided = groups.filter(isTwoSided)
  const markets = isNamed || isTime || lieApart(twoSided) ? twoSided : twoSided.filter(({ rows }) => rows > 1)
  const share = ordersIn(markets) / orders
  // Amounts repeat too, but labels such as hours and product numbers are whole, or else all stand on both sides.
  const areLabels = profile.isNumeric
    ? markets.length > 1 &&
      (profile.holdsWholeNumbers || (share === 1 && groups.every(({ rows }) => rows > 1) && lieApart(markets)))
    : markets.length > 1 || groups.length > MOST_KINDS
  const isShown = isTime
    ? share >= (!use && profile.holdsRoundTimes ? 0.5 : 0.9)
    : use
      ? share >= (markets.length > 1 && lieApart(markets) ? 0.75 : 0.9)
      : share >= 0.5 && areLabels
  return isShown || isAbout(reference, 'instrument') || (isNamed && share > 0)
    ? askWhichMarket(profile, mapping)
    : undefined
}

/** In a thin book most products have orders on one side only, and only their prices tell them from traders. */
const separatePrices: Test = (profile, mapping) => {
  const { groups, use, spread, orders } = profile
  if (!spread.showsLevels || !mayNameMarkets(profile)) return undefined
  // An order's worth and its fee follow its price too.
  const isMoney = profile.holdsOrdersWorth || (!profile.holdsWholeNumbers && groups.length > orders / 5)
  if (profile.isNumeric && isMoney) return undefined
  // Prices drift, so orders that were entered at one moment lie close together too.
  if (holdsTimes(profile) && !profile.holdsRoundTimes) return undefined
  return use && !groups.some(isTwoSided) ? undefined : askWhichMarket(profile, mapping)
}

function askWhichMarket(profile: ColumnProfile, mapping: Mapping): ReturnType<Test> {
  const { reference, groups } = profile
  const [isNamed, isTime] = [namesMarkets(profile), holdsTimes(profile)]
  const texts = textsOf(groups)
  const mayBeTraders = !isNamed && !isTime && !profile.isNumeric && !columnSets(mapping)[0]!.id
  return {
    question: `${quote(reference)} seems to separate ${formatCount(groups.length)} markets: ${nameValues(texts)}. Keep one, or pool them?`,
    choices: [
      { label: 'Pool them, so that any order can trade with any other', change: { pool: [reference] } },
      ...keepOnly(reference, texts),
      ...(isNamed || isTime || groups.length > MOST_KINDS ? [] : withdrawals(profile, mapping)),
      ...(mayBeTraders
        ? [
            {
              label: 'It names the trader',
              change: { ...inEachSet(mapping, () => ({ id: reference })), pool: [reference] },
            },
          ]
        : []),
    ],
  }
}

const kindsOfOrder: Test = (profile, mapping) => {
  const { reference, groups, use } = profile
  if (use === 'id' || use === 'time' || groups.length > MOST_KINDS * 2) return undefined
  const statuses = groups.map(({ text }) => statusOf(text, reference))
  if (statuses.every((status) => status === 'standing') || !(differ(groups) || statuses[0] === 'settled'))
    return undefined
  const isNamed = isAbout(reference, 'status') || statuses.some(Boolean)
  const followsSide = groups.length === 2 && !groups.some(isTwoSided) && groups[0]!.buys > 0 !== groups[1]!.buys > 0
  // One word for each side may as well be two products or two units.
  const repeatsSide =
    followsSide &&
    (profile.isNumeric || sortSides(textsOf(groups), reference).roles.mediator.length > 0 || profile.blanks > 0)
  const isFew =
    hasFewValues(profile) &&
    (!profile.isNumeric || isFlag(profile) || (profile.holdsWholeNumbers && !isMeasure(reference))) &&
    !profile.holdsClockTimes
  const isRowByRow = groups.every(({ rows }) => rows === 1)
  if (!isNamed && (!isFew || repeatsSide || isRowByRow || isAside(profile) || namesTrader(reference))) return undefined

  const open = textsOf(groups.filter((_, at) => statuses[at] !== 'settled'))
  const counted = groups.slice(0, MOST_KINDS).map(({ text, rows }) => `${nameValue(text)} (${countOf(rows, 'row')})`)
  return {
    question: `${quote(reference)} sorts the orders into ${listOf(counted, groups.length)}, as a status would. Are they all open orders of one market?`,
    choices: [
      { label: 'Yes, count them all', change: { pool: [reference] } },
      ...(open.length > 1 && open.length < groups.length && !mapping.orderId
        ? [{ label: `Keep ${nameValues(open)}`, change: { keep: { [reference]: open } } }]
        : []),
      ...withdrawals(profile, mapping),
      ...(mapping.orderId && isNamed ? [] : keepOnly(reference, open)),
      ...(profile.repeat && (followsSide || isMostlyUnique(profile)) && !isNamed && !mapping.orderId
        ? [{ label: "It is the order's id, and only the last row of an id counts", change: { orderId: reference } }]
        : []),
    ],
  }
}

/** A date of cancellation or a stop price marks its order by being there at all. */
const marksSomeOrders: Test = (profile) => {
  const { reference, groups, use, blanks, orders } = profile
  const blank = groups.find(({ text }) => text === '')
  const marked = groups.filter((group) => group !== blank)
  if (use || !blank || marked.length === 0 || isAside(profile) || namesTrader(reference)) return undefined
  if (isOrderId(reference) || isAboutAny(reference, 'quantity', 'filled')) return undefined
  const followsSide = (['buys', 'sells'] as const).some(
    (side) => !blank[side] && ordersIn(marked) === sumOf(groups.map((group) => group[side])),
  )
  if (followsSide) return undefined
  return {
    row: marked[0]!.firstRow,
    question: `${quote(reference)} is filled in for ${formatCount(orders - blanks)} of ${countOf(orders, 'order')}, as if it marked those that ended or have a condition. Do the marked orders count?`,
    choices: [
      { label: 'Yes, count them all', change: { pool: [reference] } },
      { label: 'Keep only those where it is empty', change: { keep: { [reference]: [''] } } },
    ],
  }
}

/** Of "Price" and "Limit", the first may be the market's and the second the order's own. */
const otherPrice: Test = (profile, mapping) => {
  const { reference, use, isNumeric, blanks, numbers, side } = profile
  if (use || !isNumeric || blanks > 0 || numbers.zero === numbers.count) return undefined
  if (!isAbout(reference, 'price') || isAboutAny(reference, 'derived', 'filled', 'quantity', 'time')) return undefined
  const [ladder] = asLadder(profile, mapping)
  if (ladder) {
    const quotes = columnSets(mapping)
      .map(({ amount }) => quote(amount))
      .join(' and ')
    return {
      question: `${quotes} were read as prices, but ${quote(reference)} sounds like one too. Which is the price?`,
      choices: [{ label: `${quotes} are the prices`, change: { ignore: [reference] } }, ladder],
    }
  }
  if (mapping.sides && !side) return undefined
  const { amount } = setFor(profile, mapping)
  return {
    question: `Both ${quote(amount)} and ${quote(reference)} sound like a price. Which is the order's own limit?`,
    choices: [
      { label: `${quote(amount)} is the price`, change: { ignore: [reference] } },
      {
        label: `${quote(reference)} is the price`,
        change: { ...inOwnSets(profile, mapping, { amount: reference }), ignore: [amount] },
      },
    ],
  }
}

const TESTS = [
  marketOrders,
  repeatedId,
  separateMarkets,
  otherQuantity,
  otherPrice,
  kindsOfOrder,
  separatePrices,
  marksSomeOrders,
]

/** At most one question for a column. */
export function askAboutColumn(profile: ColumnProfile, mapping: Mapping, isSnapshot: boolean): Question[] {
  const { reference: column, place } = profile
  const isLevelNumber = isSnapshot && /^number \d+$/.test(column)
  for (const test of profile.orders === 0 ? [] : isLevelNumber ? [otherQuantity] : TESTS) {
    const found = test(profile, mapping, isLevelNumber)
    if (!found) continue
    // Quantities repeat as labels and ids do, and any answer settles the column, so both meanings are offered.
    const asQuantity =
      test === repeatedId || test === separateMarkets ? otherQuantity(profile, mapping, false) : undefined
    const more = asQuantity?.choices.filter(({ change }) => change?.columns || change?.sides) ?? []
    const question = more.length > 0 ? `${found.question} Or does it hold quantities?` : found.question
    return [{ id: `column ${column}`, ...place, column, ...found, question, choices: [...found.choices, ...more] }]
  }
  return []
}
