// The grid of participants: the importer reads what was typed or pasted, and the session stores it.
import type { ValidParams } from '#shared/api'
import { countOf, listOf } from '#shared/format'
import {
  type Cells,
  type EntryOutcome,
  type GridColumn,
  type Pasted,
  type Place,
  type RowEdit,
  type RowOutcome,
  type Undoable,
  columnsOf,
  headingOf,
} from '#shared/grid'
import type { Role } from '#shared/market'
import { readPaste } from '../import/pasted-text'
import { type TypedRow, readTypedRows } from '../import/typed-rows'
import { readGridRows } from '../session/participants/grid-rows'
import { RowEdits, type ValueEdit } from '../session/participants/row-edits'
import { applyUndoably } from '../session/participants/undoable'
import type { SessionRunner } from '../session/run/runner'
import type { SessionFile } from '../session/store/session-file'

type Params<Name extends 'paste' | 'save'> = Omit<ValidParams<`participants.${Name}`>, 'session'>

const isWrong = (faults: Cells): boolean => Object.keys(faults).length > 0

/** A new row needs a name and an amount. A cell that its side does not have is dropped. */
function toTyped(role: Role, { of, cells }: Pick<RowEdit, 'of' | 'cells'>): TypedRow {
  const given: Cells = { ...(cells && !of && { name: '', amount: '' }), ...cells }
  return {
    role,
    cells: Object.fromEntries(
      columnsOf(role, true).flatMap((column) => (column in given ? [[column, given[column]]] : [])),
    ),
  }
}

const asSentences = (role: Role, faults: Cells): Cells =>
  Object.fromEntries(
    Object.entries(faults).map(([column, fault]) => [column, `${headingOf(role, column as GridColumn)}: ${fault}.`]),
  )

/** Also says which stored rows the paste covers, since the page holds only those near the cursor. */
export function paste(file: SessionFile, { text, offset, search, sort, ...cursor }: Params<'paste'>): Pasted {
  const pasted = readPaste(text, { ...cursor, currency: file.properties().currency })
  const countFor = (side: Role): number => pasted.rows.filter(({ role }) => role === side).length
  const covered = (role: Role, from: number): Pasted['over'][Role] => {
    const page = readGridRows(file, {
      role,
      search,
      sort: role === cursor.role ? sort : undefined,
      offset: from,
      limit: countFor(role),
    })
    return page.offset === from ? page.rows.map(({ place }) => place) : []
  }
  const own = offset === null || countFor(cursor.role) === 0 ? [] : covered(cursor.role, offset)
  // A table of both sides that is pasted on the very first row stands for the whole market.
  const other = cursor.role === 'advertiser' ? 'mediator' : 'advertiser'
  const others = offset === 0 && own.length > 0 && !search ? covered(other, 0) : []
  return { ...pasted, over: { [cursor.role]: own, [other]: others } as Pasted['over'] }
}

