// Where a mapping finds its orders in a table.
import { fold, meaningOf } from '#shared/import/header-words'
import { type MappedSide, type Mapping, mappedColumns } from '#shared/import/mapping'
import { ROLES, type Role } from '#shared/market'
import { quote } from '../findings'
import { type Table, namesOf } from '../table'
import { type Header, columnsNamed } from './header'
import { type Layout, listNames, noColumns } from './layout'

export const SNAPSHOT_COLUMNS = {
  columns: { role: 'side', amount: 'price', size: 'quantity' },
  roles: { advertiser: ['bid'], mediator: ['ask'] },
}

/** A side without a `table` is in every table that has its price. */
function setsIn(table: Table, names: string[], { columns, sides }: Mapping): (MappedSide & { side?: Role })[] {
  if (!sides) return [columns!]
  const own = namesOf(table).map(fold)
  const all = ROLES.map((side) => ({ ...sides[side], side }))
  const allowed = all.filter((set) => !set.table || own.includes(fold(set.table.split(/[\\/]/).at(-1)!)))
  const named = allowed.filter((set) => set.table)
  const found = allowed.filter((set) => !set.table && columnsNamed(set.amount, names).length > 0)
  if (named.length === 0) return found.length > 0 ? found : allowed
  // A table that one side names is not read again by the other, through the same columns.
  return [...named, ...found.filter(({ amount }) => amount !== named[0]!.amount)]
}

function describeFaults(references: string[], names: string[]): string[] {
  return references.flatMap((reference) => {
    const { length } = columnsNamed(reference, names)
    if (length === 1) return []
    if (length > 1)
      return `several columns are called ${quote(reference)}; give the mapping a position instead, like "#3"`
    const among = names.some(Boolean)
      ? listNames(names.filter(Boolean))
      : `the ${names.length} columns, which have no header`
    return `the mapping's column ${quote(reference)} is not among ${among}`
  })
}

/** In `columns`, the first set's amount is the `price` and its size the `capacity`. */
export function orderLayout(table: Table, header: Header, mapping: Mapping): Layout {
  const { names } = header
  const mapped = setsIn(table, names, mapping)
  const faults = describeFaults(mappedColumns(mapping, mapped), names)
  if (mapped.length === 0) {
    const tables = ROLES.map((role) => quote(mapping.sides![role].table!))
    faults.push(`the mapping's sides are in the tables ${tables.join(' and ')}, and this is neither`)
  }
  if (faults.length > 0 && table.isSnapshot) {
    const layout = orderLayout(table, header, {
      ...mapping,
      ...SNAPSHOT_COLUMNS,
      sides: undefined,
      keep: undefined,
      orderId: undefined,
      cancel: undefined,
    })
    return { ...layout, remarks: ["a snapshot has its own columns, so the mapping's were not used"] }
  }

  const find = (reference?: string): number => (reference ? (columnsNamed(reference, names)[0] ?? -1) : -1)
  const sets = mapped.flatMap(({ side, id, time, levels = [], ...first }) =>
    [first, ...levels].map(({ amount, size }, level) => ({
      role: side,
      amount: find(amount),
      size: find(size),
      filled: level === 0 ? find(first.filled) : -1,
      id: find(id),
      time: find(time),
      suffix:
        (mapped.length === 1 ? '' : side === 'advertiser' ? '-buy' : '-sell') + (level > 0 ? `-${level + 1}` : ''),
    })),
  )
  const { amount: price = -1, size: capacity = -1, id = -1, time = -1 } = sets[0] ?? {}
  const currency = names.findIndex((name) => meaningOf(name)?.field === 'currency')
  const columns = { ...noColumns(), role: find(mapping.columns?.role), price, capacity, id, time, currency }

  const named = [...mappedColumns(mapping, mapped), ...(mapping.pool ?? []), ...(mapping.ignore ?? [])]
  const explained = new Set([currency, ...named.map(find)])
  const unread = [...names.keys()].filter((column) => !explained.has(column))
  const sides = ROLES.filter((side) => sets.some(({ role = side }) => role === side))
  return { ...header, columns, sides, faults, remarks: [], orders: { mapping, sets, unread } }
}
