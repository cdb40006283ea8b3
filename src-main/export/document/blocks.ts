// A document as PDF and HTML both draw it. Every string is plain text, but for a chart's `svg`.
import type { Column } from '../tables/table'

export interface Tile {
  label: string
  value: string
  note?: string
}

export interface TableBlock {
  kind: 'table'
  columns: Pick<Column, 'label' | 'holds'>[]
  rows: string[][]
  /** A cell for each column. */
  totals: string[] | null
}

export type Block =
  | { kind: 'paragraph' | 'note' | 'headline' | 'command'; text: string }
  | { kind: 'tiles'; tiles: Tile[] }
  | { kind: 'notice'; label: string; text: string }
  | { kind: 'facts'; facts: (Tile & { holds?: boolean })[] }
  | { kind: 'chart'; svg: string; description: string }
  | TableBlock

export interface Section {
  title: string
  blocks: Block[]
}

export interface ExportDocument {
  /** Whom it is from, if anyone is named. */
  letterhead: string
  /** What it is, such as "Market report". */
  kind: string
  title: string
  subtitle: string
  opening: Block[]
  sections: Section[]
  /** The ledger's tables, which start on a page of their own in a long document. */
  appendix: Section[]
  footer: string
  fingerprint?: string
}

/** Control characters have no shape, XML refuses them, and those for direction would reorder the figures around a name. */
export function visible(text: string): string {
  return text.replace(/[\t\r\n]/g, ' ').replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd')
}
