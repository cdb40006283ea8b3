// Chooses whom the market's picture shows, and reads where they stood. Its work does not grow with the market.
import { type Amount, toMoney } from '#shared/money'
import type { DrawnParticipant, DrawnTrades, MarketPicture } from '#shared/views/market-picture'
import { mechanismOf } from '../../engine/mechanisms'
import { largestWhere } from '../../engine/search'
import { moneyOrNull } from '../../engine/views'
import { totalsAt } from '../queries/moment'
import { ARRIVAL_AND_LATER, ASSIGNABLE, PRICE } from '../queries/standing-sql'
import { expectedCount, isFinished } from '../run/lifecycle'
import type { SessionFile } from '../store/session-file'
import { MOST_USERS_APART, type Standing, readMarks } from './market-marks'

/** Of the columns, the part that may go to participants who came before the latest arrivals. */
const SHARE_FOR_EARLIER = 1 / 2

/** The trades that one advertiser and one mediator made with each other. They have consecutive numbers. */
interface Deal {
  arrival: number
  advertiser: number
  mediator: number
  first: number
  count: number
}

/** An arrival's first deals. A deal can have 500,000 trades, so its end is found by halving. */
function readDeals(file: SessionFile, arrival: number, most: number): Deal[] {
  const partiesOf = (trade: number): Pick<Deal, 'advertiser' | 'mediator'> =>
    file.get('SELECT advertiser, mediator FROM trades WHERE trade = ?', trade)!
  const last = totalsAt(file, arrival).trades
  const deals: Deal[] = []
  for (let first = totalsAt(file, arrival - 1).trades + 1; first <= last && deals.length < most;) {
    const parties = partiesOf(first)
    const further = largestWhere(last - first, (step) => {
      const { advertiser, mediator } = partiesOf(first + step)
      return advertiser === parties.advertiser && mediator === parties.mediator
    })
    deals.push({ arrival, ...parties, first, count: 1 + further })
    first += 1 + further
  }
  return deals
}

interface PriceRow {
  charge: Amount | null
  payout: Amount | null
  advertiser: number | null
  mediator: number | null
}

function readPosted(file: SessionFile, at: number): MarketPicture['posted'] {
  const row = file.get<PriceRow>(
    'SELECT charge, payout, advertiser, mediator FROM prices WHERE arrival <= ? ORDER BY posting DESC LIMIT 1',
    at,
  )
  if (!row || row.charge === null || row.payout === null) return null
  // One report can set both amounts.
  return {
    charge: { amount: toMoney(row.charge), setBy: row.advertiser ?? row.mediator },
    payout: row.payout < 0 ? null : { amount: toMoney(row.payout), setBy: row.mediator ?? row.advertiser },
  }
}

/** The latest arrivals, and as far as there is room those whom they affected and those who set the price. */
function chooseParticipants(file: SessionFile, at: number, columns: number, setters: number[]): number[] {
  const listed = (sql: string, ...params: number[]): number[] =>
    file
      .prepare<number>(sql)
      .pluck()
      .all(...params)
  const partnersAt = (arrival: number): number[] =>
    readDeals(file, arrival, columns).flatMap(({ advertiser, mediator }) => [advertiser, mediator])
  const newestFirst = listed(
    'SELECT entity FROM arrivals WHERE arrival <= ? ORDER BY arrival DESC LIMIT ?',
    at,
    columns,
  )
  const latest = newestFirst.slice(0, Math.floor(columns * (1 - SHARE_FOR_EARLIER)))
  const byImportance = [
    ...latest,
    ...partnersAt(at),
    ...listed('SELECT entity FROM turns WHERE arrival = ? LIMIT ?', at, columns),
    ...listed('SELECT entity FROM expiries WHERE arrival = ? LIMIT ?', at, columns),
    ...latest.slice(1).flatMap((_, back) => partnersAt(at - 1 - back)),
    ...setters,
    ...newestFirst,
  ]
  return [...new Set(byImportance)].slice(0, columns)
}

