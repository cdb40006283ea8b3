// Fits imported reports to a session that they join: its currency, its lots, its times and its names.
import { scaledText, toFraction } from '#shared/decimal'
import { OpmError, type Problem } from '#shared/errors'
import { countOf, formatCount } from '#shared/format'
import { CurrencyTally, asCurrency } from '#shared/import/currency'
import { type Lot, MOST_SKIPPED_LISTED, type Provenance, type Times } from '#shared/import/provenance'
import type { Market, Report } from '#shared/market'
import { MAX_AMOUNT, MILLIONTHS } from '#shared/money'
import { isRealTime } from '#shared/time-window'
import type { Properties } from '../store/properties'
import { findParticipant } from './roster'
import type { SessionFile } from '../store/session-file'
import { timeChecker } from '../run/window-clock'

export interface Latecomers {
  market: Market
  currency: string
  provenance: Provenance
  /** The files' names. */
  source: string
}

interface Findings {
  problems: Problem[]
  warnings: Problem[]
}

const MOST_PROBLEMS_LISTED = 100
/** What the importer calls an order that names no trader. */
const UNNAMED_ORDER = /^order-\d/

function checkCurrency(ours: string, theirs: string, { problems, warnings }: Findings): void {
  if (theirs === '' || theirs === ours) return
  const known = asCurrency(ours)
  if (!known) return void warnings.push({ message: `the amounts are in ${theirs}, and are taken as they stand` })
  const tally = new CurrencyTally()
  tally.note(known, () => 'the session')
  const message = tally.note(theirs, () => 'the input')
  if (message) problems.push({ message })
}

const describeLot = ({ size, unit }: Lot): string => `${size} ${unit}`.trim()

function sum(a: string, b: string): string {
  const [x, y] = [toFraction(a), toFraction(b)]
  const scale = String(x.denominator * y.denominator).length - 1
  return scaledText(x.numerator * y.denominator + y.numerator * x.denominator, scale)
}

function joinLots(ours: Lot | null, theirs: Lot | null, { problems, warnings }: Findings): Lot | null {
  if (!ours || !theirs) {
    const only = ours ?? theirs
    if (only && only.size !== '1') {
      const [has, lacks] = ours ? ['session', 'input'] : ['input', 'session']
      const message = `the ${has} counts in lots of ${describeLot(only)}, so each slot and user of the ${lacks} is taken as such a lot`
      warnings.push({ message })
    }
    return ours
  }
  const unitsDiffer = ours.unit !== '' && theirs.unit !== '' && ours.unit.toLowerCase() !== theirs.unit.toLowerCase()
  if (ours.size !== theirs.size || unitsDiffer) {
    const message = `this is cut into lots of ${describeLot(theirs)}, but the session into lots of ${describeLot(ours)}; use that lot in the mapping`
    problems.push({ message })
  } else if (ours.pricePer !== theirs.pricePer && ours.size !== '1') {
    const message = `these prices are read as for one ${theirs.pricePer}, but the session's were read as for one ${ours.pricePer}; use the session's mapping, or write the prices alike`
    problems.push({ message })
  }
  return { ...ours, added: sum(ours.added, theirs.added), dropped: sum(ours.dropped, theirs.dropped) }
}

function describeTimes(times: Times | null): string {
  if (times?.kind === 'date') return `dates ${times.zone === null ? 'without' : 'with'} a time zone`
  return times?.kind === 'timeOfDay' ? 'times of day' : 'plain numbers'
}

