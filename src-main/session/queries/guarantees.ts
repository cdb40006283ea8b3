// The guarantees, checked from the stored trades and recommendations alone, without the engine.
import { type Amount, times, toMoney } from '#shared/money'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import type { Guarantee, GuaranteeName } from '#shared/views/overview'
import { nameOf } from '../store/reports'
import { feeOf } from '../../engine/fee'
import type { SessionFile } from '../store/session-file'
import { asJsonRows, inSpan, spansBetween } from '../store/spans'
import { Accounts } from './accounts'
import type { LedgerFold } from './in-turns'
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

const NAMES: GuaranteeName[] = ['budget', 'utility', 'forwarding']

const TRADES = `SELECT t.arrival, t.trade, t.mediator, e.value, u.cost, t.charge, t.payout FROM trades t
    CROSS JOIN entities e ON e.entity = t.advertiser CROSS JOIN users u ON u.mediator = t.mediator AND u.position = t.position
  WHERE t.trade > @tradesBefore AND t.trade <= @trades ORDER BY t.trade`
const LEVELS = `SELECT arrival, mediator, assigned, per_user FROM forwarding WHERE ${inSpan('arrival')} ORDER BY arrival`

/** Hands out the rows of one arrival after another. */
function byArrival<Row extends [arrival: number, ...number[]]>(rows: Row[]): (arrival: number) => Row[] {
  rows.sort((a, b) => a[0] - b[0])
  let end = 0
  return (arrival) => {
    const start = end
    while (end < rows.length && rows[end]![0] <= arrival) end++
    return rows.slice(start, end)
  }
}

/** The ledger only grows, so each row is checked once and the first breach of each guarantee is remembered. */
export class GuaranteeAuditor implements LedgerFold<Guarantee[]> {
  readonly #accounts: Accounts
  readonly #breaches = new Map<GuaranteeName, NonNullable<Guarantee['breach']>>()
  /** Beyond the fees. */
  #surplus = 0n
  #checked = 0

  constructor(private readonly file: SessionFile) {
    this.#accounts = new Accounts(file)
  }

  get reached(): number {
    return this.#checked
  }

  at(moment: number, onProgress: OnProgress = ignoreProgress): Guarantee[] {
    const at = Math.min(moment, this.file.arrivedCount())
    if (this.#checked < at) this.#checkUpTo(at, onProgress)
    return NAMES.map((name) => {
      const breach = this.#breaches.get(name)
      return { name, breach: breach && breach.arrival <= at ? breach : null }
    })
  }

  #checkUpTo(total: number, onProgress: OnProgress): void {
    const { file } = this
    const spans = spansBetween(this.#checked, total).map((span) => ({
      ...span,
      tradesBefore: totalsAt(file, span.after).trades,
      trades: totalsAt(file, span.upTo).trades,
    }))
    const both = `SELECT '[' || (${asJsonRows(file, TRADES)}) || ',' || (${asJsonRows(file, LEVELS)}) || ']'`
    const fee = feeOf(file.properties().request)
    let index = 0
    for (const json of file.readEach<string>(both, spans)) {
      onProgress({ label: 'Checking the guarantees', done: this.#checked, total })
      const rows = JSON.parse(json) as [TradeRow[], LevelRow[]]
      const [tradesOf, levelsOf] = [byArrival(rows[0]), byArrival(rows[1])]
      for (const { upTo } = spans[index++]!; this.#checked < upTo;) {
        const arrival = ++this.#checked
        this.#checkArrival(arrival, tradesOf(arrival), levelsOf(arrival), fee)
      }
    }
  }

  #checkArrival(arrival: number, trades: TradeRow[], levels: LevelRow[], fee: Amount): void {
    const breach = (name: GuaranteeName, detail: string): void => {
      if (!this.#breaches.has(name)) this.#breaches.set(name, { arrival, detail })
    }
    this.#accounts.moveTo(arrival)
    for (const [, trade, mediator, value, cost, charge, payout] of trades) {
      const account = this.#accounts.of(mediator)
      account.paid += BigInt(payout)
      account.assigned++
      account.dearestCost = Math.max(account.dearestCost, cost)
      this.#surplus += BigInt(charge - payout - fee)
      if (charge > value)
        breach('utility', `Trade ${trade} charges ${toMoney(charge)} for a value of ${toMoney(value)}.`)
      if (payout < cost) breach('utility', `Trade ${trade} pays ${toMoney(payout)} for a cost of ${toMoney(cost)}.`)
    }
    if (this.#surplus < 0n)
      breach('budget', `Payouts ${fee ? 'and fees ' : ''}exceed charges by ${toMoney(-this.#surplus)}.`)

    for (const [, mediator, assigned, perUser] of levels) {
      const account = this.#accounts.of(mediator)
      if (perUser < account.level)
        breach('utility', `The level of ${nameOf(this.file, mediator)} falls to ${toMoney(perUser)}.`)
      if (assigned !== account.assigned || times(perUser, assigned) > account.paid) {
        breach('forwarding', `What ${nameOf(this.file, mediator)} is told to forward does not fit its payouts.`)
      }
      account.level = perUser
    }
    for (const [, , mediator] of trades) {
      const { level, dearestCost } = this.#accounts.of(mediator)
      if (level < dearestCost) breach('utility', `A user of ${nameOf(this.file, mediator)} gets less than her cost.`)
    }
  }
}
