// Part of the session format: a change here changes what stored seeds mean. Tests pin the output.
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus'
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator'
import type { Fraction } from '#shared/decimal'
import type { Report } from '#shared/market'

/** Each use of the seed has a stream of its own, so that none disturbs another. */
export type Stream = 'order' | 'ranks' | 'observed' | 'market' | 'lab'

/** Draws are whole numbers below this. */
export const DRAW_RANGE = 2 ** 53

function avalanche(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x7feb352d)
  word = Math.imul(word ^ (word >>> 15), 0x846ca68b)
  return word ^ (word >>> 16)
}

function toDraw(high: number, low: number): number {
  return (high >>> 11) * 2 ** 32 + (low >>> 0)
}

function hashText(key: number, text: string): number {
  let left = Math.floor(key / 2 ** 32) ^ 0x243f6a88
  let right = key | 0
  for (let index = 0; index < text.length; index++) {
    left = avalanche(left + text.charCodeAt(index)) ^ right
    right = avalanche(right + 0x3c6ef372) + left
    right |= 0
  }
  left = avalanche(left + text.length) ^ right
  right = avalanche(right + left)
  return toDraw(avalanche(left + right), right)
}

/** One draw an entity, from its role and id alone, so that neither row order nor other entities can move it. */
export function entityDraws(seed: number, stream: Stream): (report: Pick<Report, 'role' | 'id'>) => number {
  const advertiserKey = hashText(seed, `${stream}/advertiser`)
  const mediatorKey = hashText(seed, `${stream}/mediator`)
  return ({ role, id }) => hashText(role === 'advertiser' ? advertiserKey : mediatorKey, id)
}

/** `part` tells apart several generators of one stream, such as the runs of a sweep. */
export function createGenerator(seed: number, stream: Stream, part = 0): RandomGenerator {
  return xoroshiro128plusFromState([0, 1, 2, 3].map((word) => hashText(seed, `${stream}/${part}/${word}`) | 0))
}

export function nextDraw(generator: RandomGenerator): number {
  return toDraw(generator.next(), generator.next())
}

/** Tosses every coin. Methods that start from (1 − r)^n underflow in large markets and differ between platforms. */
export function drawBinomial(generator: RandomGenerator, tosses: number, chance: Fraction): number {
  const bar = Number((chance.numerator * BigInt(DRAW_RANGE)) / chance.denominator)
  let heads = 0
  for (let toss = 0; toss < tosses; toss++) if (nextDraw(generator) < bar) heads++
  return heads
}
