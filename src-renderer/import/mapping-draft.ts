// A mapping while the operator builds it: its parts may still be blank.
import {
  type Mapping,
  type RoleValues,
  areAlike,
  columnSets,
  isAboveZero,
  mappedColumns,
  valueKey,
} from '#shared/import/mapping'
import type { Field } from '#shared/import/options'
import type { ImportPreview, TablePreview } from '#shared/import/preview'

export type OrderRole = keyof RoleValues

/** What tells buying from selling: a column's values, the quantity's sign, or where the order stands. */
export type SideSource = { column: string } | 'sign' | 'sides'

const same = (a: string, b: string): boolean => valueKey(a) === valueKey(b)

export const includesValue = (list: readonly string[], text: string): boolean => list.some((other) => same(other, text))

export const withoutValue = (list: readonly string[], text: string): string[] =>
  list.filter((other) => !same(other, text))

/** How a mapping names each column: by its header, or by its position where that would not do. */
export function columnReferences({ columns }: TablePreview): string[] {
  return columns.map(({ name }, index) =>
    name === '' || columns.filter((other) => other.name === name).length > 1 ? `#${index + 1}` : name,
  )
}

/** Starts from the columns that were recognised. */
export function startMapping(table?: TablePreview): Mapping {
  const find = (...fields: Field[]): string | undefined =>
    table && columnReferences(table)[table.columns.findIndex(({ field }) => field && fields.includes(field))]
  return {
    columns: { role: find('role') ?? '', amount: find('price', 'value', 'cost') ?? '', size: find('capacity') },
    roles: { advertiser: [], mediator: [] },
    lot: '1',
    pricePer: 'unit',
  }
}

/** Keeps the columns that were chosen so far. */
export function withSideSource(mapping: Mapping, source: SideSource): Mapping {
  const { amount, size, filled, id, time } = columnSets(mapping)[0]!
  const columns = { amount, size, filled, id, time }
  const rest = { ...mapping, columns: undefined, roles: undefined, sides: undefined }
  if (source === 'sides') return { ...rest, sides: { advertiser: columns, mediator: columns } }
  if (source === 'sign') return { ...rest, columns, roles: 'sign' }
  return { ...rest, columns: { role: source.column, ...columns }, roles: { advertiser: [], mediator: [] } }
}

/** What the operator still has to say, or null once the mapping can be tried. */
export function nextStep(mapping: Mapping): string | null {
  const { columns, roles, sides, lot, scale = '1', latest, cumulative } = mapping
  const sets = columnSets(mapping)
  const hasValues = typeof roles === 'object'
  if (hasValues && !columns?.role) return 'Choose the column that says whether an order buys or sells.'
  if (sets.some(({ amount }) => !amount)) return 'Choose the column with the price.'
  if ((roles === 'sign' || cumulative) && sets.some(({ size }) => !size)) return 'Choose the column with the quantity.'
  if (latest && sets.some(({ id }) => !id)) return 'Choose the column with the trader.'
  if (hasValues && (roles.advertiser.length === 0 || roles.mediator.length === 0)) {
    return 'Say which values buy, and which sell.'
  }
  if (sides && areAlike(sides.advertiser, sides.mediator)) return 'Give each side its own columns, or its own table.'
  if (!isAboveZero(scale)) return 'Give the factor for the prices as a number above 0, like 0.0001.'
  return isAboveZero(lot) ? null : 'Give the lot as a number above 0, like 1000 or 0.5.'
}

/** A few bad prices are the file's fault. Any other problem may be the mapping's. */
export function doubtsMapping({ market, mapping, problems, skippableRows }: ImportPreview): boolean {
  return !market && (skippableRows === 0 || problems.some(({ column }) => column === mapping?.columns?.role))
}

export function fitsTables(mapping: Mapping, tables: TablePreview[]): boolean {
  const references = tables.flatMap(columnReferences)
  const sets = columnSets(mapping)
  const names = tables.map(({ name }) => name)
  return (
    mappedColumns(mapping).every((column) => includesValue(references, column)) &&
    (sets.every(({ table }) => !table) || sets.some(({ table }) => table && includesValue(names, table)))
  )
}

export function describeMisfit(earlier: Mapping, tables: TablePreview[]): string | null {
  if (fitsTables(earlier, tables)) return null
  const references = tables.flatMap(columnReferences)
  const missing = mappedColumns(earlier).find((column) => !includesValue(references, column))
  const cause = missing ? `it has no column “${missing}”` : 'its tables have other names'
  const scale = earlier.scale && earlier.scale !== '1' ? ` There, prices were multiplied by ${earlier.scale}.` : ''
  return `This list cannot be read as the session’s own was, since ${cause}.${scale} Check the mapping below.`
}

export function roleOfValue(roles: RoleValues, text: string): OrderRole | null {
  return (['advertiser', 'mediator', 'skip'] as const).find((role) => includesValue(roles[role] ?? [], text)) ?? null
}

export function withRole(roles: RoleValues, text: string, chosen: OrderRole): RoleValues {
  const listOf = (role: OrderRole): string[] => [
    ...withoutValue(roles[role] ?? [], text),
    ...(role === chosen ? [text] : []),
  ]
  const skip = listOf('skip')
  return { advertiser: listOf('advertiser'), mediator: listOf('mediator'), skip: skip.length > 0 ? skip : undefined }
}

/** Only words that leave no doubt: a lone "B" or "C" is the operator's to decide. */
export function obviousRole(text: string): OrderRole | null {
  if (/^(buy|buyer|bid|advertiser)$/i.test(text)) return 'advertiser'
  return /^(sel|sell|seller|ask|mediator)$/i.test(text) ? 'mediator' : null
}
