import { randomInt } from 'node:crypto'

/** Finds entities by id in any letter case. A Map would keep a lower-case copy of each id, and be twice as slow. */
export class NameIndex {
  /** Pairs of a hash and an entity's number from 1, in open addressing. */
  #slots = new Int32Array(2 * 1024)
  #count = 0
  /** So that no file can be made to collide. It has no bearing on the result. */
  readonly #seed = randomInt(2 ** 30)

  constructor(readonly idOf: (entity: number) => string) {}

  /** The first entity of that name. If there is none, `newcomer` becomes it, when given. */
  find(id: string, newcomer?: number): number | undefined {
    const hash = this.#hash(id)
    const slots = this.#slots
    const mask = slots.length - 2
    let at = hash & mask
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] !== hash) continue
      const entity = slots[at + 1]! - 1
      const other = this.idOf(entity)
      if (other === id || other.toLowerCase() === id.toLowerCase()) return entity
    }
    if (newcomer === undefined) return undefined
    slots[at] = hash
    slots[at + 1] = newcomer + 1
    if (++this.#count * 4 > slots.length) this.#grow()
    return undefined
  }

  #hash(id: string, isLowerCase = false): number {
    let hash = this.#seed
    for (let at = 0; at < id.length; at++) {
      const code = id.charCodeAt(at)
      if (code > 127 && !isLowerCase) return this.#hash(id.toLowerCase(), true)
      hash = Math.imul(hash ^ (code >= 65 && code <= 90 ? code + 32 : code), 0x9e3779b1)
      hash ^= hash >>> 15
    }
    return hash
  }

  #grow(): void {
    const old = this.#slots
    const slots = (this.#slots = new Int32Array(old.length * 4))
    const mask = slots.length - 2
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue
      let at = old[from]! & mask
      while (slots[at + 1] !== 0) at = (at + 2) & mask
      slots[at] = old[from]!
      slots[at + 1] = old[from + 1]!
    }
  }
}
