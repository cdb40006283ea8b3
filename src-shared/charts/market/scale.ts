import type { MarketPicture } from '../../views/market-picture'

/** With fewer amounts than this, none counts as an outlier. */
const FEWEST_FOR_OUTLIERS = 8
/** How far from the median an amount may lie, in widths of the middle half. A crowded picture needs its room near the prices. */
const REACH = { whole: 5, excerpt: 2 }

export interface AmountScale {
  min: number
  max: number
  interval: number
}

/** A round range for the amounts on show. It leaves out those so far off that they would flatten the others. */
export function amountScale({ participants, posted, undrawn }: MarketPicture): AmountScale {
  const amounts = participants
    .flatMap(({ marks, price }) => [...marks.flatMap(({ low, high }) => [...new Set([low, high])]), price ?? []].flat())
    .map(Number)
    .sort((a, b) => a - b)
  const quartile = (which: number): number => amounts[Math.floor(((amounts.length - 1) * which) / 4)]!
  const spread = REACH[undrawn.arrivals === 0 ? 'whole' : 'excerpt'] * (quartile(3) - quartile(1))
  const reach = amounts.length < FEWEST_FOR_OUTLIERS ? Infinity : Math.max(spread, quartile(2) / 10)
  const shown = amounts
    .filter((amount) => reach === 0 || Math.abs(amount - quartile(2)) <= reach)
    .concat(posted ? [Number(posted.charge.amount), Number((posted.payout ?? posted.charge).amount)] : [])
  const highest = Math.max(0, ...shown) || 1
  // Starting at zero keeps the scale still from one arrival to the next, unless that would waste most of it.
  const least = Math.min(...shown)
  // A mark on the very floor would look like zero.
  const lowest = least > 0.6 * highest && least < highest ? least - (highest - least) / 10 : 0
  const rough = (highest - lowest) / 6
  const power = 10 ** Math.floor(Math.log10(rough))
  const interval = power * [1, 2, 5, 10].find((factor) => factor * power >= rough)!
  const rounded = (steps: number): number => Number((steps * interval).toPrecision(15))
  return { min: rounded(Math.floor(lowest / interval)), max: rounded(Math.ceil(highest / interval)), interval }
}
