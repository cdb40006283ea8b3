// Recognises an order list by its headers and values, and says how to read it. The lot comes from `LotSurvey`.
import { GUESS } from '#shared/import/doubts'
import { meaningOf, roleOf } from '#shared/import/header-words'
import type { MappedSide, Mapping } from '#shared/import/mapping'
import { readingsOf } from '#shared/import/number-text'
import { ROLES, type Role } from '#shared/market'
import { type HeadedTable, columnsNamed, referenceTo } from '../layout/header'
import { participantLayout } from '../layout/layout'
import { isAbout, isWordFor, sideNamed, sortSides } from '../layout/order-words'
import { unitMismatch } from '../layout/units'
import { namesOf, textOf } from '../table'
import { countValues } from './count-values'
import { bestFor, columnsOf, findColumns, numbersIn, numericAmong, unexplainedNumbers } from './find-columns'
import { orderIdIn, proposeFilters } from './propose-filters'

/** Besides buying and selling, a list may mark cancellations, short sales and the like. */
const MOST_SIDE_VALUES = 8
/** A bid or an ask lies within this share of a price that is quoted beside it. */
const NEAR = 0.2

export interface Proposal {
  mapping: Mapping
  /** See `GUESS`. */
  guesses: string[]
}

type Reading = Pick<Mapping, 'columns' | 'roles' | 'sides'> & { guesses?: string[] }

/** Whether the participants' own layout would know who each row is. */
function namesParticipants({ header }: HeadedTable): boolean {
  const { columns } = participantLayout(header, [])
  return columns.advertiser >= 0 || columns.mediator >= 0
}

function sellsQuantities(tables: HeadedTable[], role: string, size: string, sells: string[]): boolean {
  const isSell = (textIn: (reference: string) => string): boolean => sells.includes(textIn(role))
  const { values } = countValues(tables, (textIn) => (isSell(textIn) ? String(/\d/.test(textIn(size))) : undefined))
  const rows = (text: string): number => values.find((value) => value.text === text)?.rows ?? 0
  return rows('true') > rows('false')
}

function findSideColumn(
  tables: HeadedTable[],
  first: HeadedTable,
): (ReturnType<typeof sortSides> & { column: number }) | undefined {
  const { names, sample } = first.header
  const looksLikeSide = (text: string): boolean => /^[bs]$/i.test(text) || ROLES.some((role) => isWordFor(text, role))
  const isName = (name: string): boolean =>
    !isAbout(name, 'side') &&
    (isAbout(name, 'trader') || /^(id|advertiser|mediator|user)$/.test(meaningOf(name)?.field ?? ''))
  const holdsSides = (column: number): boolean => {
    const [name, texts] = [names[column]!, sample.map(({ cells }) => textOf(cells[column]))]
    if (sortSides(texts, name).isYesOrNo) return true
    return !isName(name) && (isAbout(name, 'side') || texts.some(looksLikeSide))
  }
  const scored = columnsOf(first)
    .filter(holdsSides)
    .slice(0, 8)
    .map((column) => {
      const { values } = countValues(tables, (textIn) => textIn(referenceTo(names, column)!))
      const sorted = sortSides(
        values.map(({ text }) => text),
        names[column]!,
      )
      const sides = values.length > MOST_SIDE_VALUES ? 0 : ROLES.filter((side) => sorted.roles[side].length > 0).length
      const score = sides - (sorted.isGuess ? 0.25 : 0) + (/^(side|direction)$/i.test(names[column]!) ? 1.5 : 0)
      return { ...sorted, column, score }
    })
  return scored.filter(({ score }) => score > 1).sort((a, b) => b.score - a.score)[0]
}

/** Where the headers do not name the price or the quantity, the number columns that are left over stand in. */
function completeColumns(headed: HeadedTable, roleColumn: number): { columns?: MappedSide; guesses: string[] } {
  const { names } = headed.header
  const others = columnsOf(headed).filter((column) => column !== roleColumn)
  const spare = unexplainedNumbers(headed, others).filter((column) => !isAbout(names[column]!, 'price'))
  const named = findColumns(headed, others)
  if (named) {
    const isGuess = !named.size && spare.length === 1
    return isGuess
      ? { columns: { ...named, size: referenceTo(names, spare[0]!) }, guesses: [GUESS.size] }
      : { columns: named, guesses: [] }
  }
  if (spare.length !== 2 || namesParticipants(headed)) return { guesses: [] }
  const size = spare.includes(bestFor(headed, 'quantity', spare)) ? bestFor(headed, 'quantity', spare) : spare[1]!
  const columns = findColumns(headed, others, spare[0] === size ? spare[1] : spare[0])
  return { columns: columns && { ...columns, size: referenceTo(names, size) }, guesses: [GUESS.columns] }
}

