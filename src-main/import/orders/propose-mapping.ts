// Recognises an order list by its headers and values, and says how to read it. The lot comes from `LotSurvey`.
import { meaningOf, roleOf } from '#shared/import/header-words'
import type { MappedSide, Mapping } from '#shared/import/mapping'
import { readingsOf } from '#shared/import/number-text'
import { ROLES, type Role } from '#shared/market'
import { countClockTimes } from '../cells/time-reader'
import { type HeadedTable, isNumber } from '../layout/header'
import { participantLayout } from '../layout/layout'
import {
  MOST_ORDER_COLUMNS,
  type Topic,
  claimOf,
  isAbout,
  isWordFor,
  sideNamed,
  sortSides,
} from '../layout/order-words'
import { totalLabel } from '../layout/total-words'
import { type Row, isFilled, namesOf, textOf } from '../table'
import { type ValueCount, countValues } from './count-values'

/** Besides buying and selling, a list may mark cancellations, short sales and the like. */
const MOST_SIDE_VALUES = 8

type Reading = Pick<Mapping, 'columns' | 'roles' | 'sides'>

/** By its header, or by its position where that would not do. */
function referenceTo({ header: { names } }: HeadedTable, column: number): string | undefined {
  const name = names[column]
  if (name === undefined) return undefined
  return name === '' || names.indexOf(name) !== names.lastIndexOf(name) ? `#${column + 1}` : name
}

const columnsOf = ({ header }: HeadedTable): number[] =>
  header.names.slice(0, MOST_ORDER_COLUMNS).map((_, column) => column)

/** -1 if none of them has a claim. */
function bestFor({ header: { names } }: HeadedTable, topic: Topic, among: number[]): number {
  const claim = (column: number): number =>
    claimOf(names[column]!, topic) +
    (isAbout(names[column]!, 'derived') || isAbout(names[column]!, 'cumulative') ? 100 : 0)
  return among.filter((column) => claim(column) < Infinity).sort((a, b) => claim(a) - claim(b))[0] ?? -1
}

/** The columns of an order, among some of the table's. With `side`, a bare "Bid" is a price. */
function findColumns(headed: HeadedTable, among = columnsOf(headed), side?: Role): MappedSide | undefined {
  const { names, sample } = headed.header
  const filled = (column: number): Row[] => sample.filter(({ cells }) => isFilled(cells[column]))
  const countNumbers = (column: number): number => sample.filter(({ cells }) => isNumber(cells[column])).length
  const numeric = among.filter((column) => countNumbers(column) >= filled(column).length / 2)

  let amount = bestFor(headed, 'price', numeric)
  if (amount < 0 && side) amount = numeric.find((column) => isWordFor(names[column]!, side)) ?? -1
  if (amount < 0 || sample.length === 0) return undefined
  const size = bestFor(
    headed,
    'quantity',
    numeric.filter((column) => column !== amount),
  )
  // Rows of units or totals would make any column look patchy.
  const orders = sample.filter(
    ({ cells }) => isNumber(cells[amount]) && !cells.some((cell) => totalLabel(textOf(cell))),
  )
  const full = among.filter((column) => orders.length > 0 && orders.every(({ cells }) => isFilled(cells[column])))
  const isTrader = (column: number): boolean =>
    isWordFor(names[column]!.replace(/(?<=\w)[ _]?(id|name)$/i, ''), 'trader')
  const isTime = (column: number): boolean =>
    orders.every(({ cells }) => isNumber(cells[column])) || countClockTimes(orders, column) === orders.length
  return {
    amount: referenceTo(headed, amount)!,
    size: referenceTo(headed, size),
    id: referenceTo(headed, bestFor(headed, 'trader', full.filter(isTrader))),
    time: referenceTo(
      headed,
      bestFor(
        headed,
        'time',
        full.filter((at) => isAbout(names[at]!, 'time') && isTime(at)),
      ),
    ),
  }
}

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

