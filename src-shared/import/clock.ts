// Clock times as people and exchanges write them. All count in millionths of a second.
import { parseDecimal, scaledText } from '../decimal'
import { OpmError } from '../errors'
import { DECIMALS, MAX_AMOUNT, MILLIONTHS, parseAmount, toMoney } from '../money'
import type { Times } from './provenance'

export interface ClockTime {
  kind: 'timeOfDay' | 'date'
  /** Since midnight; for a date, since 1970 began in UTC, or on the wall clock if it names no zone. */
  at: number
  /** Minutes east of UTC. */
  zone: number | null
}

export type DateOrder = 'dayFirst' | 'monthFirst'

const MOST_ZONE_CHANGES = 100
const MINUTE = 60 * MILLIONTHS
const DAY = 24 * 60 * MINUTE
/** Unix times from 2001 to 2103 are told by their size, in seconds down to nanoseconds. */
const UNIX_SECONDS = [1_000_000_000n, 4_200_000_000n] as const
const UNIX_UNITS = [1n, 1000n, 1_000_000n, 1_000_000_000n]

const TIME = /^(\d{1,4}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?\s?(?:([ap])\.?m\.?)?$/i
const ZONE = /\s?(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])([01]\d):?([0-5]\d)?)$/i
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:(?:T|,?\s+)(.+))?$/i
const COMPACT = /^(\d{4})(\d\d)(\d\d)[T\s-]?(\d\d):?(\d\d):?(\d\d.*)$/i
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?:,?\s+(.+))?$/
const DAY_AND_NAME =
  /^(?:[a-z]{3},? )?(?:(\d\d?)[ -]([a-z]{3})[a-z]*\.?|([a-z]{3})[a-z]*\.? (\d\d?)),?[ -](\d{4})(?:,?\s+(.+))?$/i
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')

function sinceMidnight(text: string): number | undefined {
  const [, hours, minutes, seconds = '0', decimals = '', half] = TIME.exec(text) ?? []
  if (hours === undefined || (half && Number(hours) > 12)) return undefined
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  const fraction = Number(decimals.slice(0, DECIMALS).padEnd(DECIMALS, '0'))
  return (hour * 60 + Number(minutes)) * MINUTE + Number(seconds) * MILLIONTHS + fraction
}

function onDay(year: number, month: number, day: number, rest = '0:00'): ClockTime | undefined {
  const midnight = new Date(Date.UTC(year, month - 1, day))
  const [named = '', sign, hours = '0', minutes = '0'] = ZONE.exec(rest) ?? []
  const time = sinceMidnight(rest.slice(0, rest.length - named.length))
  // Beyond these years, millionths since 1970 are no safe integers.
  if (year < 1900 || year > 2200 || midnight.getUTCMonth() !== month - 1) return undefined
  if (time === undefined || time > DAY) return undefined
  const east = Number(hours) * 60 + Number(minutes)
  const zone = named ? (sign === '-' ? 0 - east : east) : null
  return { kind: 'date', at: midnight.getTime() * 1000 + time - (zone ?? 0) * MINUTE, zone }
}

function fromUnix(text: string): ClockTime | undefined {
  const { numerator, denominator } = parseDecimal(text) ?? { numerator: 0n, denominator: 1n }
  const [least, most] = UNIX_SECONDS
  const unit = UNIX_UNITS.find((per) => numerator > least * per * denominator && numerator < most * per * denominator)
  return unit
    ? { kind: 'date', at: Number((numerator * BigInt(MILLIONTHS)) / (denominator * unit)), zone: 0 }
    : undefined
}

/** A date like 3/1/2024 is read only in a given order. With points, the day comes first wherever they are used. */
export function parseClock(text: string, order?: DateOrder): ClockTime | undefined {
  if (text.length > 50) return undefined
  const at = sinceMidnight(text)
  if (at !== undefined) return { kind: 'timeOfDay', at, zone: null }

  const [, year, month, day, rest] = YEAR_FIRST.exec(text) ?? []
  if (year) return onDay(Number(year), Number(month), Number(day), rest)
  const [, first, mark, second, last = '', time] = YEAR_LAST.exec(text) ?? []
  if (first) {
    const fullYear = Number(last) + (last.length > 2 ? 0 : Number(last) < 70 ? 2000 : 1900)
    if (mark === '.' || order === 'dayFirst') return onDay(fullYear, Number(second), Number(first), time)
    return order && onDay(fullYear, Number(first), Number(second), time)
  }
  const named = DAY_AND_NAME.exec(text)
  if (named) {
    const monthNumber = MONTHS.indexOf((named[2] ?? named[3]!).toLowerCase()) + 1
    return onDay(Number(named[5]), monthNumber, Number(named[1] ?? named[4]), named[6])
  }
  const compact = COMPACT.exec(text)
  const packed =
    compact && onDay(Number(compact[1]), Number(compact[2]), Number(compact[3]), compact.slice(4).join(':'))
  return packed ?? fromUnix(text)
}

const two = (part: number): string => String(Math.floor(part)).padStart(2, '0')
const fractionOf = (time: number): string => scaledText(time % MILLIONTHS, DECIMALS).slice(1)

