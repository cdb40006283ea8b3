// Questions about what a mapping does read: the guesses of a proposal, and terms that the file speaks against.
import { plainDecimal } from '#shared/decimal'
import { countOf, formatMoney } from '#shared/format'
import { GUESS } from '#shared/import/doubts'
import { type Level, type MappedSide, type Mapping, columnSets } from '#shared/import/mapping'
import { LIMITS } from '#shared/limits'
import { ROLES, type Role } from '#shared/market'
import { quote } from '../findings'
import type { LaidOutTable } from '../layout/choose-tables'
import { isAbout, sideNamed, statusOf } from '../layout/order-words'
import { multipleIn, unitMismatch } from '../layout/units'
import { type Book, wholeLots } from '../orders/book'
import { countValues } from '../orders/count-values'
import { furtherLevels } from '../orders/find-columns'
import type { LotCutter } from '../orders/lot-cutter'
import { formatQuantity } from '../orders/order'
import { type Choice, type Question, inEachSet } from './question'
import { keepOnly, nameValues } from './column-test'

/** With fewer orders on a side, quantities rise with every price too often by chance. */
const STEPS_BEYOND_CHANCE = 4

export interface OrderList {
  mapping: Mapping
  guesses: readonly string[]
  tables: LaidOutTable[]
  cutter: LotCutter
}

function guessedRoles({ mapping: { columns, roles, buySign = 'plus' }, guesses }: OrderList): Question | undefined {
  if (!guesses.includes(GUESS.roles) || !columns || !roles) return undefined
  if (roles === 'sign') {
    const signs = [buySign, buySign === 'plus' ? 'minus' : 'plus'] as const
    return {
      id: GUESS.roles,
      column: columns.size,
      question: `Only the sign of ${quote(columns.size!)} tells buying from selling, and which sign buys was guessed. Which is it?`,
      choices: signs.map((sign) => ({
        label: sign === 'plus' ? 'A positive quantity buys' : 'A negative quantity buys',
        change: { buySign: sign },
      })),
    }
  }
  return {
    id: GUESS.roles,
    column: columns.role,
    question: `Systems differ in what the codes under ${quote(columns.role!)} mean, so which one buys was guessed. Which is it?`,
    choices: [roles, { ...roles, advertiser: roles.mediator, mediator: roles.advertiser }].map((way) => ({
      label: `${nameValues(way.advertiser)} buys, and ${nameValues(way.mediator)} sells`,
      change: { roles: way },
    })),
  }
}

function guessedColumns({ mapping: { columns }, guesses }: OrderList): Question | undefined {
  const { amount = '', size } = columns ?? {}
  if (!size) return undefined
  if (guesses.includes(GUESS.size)) {
    return {
      id: GUESS.size,
      column: size,
      question: `No header names the quantity, and ${quote(size)} is the only number left over. Is it the quantity?`,
      choices: [
        { label: `${quote(size)} is the quantity`, change: { columns: { size } } },
        { label: 'No, each order is one lot', change: { columns: { size: undefined }, ignore: [size] } },
      ],
    }
  }
  if (!guesses.includes(GUESS.columns)) return undefined
  return {
    id: GUESS.columns,
    column: amount,
    question: `No header names the price, so it was guessed. Is it ${quote(amount)} or ${quote(size)}?`,
    choices: [
      { amount, size },
      { amount: size, size: amount },
    ].map((way) => ({
      label: `${quote(way.amount)} is the price, and ${quote(way.size)} the quantity`,
      change: { columns: way },
    })),
  }
}

