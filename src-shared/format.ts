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
