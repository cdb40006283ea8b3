// Which column holds what, for the participants' own layouts and for order lists.
import type { Mapping } from '#shared/import/mapping'
import { type ColumnChoice, FIELDS, type Field } from '#shared/import/options'
import type { Role } from '#shared/market'
import { quote } from '../findings'
import { type Row, isFilled, textOf } from '../table'
import { type Header, columnsNamed, isNumber } from './header'
import { fold, meaningOf, roleOf } from './words'

/** -1 for a field that the table lacks. */
export type Columns = Record<Field, number>

export interface Layout extends Header {
  columns: Columns
  /** The sides of the market that the table can hold. */
  sides: Role[]
  /** Why it cannot be read. */
  faults: string[]
  /** What the operator should know about how it is read. */
  remarks: string[]
}

const MOST_LISTED = 20
const CHOOSE = 'choose the columns (--column FIELD=HEADER)'
const MAP = 'for an order list, use a mapping (--mapping)'

export const noColumns = (): Columns => Object.fromEntries(FIELDS.map((field) => [field, -1])) as Columns

export function listNames(names: readonly string[]): string {
  return names.slice(0, MOST_LISTED).map(quote).join(', ') + (names.length > MOST_LISTED ? ' and more' : '')
}

const mappedColumns = ({ columns, keep = {} }: Mapping): string[] => [...Object.values(columns), ...Object.keys(keep)]

/** Counts the headers in a row that the import looks for, to find the header row and the separator. */
export function knownHeaderCounter(choices: ColumnChoice[], mapping?: Mapping): (row: Row) => number {
  const wanted = new Set((mapping ? mappedColumns(mapping) : choices.map(({ column }) => column)).map(fold))
  return ({ cells }) => {
    const names = cells.map(textOf).filter((name) => name !== '' && !isNumber(name))
    const known = names.map((name) => (wanted.has(fold(name)) ? name : !mapping && meaningOf(name)?.field))
    return new Set(known.filter(Boolean)).size
  }
}

/** For each field, the columns with the best claim to it. */
function claims({ names, sample }: Header, choices: ColumnChoice[]): Record<Field, number[]> {
  const meanings: ({ field: Field; rank: number } | undefined)[] = names.map((name, column) => {
    const meaning = meaningOf(name)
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

function describeLack({ names, headerRow }: Header, lacking: string[]): string {
  const expected = 'expected the columns role, id, value, capacity, user and cost'
  if (headerRow === 0) return `no header was found; ${expected}. Add a header, or ${CHOOSE}; ${MAP}`
  const found = listNames(names.filter(Boolean))
  if (lacking.length === 0) return `found the headers ${found}; ${expected}. Rename them, or ${CHOOSE}; ${MAP}`
  const budget = lacking.includes('capacity') && names.find((name) => /budget|spend/i.test(name))
  const aside = budget ? ` ${quote(budget)} is money, and a capacity is a number of users.` : ''
  return `there is no column for the ${lacking.join(' or the ')} among ${found}.${aside} Add it, or ${CHOOSE}; ${MAP}`
}

export function participantLayout(header: Header, choices: ColumnChoice[]): Layout {
  const { names, sample } = header
  const claimed = claims(header, choices)
  const has = (field: Field): boolean => claimed[field].length > 0
  const sides = sidesOf(has, new Set(sample.map(({ cells }) => roleOf(textOf(cells[claimed.role[0] ?? -1])))))
  const layout: Layout = { ...header, columns: noColumns(), sides, faults: [], remarks: [] }
  const lacking = new Set<string>()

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
      assign('capacity', ['capacity'], 'capacity')
    } else {
      assign('user', ['user'])
      assign('cost', ['cost', 'price'], 'cost')
    }
  }
  for (const field of ['role', 'currency'] as const) assign(field, [field])

  const times = sample.map(({ cells }) => cells[claimed.time[0] ?? -1]).filter(isFilled)
  if (times.length === 0 || times.some(isNumber)) assign('time', ['time'])
  else layout.remarks.push(`${quote(names[claimed.time[0]!]!)} holds no plain numbers, so it gives no arrival times`)

  if (sides.length === 0 && has('value') && has('cost')) lacking.add('role')
  if (sides.length === 0 || lacking.size > 0) layout.faults.push(describeLack(header, [...lacking]))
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

/** The mapping's amount is the `price` and its size the `capacity`. */
export function orderLayout(header: Header, mapping: Mapping): Layout {
  const { names } = header
  const faults = mappedColumns(mapping).flatMap((reference) => {
    const { length } = columnsNamed(reference, names)
    if (length === 1) return []
    return length === 0
      ? `the mapping's column ${quote(reference)} is not among ${listNames(names.filter(Boolean))}`
      : `several columns are called ${quote(reference)}; give the mapping a position instead, like "#3"`
  })
  const find = (reference?: string): number => (reference ? (columnsNamed(reference, names)[0] ?? -1) : -1)
  const { role, amount, size, id, time } = mapping.columns
  const columns = {
    ...noColumns(),
    ...{ role: find(role), price: find(amount), capacity: find(size), id: find(id), time: find(time) },
    currency: names.findIndex((name) => meaningOf(name)?.field === 'currency'),
  }
  return { ...header, columns, sides: ['advertiser', 'mediator'], faults, remarks: [] }
}
