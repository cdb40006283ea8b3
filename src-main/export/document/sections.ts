// What the full document and a statement are both built from.
import { MOST_PAYMENTS_PRINTED } from '#shared/api/export'
import { type MoneyStyle, withCurrency, withUnit } from '#shared/format'
import type { Caveat } from '#shared/words/caveats'
import type { Fact } from '../tables/facts'
import type { ExportTable } from '../tables/table'
import type { Block, Section, Tile } from './blocks'
import { type RowLimits, cellText, excerpt } from './excerpt'

/** A list of payments is cut only where it would run to hundreds of pages, and the operator is warned of that first. */
export const PAYMENT_LIMITS = { whole: MOST_PAYMENTS_PRINTED, cut: MOST_PAYMENTS_PRINTED }

export const paragraph = (text: string): Block => ({ kind: 'paragraph', text })
export const note = (text: string): Block => ({ kind: 'note', text })

export function shown<One extends Fact>(list: One[], session: MoneyStyle): (Omit<One, 'value'> & Tile)[] {
  return list.map((fact) => ({ ...fact, value: cellText(fact.value, (money) => withCurrency(money, session)) }))
}

export function notices(caveats: Caveat[]): Block[] {
  return caveats.map(({ label, meaning, isNote }) =>
    isNote ? note(`${label}. ${meaning}`) : { kind: 'notice', label, text: meaning },
  )
}

export function tableSection(table: ExportTable, count: number, session: MoneyStyle, limits: RowLimits): Section {
  const blocks = excerpt(table, count, limits, session.decimals)
  if (table.note) blocks.unshift(note(table.note))
  return { title: count > 0 ? withUnit(table.title, session) : table.title, blocks }
}
