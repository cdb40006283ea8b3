import { ROLES, type Role } from '#shared/market'
import { type Order, approximate } from './order'

/** Fewer prices follow their quantities, or keep away from 0, too often by chance. */
const ORDERS_BEYOND_CHANCE = 8
const ORDERS_SAMPLED = 500
const FAR_ABOVE = 100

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

  /** Whether any order of the other side meets this price. A list of one side joins a market, where any order may. */
  canTrade(role: Role, amount: number): boolean {
    if (this.amounts[role === 'advertiser' ? 'mediator' : 'advertiser'].length === 0) return true
    return role === 'advertiser' ? amount >= this.#lowestAsk : amount <= this.#highestBid
  }

  /** The quantities of the orders that can trade. */
  tradable(role: Role): number[] {
    return this.quantities[role].filter((_, index) => this.canTrade(role, this.amounts[role][index]!))
  }

  /** Whether the prices lie much closer together once each is divided by its quantity. */
  get pricesFollowQuantities(): boolean {
    const sample = (of: Record<Role, number[]>): number[] => ROLES.flatMap((role) => of[role].slice(0, ORDERS_SAMPLED))
    const [prices, sizes] = [sample(this.amounts), sample(this.quantities)]
    const priced = [...prices.keys()].filter((at) => prices[at]! > 0)
    const spread = (numberAt: (at: number) => number): number => {
      const levels = priced.map((at) => Math.log(numberAt(at)))
      const mean = sumOf(levels) / levels.length
      return sumOf(levels.map((level) => Math.abs(level - mean)))
    }
    return (
      priced.length >= ORDERS_BEYOND_CHANCE &&
      3 * spread((at) => prices[at]! / sizes[at]!) < spread((at) => prices[at]!)
    )
  }

  /** How many sell orders ask 0, where no other asks less than half of their mean. */
  get strayZeros(): number {
    const asks = this.amounts.mediator
    if (this.#lowestAsk > 0) return 0
    const priced = asks.filter((amount) => amount > 0)
    const half = sumOf(priced) / priced.length / 2
    return priced.length >= ORDERS_BEYOND_CHANCE && priced.every((amount) => amount > half)
      ? asks.length - priced.length
      : 0
  }

  /** How many buy orders bid the highest price, where that is far above all the other bids and most asks. */
  get strayHighs(): number {
    const { advertiser: bids, mediator: asks } = this.amounts
    const isFar = (amount: number): boolean => amount * FAR_ABOVE <= this.#highestBid
    const others = bids.filter((amount) => amount < this.#highestBid)
    const areStray = others.some(Boolean) && others.every(isFar) && asks.filter(isFar).length * 2 >= asks.length
    return areStray ? bids.length - others.length : 0
  }
}

export const sumOf = (numbers: number[]): number => numbers.reduce((sum, number) => sum + number, 0)

/** The margin keeps a float such as 0.3 ÷ 0.1 from losing a lot. */
export const wholeLots = (quantities: number[], lot: number): number =>
  quantities.reduce((sum, quantity) => sum + Math.floor((quantity / lot) * (1 + 1e-14)), 0)
