// Which column holds what, in the participants' own layouts.
import { meaningOf, roleOf } from '#shared/import/header-words'
import type { Mapping } from '#shared/import/mapping'
import { type ColumnChoice, FIELDS, type Field } from '#shared/import/options'
import type { Role } from '#shared/market'
import { holdsTimes } from '../cells/time-reader'
import { quote } from '../findings'
import { isFilled, textOf } from '../table'
import { type Header, columnsNamed, isNumber } from './header'

/** -1 for a field that the table lacks. */
export type Columns = Record<Field, number>

/** The columns of one order in a row; -1 for those that it lacks. */
export interface OrderColumns {
  /** Set when these columns hold only one side. */
  role?: Role
  amount: number
  size: number
  filled: number
  id: number
  time: number
  /** Tells the names of a row's orders apart. */
  suffix: string
}

interface OrderLayout {
  mapping: Mapping
  sets: OrderColumns[]
  /** The columns that the mapping neither reads nor names as left out. */
  unread: number[]
}

export interface Layout extends Header {
  columns: Columns
  /** The sides of the market that the table can hold. */
  sides: Role[]
  /** Why it cannot be read. */
  faults: string[]
  /** What the operator should know about how it is read. */
  remarks: string[]
  /** Set for an order list. */
  orders?: OrderLayout
}

const MOST_LISTED = 20
const CHOOSE = 'choose the columns (--column FIELD=HEADER)'
const MAP = 'for an order list, use a mapping (--mapping)'

export const noColumns = (): Columns => Object.fromEntries(FIELDS.map((field) => [field, -1])) as Columns

export function listNames(names: readonly string[]): string {
  return names.slice(0, MOST_LISTED).map(quote).join(', ') + (names.length > MOST_LISTED ? ' and more' : '')
}

const distinct = (columns: number[]): number[] => [...new Set(columns)].filter((column) => column >= 0)

export function moneyColumns({ columns, orders }: Layout): number[] {
  return distinct(orders?.sets.map(({ amount }) => amount) ?? [columns.value, columns.cost, columns.price])
}

export function numberColumns({ columns, orders }: Layout): number[] {
  const { value, capacity, cost, price, time } = columns
  return distinct(
    orders?.sets.flatMap((set) => [set.amount, set.size, set.filled, set.time]) ?? [value, capacity, cost, price, time],
  )
}

export function usedColumns({ columns, orders }: Layout): number[] {
  const ofOrders = orders?.sets.flatMap(({ amount, size, filled, id, time }) => [amount, size, filled, id, time]) ?? []
  return distinct([...Object.values(columns), ...ofOrders])
}

/** For each field, the columns with the best claim to it. */
function claims({ names, sample }: Header, choices: ColumnChoice[]): Record<Field, number[]> {
  const meanings: ({ field: Field; rank: number } | undefined)[] = names.map((name, column) => {
    const meaning = meaningOf(name)
    // Whatever its header, a column of buys and sells must not be ignored, or sellers would run as buyers.
    const holdsSides =
      sample.length > 0 && sample.every(({ cells }) => /^(buy|bid|sell?|ask)$/i.test(textOf(cells[column])))
    if (!meaning && holdsSides) return { field: 'role', rank: 3 }
    const isOtherKind = meaning?.field === 'role' && meaning.rank > 0
    return isOtherKind && !sample.some(({ cells }) => roleOf(textOf(cells[column]))) ? undefined : meaning
  })
  for (const { field, column: reference } of choices) {
    for (const column of columnsNamed(reference, names)) {
      meanings[column] = field === 'ignore' ? undefined : { field, rank: -1 }
    }
  }
  const best = (field: Field): number[] => {
    const rank = Math.min(...meanings.map((meaning) => (meaning?.field === field ? meaning.rank : Infinity)))
    return meanings.flatMap((meaning, column) => (meaning?.field === field && meaning.rank === rank ? column : []))
  }
  return Object.fromEntries(FIELDS.map((field) => [field, best(field)])) as Record<Field, number[]>
}