function guessedFilters({ mapping, guesses, tables }: OrderList): Question[] {
  const guessed = Object.entries(mapping.keep ?? {}).filter(([column]) => guesses.includes(GUESS.keep(column)))
  return guessed.map(([column, kept]) => {
    const headed = tables.map(({ table, layout }) => ({ table, header: layout }))
    const { values } = countValues(headed, (textIn) => textIn(column) || undefined)
    const texts = values.toSorted((a, b) => b.rows - a.rows).map(({ text }) => text)
    const others = texts.filter((text) => statusOf(text, column) !== 'settled' && (kept.length > 1 || text !== kept[0]))
    return {
      id: GUESS.keep(column),
      column,
      question: `${quote(column)} sorts the orders into ${nameValues(texts)}. Which of them make the market?`,
      choices: [
        { label: `Keep only ${nameValues(kept)}`, change: { keep: { [column]: kept } } },
        ...keepOnly(column, others),
        { label: 'Pool them all', change: { keep: { [column]: undefined }, pool: [column] } },
      ],
    }
  })
}

/** Levels without numbers, such as "Next bid price" and "Next bid size", are paired in their order. */
function levelsOfSide(unread: string[], { amount, size }: MappedSide, side: Role): Level[] | undefined {
  const spare = unread.filter(
    (name) => sideNamed(name) === side && !isAbout(name, 'derived') && !isAbout(name, 'filled'),
  )
  const sizes = spare.filter((name) => isAbout(name, 'quantity'))
  const prices = spare.filter(
    (name) => !sizes.includes(name) && (isAbout(name, 'price') || (!isAbout(amount, 'price') && name.includes(amount))),
  )
  if (!size || prices.length === 0 || prices.length !== sizes.length) return undefined
  return prices.map((price, at) => ({ amount: price, size: sizes[at] }))
}

function unreadLevels({ mapping, tables }: OrderList): Question | undefined {
  const { layout } = tables[0]!
  const names = layout.names.filter((name) => !mapping.ignore?.includes(name))
  const unread = layout.orders!.unread.map((column) => layout.names[column] ?? '')
  const levelsOf = (set: MappedSide, side?: Role): Level[] | undefined =>
    set.levels ?? furtherLevels(names, set) ?? (side && levelsOfSide(unread, set, side))
  const levels = columnSets(mapping).flatMap((set, at) =>
    set.levels ? [] : (levelsOf(set, mapping.sides && ROLES[at]) ?? []),
  )
  if (levels.length === 0) return undefined
  return {
    id: 'levels',
    column: levels[0]!.amount,
    question: `${nameValues(levels.map(({ amount }) => amount))} ${levels.length === 1 ? 'seems' : 'seem'} to hold further orders in each row. Do they count?`,
    choices: [
      { label: 'No, leave them unread', change: { ignore: levels.flatMap(({ amount, size }) => [amount, size!]) } },
      { label: 'Yes, read every level', change: inEachSet(mapping, (set, side) => ({ levels: levelsOf(set, side) })) },
    ],
  }
}

function otherUnits({ mapping, tables }: OrderList): Question | undefined {
  const { names, columns } = tables[0]!.layout
  const column = names[columns.price]!
  const mismatch = !mapping.scale && mapping.pricePer === 'unit' && unitMismatch(column, names[columns.capacity])
  if (!mismatch) return undefined
  const { priceUnit, quantityUnit, scale } = mismatch
  return {
    id: 'scale',
    column,
    question: `The price is for one ${priceUnit}, but the quantity counts ${quantityUnit}. Should the price be converted?`,
    choices: [
      { label: 'No, take it as it stands', change: { scale: '1' } },
      { label: `Yes, multiply it by ${scale}`, change: { scale } },
    ],
  }
}

function largeUnits(list: OrderList): Question | undefined {
  const { mapping, tables } = list
  const { names, columns } = tables[0]!.layout
  const column = [columns.capacity, columns.price].map((at) => names[at] ?? '').find(multipleIn)
  if (!column || mapping.scale || otherUnits(list)) return undefined
  const scale = multipleIn(column)!
  return {
    id: 'scale',
    column,
    question: `${quote(column)} seems to count in units of ${formatMoney(scale, 0)}. Should the money be multiplied by that?`,
    choices: [
      { label: 'No, take it as it stands', change: { scale: '1' } },
      { label: `Yes, multiply it by ${formatMoney(scale, 0)}`, change: { scale } },
    ],
  }
}