export function formatTimeOfDay(time: number): string {
  return `${two(time / (60 * MINUTE))}:${two((time / MINUTE) % 60)}:${two((time % MINUTE) / MILLIONTHS)}${fractionOf(time)}`
}

const zoneAt = (time: number, { zone, zoneChanges }: Times): number | null =>
  zoneChanges?.findLast(({ from }) => from <= time)?.zone ?? zone

/** A stored time, written so that the importer reads it back. */
export function formatTime(time: number, times: Times | null): string {
  if (!times || times.kind === 'number') return toMoney(time)
  if (times.kind === 'timeOfDay') return formatTimeOfDay(time)
  const zone = zoneAt(time, times)
  const seconds = times.origin + Math.floor(time / MILLIONTHS) + (zone ?? 0) * 60
  const wallClock = new Date(seconds * 1000).toISOString().slice(0, 19)
  const offset = zone && `${zone < 0 ? '-' : '+'}${two(Math.abs(zone) / 60)}:${two(Math.abs(zone) % 60)}`
  return wallClock + fractionOf(time) + (zone === 0 ? 'Z' : (offset ?? ''))
}

export function describeKind(clock?: ClockTime): string {
  if (!clock) return 'a plain number'
  if (clock.kind === 'timeOfDay') return 'a time of day'
  return clock.zone === null ? 'a date without a time zone' : 'a date with a time zone'
}

/** Undefined where the offsets alternate too often to be a clock's changes, as those of several cities do. */
function findZoneChanges(timed: { time: number }[], zoneOf: (time: number) => number): Times['zoneChanges'] {
  const changes: NonNullable<Times['zoneChanges']> = []
  for (const time of Float64Array.from(timed, (report) => report.time).sort()) {
    if (zoneOf(time) !== changes.at(-1)?.zone)
      changes.push({ from: changes.length === 0 ? 0 : time, zone: zoneOf(time) })
    if (changes.length > MOST_ZONE_CHANGES) return undefined
  }
  return changes
}

/**
 * Makes times of the kind of `first` fit a stored time, by counting dates from an origin, and says what they mean.
 * `zones` has the offset of each time that was not written with that of `first`.
 */
export function anchorTimes(
  reports: readonly { time?: number }[],
  first?: ClockTime,
  zones?: ReadonlyMap<number, number>,
): Times | null {
  const { kind = 'number', zone = null } = first ?? {}
  const timed = reports.filter((report): report is { time: number } => report.time !== undefined)
  if (timed.length === 0) return null
  const earliest = timed.reduce((least, { time }) => Math.min(least, time), Infinity)
  const latest = timed.reduce((most, { time }) => Math.max(most, time), -Infinity)
  // Early enough for any window that opens before the first report.
  const origin = kind === 'date' ? Date.UTC(new Date(earliest / 1000).getUTCFullYear() - 1, 0) / 1000 : 0
  const shift = origin * MILLIONTHS
  const times: Times = { kind, origin, zone, earliest: earliest - shift, latest: latest - shift }
  if (times.latest > MAX_AMOUNT) {
    const span = `${formatTime(times.earliest, times)} to ${formatTime(times.latest, times)}`
    const message = `the times run from ${span}, which is more than the limit of 29 years`
    throw new OpmError('input', 'The times lie too far apart.', [{ message }])
  }
  for (const report of timed) report.time -= shift
  if (zones?.size && zone !== null)
    times.zoneChanges = findZoneChanges(timed, (time) => zones.get(time + shift) ?? zone)
  return times
}

function typedDate(text: string, times: Times): number | undefined {
  const { origin, earliest } = times
  const [dayFirst, monthFirst] = [parseClock(text, 'dayFirst'), parseClock(text, 'monthFirst')]
  const toStored = ({ kind, at, zone: named }: ClockTime): number => {
    if (named !== null) return at - origin * MILLIONTHS
    const shiftAt = (time: number): number => origin * MILLIONTHS + (zoneAt(time, times) ?? 0) * MINUTE
    const wallClock = kind === 'timeOfDay' ? Math.floor((earliest + shiftAt(earliest)) / DAY) * DAY + at : at
    return wallClock - shiftAt(wallClock - shiftAt(earliest))
  }
  // Of 3 January and 1 March, the one nearer to the reports is meant.
  const distance = (time: number): number => Math.abs(time - earliest)
  return [dayFirst, monthFirst]
    .flatMap((clock) => (clock ? toStored(clock) : []))
    .sort((a, b) => distance(a) - distance(b))[0]
}

/**
 * The stored time that a text stands for, when it is written like the market's times; else null. Among dates, a time
 * of day lies on the first report's day, and one without a zone is in the reports' zone.
 */
export function parseTime(text: string, times: Times | null): number | null {
  const typed = text.trim()
  if (times?.kind === 'date') {
    const time = typedDate(typed, times) ?? -1
    return time >= 0 && time <= MAX_AMOUNT ? time : null
  }
  return parseAmount(typed) ?? sinceMidnight(typed) ?? null
}
