// A time window's length and times, as people write them. All count in millionths.
import { formatTime, formatTimeOfDay, parseTime } from './import/clock'
import type { Times } from './import/provenance'
import { MAX_AMOUNT, MILLIONTHS, parseAmount, toAmount, toMoney } from './money'
import type { SettingsRequest } from './settings'
import type { Overview } from './views/overview'

const SECONDS_IN = { d: 86_400, h: 3600, m: 60, s: 1 }
const DURATION = /^(?:([\d.]+) ?d ?)?(?:([\d.]+) ?h ?)?(?:([\d.]+) ?m(?:in)? ?)?(?:([\d.]+) ?s)?$/i

type Window = Pick<SettingsRequest, 'window' | 'clock'>
export type Timed = Pick<Overview, 'request' | 'provenance' | 'startedAt'>

/** `90s`, `1.5h` or `1h 30m`, in millionths of a second. Null for anything else, a bare number included. */
export function parseDuration(text: string): number | null {
  const parts = DURATION.exec(text.trim())?.slice(1)
  if (!parts?.some(Boolean)) return null
  const seconds = Object.values(SECONDS_IN)
  const total = parts.reduce((sum, part = '0', index) => sum + (parseAmount(part) ?? Infinity) * seconds[index]!, 0)
  return total <= MAX_AMOUNT ? total : null
}

/** `1h 30m`: exact, so that `parseDuration` reads it back. */
export function formatDuration(duration: number): string {
  const parts: string[] = []
  let left = duration
  for (const [unit, seconds] of Object.entries(SECONDS_IN)) {
    const rest = unit === 's' ? 0 : left % (seconds * MILLIONTHS)
    if (left > rest) parts.push(toMoney((left - rest) / seconds) + unit)
    left = rest
  }
  return parts.join(' ') || '0s'
}

/** The settings that a window's text stands for. What is no duration is left for the settings' schema to judge. */
export function readWindow(text: string): Window {
  const duration = parseDuration(text)
  return duration === null ? { window: text, clock: null } : { window: toMoney(duration), clock: 'seconds' }
}

export function isRealTime({ window, clock, live }: Window & Pick<SettingsRequest, 'live'>): boolean {
  return live && window !== null && clock === 'real'
}

/** Among clock times, a window opens with the earliest report unless it says otherwise. */
export function withWindowStart(request: SettingsRequest, times: Times | null): SettingsRequest {
  if (!times || times.kind === 'number' || isRealTime(request)) return request
  const earliest = toMoney(times.earliest)
  if (request.window !== null) return { ...request, windowStart: request.windowStart ?? earliest }
  return request.windowStart === earliest ? { ...request, windowStart: null } : request
}

/** A span of a session's time, such as its window or what is left of it. */
export function formatSpan(
  span: number,
  { request, provenance }: Pick<Timed, 'provenance'> & { request: Window },
): string {
  const inSeconds = request.clock !== null || (provenance.times?.kind ?? 'number') !== 'number'
  return inSeconds ? formatDuration(span) : toMoney(span)
}

/** What a session's stored times stand for. The real clock opens the window at the second of the start. */
export function timesOf({ request, provenance, startedAt }: Timed): Times | null {
  if (!isRealTime(request) || startedAt === null) return provenance.times
  const started = new Date(startedAt)
  const earliest = toAmount(request.windowStart ?? '0')
  const origin = Math.floor(started.getTime() / 1000) - Math.ceil(earliest / MILLIONTHS)
  return { kind: 'date', origin, zone: 0 - started.getTimezoneOffset(), earliest, latest: earliest }
}

/** Seconds that belong to no clock show as a stopwatch shows them. */
export function formatSessionTime(time: number, session: Timed): string {
  const times = timesOf(session)
  const isStopwatch = session.request.clock !== null && (times?.kind ?? 'number') === 'number'
  return isStopwatch ? formatTimeOfDay(time) : formatTime(time, times)
}

/** A time written like the session's others, or as a duration since the window opened. */
export function parseSessionTime(text: string, session: Timed): number | null {
  const elapsed = parseDuration(text)
  return elapsed === null ? parseTime(text, timesOf(session)) : toAmount(session.request.windowStart ?? '0') + elapsed
}
