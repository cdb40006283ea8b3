// Adding, editing and removing participants.
import { OpmError } from '#shared/errors'
import { type Report, requireMarketFits } from '#shared/market'
import { knownObservedCount } from '../../engine/run'
import type { Properties } from '../store/properties'
import { type NumberedReport, deleteReport, insertReports, readReports } from '../store/reports'
import type { SessionRunner } from '../run/runner'
import type { SessionFile } from '../store/session-file'
import { isFinished, requireRoom, requireUnfinished, rosterLock } from '../run/lifecycle'
import { stamped, timeChecker } from '../run/window-clock'

export function readReport(file: SessionFile, entity: number): Report {
  const [found] = readReports(file, 'e.entity = ?', entity)
  if (!found) throw new OpmError('state', 'That participant is no longer in this session.')
  return found.report
}

export function addParticipant(runner: SessionRunner, report: Report): number {
  return changeParticipants(runner, { add: [report] })[0]!
}

export function editParticipant(runner: SessionRunner, number: number, report: Report): void {
  changeParticipants(runner, { edit: [{ number, report }] })
}

export function removeParticipant(runner: SessionRunner, number: number): void {
  changeParticipants(runner, { remove: [number] })
}

export interface RosterChanges {
  add?: readonly Report[]
  edit?: readonly NumberedReport[]
  remove?: readonly number[]
  /** Removed participants, to put back in their old places. */
  restore?: readonly NumberedReport[]
}

/** Makes all the changes or none. Returns the numbers of those added. */
export function changeParticipants(runner: SessionRunner, changes: RosterChanges): number[] {
  return runner.commit((properties) => applyChanges(runner, properties, changes))
}

/** Within a transaction. */
export function applyChanges(
  runner: SessionRunner,
  properties: Properties,
  changes: RosterChanges,
  now = Date.now(),
): number[] {
  const { file } = runner
  const { add = [], edit = [], remove = [], restore = [] } = changes
  for (const number of remove) {
    readUnarrived(file, number, 'Nobody withdraws after arriving: prices and trades already rest on the report.')
    deleteReport(file, number)
  }
  // All go before any comes back, so that two can swap names.
  for (const edited of edit) takeOutForEdit(file, properties, edited)
  if (add.length + remove.length + restore.length > 0) requireOpenRoster(file, properties)
  if (restore.some(({ number }) => file.value('SELECT 1 FROM entities WHERE entity = ?', number))) {
    throw new OpmError('state', 'Another participant has taken that place meanwhile.')
  }
  store(file, properties, [...edit, ...restore])
  const last = file.value<number | null>('SELECT max(entity) FROM entities') ?? 0
  const added = stamped(file, properties, add, now).map((report, index) => ({ number: last + 1 + index, report }))
  store(file, properties, added)
  if (add.length > 0) noteLateGroup(file, properties, last + 1)
  if (properties.settings && add.length + restore.length > 0) file.setProperties({ handOrdered: true })

  rederive(runner, properties, [...remove, ...[...edit, ...restore, ...added].map(({ number }) => number)])
  const changed = file.properties()
  requireRoom(
    changed,
    [...restore, ...added].map(({ report }) => report),
  )
  if (remove.length > 0 && isFinished(changed, file.arrivedCount())) {
    throw new OpmError(
      'state',
      'Nobody else is still to come, so removing this participant would end the market for good. ' +
        'Add another first, or use Close market.',
    )
  }
  return added.map(({ number }) => number)
}

function takeOutForEdit(file: SessionFile, properties: Properties, { number, report }: NumberedReport): void {
  const before = readUnarrived(file, number, 'An arrived report cannot change: prices and trades already rest on it.')
  requireUnfinished(properties, file.arrivedCount())
  if (properties.settings && (before.id !== report.id || before.role !== report.role)) {
    throw new OpmError('state', "After the start, a participant's name and role cannot change: they decide its turn.")
  }
  deleteReport(file, number)
  if (properties.settings?.window && before.time !== report.time) file.setProperties({ handOrdered: true })
}

function requireOpenRoster(file: SessionFile, properties: Properties): void {
  const lock = rosterLock(properties, file.arrivedCount())
  if (lock) throw new OpmError('state', lock)
}

function readUnarrived(file: SessionFile, entity: number, refusal: string): Report {
  if (file.value('SELECT 1 FROM arrivals WHERE entity = ?', entity)) throw new OpmError('state', refusal)
  return readReport(file, entity)
}

export function findParticipant(file: SessionFile, { role, id }: Pick<Report, 'role' | 'id'>): number | undefined {
  return file.value<number | undefined>('SELECT entity FROM entities WHERE id = ? AND role = ?', id, role)
}

function store(file: SessionFile, properties: Properties, reports: readonly NumberedReport[]): void {
  const names = new Set<string>()
  const whyNotThen = timeChecker(file, properties)
  for (const { report } of reports) {
    const name = `${report.role} ${JSON.stringify(report.id)}`
    if (names.has(name) || findParticipant(file, report) !== undefined) {
      throw new OpmError('input', `The ${name} is already in this session.`)
    }
    names.add(name)
    const tooLate = whyNotThen(report)
    if (tooLate) throw new OpmError('input', tooLate)
  }
  insertReports(file, reports)
}

/** Left to the draw, latecomers would fall among those still to come. In a time window, the times decide. */
function noteLateGroup(file: SessionFile, { settings, lateGroups }: Properties, first: number): void {
  if (settings?.order !== 'random' || settings.window !== null) return
  file.setProperties({ lateGroups: [...lateGroups.filter((earlier) => earlier < first), first] })
}

/** Brings up to date all that is derived from the reports. */
function rederive(runner: SessionRunner, properties: Properties, changed: readonly number[]): void {
  const { file } = runner
  const { request, settings } = properties
  const revision = properties.revision + 1
  runner.noteChanged(revision, changed)
  const derived = runner.facts({ revision, request }).read()
  const { advertisers, mediators, users } = derived.facts
  requireMarketFits(advertisers + mediators, users)
  file.setProperties({ revision, ...derived })
  if (!settings?.window) return
  if (!file.value('SELECT 1 FROM prices')) {
    file.setProperties({ observed: knownObservedCount(runner.entities({ revision, request }), settings) })
  }
  runner.postDuePrices()
}
