// Fits imported reports to a session that they join: its currency, its lots, its times and its names.
import { plainDecimal, scaledText, toFraction } from '#shared/decimal'
import { OpmError, type Problem } from '#shared/errors'
import { countOf, formatCount } from '#shared/format'
import { CurrencyTally, asCurrency } from '#shared/import/currency'
import { type Lot, MOST_SKIPPED_LISTED, type Provenance, type Times } from '#shared/import/provenance'
import type { KeptReading } from '#shared/import/reading'
import { type Market, type Report, sizeOf } from '#shared/market'
import { MAX_AMOUNT, MILLIONTHS } from '#shared/money'
import { isNamedByRow } from '#shared/names'
import { isRealTime } from '#shared/time-window'
import { describeDifferences } from '#shared/words/replacements'
import type { Properties } from '../store/properties'
import { type Match, type Matches, matchReports, showChange } from './replacements'
import { findParticipant } from './roster'
import type { SessionFile } from '../store/session-file'
import { timeChecker } from '../run/window-clock'

export interface Latecomers {
  market: Market
  currency: string
  provenance: Provenance
  reading: KeptReading
  /** The files' names. */
  source: string
}

interface Findings {
  problems: Problem[]
  warnings: Problem[]
}

const MOST_PROBLEMS_LISTED = 100
const ALIKE = 'SELECT role, id FROM entities WHERE id COLLATE NOCASE IN (SELECT value FROM json_each(?))'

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

/** An exact sum of decimals, each taken `times` times. */
function sum(...terms: [decimal: string, times: number][]): string {
  const fractions = terms.map(([decimal, times]) => ({ ...toFraction(decimal), times: BigInt(times) }))
  const common = fractions.reduce((most, { denominator }) => (denominator > most ? denominator : most), 1n)
  const total = fractions.reduce((all, each) => all + each.times * each.numerator * (common / each.denominator), 0n)
  return scaledText(total, String(common).length - 1)
}

/** An order that comes a second time must not count twice in what was rounded. */
function withoutRounding(lot: Lot, { changed, unchanged }: Matches, { provenance }: Latecomers): Lot {
  const rest = { ...lot }
  for (const { before } of provenance.lot ? [...changed, ...unchanged] : changed) {
    if (!before.ordered) continue
    const excess = sum([lot.size, sizeOf(before)], [before.ordered, -1])
    const key = excess.startsWith('-') ? 'dropped' : 'added'
    rest[key] = sum([rest[key], 1], [excess.replace('-', ''), -1]).replace(/^-.*/, '0')
  }
  return rest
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
  return {
    ...ours,
    added: sum([ours.added, 1], [theirs.added, 1]),
    dropped: sum([ours.dropped, 1], [theirs.dropped, 1]),
  }
}

function checkScale({ mapping: ours }: KeptReading, { mapping: theirs }: KeptReading, { warnings }: Findings): void {
  const [own, other] = [ours, theirs].map((mapping) => plainDecimal(mapping?.scale ?? '1'))
  if (!ours || !theirs || own === other) return
  const how = (scale?: string): string => (scale === '1' ? 'taken as they stand' : `multiplied by ${scale}`)
  warnings.push({ message: `these prices are ${how(other)}, but the session's were ${how(own)}` })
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
  const isTaken = (report: Report): boolean => isNamedByRow(report.id) && findParticipant(file, report) !== undefined
  let named = market
  for (let list = 2; named.some(isTaken); list++) {
    const id = (report: Report): string => (isNamedByRow(report.id) ? `${report.id} of list ${list}` : report.id)
    named = market.map((report) => ({ ...report, id: id(report) }))
  }
  if (named !== market) {
    const { id } = named.find((report) => isNamedByRow(report.id))!
    const message = `these orders name no trader, so it cannot be told whether they were added before; they get names like "${id}"`
    warnings.push({ message })
  }
  return named
}

/** Whoever types a name a second time may write it another way, and would then take part twice. */
function checkSpelling(file: SessionFile, newcomers: Market, { warnings }: Findings): void {
  const keyOf = ({ role, id }: Pick<Report, 'role' | 'id'>): string => `${role} ${id.toLowerCase()}`
  const byKey = new Map(newcomers.map((report) => [keyOf(report), report.id]))
  if (byKey.size === 0) return
  const alike: Problem[] = []
  for (const { role, id } of file.all<Pick<Report, 'role' | 'id'>>(
    ALIKE,
    JSON.stringify(newcomers.map(({ id }) => id)),
  )) {
    const given = byKey.get(keyOf({ role, id }))
    const names = `${JSON.stringify(given)} differs only in letter case from ${JSON.stringify(id)}`
    if (given) alike.push({ message: `${names}, who is in this session; they count as two ${role}s` })
  }
  warnings.push(...alike.slice(0, MOST_PROBLEMS_LISTED))
}