function sidesOf(has: (field: Field) => boolean, rolesSeen: Set<Role | undefined>): Role[] {
  if (has('role')) {
    const buys = rolesSeen.has('advertiser') || has('value') || has('capacity')
    const sells = rolesSeen.has('mediator') || has('cost') || has('user') || has('price')
    return buys === sells ? ['advertiser', 'mediator'] : [buys ? 'advertiser' : 'mediator']
  }
  if (has('advertiser') && has('mediator') && has('value') && has('cost')) return ['advertiser', 'mediator']
  if (has('mediator') && (has('cost') || has('user') || !has('advertiser'))) return ['mediator']
  if (has('advertiser')) return ['advertiser']
  if (has('value') || (has('capacity') && !has('cost'))) return has('cost') ? [] : ['advertiser']
  return has('cost') || has('user') ? ['mediator'] : []
}

/** A budget says that an advertiser wants more than the one user that it would get without a capacity. */
function budgetIn(names: string[], choices: ColumnChoice[]): string | undefined {
  const chosen = choices.flatMap(({ column }) => columnsNamed(column, names))
  return names.find((name, column) => /budget|spend/i.test(name) && !chosen.includes(column))
}

function describeLack({ names }: Header, lacking: string[], budget?: string): string {
  const expected = 'expected the columns role, id, value, capacity, user and cost'
  if (!names.some(Boolean)) return `no header was found; ${expected}. Add a header, or ${CHOOSE}; ${MAP}`
  const found = listNames(names.filter(Boolean))
  if (lacking.length === 0) return `found the headers ${found}; ${expected}. Rename them, or ${CHOOSE}; ${MAP}`
  const aside =
    budget && lacking.includes('capacity') ? ` ${quote(budget)} is money, and a capacity is a number of users.` : ''
  return `there is no column for the ${lacking.join(' or the ')} among ${found}.${aside} Add it, or ${CHOOSE}; ${MAP}`
}

export function participantLayout(header: Header, choices: ColumnChoice[]): Layout {
  const { names, sample } = header
  const claimed = claims(header, choices)
  const has = (field: Field): boolean => claimed[field].length > 0
  const sides = sidesOf(has, new Set(sample.map(({ cells }) => roleOf(textOf(cells[claimed.role[0] ?? -1])))))
  const layout: Layout = { ...header, columns: noColumns(), sides, faults: [], remarks: [] }
  const lacking = new Set<string>()
  const budget = budgetIn(names, choices)

  /** Gives `target` the first of the candidates that the table has. */
  const assign = (target: Field, candidates: Field[], requiredAs?: string): void => {
    const field = candidates.find(has)
    if (!field) return void (requiredAs && lacking.add(requiredAs))
    layout.columns[target] = claimed[field][0]!
    if (claimed[field].length === 1) return
    const rivals = claimed[field].map((column) => `${quote(names[column]!)} (#${column + 1})`).slice(0, MOST_LISTED)
    const fault = `${rivals.join(' and ')} could each be the ${field}; remove one, or ${CHOOSE}`
    if (!layout.faults.includes(fault)) layout.faults.push(fault)
  }
  for (const side of sides) {
    assign(side, has('role') ? ['id', side] : [side, 'id'], has('role') ? 'id' : side)
    if (side === 'advertiser') {
      assign('value', ['value', 'price'], 'value')
      assign('capacity', ['capacity'], budget && 'capacity')
    } else {
      assign('user', ['user'])
      assign('cost', ['cost', 'price'], 'cost')
    }
  }
  for (const field of ['role', 'currency'] as const) assign(field, [field])

  const times = sample.map(({ cells }) => cells[claimed.time[0] ?? -1]).filter(isFilled)
  if (times.length === 0 || times.some(isNumber) || holdsTimes(sample, claimed.time[0]!)) assign('time', ['time'])
  else
    layout.remarks.push(
      `${quote(names[claimed.time[0]!]!)} holds neither numbers nor times like 2024-03-01 09:30, so it gives no arrival times`,
    )

  if (sides.length === 0 && has('value') && has('cost')) lacking.add('role')
  if (sides.length === 0 || lacking.size > 0) layout.faults.push(describeLack(header, [...lacking], budget))
  else if (!sides.includes('advertiser') && has('capacity') && !has('user')) {
    const name = quote(names[claimed.capacity[0]!]!)
    layout.faults.push(
      `each row is one user, so ${name} has no meaning; ignore that column (--column ignore=HEADER), or ${MAP}`,
    )
  }
  // With no side to go by, the preview still shows what was recognised.
  if (sides.length === 0) for (const field of FIELDS) layout.columns[field] = claimed[field][0] ?? -1
  return layout
}
