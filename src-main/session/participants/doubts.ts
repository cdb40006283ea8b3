// A typed report that may be a slip of the finger. The answer only prompts a question, and decides nothing.
import { countOf, formatCount, withCurrency } from '#shared/format'
import type { Report } from '#shared/market'
import { type Amount, toAmount, toMoney } from '#shared/money'
import type { UnitList } from '../../engine/book'
import type { SessionRunner } from '../run/runner'

/** A misplaced decimal mark is a factor of ten, from somewhere within the range so far. */
const FAR_FROM_ITS_SIDE = 5
const FAR_FROM_THE_OTHER_SIDE = 20
const FAR_CAPACITY = 20

interface Range {
  lowest: Amount
  highest: Amount
}

function rangeOf(list: UnitList): Range | null {
  const ends = list.length === 0 ? [0] : [list.amountAt(1), list.amountAt(list.length)]
  return Math.max(...ends) > 0 ? { lowest: Math.min(...ends), highest: Math.max(...ends) } : null
}

/** Sentences for the operator; none for a report like the others. */
export function doubtsAbout(runner: SessionRunner, report: Report): string[] {
  const properties = runner.file.properties()
  const money = (amount: Amount): string => withCurrency(toMoney(amount), properties)
  const isAdvertiser = report.role === 'advertiser'
  const amounts = isAdvertiser ? [report.value] : report.costs
  if (amounts.length === 0) return ['This mediator has no users, and can get none once it has arrived.']
  if (isAdvertiser && report.value === 0) return ['With a value of 0, this advertiser would pay nothing for a user.']

  const [own, other] = isAdvertiser ? (['value', 'cost'] as const) : (['cost', 'value'] as const)
  const { openingPrice } = properties.settings ?? properties.request
  const opening = toAmount(openingPrice ?? '0')
  const { slots, users } = runner.facts(properties).book
  const ownRange = rangeOf(isAdvertiser ? slots : users)
  const otherRange = ownRange ? null : rangeOf(isAdvertiser ? users : slots)
  const range = ownRange ?? otherRange ?? (opening > 0 ? { lowest: opening, highest: opening } : null)
  const doubts: string[] = []
  if (range) {
    const { lowest, highest } = range
    const factor = ownRange ? FAR_FROM_ITS_SIDE : FAR_FROM_THE_OTHER_SIDE
    const far = amounts.find((amount) => amount > highest * factor || amount * factor < lowest)
    const span = lowest === highest ? money(lowest) : `${money(lowest)} to ${money(highest)}`
    const basis = ownRange || otherRange ? `the ${ownRange ? own : other}s so far` : 'the opening price'
    if (far !== undefined) {
      doubts.push(`The ${own} ${money(far)} is far ${far > highest ? 'above' : 'below'} ${basis} (${span}).`)
    }
  }
  const { largestSize } = properties.facts
  if (isAdvertiser && largestSize > 0 && report.capacity > largestSize * FAR_CAPACITY) {
    const largest = countOf(largestSize, 'slot or user', 'slots or users')
    doubts.push(`The capacity ${formatCount(report.capacity)} is far above the largest report so far (${largest}).`)
  }
  return doubts
}
