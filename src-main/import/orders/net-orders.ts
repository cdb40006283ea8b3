// Lists in which a row is not simply one more order. Their orders are held back until all are known.
import { formatCount } from '#shared/format'
import type { Mapping } from '#shared/import/mapping'
import { LIMITS } from '#shared/limits'
import { type Findings, refusal } from '../findings'
import { NOTHING, type Order, type OrderSink, formatQuantity, minus, problemAt } from './order'

function checkCount(count: number, order: Order): void {
  if (count <= LIMITS.entities) return
  throw refusal(problemAt(order, `the list passes the limit of ${formatCount(LIMITS.entities)} orders here`))
}

/** Of the orders on one side that share a trader or an id, keeps the last: by time, and among equal or missing times by row. */
function latestOrders(shared: 'trader' | 'orderId', next: OrderSink, findings: Findings): OrderSink {
  const standing = new Map<string, Order>()
  return {
    take(order) {
      const key = order[shared] ? `${order.role} ${order[shared]}` : order.name
      const known = standing.get(key)
      const isStale = known?.time !== undefined && order.time !== undefined && order.time < known.time
      const [earlier, later] = isStale ? [order, known] : [known, order]
      if (earlier && !earlier.isWithdrawal) {
        const message = later.isWithdrawal ? `row ${later.row} withdraws this order` : 'a later order replaces this one'
        findings.warn(later.isWithdrawal ? 'withdrawn' : 'replaced', () => problemAt(earlier, message))
      }
      if (isStale) return
      standing.delete(key)
      checkCount(standing.set(key, order).size, order)
    },
    finish() {
      for (const order of standing.values()) if (!order.isWithdrawal) next.take(order)
      next.finish()
    },
  }
}

/** Takes from each running total the one at the next better price. Each table, side and trader has its own. */
function stepsOfTotals(next: OrderSink, findings: Findings): OrderSink {
  const orders: Order[] = []
  const curves = new Map<string, Order[]>()
  const takeSteps = (curve: Order[]): void => {
    const direction = curve[0]!.role === 'advertiser' ? -1 : 1
    curve.sort((a, b) => direction * (a.amount - b.amount) || Number(minus(a.quantity!, b.quantity!).numerator))
    let before = NOTHING
    for (const order of curve) {
      const total = order.quantity!
      const step = minus(total, before)
      order.quantity = step.numerator > 0n ? step : NOTHING
      if (step.numerator >= 0n) before = total
      else if (total.numerator > 0n) {
        const message = `a running total cannot fall, but ${formatQuantity(total)} here follows ${formatQuantity(before)} at a better price`
        findings.add(problemAt(order, message))
      }
    }
  }
  return {
    take(order) {
      checkCount(orders.push(order), order)
      const key = JSON.stringify([order.place, order.role, order.trader])
      if (curves.has(key)) curves.get(key)!.push(order)
      else curves.set(key, [order])
    },
    finish() {
      for (const curve of curves.values()) takeSteps(curve)
      for (const order of orders) if (order.quantity !== NOTHING) next.take(order)
      next.finish()
    },
  }
}

/** Hands `next` each quantity once. */
export function netOrders({ latest, cumulative, orderId }: Mapping, next: OrderSink, findings: Findings): OrderSink {
  const net = latest ? latestOrders('trader', next, findings) : cumulative ? stepsOfTotals(next, findings) : next
  return orderId ? latestOrders('orderId', net, findings) : net
}
