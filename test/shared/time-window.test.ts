import { expect, test } from 'vitest'
import { NO_PROVENANCE } from '#shared/import/provenance'
import { settingsRequestSchema } from '#shared/settings'
import { formatDuration, formatSessionTime, parseDuration, parseSessionTime, readWindow } from '#shared/time-window'

test.each([
  ['90s', '90', '1m 30s'],
  ['30 min', '1800', '30m'],
  ['1.5H', '5400', '1h 30m'],
  ['1d', '86400', '1d'],
  ['1d 2h3m 0.000004s', '93780.000004', '1d 2h 3m 0.000004s'],
])('%s lasts %s seconds, and reads back as %s', (text, seconds, shown) => {
  expect(readWindow(text)).toEqual({ window: seconds, clock: 'seconds' })
  expect(formatDuration(parseDuration(text))).toBe(shown)
  expect(parseDuration(shown)).toBe(parseDuration(text))
})

test.each(['', '90', 'm', '-5s', '1.2.3h', '30m 2h', '2 weeks', '20000d', '0.0000001s'])(
  '%j is no duration',
  (text) => {
    expect(readWindow(text)).toEqual({ window: text, clock: null })
  },
)

test('a time in seconds is written as a stopwatch shows it, or as a duration', () => {
  const request = settingsRequestSchema.parse({ seed: 1, ...readWindow('2h') })
  const session = { request, provenance: NO_PROVENANCE, startedAt: null }
  expect(formatSessionTime(3_725_000_000, session)).toBe('01:02:05')
  for (const text of ['01:02:05', '1h 2m 5s', '3725']) expect(parseSessionTime(text, session)).toBe(3_725_000_000)
})