function checkEach(
  file: SessionFile,
  properties: Properties,
  matches: Matches,
  replaces: boolean,
  { problems }: Findings,
): void {
  const whyNotThen = isRealTime(properties.request) ? (): null => null : timeChecker(file, properties)
  const refuse = ({ role, id }: Report, fault: string | null): unknown =>
    fault && problems.push({ message: `The ${role} ${JSON.stringify(id)}: ${fault}` })
  for (const match of matches.changed) {
    const change = (): string => describeDifferences(showChange(match, properties))
    if (file.value('SELECT 1 FROM arrivals WHERE entity = ?', match.number)) {
      refuse(match.report, `It is already in this session and has arrived, so its report cannot change: ${change()}.`)
    } else if (replaces) refuse(match.report, whyNotThen(match.report))
    else refuse(match.report, `It is already in this session. Replacing it (--replace) would change this: ${change()}.`)
  }
  if (!replaces) for (const { report } of matches.unchanged) refuse(report, 'It is already in this session.')
  for (const report of matches.newcomers) refuse(report, whyNotThen(report))
}

function refuseAny(problems: Problem[], outcome: string): void {
  if (problems.length === 0) return
  const listed = problems.slice(0, MOST_PROBLEMS_LISTED)
  if (problems.length > listed.length)
    listed.push({ message: `… and ${formatCount(problems.length - listed.length)} more` })
  throw new OpmError('input', `${outcome}: the input has ${countOf(problems.length, 'problem')}.`, listed)
}

/** The reports that differ from those of the same name, and what is then rounded to lots. A name that the session lacks is a misfit. */
export function fitCorrections(
  file: SessionFile,
  ours: Properties,
  theirs: Latecomers,
): { changed: Match[]; lot: Lot | null; warnings: Problem[] } {
  const findings: Findings = { problems: [], warnings: [] }
  checkCurrency(ours.currency, theirs.currency, findings)
  const lot = joinLots(ours.provenance.lot, theirs.provenance.lot, findings)
  const matches = matchReports(file, theirs.market)
  const strangers = matches.newcomers.map(({ role, id }) => ({
    message: `The ${role} ${JSON.stringify(id)} is not in this session.`,
  }))
  refuseAny([...findings.problems, ...strangers], 'Nothing was corrected')
  return { changed: matches.changed, lot: lot && withoutRounding(lot, matches, theirs), warnings: findings.warnings }
}

/**
 * The reports as the session stores them, and what it then remembers of its imports. Throws every misfit at once. A name
 * that the session has is a misfit, unless the reports are to replace those that are there.
 */
export function fitLatecomers(
  file: SessionFile,
  properties: Properties,
  latecomers: Latecomers,
  replaces = false,
): Matches & { remembered: Partial<Properties>; warnings: Problem[] } {
  const findings: Findings = { problems: [], warnings: [] }
  const { problems, warnings } = findings
  const [ours, theirs] = [properties.provenance, latecomers.provenance]
  // An empty draft has nothing to fit to, and becomes what an import would have made.
  const isBlank = !properties.settings && !ours.lot && properties.facts.advertisers + properties.facts.mediators === 0
  const currency = properties.currency || (isBlank ? latecomers.currency : '')
  checkCurrency(currency, latecomers.currency, findings)
  const lot = isBlank ? theirs.lot : joinLots(ours.lot, theirs.lot, findings)
  if (!isBlank) checkScale(properties.reading, latecomers.reading, findings)
  const { market, times } = joinTimes(file, properties, latecomers, findings)
  const matches = matchReports(file, theirs.lot ? nameOrdersApart(file, market, findings) : market)
  if (problems.length === 0) checkEach(file, properties, matches, replaces, findings)
  refuseAny(problems, 'Nobody was added')
  const skipped = {
    count: ours.skipped.count + theirs.skipped.count,
    rows: [...ours.skipped.rows, ...theirs.skipped.rows].slice(0, MOST_SKIPPED_LISTED),
  }
  checkSpelling(file, matches.newcomers, findings)
  const provenance = { ...ours, lot: lot && withoutRounding(lot, matches, latecomers), times, skipped }
  const { source, reading } = latecomers
  const origin = isBlank ? { source, reading, currency } : { source: `${properties.source}, then ${source}` }
  return { ...matches, warnings, remembered: { provenance, ...origin } }
}
