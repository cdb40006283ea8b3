import type { Money } from './money'

const groupThousands = (digits: string): string => digits.replace(/\B(?=(\d{3})+$)/g, ',')

/** Groups thousands and pads to `decimals`, so that a column lines up. It never rounds or drops a digit. */
export function formatMoney(money: Money, decimals = 2): string {
  const [whole = '', fraction = ''] = money.split('.')
  const padded = fraction.padEnd(decimals, '0')
  return groupThousands(whole) + (padded && `.${padded}`)
}

export function formatCount(count: number): string {
  return groupThousands(String(count))
}

/** `1 slot`, `1,200 slots`. */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`
}

export function formatShare(share: number): string {
  return `${(share * 100).toFixed(1)}%`
}

/** For display only. Null when the whole is 0. */
export function shareOf(part: Money, whole: Money): number | null {
  return Number(whole) === 0 ? null : Number(part) / Number(whole)
}

export interface MoneyStyle {
  /** A sign such as `$`, a code such as `EUR`, or nothing. */
  currency: string
  decimals: number
}

/** `$1,250.00` or `1,250.00 EUR`. */
export function withCurrency(money: Money, { currency, decimals }: MoneyStyle): string {
  const text = formatMoney(money, decimals)
  if (currency === '') return text
  return /\p{Sc}$/u.test(currency) ? text.replace(/^-?/, (sign) => sign + currency) : `${text} ${currency}`
}

/** A heading with its unit: `Charged ($)`. */
export function withUnit(label: string, { currency }: Pick<MoneyStyle, 'currency'>): string {
  return currency === '' ? label : `${label} (${currency})`
}

/** `A, B and 3 more` */
export function listOf(names: readonly string[], total = names.length): string {
  const parts = total > names.length ? [...names, `${formatCount(total - names.length)} more`] : names
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts.join('')
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
