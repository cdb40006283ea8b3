// Each run of a sweep has draws of its own, so that it does not matter which worker plays it. All cells share them,
// which makes their differences less noisy than their figures.
import { createGenerator } from '../engine/random'

const WORDS = 2 ** 32

/** Fills `order` with the entities 0, 1, … in a uniformly random order. */
export function drawOrder(order: Int32Array, seed: number, run: number): void {
  const generator = createGenerator(seed, 'lab', 2 * run)
  for (let entity = 0; entity < order.length; entity++) {
    const place = (((generator.next() >>> 0) * (entity + 1)) / WORDS) | 0
    order[entity] = order[place]!
    order[place] = entity
  }
}

/** Which of so many entities shade. Parts below 0 leave the other draws as they are. */
export function drawCoins(count: number, chance: number, seed: number, run: number): boolean[] {
  const generator = createGenerator(seed, 'lab', -1 - run)
  return Array.from({ length: count }, () => generator.next() >>> 0 < chance * WORDS)
}

/** Binomial(n, r). One word a coin is half the work of the engine's draw, and fine enough for statistics. */
export function drawObserved(entityCount: number, r: number, seed: number, run: number): number {
  const generator = createGenerator(seed, 'lab', 2 * run + 1)
  const bar = Math.round(r * WORDS) >>> 0
  let observed = 0
  for (let coin = 0; coin < entityCount; coin++) observed += Number(generator.next() >>> 0 < bar)
  return observed
}
