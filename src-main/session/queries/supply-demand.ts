import { toMoney } from '#shared/money'
import type { CurvePoint, SupplyDemand } from '#shared/views/series'
import { Book, type UnitList } from '../../engine/book'
import type { PriceLists, Reading } from '../../engine/events'
import type { Entity, Unit } from '../../engine/order'
import { Run } from '../../engine/run'
import { readEntities } from '../reports'
import type { SessionFile } from '../session-file'
import { inTurns } from './checkpoints'
import { priceAt } from './moment'
import { spread } from './sampling'

const ARRIVED_BETWEEN = 'e.entity IN (SELECT entity FROM arrivals WHERE arrival > ? AND arrival <= ?)'

const MOST_UNITS_NAMED = 20_000

function ownerOf({ entity: { number: entity, report }, index }: Unit): CurvePoint['owner'] {
  if (entity === 0) return undefined
  return report.role === 'advertiser'
    ? { participant: { entity }, name: report.id }
    : { participant: { entity, position: index }, name: `${report.userIds[index]} of ${report.id}` }
}

function sample(list: UnitList, reach: number, landmarks: number[]): CurvePoint[] {
  const last = Math.min(list.length, reach)
  return [...new Set([...spread(1, last), ...landmarks.filter((at) => at >= 1 && at <= last)])]
    .sort((a, b) => a - b)
    .map((location) => ({
      location,
      amount: toMoney(list.amountAt(location)),
      ...(last <= MOST_UNITS_NAMED && { owner: ownerOf(list.unitAt(location)) }),
    }))
}

type Curves = Omit<SupplyDemand, 'price'>

function curves({ slots, users, entities }: PriceLists, price?: Reading): Curves {
  // One huge capacity would otherwise squeeze the crossing into the chart's edge.
  const shorter = Math.min(slots.length, users.length)
  const reach = shorter === 0 ? Infinity : Math.max(2 * shorter, 10)
  const landmarks = price?.pairs ? [price.location!, price.pairs, price.pairs + 1] : []
  return { entities, slots: sample(slots, reach, landmarks), users: sample(users, reach, landmarks) }
}

/** Replays the market, so that the mechanism itself shows what each price was read from. Arrived reports never change. */
export class SupplyDemandReader {
  /** In arrival order. */
  readonly #arrived: Entity[] = []
  readonly #byPosting: Curves[] = []
  #run: Run | undefined

  constructor(private readonly file: SessionFile) {}

  /** Does the work that `at` will need, in turns. */
  async prepare(at: number): Promise<void> {
    const price = priceAt(this.file, at)
    const reached = (): number => (price ? (this.#run?.arrived ?? 0) : this.#arrived.length)
    const fold = {
      get reached(): number {
        return reached()
      },
      at: (arrival: number) => (price ? this.#replayUpTo(arrival) : this.#readUpTo(arrival)),
    }
    await inTurns(fold, price?.arrival ?? at)
  }

  at(at: number): SupplyDemand {
    const price = priceAt(this.file, at)
    if (price) this.#replayUpTo(price.arrival)
    else this.#readUpTo(at)
    return { ...(price ? this.#byPosting[price.posting]! : curves(new Book(this.#arrived.slice(0, at)))), price }
  }

  /** Only once there is a price: until then the observed count may still change. */
  #replayUpTo(arrival: number): void {
    this.#readUpTo(arrival)
    const { settings, facts, observed } = this.file.properties()
    const run = (this.#run ??= new Run({ settings: settings!, facts, observed }, (price, lists) => {
      this.#byPosting[price.posting] = curves(lists(), price)
    }))
    while (run.arrived < arrival) run.arrive(this.#arrived[run.arrived]!)
  }

  #readUpTo(arrival: number): void {
    const range = [this.#arrived.length, arrival]
    const entities = readEntities(this.file, this.file.properties().request, ARRIVED_BETWEEN, ...range)
    const byNumber = new Map(entities.map((entity) => [entity.number, entity]))
    const order = this.file.prepare<number>(
      'SELECT entity FROM arrivals WHERE arrival > ? AND arrival <= ? ORDER BY arrival',
    )
    for (const number of order.pluck().all(...range)) this.#arrived.push(byNumber.get(number)!)
  }
}
