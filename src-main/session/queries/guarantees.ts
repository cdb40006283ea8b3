// The guarantees, checked from the stored trades and recommendations alone, without the engine.
import { type Amount, type Total, times, toMoney } from '#shared/money'
import type { Guarantee, GuaranteeName } from '#shared/views/overview'
import { nameOf } from '../reports'
import type { SessionFile } from '../session-file'
import type { LedgerFold } from './checkpoints'
import { totalsAt } from './moment'

type TradeRow = [
  arrival: number,
  trade: number,
  mediator: number,
  value: Amount,
  cost: Amount,
  charge: Amount,
  payout: Amount,
]
type LevelRow = [arrival: number, mediator: number, assigned: number, perUser: Amount]

interface Account {
  paid: Total
  assigned: number
  level: Amount
  dearestCost: Amount
}

const NAMES: GuaranteeName[] = ['budget', 'utility', 'forwarding']
const ARRIVALS_A_READ = 4096

/** The ledger only grows, so each row is checked once and the first breach of each guarantee is remembered. */
export class GuaranteeAuditor implements LedgerFold<Guarantee[]> {
  readonly #accounts = new Map<number, Account>()
  readonly #breaches = new Map<GuaranteeName, NonNullable<Guarantee['breach']>>()
  #surplus = 0n
  #checked = 0

  constructor(private readonly file: SessionFile) {}

  get reached(): number {
    return this.#checked
  }

  at(moment: number): Guarantee[] {
    const at = Math.min(moment, this.file.arrivedCount())
    while (this.#checked < at) this.#checkUpTo(Math.min(at, this.#checked + ARRIVALS_A_READ))
    return NAMES.map((name) => {
      const breach = this.#breaches.get(name)
      return { name, breach: breach && breach.arrival <= at ? breach : null }
    })
  }

  #checkUpTo(to: number): void {
    const trades = this.file
      .prepare<TradeRow>(
        `SELECT t.arrival, t.trade, t.mediator, e.value, u.cost, t.charge, t.payout FROM trades t
           CROSS JOIN entities e ON e.entity = t.advertiser CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
         WHERE t.trade > ? AND t.trade <= ? ORDER BY t.trade`,
      )
      .raw()
      .all(totalsAt(this.file, this.#checked).trades, totalsAt(this.file, to).trades)
    const levels = this.file
      .prepare<LevelRow>(
        'SELECT arrival, mediator, assigned, per_user FROM forwarding WHERE arrival > ? AND arrival <= ? ORDER BY arrival',
      )
      .raw()
      .all(this.#checked, to)
    const tradesByArrival = Map.groupBy(trades, ([arrival]) => arrival)
    const levelsByArrival = Map.groupBy(levels, ([arrival]) => arrival)
    for (let arrival = this.#checked + 1; arrival <= to; arrival++) {
      this.#checkArrival(arrival, tradesByArrival.get(arrival) ?? [], levelsByArrival.get(arrival) ?? [])
    }
    this.#checked = to
  }

  #checkArrival(arrival: number, trades: TradeRow[], levels: LevelRow[]): void {
    const breach = (name: GuaranteeName, detail: string): void => {
      if (!this.#breaches.has(name)) this.#breaches.set(name, { arrival, detail })
    }
    for (const [, trade, mediator, value, cost, charge, payout] of trades) {
      const account = this.#account(mediator)
      account.paid += BigInt(payout)
      account.assigned++
      account.dearestCost = Math.max(account.dearestCost, cost)
      this.#surplus += BigInt(charge - payout)
      if (charge > value)
        breach('utility', `Trade ${trade} charges ${toMoney(charge)} for a value of ${toMoney(value)}.`)
      if (payout < cost) breach('utility', `Trade ${trade} pays ${toMoney(payout)} for a cost of ${toMoney(cost)}.`)
    }
    if (this.#surplus < 0n) breach('budget', `Payouts exceed charges by ${toMoney(-this.#surplus)}.`)

    for (const [, mediator, assigned, perUser] of levels) {
      const account = this.#account(mediator)
      if (perUser < account.level)
        breach('utility', `The level of ${nameOf(this.file, mediator)} falls to ${toMoney(perUser)}.`)
      if (assigned !== account.assigned || times(perUser, assigned) > account.paid) {
        breach('forwarding', `What ${nameOf(this.file, mediator)} is told to forward does not fit its payouts.`)
      }
      account.level = perUser
    }
    for (const [, , mediator] of trades) {
      const { level, dearestCost } = this.#account(mediator)
      if (level < dearestCost) breach('utility', `A user of ${nameOf(this.file, mediator)} gets less than her cost.`)
    }
  }

  #account(mediator: number): Account {
    let account = this.#accounts.get(mediator)
    if (!account) this.#accounts.set(mediator, (account = { paid: 0n, assigned: 0, level: 0, dearestCost: 0 }))
    return account
  }
}