function bySideColumn(tables: HeadedTable[]): Reading | undefined {
  const first = tables.find((headed) => findColumns(headed))
  if (!first) return undefined
  const { names, sample } = first.header
  const columns = findColumns(first)!
  const looksLikeSide = (text: string): boolean => /^[bs]$/i.test(text) || ROLES.some((role) => isWordFor(text, role))
  const isName = (name: string): boolean =>
    !isAbout(name, 'side') &&
    (isAbout(name, 'trader') || /^(id|advertiser|mediator|user)$/.test(meaningOf(name)?.field ?? ''))
  const candidates = columnsOf(first).filter(
    (at) =>
      !isName(names[at]!) &&
      (isAbout(names[at]!, 'side') || sample.some(({ cells }) => looksLikeSide(textOf(cells[at])))),
  )
  const sorted = candidates.slice(0, 8).map((column) => {
    const role = referenceTo(first, column)!
    const { values } = countValues(tables, (textIn) => textIn(role))
    const roles = sortSides(values.map(({ text }) => text))
    const sides = values.length > MOST_SIDE_VALUES ? 0 : ROLES.filter((side) => roles[side].length > 0).length
    return { role, roles, score: sides + (/^(side|direction)$/i.test(role) ? 1.5 : 0) }
  })
  const [best] = sorted.filter(({ score }) => score > 1).sort((a, b) => b.score - a.score)
  if (!best) return undefined

  const { role, roles } = best
  const areOwnWords = [...roles.advertiser, ...roles.mediator].every((text) => roleOf(text)) && best.score >= 2
  const hasQuantities = columns.size !== undefined && sellsQuantities(tables, role, columns.size, roles.mediator)
  if (areOwnWords && namesParticipants(first) && !hasQuantities) return undefined
  return { columns: { role, ...columns }, roles }
}

/** Bids beside asks, or a ladder, on which both share the price. */
function sideBySide(headed: HeadedTable): Reading | undefined {
  const { names } = headed.header
  const [advertiser, mediator] = ROLES.map((side) => {
    const own = columnsOf(headed).filter((column) => sideNamed(names[column]!) === side)
    const shared = columnsOf(headed).filter((column) => !sideNamed(names[column]!))
    const price = bestFor(headed, 'price', shared)
    return own.length > 0
      ? (findColumns(headed, own, side) ??
          findColumns(
            headed,
            [...own, price].filter((at) => at >= 0),
          ))
      : undefined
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
  return values.length === 2 ? { columns, roles: 'sign' } : undefined
}

/** Orders that were matched or cancelled often stand beside the open ones, and instruments do not share a market. */
function proposeFilters(tables: HeadedTable[], first: HeadedTable): Mapping['keep'] {
  const { names, sample } = first.header
  const filters = names.slice(0, MOST_ORDER_COLUMNS).flatMap((name, column): [string, string[]][] => {
    // A header such as "Offered (O)/Matched (M)" explains its codes.
    const legend = new Map(
      [...name.slice(0, 200).matchAll(/(\p{L}+) ?\((\w)\)/gu)].map(([, word, code]) => [code, word]),
    )
    const means = (text: string, topic: Topic): boolean => isWordFor(legend.get(text) ?? text, topic)
    const isStatus = sample.some(
      ({ cells }) => means(textOf(cells[column]), 'standing') || means(textOf(cells[column]), 'settled'),
    )
    if (!isStatus && !isWordFor(name, 'instrument')) return []
    const reference = referenceTo(first, column)!
    const { values } = countValues(tables, (textIn) => textIn(reference) || undefined)
    const commonest = (): ValueCount[] => values.toSorted((a, b) => b.rows - a.rows).slice(0, 1)
    const kept = isStatus ? values.filter(({ text }) => !means(text, 'settled')) : commonest()
    return kept.length > 0 && kept.length < values.length ? [[reference, kept.map(({ text }) => text)]] : []
  })
  return filters.length > 0 ? Object.fromEntries(filters) : undefined
}

/** Undefined unless the tables are an order list. The roles are empty where the values do not tell. */
export function proposeMapping(tables: HeadedTable[]): Mapping | undefined {
  const inOne = (read: (headed: HeadedTable) => Reading | undefined): Reading | undefined =>
    tables.reduce<Reading | undefined>((found, headed) => found ?? read(headed), undefined)
  const reading = bySideColumn(tables) ?? inOne(sideBySide) ?? byTableNames(tables) ?? inOne(bySign)
  if (!reading) return undefined
  const { size = '' } = reading.columns ?? reading.sides!.mediator
  const first = tables.find((headed) => findColumns(headed))
  return {
    ...reading,
    lot: '1',
    pricePer: 'unit',
    cumulative: isAbout(size, 'cumulative') || undefined,
    keep: first && proposeFilters(tables, first),
  }
}
