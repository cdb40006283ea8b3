import type { Role } from '#shared/market'
import { type Order, approximate } from './order'

/** The orders' prices and quantities as floats. They serve proposals and warnings, and never become money. */
export class Book {
  readonly amounts: Record<Role, number[]> = { advertiser: [], mediator: [] }
  readonly quantities: Record<Role, number[]> = { advertiser: [], mediator: [] }
  #highestBid = -Infinity
  #lowestAsk = Infinity

  add({ role, amount, quantity }: Order): void {
    if (!quantity?.numerator) return
    this.amounts[role].push(amount)
    this.quantities[role].push(approximate(quantity))
    if (role === 'advertiser') this.#highestBid = Math.max(this.#highestBid, amount)
    else this.#lowestAsk = Math.min(this.#lowestAsk, amount)
  }

  /** Whether any order of the other side meets this price. */
  canTrade(role: Role, amount: number): boolean {
    return role === 'advertiser' ? amount >= this.#lowestAsk : amount <= this.#highestBid
  }

  /** The quantities of the orders that can trade. */
  tradable(role: Role): number[] {
    return this.quantities[role].filter((_, index) => this.canTrade(role, this.amounts[role][index]!))
  }
}

export const sumOf = (numbers: number[]): number => numbers.reduce((sum, number) => sum + number, 0)

/** The margin keeps a float such as 0.3 ÷ 0.1 from losing a lot. */
export const wholeLots = (quantities: number[], lot: number): number =>
  quantities.reduce((sum, quantity) => sum + Math.floor((quantity / lot) * (1 + 1e-14)), 0)
