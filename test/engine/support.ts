import { uniformInt } from 'pure-rand/distribution/uniformInt'
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus'
import { toAmount } from '#shared/money'
import { settingsRequestSchema } from '#shared/settings'
import { Run } from '../../src-main/engine/run'

export const request = (settings = {}) => settingsRequestSchema.parse({ seed: 1, ...settings })

export const advertiser = (id, value, capacity = 1) => ({
  role: 'advertiser',
  id,
  value: toAmount(String(value)),
  capacity,
})

export function mediator(id, ...costs) {
  const userIds = costs.map((_, index) => `u${index + 1}`)
  return { role: 'mediator', id, userIds, costs: costs.map((cost) => toAmount(String(cost))) }
}

export const range = (length, first = 0) => Array.from({ length }, (_, index) => first + index)

export function dice(seed) {
  const generator = xoroshiro128plus(seed)
  // The first draws of neighbouring seeds are alike.
  generator.jump()
  return (least, most) => uniformInt(generator, least, most)
}

/** Reports in arrival order, each with a `rank`. Amounts are the multiples of `unit` up to `levels`, so that ties abound. */
export function tiedMarket(seed, { entities = 40, levels = 6, largest = 4, unit = 1 } = {}) {
  const roll = dice(seed)
  const ranks = range(entities)
  return range(entities).map((index) => {
    const common = { id: `e${index}`, rank: ranks.splice(roll(0, ranks.length - 1), 1)[0] }
    if (roll(0, 1)) return { ...common, role: 'advertiser', value: unit * roll(0, levels), capacity: roll(1, largest) }
    const costs = range(roll(0, largest)).map(() => unit * roll(0, levels))
    return { ...common, role: 'mediator', userIds: costs.map((_, user) => `u${user}`), costs }
  })
}

export const toRanked = (reports) =>
  reports.map((report, index) => ({ number: index + 1, report, rankDraw: report.rank }))

export const ROLLING = { mechanism: 'rolling', alpha: null, r: null }
export const paced = (openingPrice, openingWeight = null) => ({ mechanism: 'paced', openingPrice, openingWeight })
export const fixed = (openingPrice) => ({ mechanism: 'fixed', openingPrice })
export const PACED = paced(null)
export const opm = (alpha = '0', r = '0.5') => ({ mechanism: 'opm', alpha, r })

/** Drives the engine's machine with reports in arrival order. */
export function drive(reports, settings, observed = 0) {
  const advertisers = reports.filter(({ role }) => role === 'advertiser').length
  const machine = new Run({ settings, observed, facts: { advertisers, mediators: reports.length - advertisers } })
  const arrivals = toRanked(reports).map((entity) => machine.arrive(entity))
  return { arrivals, prices: machine.prices, totals: arrivals.at(-1).totals }
}

export const sum = (values) => values.reduce((total, value) => total + value, 0)

/** Pearson's statistic for outcomes that should spread evenly over `kinds`. */
export function chiSquared(outcomes, kinds) {
  const counts = [...Map.groupBy(outcomes, String).values()].map(({ length }) => length)
  return sum(counts.map((count) => (count * count * kinds) / outcomes.length)) - outcomes.length
}
