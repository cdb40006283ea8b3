// Could a column split the orders into separate markets, such as products, hours or days?
import { formatCount } from '#shared/format'
import { type Mapping, columnSets } from '#shared/import/mapping'
import { quote } from '../findings'
import { isAbout, namesTrader, statusOf } from '../layout/order-words'
import { type ColumnProfile, type Group, differ } from './column-profile'
import { inEachSet } from './question'
import {
  MOST_KINDS,
  type Test,
  isAside,
  isMeasure,
  isTwoSided,
  keepOnly,
  nameValues,
  ordersIn,
  textsOf,
  withdrawals,
} from './column-test'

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

export const separateMarkets: Test = (profile, mapping) => {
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
export const separatePrices: Test = (profile, mapping) => {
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
