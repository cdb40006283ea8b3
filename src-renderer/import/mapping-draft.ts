// A mapping while the operator builds it: its parts may still be blank.
import { type Mapping, isLot } from '#shared/import/mapping'
import type { Field } from '#shared/import/options'
import type { TablePreview } from '#shared/import/preview'

export type OrderRole = keyof Mapping['roles']

const same = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()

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
  }
}

/** What the operator still has to say, or null once the mapping can be tried. */
export function nextStep({ columns, roles, lot }: Mapping): string | null {
  if (!columns.role) return 'Choose the column that says whether an order buys or sells.'
  if (!columns.amount) return 'Choose the column with the price.'
  if (roles.advertiser.length === 0 || roles.mediator.length === 0) return 'Say which values buy, and which sell.'
  return isLot(lot) ? null : 'Give the lot as a number above 0, like 1000 or 0.5.'
}

export function fitsTable({ columns, keep = {} }: Mapping, table: TablePreview): boolean {
  const references = columnReferences(table)
  return [...Object.values(columns), ...Object.keys(keep)].every((column) => includesValue(references, column))
}

export function roleOfValue({ roles }: Mapping, text: string): OrderRole | null {
  return (['advertiser', 'mediator', 'skip'] as const).find((role) => includesValue(roles[role] ?? [], text)) ?? null
}

export function withRole(mapping: Mapping, text: string, chosen: OrderRole): Mapping {
  const listOf = (role: OrderRole): string[] => [
    ...withoutValue(mapping.roles[role] ?? [], text),
    ...(role === chosen ? [text] : []),
  ]
  const skip = listOf('skip')
  const roles = { advertiser: listOf('advertiser'), mediator: listOf('mediator'), ...(skip.length > 0 && { skip }) }
  return { ...mapping, roles }
}

/** Only words that leave no doubt: a lone "B" or "C" is the operator's to decide. */
export function obviousRole(text: string): OrderRole | null {
  if (/^(buy|buyer|bid|advertiser)$/i.test(text)) return 'advertiser'
  return /^(sel|sell|seller|ask|mediator)$/i.test(text) ? 'mediator' : null
}
