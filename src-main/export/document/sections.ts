// What the full document and a statement are both built from.
import { withCurrency, withUnit } from '#shared/format'
import type { Caveat } from '#shared/words/caveats'
import type { SessionFacts } from '../model'
import type { Fact } from '../tables/facts'
import type { ExportTable } from '../tables/table'
import type { Block, Section, Tile } from './blocks'
import { type RowLimits, cellText, excerpt } from './excerpt'

export const paragraph = (text: string): Block => ({ kind: 'paragraph', text })
export const note = (text: string): Block => ({ kind: 'note', text })

export function shown<One extends Fact>(list: One[], session: SessionFacts): (Omit<One, 'value'> & Tile)[] {
  return list.map((fact) => ({ ...fact, value: cellText(fact.value, (money) => withCurrency(money, session)) }))
}

export function notices(caveats: Caveat[]): Block[] {
  return caveats.map(({ label, meaning, isNote }) =>
    isNote ? note(`${label}. ${meaning}`) : { kind: 'notice', label, text: meaning },
  )
}

export function tableSection(table: ExportTable, count: number, session: SessionFacts, limits: RowLimits): Section {
  const blocks = excerpt(table, count, limits, session.decimals)
  return { title: count > 0 ? withUnit(table.title, session) : table.title, blocks }
}
