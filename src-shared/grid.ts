// The participants as rows of text: one for an advertiser, and one for each of a mediator's users.
import { z } from 'zod'
import { NUMBER_STYLES, type NumberStyle } from './import/options'
import { ROLES, type Role } from './market'
import type { Amount } from './money'
import type { NumberedForm } from './report-form'

export const GRID_COLUMNS = ['name', 'amount', 'capacity', 'user', 'time'] as const
export type GridColumn = (typeof GRID_COLUMNS)[number]
export type Cells = Partial<Record<GridColumn, string>>

export const GRID_SORT_KEYS = ['name', 'amount', 'capacity'] as const
export const MOST_ROWS_AT_ONCE = 5000
export const LONGEST_CELL = 1000

const HEADINGS: Record<Role, Cells> = {
  advertiser: { name: 'Advertiser', amount: 'Value', capacity: 'Capacity' },
  mediator: { name: 'Mediator', amount: 'Cost', user: 'User' },
}

export const headingOf = (role: Role, column: GridColumn): string => HEADINGS[role][column] ?? 'Time'

export function columnsOf(role: Role, isTimed: boolean): GridColumn[] {
  return GRID_COLUMNS.filter((column) => HEADINGS[role][column] || (isTimed && column === 'time'))
}

const cell = z.string().max(LONGEST_CELL)
/** Names a stored row, wherever it stands in the list. */
const placeSchema = z.object({ name: cell, user: cell.nullable() })
export type Place = z.output<typeof placeSchema>

export const rowEditSchema = z.object({
  /** Null for a new row. */
  of: placeSchema.nullable(),
  /** Only those that were typed in. Null removes the row. */
  cells: z.partialRecord(z.enum(GRID_COLUMNS), cell).nullable(),
  /** What the other rows of a paste showed. */
  style: z.enum(NUMBER_STYLES).optional(),
})
export type RowEdit = z.output<typeof rowEditSchema>

/** Rows that are saved together or not at all: one that was typed, or all of a paste. */
export const entrySchema = z.object({
  rows: z.array(rowEditSchema.omit({ style: true }).extend({ role: z.enum(ROLES) })).max(MOST_ROWS_AT_ONCE),
  isPasted: z.boolean().optional(),
  /** Settles a number such as `1,250`. */
  style: z.enum(NUMBER_STYLES).optional(),
  /** The operator has said that the rows which look like totals are participants. */
  keepsTotals: z.boolean().optional(),
})

/** A row's cells, once they are read. A cell that was not typed in has no value. */
export interface RowValues {
  name?: string
  /** Empty to have the user numbered. */
  user?: string
  /** Null for a mediator without users. */
  amount?: Amount | null
  capacity?: number
  /** Null for none. */
  time?: number | null
}

export interface Pasted {
  rows: { role: Role; cells: Cells }[]
  /** The stored rows that each side's rows cover, in their order. */
  over: Record<Role, Place[]>
  style?: NumberStyle
  /** What was skipped or left unread. */
  notes: string[]
}

export interface StoredRow {
  place: Place
  cells: Cells
  hasArrived: boolean
}

export interface FormChanges {
  edit: NumberedForm[]
  remove: number[]
  restore: NumberedForm[]
}

export interface Undoable {
  /** For `participants.change`, while the session is at `revision`. */
  undo: FormChanges
  revision: number
}

/** A row's place once it is saved, or else a sentence for each cell that is wrong. */
export type RowOutcome = { place: Place | null; faults?: undefined } | { faults: Cells }

export interface SavedEntry extends Undoable {
  faults?: undefined
  /** By row. Null for one that was removed, or skipped as totals. */
  places: (Place | null)[]
  /** Set when a mediator was renamed with all its rows. */
  renamed: { from: string; to: string } | null
  notes: string[]
}

export interface WrongEntry {
  /** By row, a sentence for each cell that is wrong. */
  faults: Cells[]
  /** The style that the numbers agree on. It should hold when a cell is corrected. */
  style?: NumberStyle
  /** A number such as `1,250`, about which the operator must be asked. */
  unclear?: string
  suspectsTotals: boolean
}

export type EntryOutcome = SavedEntry | WrongEntry