/** Saves all of the rows or none. */
export function save(runner: SessionRunner, { rows, isPasted, style, keepsTotals }: Params<'save'>): EntryOutcome {
  return runner.commit((properties) => {
    const typed = rows.map((row) => toTyped(row.role, row))
    const reading = readTypedRows(typed, {
      isPasted,
      style,
      currency: properties.currency,
      times: properties.provenance.times,
    })
    const { certain, suspected } = reading.findTotals()
    const faults = reading.rows.map((row, index) =>
      certain.has(index) ? {} : asSentences(rows[index]!.role, row.faults),
    )
    const isRenamed = ({ of, cells }: (typeof rows)[number]): boolean =>
      (cells?.name ?? of?.name) !== of?.name || (cells?.user ?? of?.user ?? '') !== (of?.user ?? '')
    // While another number is wrong, a true total does not add up either.
    const doubted = keepsTotals || faults.some(isWrong) ? [] : [...suspected].filter((index) => isRenamed(rows[index]!))
    for (const index of doubted)
      faults[index]!.name = 'This looks like a row of totals. Remove it, or keep it as it is.'

    // The rows below a total move up onto the stored rows that the paste covers.
    const covered = Map.groupBy(rows, ({ role }) => role)
    const kept = [...rows.keys()].filter((index) => !certain.has(index))
    const edits = kept.map((index): ValueEdit => {
      const { role, cells } = rows[index]!
      return { role, of: covered.get(role)!.shift()!.of, values: cells && reading.rows[index]!.values }
    })
    const changes = new RowEdits(runner.file)
    const renamed = isPasted || faults.some(isWrong) ? null : renameMediator(changes, edits)
    // A row with a wrong cell still takes its name and its place, so that a clash with it shows at the same time.
    const outcomes = changes.take(edits)
    outcomes.forEach((outcome, at) => {
      if (outcome.faults && !isWrong(faults[kept[at]!]!)) faults[kept[at]!] = outcome.faults
    })
    if (faults.some(isWrong))
      return { faults, style: reading.style, unclear: reading.unclear, suspectsTotals: doubted.length > 0 }

    const { undo, revision } = applyUndoably(runner, properties, changes.changes(), { isBrief: true })
    const places = rows.map((): Place | null => null)
    outcomes.forEach((outcome, at) => (places[kept[at]!] = outcome.faults ? null : outcome.place))
    const totals = [...certain].map(
      (index) => `“${[typed[index]!.cells.name, typed[index]!.cells.user].join(' ').trim()}”`,
    )
    const notes = [...(isPasted ? [describePaste(edits)] : []), ...reading.notes]
    if (totals.length > 0) notes.push(`Skipped as totals: ${listOf(totals.slice(0, 3), totals.length)}.`)
    return { undo, revision, places, renamed, notes }
  })
}

/** A name that is typed over a mediator's, and that no other has, renames it with all its users. */
function renameMediator(changes: RowEdits, edits: ValueEdit[]): { from: string; to: string } | null {
  const [edit] = edits
  const [from, to] = [edit?.of?.name, edit?.values?.name]
  if (edit?.role !== 'mediator' || !from || !to || !changes.renameMediator(from, to)) return null
  edit.of = { ...edit.of!, name: to }
  return { from, to }
}

function describePaste(edits: readonly ValueEdit[]): string {
  const count = (isCounted: (edit: ValueEdit) => unknown): number => edits.filter(isCounted).length
  const over = count(({ of }) => of)
  const noCapacity = count(({ role, of, values }) => role === 'advertiser' && !of && values?.capacity === undefined)
  const noUsers = count(({ values }) => values?.amount === null)
  return [
    over === edits.length
      ? `Pasted over ${countOf(over, 'row')}.`
      : over > 0
        ? `Pasted over ${countOf(over, 'row')}, and added ${countOf(edits.length - over, 'more', 'more')}.`
        : `Added ${countOf(edits.length, 'row')}.`,
    noCapacity > 0 &&
      `With no capacity given, ${countOf(noCapacity, 'advertiser takes', 'advertisers each take')} one user.`,
    noUsers > 0 && `${countOf(noUsers, 'row has', 'rows have')} no cost, and gave a mediator no user.`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** Takes each row by itself: the good ones are saved, and the others are answered with their faults. */
export function enter(runner: SessionRunner, role: Role, rows: RowEdit[]): Undoable & { outcomes: RowOutcome[] } {
  return runner.commit((properties) => {
    const changes = new RowEdits(runner.file)
    const outcomes = rows.map((row): RowOutcome => {
      const options = { style: row.style, asksNothing: true, times: properties.provenance.times }
      const { values, faults } = readTypedRows([toTyped(role, row)], options).rows[0]!
      if (isWrong(faults)) return { faults: asSentences(role, faults) }
      return changes.take([{ role, of: row.of, values: row.cells && values }])[0]!
    })
    const { undo, revision } = applyUndoably(runner, properties, changes.changes())
    return { outcomes, undo, revision }
  })
}
