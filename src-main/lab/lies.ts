// The misreports that are worth trying.
import { countOf } from '#shared/format'
import { LIMITS } from '#shared/limits'
import type { AdvertiserReport, MediatorReport } from '#shared/market'
import { type Amount, MAX_AMOUNT, toMoney } from '#shared/money'
import type { Claim, Outcome } from './fixed-run'

export interface Lie extends Claim {
  description: string
  /** The user whose cost alone is changed. She may be the liar, or her mediator may. */
  position?: number
}

/** Of one mediator. Each costs several runs. */
const MOST_USERS = 16

export const toAmountRange = (amount: number): Amount => Math.max(0, Math.min(MAX_AMOUNT, Math.round(amount)))

export function cheapestFirst({ costs }: MediatorReport): number[] {
  return costs.map((_, index) => index).sort((a, b) => costs[a]! - costs[b]! || a - b)
}

export function listing(truth: MediatorReport, origins: readonly number[]): Claim {
  const userIds = origins.map((origin) => truth.userIds[origin]!)
  return { report: { ...truth, userIds, costs: origins.map((origin) => truth.costs[origin]!) }, origins }
}

export function repricing(truth: MediatorReport, reprice: (cost: Amount, position: number) => number): Claim {
  return { report: { ...truth, costs: truth.costs.map((cost, position) => toAmountRange(reprice(cost, position))) } }
}

/** The lowest and the highest, or the market's clearing price for an entity that met none. */
export function outerLandmarks({ landmarks }: Outcome, clearingPrice: Amount): Amount[] {
  const sorted = Float64Array.from(landmarks).sort()
  return sorted.length === 0 ? [clearingPrice] : [...new Set([sorted[0]!, sorted.at(-1)!])]
}

/** Both extremes, both sides of each landmark, and half way there. */
function falseAmounts(truth: Amount, landmarks: Amount[]): Amount[] {
  const near = landmarks.flatMap((mark) => [mark, (mark + truth) / 2, mark - 1, mark + 1])
  return [...new Set([0, ...near, MAX_AMOUNT].map(toAmountRange))].filter((amount) => amount !== truth)
}

export function* advertiserLies(truth: AdvertiserReport, landmarks: Amount[], trades: number): Generator<Lie> {
  const { value, capacity } = truth
  for (const claimed of falseAmounts(value, landmarks)) {
    yield {
      report: { ...truth, value: claimed },
      description: `reports the value ${toMoney(claimed)} in place of ${toMoney(value)}`,
    }
  }
  for (const claimed of new Set([
    1,
    trades - 1,
    Math.ceil(capacity / 2),
    capacity - 1,
    capacity + 1,
    LIMITS.capacity,
  ])) {
    if (claimed < 1 || claimed === capacity || claimed > LIMITS.capacity) continue
    const description = `reports the capacity ${claimed} in place of ${capacity}`
    yield { report: { ...truth, capacity: claimed }, description }
    if (claimed !== 1 && claimed !== capacity + 1) continue
    yield {
      report: { ...truth, capacity: claimed, value: MAX_AMOUNT },
      description: `${description}, at the highest value`,
    }
  }
}

export function* mediatorLies(truth: MediatorReport, landmarks: Amount[], trades: number): Generator<Lie> {
  const users = cheapestFirst(truth)
  if (users.length === 0) return
  for (const kept of new Set([0, 1, trades - 1, trades, users.length - 1])) {
    if (kept < 0 || kept >= users.length) continue
    yield {
      ...listing(truth, users.slice(0, kept)),
      description: `hides all but its cheapest ${countOf(kept, 'user')}`,
    }
  }
  if (users.length > 1) {
    yield { ...listing(truth, users.slice(1)), description: 'hides its cheapest user' }
    yield { ...listing(truth, users.toReversed()), description: 'lists its users dearest first' }
  }
  yield { ...repricing(truth, () => 0), description: 'reports every cost as 0' }
  yield { ...repricing(truth, (cost) => cost * 1.25), description: 'raises every cost by a quarter' }
  for (const floor of landmarks.flatMap((mark) => [mark, toAmountRange(mark - 1)])) {
    yield {
      ...repricing(truth, (cost) => Math.max(cost, floor)),
      description: `reports no cost below ${toMoney(floor)}`,
    }
  }

  // Those nearest to the last one assigned have the most to gain.
  const first = Math.max(0, Math.min(trades - MOST_USERS / 2, users.length - MOST_USERS))
  for (const position of users.slice(first, first + MOST_USERS)) {
    const cost = truth.costs[position]!
    for (const claimed of falseAmounts(cost, landmarks)) {
      const description = `reports the cost ${toMoney(claimed)} in place of ${truth.userIds[position]}'s ${toMoney(cost)}`
      yield { ...repricing(truth, (own, index) => (index === position ? claimed : own)), description, position }
    }
  }
}
