// Markets in the JSON input layout, to and from the engine's reports.
import { z } from 'zod'
import { OpmError, type Problem } from '#shared/errors'
import { formatCount } from '#shared/format'
import { type ClockTime, anchorTimes, describeKind, formatTime, parseClock, parseTime } from '#shared/import/clock'
import type { Times } from '#shared/import/provenance'
import { LIMITS } from '#shared/limits'
import { type Market, type Report, requireMarketFits } from '#shared/market'
import { parseAmount, toAmount, toMoney } from '#shared/money'
import { validate } from '#shared/validation'
import type * as Api from './opm-desk'

const text = z.union([z.string(), z.number()], { error: 'expected text or a number' }).transform(String)
const id = text.pipe(z.string().trim().min(1).max(LIMITS.idLength))
const amount = text
  .transform(parseAmount)
  .pipe(z.number(`expected a number from 0 to ${formatCount(LIMITS.amount)}, with at most six decimals`))
const A_TIME = `expected a time like 2024-03-01T09:30:00Z or 09:30, or a number from 0 to ${formatCount(LIMITS.amount)}`
const time = text.refine((written) => parseAmount(written) !== null || parseClock(written), {
  error: A_TIME,
  abort: true,
})
const common = { id, time: time.optional(), place: z.number().optional() }

const advertiserSchema = z
  .object({ ...common, value: amount, capacity: z.int().min(1).max(LIMITS.capacity).default(1) })
  .transform((advertiser) => ({ role: 'advertiser' as const, ...advertiser }))
const mediatorSchema = z
  .object({ ...common, users: z.array(z.object({ id: id.optional(), cost: amount })).max(LIMITS.users) })
  .transform(({ users, ...mediator }) => ({
    role: 'mediator' as const,
    ...mediator,
    userIds: users.map((user, index) => user.id ?? String(index + 1)),
    costs: users.map(({ cost }) => cost),
  }))
  .refine(({ userIds }) => new Set(userIds).size === userIds.length, {
    error: ({ input }) => `The mediator ${JSON.stringify((input as { id: string }).id)} lists a user twice.`,
  })
const marketSchema = z.object({ advertisers: z.array(advertiserSchema), mediators: z.array(mediatorSchema) })

type Given = z.output<typeof advertiserSchema | typeof mediatorSchema>

const clockOf = (written: string): ClockTime | undefined =>
  parseAmount(written) === null ? parseClock(written) : undefined

/** A running market has no earliest report to go by, so its window's start says what kind its times are. */
export function timesFrom(windowStart = ''): Times | null {
  const clock = clockOf(windowStart)
  return clock ? anchorTimes([{ time: clock.at }], clock) : null
}

export function toReport(participant: unknown, times: Times | null): Report {
  const isMediator = participant instanceof Object && 'users' in participant
  const { time: written, ...report } = validate(isMediator ? mediatorSchema : advertiserSchema, participant)
  const stored = written === undefined ? undefined : parseTime(written, times)
  if (stored !== null) return { ...report, time: stored }
  throw new OpmError('input', `The time ${JSON.stringify(written)} needs a windowStart that is written like it.`)
}

/** Turns the times from text into stored times. */
function withStoredTimes(participants: Given[]): { market: Market; times: Times | null } {
  const first = participants.find((participant) => participant.time !== undefined)?.time ?? '0'
  const kind = describeKind(clockOf(first))
  const market = participants.map((participant) => {
    const written = participant.time
    const clock = written === undefined ? undefined : clockOf(written)
    if (written !== undefined && describeKind(clock) !== kind) {
      throw new OpmError(
        'input',
        `The time ${written} is ${describeKind(clock)}, but ${first} is ${kind}. Write all alike.`,
      )
    }
    return { ...participant, time: written === undefined ? undefined : (clock?.at ?? toAmount(written)) }
  })
  return { market, times: anchorTimes(market, clockOf(first)) }
}

export function fromLayout(layout: unknown): { market: Market; times: Times | null } {
  const { advertisers, mediators } = validate(marketSchema, layout)
  const problems: Problem[] = []
  for (const [list, reports] of Object.entries({ advertisers, mediators })) {
    const firstAt = new Map<string, number>()
    reports.forEach(({ id }, index) => {
      if (!firstAt.has(id)) firstAt.set(id, index)
      else problems.push({ message: `${list}.${index}: ${JSON.stringify(id)} is also ${list}.${firstAt.get(id)}` })
    })
  }
  if (problems.length > 0)
    throw new OpmError('input', `A participant is listed twice: ${problems[0]!.message}.`, problems)
  const users = mediators.reduce((count, { costs }) => count + costs.length, 0)
  requireMarketFits(advertisers.length + mediators.length, users)
  const placeOf = ({ place }: Given): number => place ?? Number.MAX_VALUE
  return withStoredTimes([...advertisers, ...mediators].sort((a, b) => placeOf(a) - placeOf(b)))
}

/** The layout keeps the roles apart, so each participant carries its place in the input. */
export function toLayout(market: Market, times: Times | null): Api.Market {
  const layout: Api.Market = { advertisers: [], mediators: [] }
  market.forEach((report, index) => {
    const common = {
      id: report.id,
      place: index + 1,
      ...(report.time !== undefined && { time: formatTime(report.time, times) }),
    }
    if (report.role === 'advertiser')
      layout.advertisers.push({ ...common, value: toMoney(report.value), capacity: report.capacity })
    else
      layout.mediators.push({
        ...common,
        users: report.costs.map((cost, user) => ({ id: report.userIds[user], cost: toMoney(cost) })),
      })
  })
  return layout
}
