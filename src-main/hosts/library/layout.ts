// Markets in the JSON input layout, to and from the engine's reports.
import { z } from 'zod'
import { OpmError, type Problem } from '#shared/errors'
import { formatCount } from '#shared/format'
import { LIMITS } from '#shared/limits'
import type { Market, Report } from '#shared/market'
import { parseAmount, toMoney } from '#shared/money'
import { validate } from '#shared/validation'
import type * as Api from './opm-desk'

const text = z.union([z.string(), z.number()], { error: 'expected text or a number' }).transform(String)
const id = text.pipe(z.string().trim().min(1).max(LIMITS.idLength))
const amount = text
  .transform(parseAmount)
  .pipe(z.number(`expected a number from 0 to ${formatCount(LIMITS.amount)}, with at most six decimals`))
const common = { id, time: amount.optional(), place: z.number().optional() }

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
    error: ({ input }) => `The mediator ${JSON.stringify((input as Report).id)} lists a user twice.`,
  })
const marketSchema = z.object({ advertisers: z.array(advertiserSchema), mediators: z.array(mediatorSchema) })

export function toReport(participant: unknown): Report {
  return validate(
    participant instanceof Object && 'users' in participant ? mediatorSchema : advertiserSchema,
    participant,
  )
}

export function fromLayout(layout: unknown): Market {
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
  if (advertisers.length + mediators.length > LIMITS.entities || users > LIMITS.users) {
    throw new OpmError(
      'input',
      `A market holds at most ${formatCount(LIMITS.entities)} participants and ${formatCount(LIMITS.users)} users.`,
    )
  }
  return [...advertisers, ...mediators].sort((a, b) => (a.place ?? Number.MAX_VALUE) - (b.place ?? Number.MAX_VALUE))
}

/** The layout keeps the roles apart, so each participant carries its place in the input. */
export function toLayout(market: Market): Api.Market {
  const layout: Api.Market = { advertisers: [], mediators: [] }
  market.forEach((report, index) => {
    const common = { id: report.id, place: index + 1, ...(report.time !== undefined && { time: toMoney(report.time) }) }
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
