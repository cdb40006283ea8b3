import { LIMITS } from '#shared/limits'
import { type Amount, type Total, sumAmounts } from '#shared/money'
import type { SessionFile } from '../store/session-file'

/** What a mediator has been paid and told so far. */
export interface Account {
  paid: Total
  assigned: number
  level: Amount
  dearestCost: Amount
}

const MOST_HELD = 1024

const EARLIER_TRADES = `SELECT t.payout, u.cost FROM trades t JOIN users u USING (mediator, position)
  WHERE t.mediator = ? AND t.arrival < ?`
const EARLIER_LEVEL = 'SELECT per_user FROM forwarding WHERE mediator = ? AND arrival < ? ORDER BY arrival DESC'

/** Mediators trade one after the other, so only the latest accounts are held. An earlier one is read from the ledger. */
export class Accounts {
  readonly #held = new Map<number, Account>()
  /** By entity, 1 once it has had an account. */
  readonly #seen = new Uint8Array(LIMITS.entities + 1)
  #arrival = 0

  constructor(private readonly file: SessionFile) {}

  moveTo(arrival: number): void {
    this.#arrival = arrival
    if (this.#held.size > MOST_HELD) this.#held.clear()
  }

  of(mediator: number): Account {
    let account = this.#held.get(mediator)
    if (account) return account
    account = this.#seen[mediator] === 0 ? { paid: 0n, assigned: 0, level: 0, dearestCost: 0 } : this.#read(mediator)
    this.#seen[mediator] = 1
    this.#held.set(mediator, account)
    return account
  }

  #read(mediator: number): Account {
    const trades = this.file.rows<[payout: Amount, cost: Amount]>(EARLIER_TRADES, mediator, this.#arrival)
    return {
      paid: sumAmounts(trades.map(([payout]) => payout)),
      assigned: trades.length,
      level: this.file.value<Amount>(EARLIER_LEVEL, mediator, this.#arrival) ?? 0,
      dearestCost: trades.reduce((dearest, [, cost]) => Math.max(dearest, cost), 0),
    }
  }
}
