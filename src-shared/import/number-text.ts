// The ways in which people write a number, brought down to plain decimal text.
import type { Fraction } from '../decimal'
import type { NumberStyle } from './options'
import { MAX_AMOUNT, MILLIONTHS } from '../money'
import { asCurrency } from './currency'

const LONGEST_NUMBER = 100
const ZERO = 48
/** As many as a float keeps, and a spreadsheet shows. */
const FLOAT_DIGITS = 15
/** By the number of decimals. */
const SCALES = [1e6, 1e5, 1e4, 1e3, 100, 10, 1]

/**
 * The millionths in digits with at most one `mark` and six decimals, up to the limit; -1 for any other text.
 * Nearly every cell takes this path. Up to the limit, all its arithmetic is on safe integers.
 */
export function plainMillionths(text: string, mark: number): number {
  const { length } = text
  let digits = 0
  let markAt = -1
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at)
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO)
    else if (code === mark && markAt < 0) markAt = at
    else return -1
  }
  const wholeDigits = markAt < 0 ? length : markAt
  const decimals = markAt < 0 ? 0 : length - markAt - 1
  if (wholeDigits === 0 || wholeDigits > 10 || decimals > 6) return -1
  const millionths = digits * SCALES[decimals]!
  return millionths <= MAX_AMOUNT ? millionths : -1
}

/** The plain decimal that a text is in each style, where it fits that style. */
export type Readings = Partial<Record<NumberStyle, string>> & { currency?: string; isNegative: boolean }

const PARTS = /^(\D*?)([.,]?\d(?:[\d.,' ]*\d)?[.,]?)(e[+-]?\d+)?(\D*)$/i
/** The second alternative of the point style is India's 12,34,567. */
const BODIES: Record<NumberStyle, RegExp> = {
  point: /^(\d*|[1-9]\d?(?:,\d\d)+,\d{3}|[1-9]\d{0,2}([,' ])\d{3}(?:\2\d{3})*)(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\2\d{3})*)(?:,(\d*))?$/,
}

function readAs(style: NumberStyle, body: string, exponent: string): string | undefined {
  const [, whole, grouping, decimals] = BODIES[style].exec(body) ?? []
  if (whole === undefined || (exponent && grouping)) return undefined
  return `${whole.replace(/\D/g, '')}${decimals ? `.${decimals}` : ''}${exponent}`
}

/** Undefined when the text is a number in neither style. */
export function readingsOf(written: string): Readings | undefined {
  if (written.length > LONGEST_NUMBER || !/[\d０-９]/.test(written)) return undefined
  const text = written
    .replace(/[！-～￠-￦]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    // 12,- is a whole amount on many price lists.
    .replace(/(\d[.,])[-–]+/, '$100')
  const [, before = '', body, exponent = '', after = ''] = PARTS.exec(text) ?? []
  // In Fr.5 the point may belong to either side.
  if (body === undefined || (/\p{L}$/u.test(before) && /^[.,]/.test(body))) return undefined

  const signs = [before.replace(/^[+']/, ''), after].map((side) => side.replace(/[-−–()]/g, '').trim()).filter(Boolean)
  const currencies = signs.map(asCurrency)
  if (currencies.includes(undefined) || (signs.length > 1 && signs[0] !== '$')) return undefined
  const [point, comma] = [readAs('point', body, exponent), readAs('comma', body, exponent)]
  if (point === undefined && comma === undefined) return undefined
  return { point, comma, currency: currencies.at(-1), isNegative: /[-−–()]/.test(before + after) }
}

/** The style that a number shows, if it fits only one. */
export function styleShown({ point, comma }: Readings): NumberStyle | undefined {
  if (point === undefined) return 'comma'
  return comma === undefined ? 'point' : undefined
}

/** Rounds half up. The loss is `noise` when it is no more than floating point leaves, as in 0.30000000000000004. */
export function roundToMillionths({ numerator, denominator }: Fraction): {
  millionths: bigint
  loss: 'none' | 'noise' | 'digits'
} {
  const scaled = numerator * BigInt(MILLIONTHS)
  const millionths = (2n * scaled + denominator) / (2n * denominator)
  const difference = scaled - millionths * denominator
  const error = difference < 0n ? -difference : difference
  if (error === 0n) return { millionths, loss: 'none' }
  return { millionths, loss: error * 100_000n < denominator || error << 52n <= scaled ? 'noise' : 'digits' }
}

/** The number that a float was meant to be: 0.3 for 0.30000000000000004, and 0 for what a subtraction left over. */
export function withoutNoise(fraction: Fraction): Fraction {
  const { numerator, denominator } = fraction
  if (denominator <= BigInt(MILLIONTHS)) return fraction
  const digits = String(numerator).replace(/0+$/, '').length
  if (digits < FLOAT_DIGITS) return fraction
  const { millionths, loss } = roundToMillionths(fraction)
  if (loss === 'noise') return { numerator: millionths, denominator: BigInt(MILLIONTHS) }
  const excess = 10n ** BigInt(String(numerator).length - FLOAT_DIGITS)
  return { numerator: ((2n * numerator + excess) / (2n * excess)) * excess, denominator }
}
