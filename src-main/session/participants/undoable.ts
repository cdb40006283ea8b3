// Changes to the participants that answer with the way back.
import { OpmError } from '#shared/errors'
import type { Undoable } from '#shared/grid'
import type { MediatorReport, Report } from '#shared/market'
import { type NumberedForm, toForm } from '#shared/report-form'
import { isRealTime } from '#shared/time-window'
import type { SessionRunner } from '../run/runner'
import type { Properties } from '../store/properties'
import type { SessionFile } from '../store/session-file'
import { type RosterChanges, applyChanges, readReport } from './roster'

/** Lists only the users that differ from `now`, so that the page need not hold a large mediator in order to undo an edit. */
function briefForm(entity: number, before: Report, now: Report): NumberedForm {
  if (before.role !== 'mediator' || now.role !== 'mediator') return { entity, report: toForm(before) }
  const isSame = (at: number): boolean =>
    before.userIds.at(at) === now.userIds.at(at) && before.costs.at(at) === now.costs.at(at)
  const most = Math.min(before.costs.length, now.costs.length)
  let [first, last] = [0, 0]
  while (first < most && isSame(first)) first++
  while (first + last < most && isSame(-1 - last)) last++
  const end = before.costs.length - last
  const between = { ...before, userIds: before.userIds.slice(first, end), costs: before.costs.slice(first, end) }
  return { entity, report: toForm(between), keptUsers: [first, last] }
}

/** The whole report that a brief form stands for. */
export function withKeptUsers(
  file: SessionFile,
  entity: number,
  brief: Report,
  [first, last]: [number, number],
): Report {
  const now = readReport(file, entity)
  if (now.role === 'mediator' && brief.role === 'mediator' && first + last <= now.costs.length) {
    const join = <Item>(old: readonly Item[], between: readonly Item[]): Item[] =>
      old.slice(0, first).concat(between, old.slice(old.length - last))
    const whole: MediatorReport = {
      ...brief,
      userIds: join(now.userIds, brief.userIds),
      costs: join(now.costs, brief.costs),
    }
    if (new Set(whole.userIds).size === whole.userIds.length) return whole
  }
  throw new OpmError('state', 'That mediator has changed meanwhile.')
}

/** Within a transaction. */
export function applyUndoably(
  runner: SessionRunner,
  properties: Properties,
  changes: RosterChanges,
  { isBrief = false } = {},
): Undoable & { added: number[] } {
  const { file } = runner
  const { add = [], edit = [], remove = [], restore = [] } = changes
  if (add.length > 0 && properties.settings && isRealTime(properties.settings)) {
    throw new OpmError('state', 'By the real clock a report arrives at once and for good, so enter it on the Desk.')
  }
  const whole = (entity: number): NumberedForm => ({ entity, report: toForm(readReport(file, entity)) })
  const undo = {
    edit: edit.map(({ number, report }) =>
      isBrief ? briefForm(number, readReport(file, number), report) : whole(number),
    ),
    restore: remove.map(whole),
  }
  const isEmpty = [add, edit, remove, restore].every(({ length }) => length === 0)
  const added = isEmpty ? [] : applyChanges(runner, properties, changes)
  const { revision } = file.properties()
  return { added, revision, undo: { ...undo, remove: [...added, ...restore.map(({ number }) => number)] } }
}
