import { sizeOf } from '#shared/market'
import { Book } from '../../engine/book'
import { optimumOf } from '../../engine/canonical'
import type { Entity } from '../../engine/order'
import type { Properties } from '../store/properties'
import { FEWEST_DECIMALS, decimalsNeeded } from '../store/reports'
import { reportsChecksum } from '../store/checksum'

/** Counts how often each number occurs, so that the largest is still known after some are taken out. */
class Bag {
  readonly #counts = new Map<number, number>()

  change(value: number, by: number): void {
    const count = (this.#counts.get(value) ?? 0) + by
    if (count > 0) this.#counts.set(value, count)
    else this.#counts.delete(value)
  }

  largest(least: number): number {
    return this.#counts.keys().reduce((a, b) => Math.max(a, b), least)
  }
}

/** All that is derived from the reports, kept up as participants come and go. */
export class KeptFacts {
  readonly book = new Book()
  readonly #sizes = new Bag()
  readonly #decimals = new Bag()
  #checksum = 0

  constructor(entities: readonly Entity[]) {
    this.change([], entities)
  }

  change(removed: readonly Entity[], added: readonly Entity[]): void {
    for (const entity of removed) {
      this.book.remove(entity)
      this.#count(entity, -1)
    }
    this.book.add(added)
    for (const entity of added) this.#count(entity, 1)
    this.#checksum = (this.#checksum - reportsChecksum(removed) + reportsChecksum(added)) >>> 0
  }

  read(): Pick<Properties, 'facts' | 'decimals' | 'checksum'> {
    const { slots, users } = this.book
    const facts = {
      advertisers: slots.entityCount,
      mediators: users.entityCount,
      slots: slots.length,
      users: users.length,
      largestSize: this.#sizes.largest(0),
      optimum: optimumOf(this.book),
    }
    return { facts, decimals: this.#decimals.largest(FEWEST_DECIMALS), checksum: this.#checksum }
  }

  #count(entity: Entity, by: number): void {
    this.#sizes.change(sizeOf(entity.report), by)
    this.#decimals.change(decimalsNeeded([entity]), by)
  }
}
