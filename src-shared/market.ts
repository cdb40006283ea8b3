import { OpmError } from './errors'
import { formatCount } from './format'
import { LIMITS } from './limits'
import type { Amount } from './money'

export const ROLES = ['advertiser', 'mediator'] as const
export type Role = (typeof ROLES)[number]

interface ReportBase {
  readonly id: string
  /** Arrival time for time-window mode, in millionths like an amount. */
  readonly time?: number
  /** The quantity in an order list, as an exact decimal, where whole lots make another of it. No trade rests on it. */
  readonly ordered?: string
}

export interface AdvertiserReport extends ReportBase {
  readonly role: 'advertiser'
  readonly value: Amount
  readonly capacity: number
}

/** `userIds` and `costs` run in parallel, in the order of the mediator's report. */
export interface MediatorReport extends ReportBase {
  readonly role: 'mediator'
  readonly userIds: readonly string[]
  readonly costs: readonly Amount[]
}

export type Report = AdvertiserReport | MediatorReport

/** Every entity's report, in the order in which the entities first appear in the input. */
export type Market = readonly Report[]

/** An advertiser's slots or a mediator's users. */
export function sizeOf(report: Report): number {
  return report.role === 'advertiser' ? report.capacity : report.costs.length
}

export function requireMarketFits(entities: number, users = 0): void {
  if (entities <= LIMITS.entities && users <= LIMITS.users) return
  const [size, limit] =
    users > LIMITS.users ? [` and ${formatCount(users)} users`, LIMITS.users] : ['', LIMITS.entities]
  const market = `The market would have ${formatCount(entities)} participants${size}`
  throw new OpmError('input', `${market}; the limit is ${formatCount(limit)}.`)
}
