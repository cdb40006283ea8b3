// The orders and the lies that a sweep can put a market through.
import { toFraction } from '#shared/decimal'
import type { Conditions, SweepOrder } from '#shared/lab/sweep'
import { type Amount, MAX_AMOUNT } from '#shared/money'
import type { Entity } from '../engine/order'
import type { SortedMarket } from '../engine/sorted-market'
import { drawCoins, drawOrder } from './run-draws'

/** Each side from its best report to its worst. Mediators go by their cheapest user, and those without one come last. */
function bestFirst({ capacities, slotOwners, userOwners }: SortedMarket): [number[], number[]] {
  const mediators = new Set(userOwners)
  capacities.forEach((capacity, entity) => capacity === 0 && mediators.add(entity))
  return [[...slotOwners], [...mediators]]
}

/** Gives the entities of a run in order of arrival. Each call reuses the same list. */
export function orderer(market: SortedMarket, kind: SweepOrder, seed: number): (run: number) => Int32Array {
  const order = market.fileOrder.slice()
  const sideOf = (entity: number): number => Number(market.capacities[entity] === 0)
  const sorted = kind === 'best-first' || kind === 'worst-first' ? bestFirst(market) : null
  if (kind === 'worst-first') for (const side of sorted!) side.reverse()
  return (run) => {
    if (kind === 'file') return order
    drawOrder(order, seed, run)
    if (kind === 'advertisers-first') order.sort((a, b) => sideOf(a) - sideOf(b))
    if (kind === 'mediators-first') order.sort((a, b) => sideOf(b) - sideOf(a))
    const taken = [0, 0]
    if (sorted) order.forEach((entity, place) => (order[place] = sorted[sideOf(entity)]![taken[sideOf(entity)]!++]!))
    return order
  }
}

/** Values are rounded down, and costs up. */
export function shade(entity: Entity, by: string): Entity {
  const { numerator, denominator } = toFraction(by)
  const change = (amount: Amount): Amount => Number((BigInt(amount) * numerator + denominator - 1n) / denominator)
  const { report } = entity
  return {
    ...entity,
    report:
      report.role === 'advertiser'
        ? { ...report, value: report.value - change(report.value) }
        : { ...report, costs: report.costs.map((cost) => Math.min(MAX_AMOUNT, cost + change(cost))) },
  }
}

/** Who shades is then drawn anew for each run. */
export const shadesInPart = ({ shade, shadingShare }: Conditions): boolean => shade !== null && shadingShare !== '1'

/** Gives what everyone reports in a run, in the order of `truths`. */
export function reporter(truths: Entity[], conditions: Conditions, seed: number): (run: number) => Entity[] {
  const { shade: by, shading, shadingShare } = conditions
  const shades = ({ report }: Entity): boolean => shading === 'both' || shading === `${report.role}s`
  const lies = by === null ? truths : truths.map((entity) => (shades(entity) ? shade(entity, by) : entity))
  if (!shadesInPart(conditions)) return () => lies
  return (run) => drawCoins(lies.length, Number(shadingShare), seed, run).map((lie, at) => (lie ? lies : truths)[at]!)
}