/** Each import counts its dates from an origin of its own. */
function joinTimes(
  file: SessionFile,
  { settings, request, provenance: { times: ours } }: Properties,
  { market, provenance: { times: theirs } }: Latecomers,
  { problems, warnings }: Findings,
): { market: Market; times: Times | null } {
  if (!theirs) return { market, times: ours }
  const withoutTimes = (message: string): { market: Market; times: Times | null } => {
    warnings.push({ message })
    return { market: market.map((report) => ({ ...report, time: undefined })), times: ours }
  }
  if (settings && isRealTime(settings)) {
    return withoutTimes('this market runs by the real clock, so they arrive now, whatever their own times')
  }
  if (!ours && !settings?.window && !file.value('SELECT 1 FROM entities WHERE time NOT NULL')) {
    return { market, times: theirs }
  }
  const shift = (theirs.origin - (ours?.origin ?? 0)) * MILLIONTHS
  const [earliest, latest] = [theirs.earliest + shift, theirs.latest + shift]
  const misfit =
    describeTimes(theirs) !== describeTimes(ours)
      ? `these times are ${describeTimes(theirs)}, but the session's are ${describeTimes(ours)}`
      : (earliest < 0 || latest > MAX_AMOUNT) && "these times are years away from the session's"
  if (misfit && request.window === null) return withoutTimes(`${misfit}; with no time window, they are left out`)
  if (misfit) problems.push({ message: misfit })
  return {
    market: market.map((report) => (report.time === undefined ? report : { ...report, time: report.time + shift })),
    times: ours && { ...ours, earliest: Math.min(ours.earliest, earliest), latest: Math.max(ours.latest, latest) },
  }
}

/** Every order list numbers its unnamed orders from 1, so those of a later list need names of their own. */
function nameOrdersApart(file: SessionFile, market: Market, { warnings }: Findings): Market {
  const isTaken = (report: Report): boolean =>
    UNNAMED_ORDER.test(report.id) && findParticipant(file, report) !== undefined
  let named = market
  for (let list = 2; named.some(isTaken); list++) {
    const id = (report: Report): string => (UNNAMED_ORDER.test(report.id) ? `${report.id} of list ${list}` : report.id)
    named = market.map((report) => ({ ...report, id: id(report) }))
  }
  if (named !== market) {
    const { id } = named.find((report) => UNNAMED_ORDER.test(report.id))!
    const message = `these orders name no trader, so it cannot be told whether they were added before; they get names like "${id}"`
    warnings.push({ message })
  }
  return named
}

function checkEach(file: SessionFile, properties: Properties, market: Market, { problems }: Findings): void {
  const whyNotThen = isRealTime(properties.request) ? (): null => null : timeChecker(file, properties)
  for (const report of market) {
    const fault = findParticipant(file, report) === undefined ? whyNotThen(report) : 'It is already in this session.'
    if (fault) problems.push({ message: `The ${report.role} ${JSON.stringify(report.id)}: ${fault}` })
  }
}

/** The reports as the session stores them, and what it then remembers of its imports. Throws every misfit at once. */
export function fitLatecomers(
  file: SessionFile,
  properties: Properties,
  latecomers: Latecomers,
): Pick<Properties, 'provenance' | 'source'> & { market: Market; warnings: Problem[] } {
  const findings: Findings = { problems: [], warnings: [] }
  const { problems, warnings } = findings
  const [ours, theirs] = [properties.provenance, latecomers.provenance]
  checkCurrency(properties.currency, latecomers.currency, findings)
  const lot = joinLots(ours.lot, theirs.lot, findings)
  const { market: timed, times } = joinTimes(file, properties, latecomers, findings)
  const market = theirs.lot ? nameOrdersApart(file, timed, findings) : timed
  if (problems.length === 0) checkEach(file, properties, market, findings)
  if (problems.length > 0) {
    const listed = problems.slice(0, MOST_PROBLEMS_LISTED)
    if (problems.length > listed.length) {
      listed.push({ message: `… and ${formatCount(problems.length - listed.length)} more` })
    }
    throw new OpmError('input', `Nobody was added: the input has ${countOf(problems.length, 'problem')}.`, listed)
  }
  const skipped = {
    count: ours.skipped.count + theirs.skipped.count,
    rows: [...ours.skipped.rows, ...theirs.skipped.rows].slice(0, MOST_SKIPPED_LISTED),
  }
  const source = `${properties.source}, then ${latecomers.source}`
  return { market, warnings, source, provenance: { ...ours, lot, times, skipped } }
}
