// Tests each column that a mapping does not explain: would the market be another if the column meant something?
// The values decide, so the tests hold in any language. A known header only adds evidence, or spares a question.
import { countOf, formatCount, listOf } from '#shared/format'
import type { Mapping } from '#shared/import/mapping'
import { quote } from '../findings'
import { isAbout, isOrderId, namesTrader, sortSides, statusOf } from '../layout/order-words'
import { sumOf } from '../orders/book'
import { type ColumnProfile, differ } from './column-profile'
import type { Question } from './question'
import {
  MOST_KINDS,
  type Test,
  hasFewValues,
  isAboutAny,
  isAside,
  isFlag,
  isMeasure,
  isTwoSided,
  keepOnly,
  nameValue,
  nameValues,
  ordersIn,
  textsOf,
  withdrawals,
} from './column-test'
import { otherPrice, otherQuantity } from './other-amounts'
import { separateMarkets, separatePrices } from './separate-markets'

const LONGEST_TICKER = 5
export const REPEATED_ID = 'orderId'

const isMostlyUnique = ({ groups, hasMore, orders }: ColumnProfile): boolean =>
  groups.length > 2 && (hasMore || groups.length > orders / 2)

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
