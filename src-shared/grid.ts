// The participants as rows of text: one for an advertiser, and one for each of a mediator's users.
import { z } from 'zod'
import type { Role } from './market'
import type { NumberedForm } from './report-form'

export const GRID_COLUMNS = ['name', 'amount', 'capacity', 'user', 'time'] as const
export type GridColumn = (typeof GRID_COLUMNS)[number]
export type Cells = Partial<Record<GridColumn, string>>

export const GRID_SORT_KEYS = ['name', 'amount', 'capacity'] as const
export const MOST_ROWS_AT_ONCE = 5000
export const LONGEST_CELL = 1000

export const HEADINGS: Record<Role, Cells> = {
  advertiser: { name: 'Advertiser', amount: 'Value', capacity: 'Capacity' },
  mediator: { name: 'Mediator', amount: 'Cost', user: 'User' },
}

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
  style: z.enum(['point', 'comma']).optional(),
})
export type RowEdit = z.output<typeof rowEditSchema>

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
