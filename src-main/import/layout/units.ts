// What a price and a quantity are counted in, where their headers say so.
import { plainDecimal } from '#shared/decimal'
import { isAbout, sideNamed } from './order-words'

/** Each unit as a power of ten of the smallest of its kind. */
const KINDS: Record<string, number>[] = [
  { wh: 0, kwh: 3, mwh: 6, gwh: 9 },
  { w: 0, kw: 3, mw: 6, gw: 9 },
  { g: 0, kg: 3, t: 6, tonne: 6, tonnes: 6, kt: 9 },
  { l: 0, hl: 2, m3: 3, 'm³': 3 },
]

/** What the quantity counts: `Volume (MWh)`, `Shares`. */
export function unitOf(header: string): string {
  const remark = /[([（]([\p{L}³ ]{1,12})[)\]）]$/u.exec(header)?.[1]
  if (remark && !isAbout(remark, 'cumulative') && !sideNamed(remark)) return remark.trim()
  const named = /(?<!\p{L})(?:(shares|contracts)|[kMG]Wh?|kg|tonnes)(?!\p{L})/iu.exec(header)
  return named?.[1]?.toLowerCase() ?? named?.[0] ?? ''
}

/** What one stands for under a header such as `Quantity (000s)` or `Volume in millions`. */
export function multipleIn(header: string): string | undefined {
  if (/\/|\bper\b/i.test(header)) return undefined
  if (/\b(millions?|mio|mn)\b/i.test(header)) return '1000000'
  return /\b(x?1?[,.]?000s?|thousands?|tsd)\b/i.test(header) ? '1000' : undefined
}

export interface UnitMismatch {
  priceUnit: string
  quantityUnit: string
  /** What makes the price one for a unit of the quantity. */
  scale: string
}

/** Set when the price is for another unit than the quantity counts, as with `EUR/MWh` beside `kWh`. */
export function unitMismatch(priceHeader: string, quantityHeader = ''): UnitMismatch | undefined {
  const priceUnit = /(?:\/|(?<!\p{L})(?:per|pro|par|por)[ _]|[ _](?=[kMG]Wh))\s?([\p{L}³3]+)[)\]）]?$/iu.exec(
    priceHeader,
  )?.[1]
  const quantityUnit = unitOf(quantityHeader)
  for (const kind of KINDS) {
    const power = kind[quantityUnit.replaceAll(' ', '').toLowerCase()]! - kind[priceUnit?.toLowerCase() ?? '']!
    if (power) return { priceUnit: priceUnit!, quantityUnit, scale: plainDecimal(`1e${power}`) }
  }
  return undefined
}