function bySideColumn(tables: HeadedTable[]): Reading | undefined {
  const first = tables.find((headed) => findColumns(headed)) ?? tables[0]
  const side = first && findSideColumn(tables, first)
  const { columns, guesses = [] } = side ? completeColumns(first, side.column) : {}
  if (!side || !columns) return undefined

  const { roles, isGuess } = side
  const role = referenceTo(first.header.names, side.column)!
  const values = [...roles.advertiser, ...roles.mediator]
  const areOwnWords = values.every((text) => roleOf(text))
  const hasQuantities = columns.size !== undefined && sellsQuantities(tables, role, columns.size, roles.mediator)
  if (areOwnWords && namesParticipants(first) && !hasQuantities) return undefined
  return { columns: { role, ...columns }, roles, guesses: isGuess ? [...guesses, GUESS.roles] : guesses }
}

/** On a ladder, a bare "Bid" beside the price is a quantity. Among quotes, it is a price like the other. */
function ladderSide(headed: HeadedTable, own: number[], price: number): MappedSide | undefined {
  const { names } = headed.header
  const [size, second] = numericAmong(headed, own)
  if (price < 0 || size === undefined || second !== undefined || isAbout(names[size]!, 'price')) return undefined
  const prices = numbersIn(headed, price)
  const isNear = (number: number, at: number): boolean => Math.abs(number - prices[at]!) <= NEAR * prices[at]!
  const isQuote = isAbout(names[price]!, 'derived') || numbersIn(headed, size).every(isNear)
  if (isQuote && !isAbout(names[size]!, 'quantity')) return undefined
  const columns = findColumns(headed, [...own, price], price)
  return columns && { ...columns, size: referenceTo(names, size) }
}

/** Bids beside asks, or a ladder, on which both share the price. */
function sideBySide(headed: HeadedTable): Reading | undefined {
  const columnsOfSide = (side?: Role): number[] =>
    columnsOf(headed).filter((column) => sideNamed(headed.header.names[column]!) === side)
  const price = bestFor(headed, 'price', numericAmong(headed, columnsOfSide()))
  const [advertiser, mediator] = ROLES.map((side) => {
    const own = columnsOfSide(side)
    if (own.length === 0) return undefined
    return (
      ladderSide(headed, own, price) ??
      findColumns(headed, own, side) ??
      (price < 0 ? undefined : findColumns(headed, [...own, price]))
    )
  })
  if (!advertiser || !mediator || (!mediator.size && (namesParticipants(headed) || advertiser.size))) return undefined
  return advertiser.amount === mediator.amount && !advertiser.size ? undefined : { sides: { advertiser, mediator } }
}

function byTableNames(tables: HeadedTable[]): Reading | undefined {
  const [advertiser, mediator] = ROLES.map((side) => {
    const named = tables.flatMap((headed) => {
      const table = namesOf(headed.table).find((name) => sideNamed(name))
      const columns = table && sideNamed(table) === side ? findColumns(headed, undefined, side) : undefined
      // A table of sellers without quantities is the participants' own.
      return columns && (side === 'advertiser' || columns.size || !namesParticipants(headed))
        ? { ...columns, table }
        : []
    })
    return named.length === 1 ? named[0] : undefined
  })
  return advertiser && mediator && { sides: { advertiser, mediator } }
}

function bySign(headed: HeadedTable): Reading | undefined {
  const columns = findColumns(headed)
  const size = columns?.size
  if (!size || headed.header.names.some((name) => /^(advertiser|mediator)$/.test(meaningOf(name)?.field ?? '')))
    return undefined
  const { values } = countValues([headed], (textIn) => readingsOf(textIn(size))?.isNegative.toString())
  return values.length === 2 ? { columns, roles: 'sign', guesses: [GUESS.roles] } : undefined
}

/**
 * Undefined unless the tables are an order list. The roles are empty where the values do not tell.
 * With `namesByOrderId`, an order's id names its participant where no column names the trader.
 */
export function proposeMapping(tables: HeadedTable[], namesByOrderId = false): Proposal | undefined {
  const inOne = (read: (headed: HeadedTable) => Reading | undefined): Reading | undefined =>
    tables.reduce<Reading | undefined>((found, headed) => found ?? read(headed), undefined)
  const found = bySideColumn(tables) ?? inOne(sideBySide) ?? byTableNames(tables) ?? inOne(bySign)
  if (!found) return undefined
  const { guesses = [], ...reading } = found
  const { amount, size = '' } = reading.columns ?? reading.sides!.mediator
  const first = tables.find(({ header }) => columnsNamed(amount, header.names).length > 0)!
  if (namesByOrderId && reading.columns) reading.columns.id ??= orderIdIn(first)
  const mapping: Mapping = {
    ...reading,
    lot: '1',
    pricePer: 'unit',
    scale: unitMismatch(amount, size)?.scale,
    cumulative: isAbout(size, 'cumulative') || undefined,
    ...proposeFilters(tables, first, guesses),
  }
  return { mapping, guesses }
}
