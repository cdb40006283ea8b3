// What happens in a market as time goes by: typed reports arrive, and the real clock has its way.
import { isDeepStrictEqual } from 'node:util'
import { OpmError, type Problem } from '#shared/errors'
import type { Report } from '#shared/market'
import { formatSessionTime, isRealTime, parseSessionTime } from '#shared/time-window'
import { arrivalClock } from '../../engine/schedule'
import { isFinished } from './lifecycle'
import type { Properties } from '../store/properties'
import type { SessionFile } from '../store/session-file'
import { applyChanges, findParticipant, readReport } from '../participants/roster'
import type { SessionRunner } from './runner'
import { windowAt } from './window-clock'

/** The next thing that the real clock has brought about by `now`, and that the file lacks. */
function nextDue(runner: SessionRunner, properties: Properties, now: number): number | 'price' | 'close' | null {
  const { file } = runner
  const { settings, facts, observed } = properties
  const arrived = file.arrivedCount()
  if (!settings || !isRealTime(settings) || isFinished(properties, arrived)) return null
  const window = windowAt(file, properties, arrived, now)!
  if (facts.advertisers + facts.mediators > arrived) {
    const timeOf = arrivalClock(settings)
    const due = runner.entities(properties).filter(({ report }) => timeOf(report) <= window.now).length
    if (due > arrived) return due - arrived
  }
  if (observed === null && window.now >= window.observationEnd!) return 'price'
  return window.now >= window.end ? 'close' : null
}

/**
 * Lets in those whose time has come, ends the observation and closes the market, as far as each is due. The outcome is
 * the same however seldom it is called, so a market needs no running program. It writes only when something is due.
 */
export function followClock(runner: SessionRunner, now: number): void {
  const { file } = runner
  // Asked again under the write lock, since another program may be following the same clock.
  while (file.read(() => nextDue(runner, file.properties(), now)) !== null) {
    runner.commit((properties) => {
      const due = nextDue(runner, properties, now)
      if (typeof due === 'number') runner.letIn(due)
      else if (due === 'close') file.setProperties({ closed: true })
      else if (due === 'price') {
        file.setProperties({ observed: file.arrivedCount() })
        runner.postDuePrices()
      }
    })
  }
}

/** The time is written like the session's others. */
export function withTypedTime(report: Report, text: string, properties: Properties): Report {
  if (text.trim() === '') return report
  const time = parseSessionTime(text, properties) ?? parseSessionTime(text.replace(',', '.'), properties)
  if (time !== null) return { ...report, time }
  const example = formatSessionTime(properties.provenance.times?.earliest ?? 0, properties)
  const problem: Problem = { message: `The time must be written like ${example}, not ${JSON.stringify(text)}.` }
  throw new OpmError('input', 'The report was not saved.', [problem])
}

/** A stored report with the same name and amounts. Its time may differ, since the real clock sets that. */
export function findSameReport(file: SessionFile, report: Report): { hasArrived: boolean } | null {
  const entity = findParticipant(file, report)
  if (entity === undefined) return null
  if (!isDeepStrictEqual({ ...readReport(file, entity), time: 0 }, { ...report, time: 0 })) return null
  return { hasArrived: Boolean(file.value('SELECT 1 FROM arrivals WHERE entity = ?', entity)) }
}

/** Enters a report and lets it arrive, both or neither. False if it must wait, behind others in a time window. */
export function takeArrival(runner: SessionRunner, report: Report, now: number): boolean {
  const { file } = runner
  followClock(runner, now)
  return runner.commit((properties) => {
    const { settings, facts } = properties
    if (!settings) throw new OpmError('state', 'The market has not been started.')
    const [entity] = applyChanges(runner, properties, { add: [report] }, now)
    const othersToCome = facts.advertisers + facts.mediators > file.arrivedCount()
    if (settings.window !== null && othersToCome && !isRealTime(settings)) return false
    runner.letIn(1, entity)
    return true
  })
}
