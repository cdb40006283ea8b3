import { type MoneyStyle, countOf, formatCount, withCurrency } from '../format'
import type { Role } from '../market'
import type { Money } from '../money'
import type { Settings } from '../settings'

/** An advertiser varies the first two, a mediator the next two, and a user the last. */
export const VARIED = ['value', 'capacity', 'costs', 'users', 'cost'] as const
export type Varied = (typeof VARIED)[number]

export const VARIED_TEXTS: Record<Varied, string> = {
  value: 'Reported value',
  capacity: 'Reported capacity',
  costs: 'Reported costs, in % of the true ones',
  users: 'Users reported, cheapest first',
  cost: 'Reported cost',
}

/** Entities are numbered from 1 in the market's order, and a user's position from 0 in her mediator's report. */
export interface Liar {
  entity: number
  position?: number
  role: Role | 'user'
  name: string
}

export interface CurvePoint {
  /** Decimal text. */
  report: string
  utility: Money
  trades: number
}

/** True utility against the report, with everything else fixed. */
export interface WhatIf {
  liar: Liar
  varied: Varied
  /** What the participant truly has and when it arrives, in words. */
  situation: string
  truth: CurvePoint
  /** In order of the report, the truth among them. */
  points: CurvePoint[]
  /** The report that pays most, if any pays more than the truth. */
  bestLie: CurvePoint | null
}

export interface Finding {
  liar: Liar
  lie: string
  truthfulUtility: Money
  utility: Money
}

export interface ProbeResult {
  settings: Settings
  observed: number
  entities: number
  /** Trades when everybody tells the truth. */
  trades: number
  /** Fewer than `entities` when the market is too large to search whole in the time allowed. */
  searched: number
  lies: number
  liesThatPay: number
  /** The best lie, to within 1%, of each of the liars who gain most. */
  findings: Finding[]
}

export function probeVerdict({ entities, searched, lies, liesThatPay, trades }: ProbeResult): string {
  const whose =
    searched === entities
      ? `all ${formatCount(entities)}`
      : `a random ${formatCount(searched)} of the ${formatCount(entities)}`
  const scope = `${countOf(lies, 'misreport')} by ${whose} participants and their users`
  if (liesThatPay > 0) return `Lying pays: ${formatCount(liesThatPay)} of ${scope} beat the truth.`
  return `No lie pays, of ${scope}.${trades === 0 ? ' Nothing trades in this run, so that says little.' : ''}`
}

export function formatReport({ report }: CurvePoint, varied: Varied, style: MoneyStyle): string {
  if (varied === 'costs') return `${report}% of the true costs`
  if (varied === 'value' || varied === 'cost') return withCurrency(report, style)
  return countOf(Number(report), varied === 'users' ? 'user' : 'slot')
}

export const describeFinding = ({ liar, lie }: Finding): string => `The ${liar.role} ${liar.name} ${lie}`
