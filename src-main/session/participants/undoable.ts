// Changes to the participants that answer with the way back.
import { OpmError } from '#shared/errors'
import type { RowEdit, RowOutcome, Undoable } from '#shared/grid'
import type { Role } from '#shared/market'
import { type NumberedForm, toForm } from '#shared/report-form'
import { isRealTime } from '#shared/time-window'
import type { Properties } from '../store/properties'
import { type RosterChanges, applyChanges, readReport } from './roster'
import { RowEdits } from './row-edits'
import type { SessionRunner } from '../run/runner'

type Changed = Undoable & { added: number[] }

function apply(runner: SessionRunner, properties: Properties, changes: RosterChanges): Changed {
  const { add = [], edit = [], remove = [], restore = [] } = changes
  if (add.length > 0 && properties.settings && isRealTime(properties.settings)) {
    throw new OpmError('state', 'By the real clock a report arrives at once and for good, so enter it on the Desk.')
  }
  const before = (entity: number): NumberedForm => ({ entity, report: toForm(readReport(runner.file, entity)) })
  const undo = { edit: edit.map(({ number }) => before(number)), restore: remove.map(before) }
  const isEmpty = [add, edit, remove, restore].every(({ length }) => length === 0)
  const added = isEmpty ? [] : applyChanges(runner, properties, changes)
  const { revision } = runner.file.properties()
  return { added, revision, undo: { ...undo, remove: [...added, ...restore.map(({ number }) => number)] } }
}

export function changeUndoably(runner: SessionRunner, changes: RosterChanges): Changed {
  return runner.commit((properties) => apply(runner, properties, changes))
}

export function enterRows(runner: SessionRunner, role: Role, rows: RowEdit[]): Undoable & { outcomes: RowOutcome[] } {
  return runner.commit((properties) => {
    const edits = new RowEdits(runner.file, role, properties.provenance.times)
    const outcomes = rows.map((row) => edits.take(row))
    const { undo, revision } = apply(runner, properties, edits.changes())
    return { outcomes, undo, revision }
  })
}
