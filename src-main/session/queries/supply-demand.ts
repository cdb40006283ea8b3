import { toMoney } from '#shared/money'
import type { Settings } from '#shared/settings'
import type { PriceView } from '#shared/views/overview'
import type { CurvePoint, SupplyDemand } from '#shared/views/series'
import { Book, type UnitList } from '../../engine/book'
import type { Entity, Unit } from '../../engine/order'
import { roundLists } from '../../engine/rolling'
import { readEntities } from '../reports'
import type { SessionFile } from '../session-file'
import { inTurns } from './checkpoints'
import { priceAt } from './moment'
import { spread } from './sampling'

const ARRIVED_BETWEEN = 'e.entity IN (SELECT entity FROM arrivals WHERE arrival > ? AND arrival <= ?)'

/** Those who still waited once the round after arrival @after had begun; the first half has expired by then. */
const WAITING = `SELECT a.entity FROM arrivals a WHERE a.arrival > @after / 2 AND a.arrival <= @after AND a.assignable > 0
  AND a.assignable > (SELECT count(*) FROM trades WHERE advertiser = a.entity AND arrival <= @after)
                   + (SELECT count(*) FROM trades WHERE mediator = a.entity AND arrival <= @after)`

const MOST_UNITS_NAMED = 20_000

function ownerOf({ entity: { number: entity, report }, index }: Unit): CurvePoint['owner'] {
  return report.role === 'advertiser'
    ? { participant: { entity }, name: report.id }
    : { participant: { entity, position: index }, name: `${report.userIds[index]} of ${report.id}` }
}

function sample(list: UnitList, reach: number, price: PriceView | null): CurvePoint[] {
  const last = Math.min(list.length, reach)
  const landmarks = price ? [price.location, price.pairs, price.pairs + 1].filter((at) => at >= 1 && at <= last) : []
  return [...new Set([...spread(1, last), ...landmarks])]
    .sort((a, b) => a - b)
    .map((location) => ({
      location,
      amount: toMoney(list.amountAt(location)),
      ...(last <= MOST_UNITS_NAMED && { owner: ownerOf(list.unitAt(location)) }),
    }))
}

function curves(entities: readonly Entity[], waiting: Set<number>, price: PriceView | null): SupplyDemand {
  const settled = new Book(entities.filter(({ number }) => !waiting.has(number)))
  const { slots, users } = roundLists(
    settled,
    entities.filter(({ number }) => waiting.has(number)),
  )
  // One huge capacity would otherwise squeeze the crossing into the chart's edge.
  const shorter = Math.min(slots.length, users.length)
  const reach = shorter === 0 ? Infinity : Math.max(2 * shorter, 10)
  return {
    entities: entities.length - waiting.size,
    slots: sample(slots, reach, price),
    users: sample(users, reach, price),
    price,
  }
}

/** Arrived reports never change, so each is read once, and a price's curves are worked out once. */
export class SupplyDemandReader {
  readonly #byPrice = new Map<number, SupplyDemand>()
  /** In arrival order. */
  readonly #arrived: Entity[] = []

  constructor(private readonly file: SessionFile) {}

  /** Reads what `at` will need, in turns. */
  async prepare(at: number): Promise<void> {
    const { settings } = this.file.properties()
    if (!settings) return
    const arrived = this.#arrived
    const reports = {
      get reached(): number {
        return arrived.length
      },
      at: (arrival: number) => this.#readUpTo(arrival, settings),
    }
    await inTurns(reports, priceAt(this.file, at, settings.mechanism)?.after ?? at)
  }

  at(at: number): SupplyDemand {
    const { settings } = this.file.properties()
    if (!settings) return { entities: 0, slots: [], users: [], price: null }
    const price = priceAt(this.file, at, settings.mechanism)
    const known = price && this.#byPrice.get(price.after)
    if (known) return known

    const after = price?.after ?? at
    this.#readUpTo(after, settings)
    const waiting = settings.mechanism === 'rolling' ? this.file.prepare<number>(WAITING).pluck().all({ after }) : []
    const found = curves(this.#arrived.slice(0, after), new Set(waiting), price)
    if (price) this.#byPrice.set(after, found)
    return found
  }

  #readUpTo(arrival: number, settings: Settings): void {
    const range = [this.#arrived.length, arrival]
    const read = new Map(
      readEntities(this.file, settings, ARRIVED_BETWEEN, ...range).map((entity) => [entity.number, entity]),
    )
    const order = this.file.prepare<number>(
      'SELECT entity FROM arrivals WHERE arrival > ? AND arrival <= ? ORDER BY arrival',
    )
    for (const number of order.pluck().all(...range)) this.#arrived.push(read.get(number)!)
  }
}