function risesWithEveryPrice({ amounts, quantities }: Book): boolean {
  return ROLES.every((role) => {
    const [prices, sizes] = [amounts[role], quantities[role]]
    const direction = role === 'advertiser' ? -1 : 1
    const rises = (a: number, b: number): boolean => direction * (prices[b]! - prices[a]!) * (sizes[b]! - sizes[a]!) > 0
    // Neighbouring rows rule out nearly every list, which spares it the sorting.
    if (prices.length < STEPS_BEYOND_CHANCE || !prices.every((_, at) => at === 0 || rises(at - 1, at))) return false
    const order = [...prices.keys()].sort((a, b) => prices[a]! - prices[b]!)
    return order.every((index, at) => at === 0 || rises(order[at - 1]!, index))
  })
}

function runningTotals({ mapping, tables, cutter }: OrderList): Question | undefined {
  const { names, columns } = tables[0]!.layout
  const column = columnSets(mapping)[0]!.size
  if (!column || mapping.cumulative !== undefined || mapping.latest) return undefined
  const isNamed = isAbout(names[columns.capacity] ?? '', 'cumulative')
  if (!isNamed && !risesWithEveryPrice(cutter.book)) return undefined
  return {
    id: 'cumulative',
    column,
    question: `${quote(column)} ${isNamed ? 'sounds like a sum' : 'grows with every step away from the best price'}. Are these running totals, each of which includes the better orders?`,
    choices: [
      { label: 'No, each is an order of its own', change: { cumulative: false } },
      { label: 'Yes, count only the steps', change: { cumulative: true } },
    ],
  }
}

function partLots({ mapping, guesses, cutter }: OrderList): Question | undefined {
  const isGuess = mapping.partLots === 'down' && guesses.includes(GUESS.partLots)
  if (mapping.partLots && !isGuess) return undefined
  const rounded = cutter.tradablePartLots()
  const small = rounded.filter(({ isBelowOneLot }) => isBelowOneLot)
  const concerned = isGuess ? small : rounded
  if (concerned.length === 0) return undefined

  const { place, row, sizeHeader, quantity } = concerned[0]!.order
  const lost =
    small.length > 0 ? ` The market loses ${countOf(small.length, 'order')} below one lot that could trade.` : ''
  const down: Choice = {
    label: 'Round down',
    change: { partLots: 'down' },
    consequence: `Nobody trades more than was ordered.${lost}`,
  }
  const up: Choice = {
    label: 'Round up',
    change: { partLots: 'up' },
    consequence: `${countOf(rounded.length, 'order')} could trade more than was ordered, and so make a loss.`,
  }
  const lot = plainDecimal(mapping.lot)
  const finer = plainDecimal(`${lot}e-1`)
  const users = wholeLots(cutter.book.quantities.mediator, Number(finer))
  const smaller: Choice = {
    label: `Use a lot of ${formatMoney(finer, 0)}`,
    change: { lot: finer, partLots: 'down' },
    consequence: `That rounds less, and makes ${countOf(users, 'user')}.`,
  }
  // Where the price is for a lot, another lot would be another price.
  const canShrink = users <= LIMITS.users && mapping.pricePer === 'unit'
  return {
    id: GUESS.partLots,
    ...place,
    row,
    column: sizeHeader,
    question: `${countOf(concerned.length, 'order')} that could trade ${concerned.length === 1 ? 'is' : 'are'} ${isGuess ? 'below one lot' : 'not in whole lots'} of ${formatMoney(lot, 0)}, such as the ${formatQuantity(quantity!)} in row ${row}. What should happen to part lots?`,
    choices: [...(isGuess ? [down, up] : [up, down]), ...(canShrink ? [smaller] : [])],
  }
}

export function askAboutMapping(list: OrderList): Question[] {
  const { place } = list.tables[0]!.table
  return [guessedRoles, guessedColumns, guessedFilters, unreadLevels, otherUnits, largeUnits, runningTotals, partLots]
    .flatMap((test) => test(list) ?? [])
    .map((question) => ({ ...(question.file ? {} : place), ...question }))
}
