// Roots are rounded by comparing whole powers, because Math.cbrt and ** may differ between platforms.
import { type Fraction, isAtMost, scaledText, toFraction } from '#shared/decimal'
import { OpmError } from '#shared/errors'
import type { MarketFacts } from './market-facts'
import { largestWhere } from './search'

/** The decimals at which the root of `power`, a number in (0, 1], has three significant digits. */
function scaleForThreeDigits({ numerator, denominator }: Fraction, degree: bigint): bigint {
  let scale = 2n
  while (numerator * 10n ** (scale * degree) < denominator * 100n ** degree) scale++
  return scale
}

/** min(½, the root of `power`), rounded half up to three significant digits. */
function roundedRate(power: Fraction, degree: bigint): string {
  if (isAtMost({ numerator: 1n, denominator: 2n ** degree }, power)) return '0.5'
  const scale = scaleForThreeDigits(power, degree)
  const doubled = power.numerator * (2n * 10n ** scale) ** degree
  const digits = largestWhere(1000, (candidate) => BigInt(2 * candidate - 1) ** degree * power.denominator <= doubled)
  return scaledText(digits, Number(scale))
}

/** min(½, 0.7 / ∛n) */
export function practicalRate(entityCount: number): string {
  return roundedRate({ numerator: 343n, denominator: 1000n * BigInt(entityCount) }, 3n)
}

/** min(½, 4·α^(1/6)) */
export function paperRate(alpha: string): string {
  const { numerator, denominator } = toFraction(alpha)
  if (numerator === 0n)
    throw new OpmError('input', "With α = 0 the paper's preset gives r = 0. Give r, or an α above 0.")
  return roundedRate({ numerator: 4096n * numerator, denominator }, 6n)
}

/** The largest entity's size over τ, at most 1, rounded up to three significant digits. */
export function measuredAlpha({ largestSize, optimum }: MarketFacts): string {
  if (largestSize >= optimum.trades) return '1'
  const share = { numerator: BigInt(largestSize), denominator: BigInt(optimum.trades) }
  const scale = scaleForThreeDigits(share, 1n)
  return scaledText((share.numerator * 10n ** scale + share.denominator - 1n) / share.denominator, Number(scale))
}
