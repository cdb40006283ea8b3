// Could an unread column be the true quantity, or the true price?
import { type MappedSide, type Mapping, columnSets } from '#shared/import/mapping'
import { quote } from '../findings'
import { isAbout, isOrderId } from '../layout/order-words'
import { type ColumnProfile, differ } from './column-profile'
import { type Change, type Choice, inEachSet } from './question'
import { type Test, hasFewValues, isAboutAny, isFlag, isMeasure, keepOnly, textsOf } from './column-test'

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

export const otherQuantity: Test = (profile, mapping, isLevelNumber) => {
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

/** Of "Price" and "Limit", the first may be the market's and the second the order's own. */
export const otherPrice: Test = (profile, mapping) => {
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
