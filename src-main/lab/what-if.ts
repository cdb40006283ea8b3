import { OpmError } from '#shared/errors'
import { countOf, formatCount, formatMoney } from '#shared/format'
import type { CurvePoint, Varied, WhatIf } from '#shared/lab/misreport'
import { LIMITS } from '#shared/limits'
import type { Report } from '#shared/market'
import { type Amount, toMoney, toTotal } from '#shared/money'
import type { OnProgress } from '#shared/progress'
import { cheapestFirst, listing, outerLandmarks, repricing, toAmountRange } from './lies'
import { type Claim, type FixedRun, nameLiar, tryClaim, utilityOf } from './fixed-run'

const STEPS = 40

/** One number of a report, and the values to try for it. */
interface Axis {
  truth: number
  values: number[]
  claim(value: number): Claim
  text(value: number): string
}

const evenSteps = (most: number): number[] =>
  Array.from({ length: STEPS + 1 }, (_, step) => Math.round((most * step) / STEPS))

function amountAxis(truth: Amount, landmarks: Amount[], claim: Axis['claim']): Axis {
  const most = 2 * Math.max(truth, ...landmarks, STEPS)
  // Round steps read better, and the landmarks' neighbours make the curve's edges exact.
  const grain = Number(`1e${Math.max(0, String(most).length - 3)}`)
  const steps = evenSteps(most).map((amount) => Math.round(amount / grain) * grain)
  const values = [...steps, ...landmarks.flatMap((mark) => [mark - 1, mark, mark + 1])].map(toAmountRange)
  return { truth, values, claim, text: toMoney }
}

function axisOf(truth: Report, position: number | undefined, varied: Varied, landmarks: Amount[]): Axis | null {
  if (truth.role === 'advertiser') {
    if (position !== undefined) return null
    if (varied === 'value') return amountAxis(truth.value, landmarks, (value) => ({ report: { ...truth, value } }))
    if (varied !== 'capacity') return null
    const values = evenSteps(Math.min(LIMITS.capacity, 2 * truth.capacity + 2)).filter((capacity) => capacity > 0)
    return { truth: truth.capacity, values, claim: (capacity) => ({ report: { ...truth, capacity } }), text: String }
  }
  if (position !== undefined) {
    const cost = truth.costs[position]
    if (varied !== 'cost' || cost === undefined) return null
    return amountAxis(cost, landmarks, (claimed) =>
      repricing(truth, (own, index) => (index === position ? claimed : own)),
    )
  }
  if (varied === 'costs') {
    const claim = (percent: number): Claim => repricing(truth, (cost) => cost * (percent / 100))
    return { truth: 100, values: evenSteps(200), claim, text: String }
  }
  if (varied !== 'users') return null
  const users = cheapestFirst(truth)
  const claim = (count: number): Claim =>
    listing(
      truth,
      users.slice(0, count).sort((a, b) => a - b),
    )
  return { truth: users.length, values: evenSteps(users.length), claim, text: String }
}

function describeTruth(truth: Report, position: number | undefined): string {
  const money = (amount: Amount): string => formatMoney(toMoney(amount))
  if (truth.role === 'advertiser') return `True value ${money(truth.value)} for ${countOf(truth.capacity, 'slot')}.`
  return position === undefined
    ? `Has ${countOf(truth.costs.length, 'user')}.`
    : `True cost ${money(truth.costs[position]!)}.`
}

export function traceCurve(
  fixedRun: FixedRun,
  { entity, position }: { entity: number; position?: number },
  varied: Varied,
  onProgress: OnProgress,
): WhatIf {
  const { entities, observed, facts, arrived = Infinity } = fixedRun
  const place = entities.findIndex(({ number }) => number === entity)
  const report = entities[place]?.report
  if (!report) throw new OpmError('input', 'That participant is not in this market, or never arrived.')
  const landmarks = outerLandmarks(tryClaim(fixedRun, place, { report }), facts.optimum.clearingPrice)
  const axis = axisOf(report, position, varied, landmarks)
  if (!axis) throw new OpmError('input', `That participant has no ${varied} to misreport.`)

  const values = [...new Set([axis.truth, ...axis.values])].sort((a, b) => a - b)
  const points = values.map((value, done): CurvePoint => {
    onProgress({ label: 'Trying reports', done, total: values.length })
    const outcome = tryClaim(fixedRun, place, axis.claim(value))
    const trades = position === undefined ? outcome.trades : Number(outcome.userUtilities.has(position))
    return { report: axis.text(value), utility: toMoney(utilityOf(outcome, position)), trades }
  })
  const truth = points[values.indexOf(axis.truth)]!
  const best = points.reduce(
    (leader, point) => (toTotal(point.utility) > toTotal(leader.utility) ? point : leader),
    truth,
  )
  const arrival = `${place < arrived ? 'Arrival' : 'Has not arrived yet, and would be arrival'} ${formatCount(place + 1)} of ${formatCount(entities.length)}`
  return {
    liar: nameLiar(entities[place]!, position),
    varied,
    situation: `${describeTruth(report, position)} ${arrival}${place < observed ? ', observed, and so never trades' : ''}.`,
    truth,
    points,
    bestLie: best === truth ? null : best,
  }
}
