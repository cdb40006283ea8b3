/** An exact non-negative number. */
export interface Fraction {
  numerator: bigint
  denominator: bigint
}

// Bounded, so that a text like 1e999999999 cannot ask for a huge power of ten.
const DECIMAL = /^(?=\.?\d)(\d{0,60})(?:\.(\d{0,60}))?(?:e([+-]?\d{1,2}))?$/i

/** Reads `0.25`, `.25` or `2.5e-1` exactly. Null for anything else, negative numbers included. */
export function parseDecimal(text: string): Fraction | null {
  const match = DECIMAL.exec(text.trim())
  if (!match) return null
  const [, whole = '', decimals = '', exponent = '0'] = match
  const shift = Number(exponent) - decimals.length
  const digits = BigInt(whole + decimals)
  return shift >= 0
    ? { numerator: digits * 10n ** BigInt(shift), denominator: 1n }
    : { numerator: digits, denominator: 10n ** BigInt(-shift) }
}

/** For text that has already been validated. */
export function toFraction(text: string): Fraction {
  const fraction = parseDecimal(text)
  if (!fraction) throw new Error(`Not a decimal: ${text}`)
  return fraction
}

/** Writes `digits ÷ 10^scale` with no exponent and no trailing zeros. */
export function scaledText(digits: bigint | number, scale: number): string {
  if (digits < 0) return `-${scaledText(-digits, scale)}`
  const text = String(digits).padStart(scale + 1, '0')
  const point = text.length - scale
  let end = text.length
  while (end > point && text[end - 1] === '0') end--
  return end === point ? text.slice(0, point) : `${text.slice(0, point)}.${text.slice(point, end)}`
}

/** One spelling for each number: `1e-6` and `0.0000010` both become `0.000001`. */
export function plainDecimal(text: string): string {
  const { numerator, denominator } = toFraction(text)
  return scaledText(numerator, String(denominator).length - 1)
}

export function isAtMost(a: Fraction, b: Fraction): boolean {
  return a.numerator * b.denominator <= b.numerator * a.denominator
}
