import { toMoney } from '../../../src-shared/money'
import type { Settings } from '../../../src-shared/settings'
import type { PriceView } from '../../../src-shared/views/overview'
import type { CurvePoint, SupplyDemand } from '../../../src-shared/views/series'
import { Book, type UnitList } from '../../engine/book'
import type { Unit } from '../../engine/order'
import { roundLists } from '../../engine/rolling'
import { readEntities } from '../reports'
import type { SessionFile } from '../session-file'
import { priceAt } from './moment'
import { spread } from './sampling'

const ARRIVED_BY = 'e.entity IN (SELECT entity FROM arrivals WHERE arrival <= ?)'

/** Those who still waited once the round after arrival @after had begun. */
const WAITING = `SELECT a.entity FROM arrivals a WHERE a.arrival <= @after AND a.assignable > 0
  AND NOT EXISTS (SELECT 1 FROM expiries WHERE entity = a.entity AND arrival <= @after + 1)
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

function curves(file: SessionFile, settings: Settings, after: number, price: PriceView | null): SupplyDemand {
  const entities = readEntities(file, settings, ARRIVED_BY, after)
  const waiting = new Set(settings.mechanism === 'rolling' ? file.prepare<number>(WAITING).pluck().all({ after }) : [])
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

/** Arrived reports never change, so a price's curves are worked out once. */
export class SupplyDemandReader {
  readonly #byPrice = new Map<number, SupplyDemand>()

  constructor(private readonly file: SessionFile) {}

  at(at: number): SupplyDemand {
    const { settings } = this.file.properties()
    if (!settings) return { entities: 0, slots: [], users: [], price: null }
    const price = priceAt(this.file, at, settings.mechanism)
    if (!price) return curves(this.file, settings, at, null)
    if (!this.#byPrice.has(price.after)) this.#byPrice.set(price.after, curves(this.file, settings, price.after, price))
    return this.#byPrice.get(price.after)!
  }
}
