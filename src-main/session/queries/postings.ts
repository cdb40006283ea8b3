// The posted prices: which one a participant met, and how each was set.
import { formatCount } from '#shared/format'
import { type Amount, type Money, toMoney } from '#shared/money'
import type { PriceView } from '#shared/views/overview'
import type { PriceRule, PriceStep, Unit } from '#shared/views/story'
import { explainFee } from '#shared/words/fee'
import { isTie } from '#shared/words/prices'
import { mechanismOf } from '../../engine/mechanisms'
import { largestWhere } from '../../engine/search'
import type { Curves, Point } from '../charts/cache/curves'
import { supplyDemandOf } from '../charts/supply-demand'
import { isFinished } from '../run/lifecycle'
import type { SessionFile } from '../store/session-file'
import { readPrices } from './moment'
import { readUnit } from './parties'

const MOST_PAIRS_LISTED = 12
const MOST_PAIRS_TOLD = 5
/** The pairs of a later price could take a long replay to find. */
const LAST_ARRIVAL_WITH_PAIRS = 200

/** Of the `prices`, the one that stood when the report of `entity` was read, in arrival `turnAt`. */
export function postingMet(file: SessionFile, prices: PriceView[], entity: number, turnAt: number): PriceView | null {
  const standsAtTurn = (price: PriceView): boolean => {
    if (price.after >= turnAt) return false
    if (price.arrival < turnAt || !file.value('SELECT 1 FROM turns WHERE arrival = ?', turnAt)) return true
    // The ledger does not record the order of one arrival's turns and prices, so the machine has to tell.
    const { unread } = supplyDemandOf(file).postedWith(price)
    return !!file.value(
      `SELECT 1 FROM json_each(?) next, arrivals a, entities e, arrivals own, entities reporter
       WHERE a.entity = next.value AND e.entity = a.entity AND own.entity = ? AND reporter.entity = own.entity
         AND e.role = reporter.role AND a.arrival <= own.arrival`,
      JSON.stringify(unread),
      entity,
    )
  }
  return prices[largestWhere(prices.length, (count) => standsAtTurn(prices[count - 1]!)) - 1] ?? null
}

/** Where `postingMet` would have to replay the market for these arrivals, it does so now and lets other queries through. */
export async function prepareTurns(file: SessionFile, from: number, to: number): Promise<void> {
  const last = file.value<number | null>(
    `SELECT max(arrival) FROM prices p
     WHERE arrival BETWEEN ? AND ? AND EXISTS (SELECT 1 FROM turns WHERE arrival = p.arrival)`,
    from,
    to,
  )
  if (last) await supplyDemandOf(file).prepare(last)
}

function priceStep(file: SessionFile, price: PriceView): PriceStep {
  type Row = [charge: Amount, advertiser: number | null, payout: Amount, mediator: number | null, position: number]
  const [[charge, advertiser, payout, mediator, position]] = file.rows<Row>(
    'SELECT charge, advertiser, payout, mediator, position FROM prices WHERE posting = ?',
    price.posting,
  ) as [Row]
  const setBy = [
    ...(advertiser ? [readUnit(file, charge, advertiser)] : []),
    ...(mediator ? [readUnit(file, payout, mediator, position)] : []),
  ]
  const isUnchanged = !!file.value(
    `SELECT 1 FROM prices p, prices before
     WHERE p.posting = ? AND before.posting = p.posting - 1 AND before.charge IS p.charge AND before.payout IS p.payout`,
    price.posting,
  )
  return { kind: 'price', price, setBy, isUnchanged }
}

function listPairs(file: SessionFile, { slots, users }: Curves, { pairs, location }: PriceView): PriceRule['pairs'] {
  if (pairs === null) return []
  const unitAt = (points: Point[], wanted: number): Unit | null => {
    const point = points.find(([at]) => at === wanted)
    return point ? readUnit(file, point[1], point[2], point[3]) : null
  }
  const firstOnes = Array.from({ length: pairs < MOST_PAIRS_LISTED ? pairs : 1 }, (_, index) => index + 1)
  return [...new Set([...firstOnes, location!, pairs, pairs + 1])]
    .map((at) => ({ location: at, slot: unitAt(slots, at), user: unitAt(users, at) }))
    .filter((pair) => (pair.location > pairs ? pair.slot || pair.user : pair.slot && pair.user))
}

/** For the story of an arrival. */
export function toldPrice(file: SessionFile, price: PriceView): PriceStep {
  const { pairs, arrival } = price
  if (!pairs || pairs > MOST_PAIRS_TOLD || arrival > LAST_ARRIVAL_WITH_PAIRS) return priceStep(file, price)
  const gaining = listPairs(file, supplyDemandOf(file).postedWith(price), price).filter(
    ({ location }) => location <= pairs,
  )
  const fewPairs = gaining.map(({ slot, user }): [Money, Money] => [slot!.amount, user!.amount])
  return { ...priceStep(file, price), ...(fewPairs.length === pairs && { fewPairs }) }
}

function tradedAt(file: SessionFile): PriceRule['traded'] {
  const [row] = file.rows<Amount[]>('SELECT min(charge), max(charge), min(payout), max(payout) FROM trades')
  if (row![0] === null) return null
  const [lowestCharge, highestCharge, lowestPayout, highestPayout] = row!.map(toMoney)
  return { charges: [lowestCharge!, highestCharge!], payouts: [lowestPayout!, highestPayout!] }
}

/** Of the given posting, or else of the latest by arrival `at`. Null before the first. */
export function readPriceRule(file: SessionFile, at: number, posting = Infinity): PriceRule | null {
  const prices = readPrices(file, at)
  const price = prices[Math.min(posting, prices.length) - 1]
  if (!price) return null
  const properties = file.properties()
  const mechanism = mechanismOf(properties.request)
  const curves = supplyDemandOf(file).postedWith(price)
  const arrived = file.arrivedCount()
  const { fee } = properties.request
  const { basis, ...explanation } = mechanism.explainPrice(price, curves.working, properties.settings!)
  const pairs = listPairs(file, curves, price)
  const last = pairs.find(({ location }) => location === price.pairs)
  if (fee) basis.unshift(explainFee(fee, properties))
  if (last && isTie([last.slot!.amount, last.user!.amount], fee))
    basis.push(`In pair ${formatCount(last.location)} the two count as equal, and the value wins the tie.`)
  return {
    ...priceStep(file, price),
    ...explanation,
    basis,
    postings: prices.length,
    pairs,
    traded: mechanism.info.renewsPrice && at >= arrived && isFinished(properties, arrived) ? tradedAt(file) : null,
  }
}
