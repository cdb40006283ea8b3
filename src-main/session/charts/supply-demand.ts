import type { Role } from '#shared/market'
import { toMoney } from '#shared/money'
import type { PriceView } from '#shared/views/overview'
import type { CurvePoint, SupplyDemand } from '#shared/views/series'
import { Book } from '../../engine/book'
import type { Entity } from '../../engine/order'
import { Run } from '../../engine/run'
import { idOf, readEntities } from '../store/reports'
import type { SessionFile } from '../store/session-file'
import { type Curves, type Point, sampleCurves } from './cache/curves'
import { storedCurves } from './cache/stored'
import { inTurns } from '../queries/in-turns'
import { priceAt, readPrices } from '../queries/moment'

const ARRIVED_BETWEEN = 'e.entity IN (SELECT entity FROM arrivals WHERE arrival > ? AND arrival <= ?)'
const USER_NAME = `SELECT u.id || ' of ' || e.id FROM users u JOIN entities e ON e.entity = u.mediator
  WHERE u.mediator = ? AND u.position = ?`

function named(file: SessionFile, role: Role, [location, amount, entity, position]: Point): CurvePoint {
  const point = { location, amount: toMoney(amount) }
  // An opening price has the number 0.
  if (!entity) return point
  const owner =
    role === 'advertiser'
      ? { participant: { entity }, name: idOf(file, entity)! }
      : { participant: { entity, position }, name: file.value<string>(USER_NAME, entity, position)! }
  return { ...point, owner }
}

/**
 * Where the file lacks a price's curves, it replays the market, so that the mechanism itself shows what the price was
 * read from. Arrived reports never change.
 */
export class SupplyDemandReader {
  /** In arrival order. */
  readonly #arrived: Entity[] = []
  readonly #byPosting: Curves[] = []
  #run: Run | undefined
  /** Most arrivals leave the price as it is. */
  #latest: SupplyDemand | undefined

  constructor(private readonly file: SessionFile) {}

  /** Does the work that `at` will need, in turns. */
  async prepare(at: number): Promise<void> {
    const price = priceAt(this.file, at)
    if (price && (price.posting === this.#latest?.price?.posting || storedCurves(this.file, price.posting))) return
    const reached = (): number => (price ? (this.#run?.arrived ?? 0) : this.#arrived.length)
    const fold = {
      get reached(): number {
        return reached()
      },
      at: (arrival: number) => (price ? this.#replayUpTo(arrival) : this.#readUpTo(arrival)),
    }
    await inTurns(fold, price?.arrival ?? at)
  }

  at(at: number, posting = Infinity): SupplyDemand {
    const { file } = this
    return file.read(() => {
      const price = readPrices(file, at).slice(0, posting).at(-1) ?? null
      if (price && price.posting === this.#latest?.price?.posting) return this.#latest
      const { entities, slots, users } = price ? this.postedWith(price) : this.#arrivedBy(at)
      return (this.#latest = {
        entities,
        slots: slots.map((point) => named(file, 'advertiser', point)),
        users: users.map((point) => named(file, 'mediator', point)),
        price,
      })
    })
  }

  postedWith({ posting, arrival }: PriceView): Curves {
    const known = this.#byPosting[posting] ?? storedCurves(this.file, posting)
    if (known) this.#byPosting[posting] = known
    else this.#replayUpTo(arrival)
    return this.#byPosting[posting]!
  }

  #arrivedBy(arrival: number): Curves {
    this.#readUpTo(arrival)
    return sampleCurves(new Book(this.#arrived.slice(0, arrival)))
  }

  /** Only once there is a price: until then the observed count may still change. */
  #replayUpTo(arrival: number): void {
    this.#readUpTo(arrival)
    const { settings, facts, observed } = this.file.properties()
    const run = (this.#run ??= new Run({ settings: settings!, facts, observed }, (price, lists) => {
      this.#byPosting[price.posting] = sampleCurves(lists(), price)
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

const readers = new WeakMap<SessionFile, SupplyDemandReader>()

export function supplyDemandOf(file: SessionFile): SupplyDemandReader {
  if (!readers.has(file)) readers.set(file, new SupplyDemandReader(file))
  return readers.get(file)!
}