const STANDINGS = `SELECT e.entity, e.id, e.role, e.value, e.size, a.arrival, ${PRICE} AS price,
    ${ASSIGNABLE} AS assignable,
    CASE WHEN a.observed THEN 'observed' WHEN a.sealed AND n.entity IS NULL THEN 'sealed'
      WHEN x.arrival THEN 'expired' ELSE 'judged' END AS stage,
    (SELECT count(*) FROM trades WHERE advertiser = e.entity AND trade <= @trades) AS trades
  FROM json_each(@entities) listed CROSS JOIN entities e ON e.entity = listed.value ${ARRIVAL_AND_LATER}
  WHERE a.arrival NOT NULL ORDER BY a.arrival`

function readParticipants(file: SessionFile, at: number, entities: number[]): DrawnParticipant[] {
  const params = { entities: JSON.stringify(entities), at, trades: totalsAt(file, at).trades }
  return file.all<Standing & { id: string; arrival: number }>(STANDINGS, params).map((standing) => {
    const { entity, id, role, arrival, price } = standing
    const [level, before] = file.all<{ since: number; assigned: number; amount: Amount }>(
      `SELECT arrival AS since, assigned, per_user AS amount FROM forwarding
       WHERE mediator = ? AND arrival <= ? ORDER BY arrival DESC LIMIT 2`,
      entity,
      at,
    )
    return {
      entity,
      id,
      role,
      arrival,
      price: moneyOrNull(price),
      marks: readMarks(file, { ...standing, trades: level?.assigned ?? standing.trades }),
      level: level
        ? { amount: toMoney(level.amount), since: level.since, before: moneyOrNull(before?.amount ?? null) }
        : null,
    }
  })
}

const unitsIn = (participants: DrawnParticipant[], state?: string): number =>
  participants
    .flatMap(({ marks }) => marks)
    .reduce((sum, mark) => sum + (!state || mark.state === state ? mark.count : 0), 0)

/** Every trade involves the participant who arrives, so the drawn arrivals hold all the trades among the drawn. */
function readTrades(file: SessionFile, participants: DrawnParticipant[], columns: number): DrawnTrades[] {
  const drawn = new Map(participants.map((participant) => [participant.entity, participant]))
  const deals = participants.flatMap(({ arrival }) => readDeals(file, arrival, columns))
  return deals.flatMap(({ first, count, ...deal }) => {
    if (!drawn.has(deal.advertiser) || !drawn.has(deal.mediator)) return []
    const last = first + count - 1
    const isLarge = unitsIn([drawn.get(deal.mediator)!]) > MOST_USERS_APART
    const byCost = file.all<{ cost: Amount; users: number }>(
      `SELECT cost, count(*) AS users FROM trades CROSS JOIN users USING (mediator, position)
       WHERE trade BETWEEN ? AND ? GROUP BY cost`,
      isLarge ? last : first,
      last,
    )
    return byCost.map(({ cost, users }) => ({ ...deal, cost: toMoney(cost), count: isLarge ? count : users }))
  })
}

export function readMarketPicture(file: SessionFile, moment: number, columns: number): MarketPicture {
  const properties = file.properties()
  const arrived = file.arrivedCount()
  const at = Math.min(moment, arrived)
  const isOver = at === arrived && isFinished(properties, arrived)
  const { renewsPrice, observes } = mechanismOf(properties.request).info
  const posted = isOver && renewsPrice ? null : readPosted(file, at)
  const setters = [posted?.charge.setBy, posted?.payout?.setBy].filter((entity) => typeof entity === 'number')
  const participants = readParticipants(file, at, chooseParticipants(file, at, columns, setters))
  const trades = readTrades(file, participants, columns)

  const expected = expectedCount(properties)
  const totals = totalsAt(file, at)
  const observed = observes ? Math.min(at, properties.observed ?? at) : 0
  const { advertiser = [], mediator = [] } = Object.groupBy(participants, ({ role }) => role)
  return {
    at,
    toCome: isOver ? 0 : expected && expected - at,
    observed,
    participants,
    trades,
    renewsPrice,
    posted,
    undrawn: {
      arrivals: at - participants.length,
      observed: observed - participants.filter(({ arrival }) => arrival <= observed).length,
      trades: trades.reduce((left, { count }) => left - count, totals.trades),
      waitingSlots: totals.waitingSlots - unitsIn(advertiser, 'waiting'),
      waitingUsers: totals.waitingUsers - unitsIn(mediator, 'waiting'),
    },
  }
}
