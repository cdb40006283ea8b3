// The time in a session's window. The real clock is handed in as `now`, in Unix milliseconds; only stamps are stored.
import { toFraction } from '#shared/decimal'
import { OpmError } from '#shared/errors'
import type { Report } from '#shared/market'
import { MILLIONTHS, toAmount } from '#shared/money'
import { formatSessionTime, isRealTime, timesOf } from '#shared/time-window'
import type { WindowView } from '#shared/views/window'
import { mechanismOf } from '../../engine/mechanisms'
import { arrivalClock, timeInWindow } from '../../engine/schedule'
import { reportsChecksum } from '../store/checksum'
import type { Properties } from '../store/properties'
import { readReports } from '../store/reports'
import type { SessionFile } from '../store/session-file'

type Timeable = Pick<Report, 'role' | 'id'> & { time: number | null }

/** For a started session with a window. */
function timeReader({ settings }: Properties): (row: Timeable) => number {
  const timeOf = arrivalClock(settings!)
  return ({ role, id, time }) => timeOf({ role, id, time: time ?? undefined })
}

const writers = new WeakMap<SessionFile, (row: Timeable) => string | null>()

/** When a participant arrived, as text; null without a window. What that rests on is fixed at the start. */
export function arrivalTime(file: SessionFile, row: Timeable): string | null {
  if (!writers.has(file)) {
    const properties = file.properties()
    const timeOf = properties.settings?.window ? timeReader(properties) : null
    writers.set(file, (each) => timeOf && formatSessionTime(timeOf(each), properties))
  }
  return writers.get(file)!(row)
}

/** As the ledger has it after arrival `at`. The real clock can move it on, but never back. */
export function windowAt(file: SessionFile, properties: Properties, at: number, now?: number): WindowView | null {
  const { settings } = properties
  if (!settings?.window) return null
  const after = (share: string): number => timeInWindow(settings, toFraction(share))
  const [start, end] = [after('0'), after('1')]
  const observationEnd = mechanismOf(settings).info.observes ? after(settings.r!) : null
  const latest = file.get<Timeable>(
    'SELECT role, id, time FROM arrivals JOIN entities USING (entity) WHERE arrival <= ? ORDER BY arrival DESC LIMIT 1',
    at,
  )
  const passed = [start, latest ? timeReader(properties)(latest) : start]
  if (observationEnd !== null && file.value('SELECT 1 FROM prices WHERE arrival <= ?', at)) passed.push(observationEnd)
  if (now !== undefined && isRealTime(settings)) {
    passed.push(Math.min(end, (Math.floor(now / 1000) - timesOf(properties)!.origin) * MILLIONTHS))
  }
  return { now: Math.max(...passed), observationEnd, end }
}

/** Says why a report cannot join a running window at its time, or gives null. Nobody arrives in the past. */
export function timeChecker(file: SessionFile, properties: Properties): (report: Report) => string | null {
  const window = windowAt(file, properties, file.arrivedCount())
  if (!window) return () => null
  const { settings } = properties
  const timeOf = arrivalClock(settings!)
  const [from, end] = [window.now, window.end].map((time) => formatSessionTime(time, properties))
  return (report) => {
    const time = report.time ?? (settings!.live ? -1 : timeOf(report))
    return time >= window.now && time < window.end
      ? null
      : `Give a time from ${from}, where the clock stands, until the window closes at ${end}.`
  }
}

/** How many reports will arrive as soon as the real clock starts: those that have no time of their own. */
export function countEarlyReports(file: SessionFile, request: Properties['request']): number {
  return isRealTime(request) ? file.value<number>('SELECT count(*) FROM entities WHERE time IS NULL')! : 0
}

/** Within the transaction that starts a market. Without a time, each would arrive at a drawn one that nobody can see. */
export function stampEarlyReports(file: SessionFile): void {
  const { request, revision } = file.properties()
  if (countEarlyReports(file, request) === 0) return
  file.run('UPDATE entities SET time = ? WHERE time IS NULL', toAmount(request.windowStart ?? '0'))
  file.setProperties({ revision: revision + 1, checksum: reportsChecksum([...readReports(file)]) })
}

/** By the real clock, a report's time is the moment at which it is entered, whatever it says itself. */
export function stamped(file: SessionFile, properties: Properties, reports: readonly Report[], now: number): Report[] {
  const window = isRealTime(properties.request) && windowAt(file, properties, file.arrivedCount(), now)
  if (!window) return [...reports]
  if (window.now >= window.end && reports.length > 0) {
    throw new OpmError('state', `The market closed at ${formatSessionTime(window.end, properties)}, by the clock.`)
  }
  return reports.map((report) => ({ ...report, time: window.now }))
}
