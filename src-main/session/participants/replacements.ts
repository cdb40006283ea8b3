// Matches reports with those that a session has under the same role and name, and says what differs. It changes nothing.
import { formatCount, formatMoney, withCurrency } from '#shared/format'
import type { Market, Report } from '#shared/market'
import { type Amount, toMoney } from '#shared/money'
import { formatSessionTime } from '#shared/time-window'
import type { ChangedReport, Difference, Replacements } from '#shared/views/replacements'
import { readOrdered } from '../store/orders'
import type { Properties } from '../store/properties'
import { LISTED_ENTITIES, type NumberedReport, readReports } from '../store/reports'
import type { SessionFile } from '../store/session-file'
import { findParticipant } from './roster'

export interface Match extends NumberedReport {
  /** What the session holds now. */
  before: Report
}

export interface Matches {
  /** Under names that the session does not have. */
  newcomers: Report[]
  changed: Match[]
  unchanged: Match[]
}

const MOST_REPORTS_SHOWN = 200
const MOST_DIFFERENCES_SHOWN = 20

type Fact = { kind: 'money' | 'count' | 'time'; value: number } | { kind: 'quantity'; value: string }

/** All that a report says, by name. The order of a mediator's users is no part of it. */
function factsOf(report: Report): Map<string, Fact> {
  const money = (value: Amount): Fact => ({ kind: 'money', value })
  const facts = new Map<string, Fact>()
  if (report.role === 'advertiser') {
    facts.set('Value', money(report.value)).set('Capacity', { kind: 'count', value: report.capacity })
  }
  if (report.time !== undefined) facts.set('Time', { kind: 'time', value: report.time })
  if (report.ordered) facts.set('Quantity before rounding', { kind: 'quantity', value: report.ordered })
  if (report.role === 'mediator') report.userIds.forEach((id, at) => facts.set(`User ${id}`, money(report.costs[at]!)))
  return facts
}

/** What was dropped comes first, because a mediator who sends only its corrected rows would lose the others. */
function differencesOf({ before, report }: Match): [what: string, before?: Fact, after?: Fact][] {
  const [was, now] = [factsOf(before), factsOf(report)]
  const dropped = [...was.keys()].filter((what) => !now.has(what))
  const others = [...now.keys()].filter((what) => was.get(what)?.value !== now.get(what)!.value)
  return [...dropped, ...others].map((what) => [what, was.get(what), now.get(what)])
}

/** A report without a time keeps that of the earlier one. */
export function matchReports(file: SessionFile, market: Market): Matches {
  const matches: Matches = { newcomers: [], changed: [], unchanged: [] }
  const known = new Map<number, Report>()
  for (const report of market) {
    const number = findParticipant(file, report)
    if (number === undefined) matches.newcomers.push(report)
    else known.set(number, report)
  }
  for (const { number, report: stored } of readReports(file, LISTED_ENTITIES, JSON.stringify([...known.keys()]))) {
    const given = known.get(number)!
    const before = { ...stored, ordered: readOrdered(file, number) ?? undefined }
    const match = { number, before, report: { ...given, time: given.time ?? before.time } }
    matches[differencesOf(match).length > 0 ? 'changed' : 'unchanged'].push(match)
  }
  return matches
}

export function showChange(match: Match, properties: Properties): ChangedReport {
  function write(fact: Fact | undefined): string | null {
    if (!fact) return null
    if (fact.kind === 'quantity') return formatMoney(fact.value, 0)
    if (fact.kind === 'time') return formatSessionTime(fact.value, properties)
    return fact.kind === 'money' ? withCurrency(toMoney(fact.value), properties) : formatCount(fact.value)
  }
  const all = differencesOf(match)
  const differences = all
    .slice(0, MOST_DIFFERENCES_SHOWN)
    .map(([what, before, after]): Difference => ({ what, before: write(before), after: write(after) }))
  return { role: match.report.role, id: match.report.id, differences, differenceCount: all.length }
}

export function showReplacements(changed: readonly Match[], properties: Properties): Replacements {
  const reports = changed.slice(0, MOST_REPORTS_SHOWN).map((match) => showChange(match, properties))
  return { count: changed.length, reports }
}
