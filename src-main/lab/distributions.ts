// Math.log and Math.exp may differ between platforms in the last digit, so the series here use arithmetic alone.
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator'
import type { Distribution } from '#shared/lab/generator'
import { DRAW_RANGE, nextDraw } from '../engine/random'

/** In [0, 1). */
function drawUnit(generator: RandomGenerator): number {
  return nextDraw(generator) / DRAW_RANGE
}

export function drawWhole(generator: RandomGenerator, least: number, most: number): number {
  return least + Math.floor(drawUnit(generator) * (most - least + 1))
}

/** For x in (0, 1]. */
function logarithm(x: number): number {
  let doublings = 0
  for (; x < 0.5; x *= 2) doublings++
  const ratio = (x - 1) / (x + 1)
  let sum = 0
  for (let odd = 31; odd > 0; odd -= 2) sum = sum * ratio * ratio + 1 / odd
  return 2 * ratio * sum - doublings * Math.LN2
}

function exponential(x: number): number {
  let value = 1
  for (let term = 10; term > 0; term--) value = 1 + (value * x) / 256 / term
  for (let squaring = 0; squaring < 8; squaring++) value *= value
  return value
}

/** Marsaglia's polar method. */
function drawStandardNormal(generator: RandomGenerator): number {
  for (;;) {
    const x = 2 * drawUnit(generator) - 1
    const y = 2 * drawUnit(generator) - 1
    const square = x * x + y * y
    if (square > 0 && square < 1) return x * Math.sqrt((-2 * logarithm(square)) / square)
  }
}

export function drawFrom(generator: RandomGenerator, distribution: Distribution): number {
  switch (distribution.shape) {
    case 'uniform':
      return distribution.low + drawUnit(generator) * (distribution.high - distribution.low)
    case 'lognormal':
      return distribution.median * exponential(distribution.sigma * drawStandardNormal(generator))
    case 'normal':
      for (;;) {
        const value = distribution.mean + distribution.deviation * drawStandardNormal(generator)
        if (value >= 0) return value
      }
  }
}
