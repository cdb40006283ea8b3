// One run held fixed (α, r, t, the order and the ranks) while a single report changes.
import type { Liar } from '#shared/lab/misreport'
import type { Market, Report } from '#shared/market'
import { type Amount, type Total, times, toMoney } from '#shared/money'
import type { SettingsRequest } from '#shared/settings'
import { offlineOptimum } from '../engine/canonical'
import { type Entity, toEntities } from '../engine/order'
import { type RunPlan, planRun } from '../engine/run'
import { contenderNamed } from './contenders'
import { play } from './play'

export interface FixedRun extends RunPlan {
  /** In a session: how many of the arrivals have happened. */
  arrived?: number
}

/** `arrived` names, by number, those whose order is already history. */
export function fixRun(market: Market, request: SettingsRequest, arrived: readonly number[] = []): RunPlan {
  const contender = contenderNamed(request.mechanism)
  const { needs } = contender.info
  // Any price that is held fixed will do, so the one that clears the true reports stands in for a missing one.
  const standIn = needs && {
    [needs]: request[needs] ?? toMoney(offlineOptimum(toEntities(market, request)).clearingPrice),
  }
  const plan = planRun(market, { ...request, ...standIn }, contender)
  const places = new Map(arrived.map((number, place) => [number, place]))
  const placeOf = ({ number }: Entity): number => places.get(number) ?? arrived.length
  return { ...plan, entities: plan.entities.sort((a, b) => placeOf(a) - placeOf(b)) }
}

export interface Claim {
  report: Report
  /** For a mediator that hides or reorders users: each listed user's place in the true report. */
  origins?: readonly number[]
}

/** What a claim brings the entity and its users, measured by their true amounts. */
export interface Outcome {
  utility: Total
  trades: number
  /** By place in the true report. An unassigned user has none. */
  userUtilities: Map<number, number>
  /** The entity's prices and levels. Outcomes change where a report crosses one. */
  landmarks: Set<Amount>
  /** How many arrivals had to be played. */
  played: number
}

/** `place` counts arrivals from 0. */
export function tryClaim(plan: RunPlan, place: number, { report, origins }: Claim): Outcome {
  const { entities } = plan
  const truth = entities[place]!.report
  const claimant = { ...entities[place]!, report }
  const landmarks = new Set<Amount>()
  const payouts = new Map<number, Amount>()
  let trades = 0
  let utility = 0n
  let assignable = Infinity
  let level = 0
  let played = entities.length

  play(
    { ...plan, entities: entities.with(place, claimant) },
    {
      onTrade({ advertiser, mediator, user, charge, payout }) {
        if (advertiser !== claimant && mediator !== claimant) return
        trades++
        landmarks.add(advertiser === claimant ? charge : payout)
        if (truth.role === 'advertiser') utility -= BigInt(charge)
        else {
          const origin = origins?.[user] ?? user
          payouts.set(origin, payout)
          utility += BigInt(payout - truth.costs[origin]!)
        }
      },
      onArrival({ number, entity, observed, turns, expired, forwarding }) {
        const turn = turns.find((each) => each.entity === claimant)
        if (turn) assignable = turn.assignable
        if (turn && turn.price !== null) landmarks.add(turn.price)
        if ((observed && entity === claimant) || expired.includes(claimant)) assignable = 0
        for (const row of forwarding) if (row.mediator === claimant) level = row.perUser
        played = number
        return trades >= assignable ? 'enough' : undefined
      },
    },
  )

  const userUtilities = new Map<number, number>()
  if (truth.role === 'advertiser') utility += times(truth.value, Math.min(trades, truth.capacity))
  else {
    const forwardsAll = 'trades' in contenderNamed(plan.settings.mechanism)
    for (const [user, payout] of payouts) userUtilities.set(user, (forwardsAll ? payout : level) - truth.costs[user]!)
    if (trades > 0 && !forwardsAll) landmarks.add(level)
  }
  return { utility, trades, userUtilities, landmarks, played }
}

/** The entity's own utility, or that of its user at `position`. */
export function utilityOf({ utility, userUtilities }: Outcome, position?: number): Total {
  return position === undefined ? utility : BigInt(userUtilities.get(position) ?? 0)
}

export function nameLiar({ number, report }: Pick<Entity, 'number' | 'report'>, position?: number): Liar {
  if (position === undefined || report.role === 'advertiser')
    return { entity: number, role: report.role, name: report.id }
  return { entity: number, position, role: 'user', name: `${report.userIds[position]} of ${report.id}` }
}
