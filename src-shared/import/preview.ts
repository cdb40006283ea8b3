import type { Problem } from '../errors'
import type { Money } from '../money'
import type { Doubt } from './doubts'
import type { Mapping } from './mapping'
import type { Field, NumberStyle, Separator } from './options'
import type { Provenance } from './provenance'

/** The `use` of a column that a mapping leaves unread. */
export const NOT_READ = 'Not read'

export interface TablePreview {
  /** Or the file within an archive. */
  sheet?: string
  /** What a mapping's side calls it. */
  name: string
  /** False when its columns are fixed, or it is one of several below one another. */
  canChoose: boolean
  /** 0 when there is no header. */
  headerRow: number
  /** In an order list, `use` says in a word what the mapping makes of the column. */
  columns: { name: string; field: Field | null; use?: string }[]
  /** The first few rows, as they were found. */
  rows: { row: number; cells: string[] }[]
}

/** What was detected, or chosen. A part is missing when reading stopped before it. */
export interface FilePreview {
  name: string
  format?: 'text' | 'workbook' | 'json'
  encoding?: string
  separator?: Separator
  numbers?: NumberStyle
  sheets: string[]
  tables: TablePreview[]
}

export interface SideSummary {
  entities: number
  /** Slots or users. */
  units: number
  range: [lowest: Money, highest: Money] | null
}

export interface ImportPreview {
  files: FilePreview[]
  /** Null while there are problems. */
  market: { advertisers: SideSummary; mediators: SideSummary; currency: string } | null
  /** The first of `problemCount`. */
  problems: Problem[]
  problemCount: number
  warnings: Problem[]
  /** What only the operator can settle. The market is that of each doubt's first answer. */
  doubts: Doubt[]
  /** How many rows to leave out, if that would settle every problem; else 0. */
  skippableRows: number
  provenance: Provenance
  /** The mapping as it was used, with the lot that was chosen for it. */
  mapping: Mapping | null
  /** Set when an order list came without a mapping. Its roles are empty where the values do not tell. */
  proposal: Mapping | null
  /** What the proposal guessed. Passed back with it, each guess comes up as a doubt. */
  guesses: string[]
}

export interface ColumnValues {
  /** In the order of first appearance. */
  values: { text: string; rows: number }[]
  /** Whether the column has more distinct values than are listed. */
  more: boolean
}

/** The blank report's sheet of instructions, which the importer passes over. */
export const GUIDE_SHEET = 'How to fill in'

export const TEMPLATES = {
  table: { label: 'One table (CSV)', fileName: 'market.csv' },
  workbook: { label: 'Two sheets (Excel)', fileName: 'market.xlsx' },
  json: { label: 'JSON', fileName: 'market.json' },
  report: { label: 'Blank report to send out', fileName: 'blank-report.xlsx' },
} as const
export type Template = keyof typeof TEMPLATES
