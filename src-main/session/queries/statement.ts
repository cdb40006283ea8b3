import { OpmError } from '#shared/errors'
import type { Role } from '#shared/market'
import { type Amount, type Money, moneyTimes, sumAmounts, toAmount, toMoney, toTotal } from '#shared/money'
import type { Statement } from '#shared/views/statement'
import type { OwnStretch, Since } from '#shared/views/stretch'
import type { DebtTable, PartyRef, TableName, TableRows } from '#shared/views/tables'
import { totalOf } from '#shared/words/dues'
import { infoWithFee } from '../../engine/fee'
import { mechanismOf } from '../../engine/mechanisms'
import { readOrdered } from '../store/orders'
import type { SessionFile } from '../store/session-file'
import { isFinished } from '../run/lifecycle'
import { thin } from '../charts/sampling'
import { readLevels } from '../charts/series'
import { readPrices } from './moment'
import { postingMet } from './postings'
import { startOf } from './stretch'
import { readRows } from './tables'

/** The moment at which the session was made tells sessions apart, and gives away nothing of their reports. */
function referenceOf(createdAt: string, { entity, position }: PartyRef): string {
  const session = (Date.parse(createdAt) || 0).toString(36).toUpperCase()
  return `${session}-${entity}${position === undefined ? '' : `-${position + 1}`}`
}

function readOwnStretch(file: SessionFile, whole: Statement, of: PartyRef, since?: Since): OwnStretch | null {
  const at = Math.min(whole.at, file.arrivedCount())
  const start = startOf(file, at, since)
  if (start.since === null) return null
  // Debts only rise, so without a correction nothing falls due for a party whose total is 0.
  const hasNone = !start.isCarried && totalOf(whole) === '0'
  const sum = (table: DebtTable): Money =>
    hasNone
      ? '0'
      : toMoney(readRows(file, table, { at, of, since }).reduce((total, { amount }) => total + toTotal(amount), 0n))
  if (whole.kind === 'advertiser') return { ...start, at, amount: sum('advertiserDebts'), forwarded: '0' }
  const forwarded = sum('mediatorDebts')
  return { ...start, at, amount: whole.kind === 'user' ? forwarded : sum('operatorDebts'), forwarded }
}

export function readStatement(file: SessionFile, at: number, of: PartyRef, since?: Since): Statement {
  const whole = readWhole(file, at, of)
  return { ...whole, stretch: readOwnStretch(file, whole, of, since) }
}

function readWhole(file: SessionFile, at: number, of: PartyRef): Statement {
  const { entity, position } = of
  const arrived = file.arrivedCount()
  const properties = file.properties()
  const finished = at >= arrived && isFinished(properties, arrived)
  const turnAt = file.value<number>('SELECT arrival FROM turns WHERE entity = ? AND arrival <= ?', entity, at) ?? null
  const { issuer, createdAt, request } = properties
  const reference = referenceOf(createdAt, of)
  const ordered = position === undefined ? readOrdered(file, entity) : null
  const readAt =
    turnAt ??
    file.value<number>('SELECT arrival FROM arrivals WHERE entity = ? AND arrival <= ? AND price NOT NULL', entity, at)
  const posted = readAt ? postingMet(file, readPrices(file, readAt), entity, readAt) : null
  const closed = finished && properties.closed
  const mechanism = infoWithFee(mechanismOf(request), request)
  const common = { at, finished, closed, turnAt, posted, issuer, reference, ordered, stretch: null, mechanism }
  const rowOf = <Name extends TableName>(table: Name, participant: PartyRef): TableRows[Name] => {
    const [row] = readRows(file, table, { at, of: participant })
    if (!row) throw new OpmError('state', 'That participant is not in this session.')
    return row
  }
  const priceTimes = (price: Money | null, count: number): Money => moneyTimes(toAmount(price ?? '0'), count)

  const role = file.value<Role>('SELECT role FROM entities WHERE entity = ?', entity)
  if (position === undefined && role === 'advertiser') {
    const row = rowOf('advertisers', of)
    const counts = file.all<{ arrival: number; trades: number }>(
      `SELECT arrival, sum(count(*)) OVER (ORDER BY arrival) AS trades FROM trades
       WHERE advertiser = ? AND arrival <= ? GROUP BY arrival ORDER BY arrival`,
      entity,
      at,
    )
    const history = thin(counts).map(({ arrival, trades }) => ({ arrival, total: priceTimes(row.price, trades) }))
    return { kind: 'advertiser', ...common, row, history }
  }

  const mediator = rowOf('mediators', { entity })
  const levels = readLevels(file, entity, at)
  if (position !== undefined) {
    const row = rowOf('users', of)
    const hers = levels.filter(({ arrival }) => arrival >= (row.assignedAt ?? Infinity))
    const history = thin(hers).map(({ arrival, perUser }) => ({ arrival, total: toMoney(perUser) }))
    const lowest = file.value<Amount>('SELECT min(cost) FROM users WHERE mediator = ?', entity)!
    const wentFirst = mediator.trades === 0 ? null : lowest < toAmount(row.cost) ? 'cheaper' : 'equal'
    const { arrival, price, status } = mediator
    const canRise = !finished && status === 'waiting'
    return { kind: 'user', ...common, row, history, wentFirst, arrival, price, canRise }
  }

  // A mediator's cheapest users go first, so the assigned ones are the cheapest.
  const costs = 'SELECT cost FROM users WHERE mediator = ? ORDER BY cost LIMIT ?'
  return {
    kind: 'mediator',
    ...common,
    row: mediator,
    utility: toMoney(toTotal(mediator.paid) - sumAmounts(file.values<Amount>(costs, entity, mediator.trades))),
    history: thin(levels).map(({ arrival, assigned }) => ({ arrival, total: priceTimes(mediator.price, assigned) })),
  }
}
