// Adding, editing and removing participants.
import { toFraction } from '#shared/decimal'
import { OpmError } from '#shared/errors'
import { formatCount } from '#shared/format'
import { LIMITS } from '#shared/limits'
import type { Report } from '#shared/market'
import { toMoney } from '#shared/money'
import { marketFacts } from '../engine/market-facts'
import { mechanismOf } from '../engine/mechanisms'
import { knownObservedCount } from '../engine/run'
import { arrivalClock, timeInWindow } from '../engine/schedule'
import type { Properties } from './properties'
import { decimalsNeeded, deleteReport, insertReports, readReports } from './reports'
import type { SessionRunner } from './runner'
import type { SessionFile } from './session-file'
import { isFinished, requireUnfinished, rosterLock } from './lifecycle'
import { reportsChecksum } from './verify/checksum'

export function readReport(file: SessionFile, entity: number): Report {
  const [found] = readReports(file, 'e.entity = ?', entity)
  if (!found) throw new OpmError('state', 'That participant is no longer in this session.')
  return found.report
}

export function addParticipant(runner: SessionRunner, report: Report): number {
  const { file } = runner
  return runner.commit((properties) => {
    const { settings, facts } = properties
    requireOpenRoster(file, properties)
    if (facts.advertisers + facts.mediators === settings?.declared) {
      throw new OpmError('state', `All ${formatCount(settings.declared)} expected participants are entered.`)
    }
    const number = (file.value<number | null>('SELECT max(entity) FROM entities') ?? 0) + 1
    store(file, properties, number, report)
    if (settings) file.setProperties({ handOrdered: true })
    rederive(runner, properties)
    return number
  })
}

export function editParticipant(runner: SessionRunner, entity: number, report: Report): void {
  const { file } = runner
  runner.commit((properties) => {
    const before = readUnarrived(file, entity, 'An arrived report cannot change: prices and trades already rest on it.')
    requireUnfinished(properties, file.arrivedCount())
    if (properties.settings && (before.id !== report.id || before.role !== report.role)) {
      throw new OpmError('state', "After the start, a participant's name and role cannot change: they decide its turn.")
    }
    deleteReport(file, entity)
    store(file, properties, entity, report)
    if (properties.settings?.window && before.time !== report.time) file.setProperties({ handOrdered: true })
    rederive(runner, properties)
  })
}

export function removeParticipant(runner: SessionRunner, entity: number): void {
  const { file } = runner
  runner.commit((properties) => {
    readUnarrived(file, entity, 'Nobody withdraws after arriving: prices and trades already rest on the report.')
    requireOpenRoster(file, properties)
    deleteReport(file, entity)
    rederive(runner, properties)
    if (isFinished(file.properties(), file.arrivedCount())) {
      throw new OpmError(
        'state',
        'Nobody else is still to come, so removing this participant would end the market for good. ' +
          'Add another first, or use Close market.',
      )
    }
  })
}

function requireOpenRoster(file: SessionFile, properties: Properties): void {
  const lock = rosterLock(properties, file.arrivedCount())
  if (lock) throw new OpmError('state', lock)
}

function readUnarrived(file: SessionFile, entity: number, refusal: string): Report {
  if (file.value('SELECT 1 FROM arrivals WHERE entity = ?', entity)) throw new OpmError('state', refusal)
  return readReport(file, entity)
}

function store(file: SessionFile, properties: Properties, number: number, report: Report): void {
  if (file.value('SELECT 1 FROM entities WHERE id = ? AND role = ?', report.id, report.role)) {
    throw new OpmError('input', `The ${report.role} ${JSON.stringify(report.id)} is already in this session.`)
  }
  requireTimeAhead(file, properties, report)
  insertReports(file, [{ number, report }])
}

/** In a running time window, nobody can arrive in the past. */
function requireTimeAhead(file: SessionFile, { settings }: Properties, report: Report): void {
  if (!settings?.window) return
  const timeOf = arrivalClock(settings)
  const latest = file.value<number>('SELECT entity FROM arrivals ORDER BY arrival DESC LIMIT 1')
  const passed = mechanismOf(settings).info.observes && file.value('SELECT 1 FROM prices') ? settings.r! : '0'
  const now = Math.max(latest ? timeOf(readReport(file, latest)) : 0, timeInWindow(settings, toFraction(passed)))
  if ((settings.live && report.time === undefined) || timeOf(report) < now) {
    const end = toMoney(timeInWindow(settings, toFraction('1')))
    throw new OpmError('input', `Give a time from ${toMoney(now)}, where the clock stands, to below ${end}.`)
  }
}

/** Brings up to date all that is derived from the reports. */
function rederive(runner: SessionRunner, { request, settings, revision: previous, observed }: Properties): void {
  const { file } = runner
  const revision = previous + 1
  const entities = runner.entities({ revision, request })
  const facts = marketFacts(entities)
  if (entities.length > LIMITS.entities || facts.users > LIMITS.users) {
    const limits = `${formatCount(LIMITS.entities)} participants and ${formatCount(LIMITS.users)} users`
    throw new OpmError('input', `A market holds at most ${limits}.`)
  }
  file.setProperties({ revision, facts, decimals: decimalsNeeded(entities), checksum: reportsChecksum(entities) })
  if (!settings?.window) return
  file.setProperties({
    observed: file.value('SELECT 1 FROM prices') ? observed : knownObservedCount(entities, settings),
  })
  runner.postDuePrices()
}
