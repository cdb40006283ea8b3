// Tells an arrival again from the ledger's rows. One arrival can bring a million turns or trades, so it reads a few.
import { type Amount, toMoney } from '#shared/money'
import type { PriceView } from '#shared/views/overview'
import type { ExpiryStep, Party, Step, Story, TradeStep, TurnStep } from '#shared/views/story'
import { largestWhere } from '../../engine/search'
import { moneyOrNull } from '../../engine/views'
import type { SessionFile } from '../store/session-file'
import { readIncrement } from './increments'
import { readPrices, totalsAt } from './moment'
import { NAMED, USER_PARTY, readParty, readReporter } from './parties'
import { postingMet, toldPrice } from './postings'

/** How many turns of others, and how many partners, a story tells of. */
const MOST_TOLD = 6
/** A detail that would take more rows than this to find is left out. */
const MOST_READ = 1000

interface TurnRow {
  entity: number
  price: Amount | null
  winsTie: number
  assignable: number
}

interface Turn {
  step: TurnStep
  /** The posting that stood at the time, or 0. */
  posting: number
}

const TERMS = 'entity, n.price, n.wins_tie AS winsTie, n.assignable'

/** Those who were sealed until this arrival. They are all of the other side, and have their turns in the order of their arrivals. */
function sealedTurns(file: SessionFile, arrival: number, order: 'ASC' | 'DESC'): TurnRow[] {
  if (file.value(`SELECT 1 FROM turns WHERE arrival = ? LIMIT 1 OFFSET ${MOST_READ}`, arrival)) return []
  return file.all<TurnRow>(
    `SELECT ${TERMS} FROM turns n CROSS JOIN arrivals a USING (entity) WHERE n.arrival = ?
     ORDER BY a.arrival ${order} LIMIT ${MOST_TOLD}`,
    arrival,
  )
}

/** Of the other side than `who`, the one whose turn was the latest by the end of this arrival. */
function lastOpposite(file: SessionFile, who: Party, arrival: number): Party | null {
  const unsealedAt = file.value<number | null>('SELECT max(arrival) FROM turns WHERE arrival <= ?', arrival) ?? 0
  const since = Math.max(unsealedAt, arrival - MOST_READ)
  const entity =
    file.value<number>(
      `SELECT entity FROM arrivals CROSS JOIN entities USING (entity)
       WHERE arrival BETWEEN ? AND ? AND NOT sealed AND role != ? ORDER BY arrival DESC`,
      since,
      arrival,
      who.role,
    ) ?? (since === unsealedAt ? sealedTurns(file, since, 'DESC')[0]?.entity : undefined)
  return entity ? readParty(file, entity) : null
}

/** The trades after number `from` and up to `to`, with a step for each of the first few partners. */
function tradeSteps(file: SessionFile, from: number, to: number): TradeStep[] {
  type Row = { advertiser: number; mediator: number; charge: Amount; payout: Amount }
  const tradeAt = (trade: number): Row =>
    file.get<Row>('SELECT advertiser, mediator, charge, payout FROM trades WHERE trade = ?', trade)!
  const steps: TradeStep[] = []
  for (let done = from; done < to && steps.length < MOST_TOLD;) {
    const { advertiser, mediator, charge, payout } = tradeAt(done + 1)
    // The trades of two partners follow each other, so a search finds their last.
    const count = largestWhere(to - done, (ahead) => {
      const later = tradeAt(done + ahead)
      return later.advertiser === advertiser && later.mediator === mediator
    })
    const users = file.all<Party & { cost: Amount }>(
      `SELECT ${USER_PARTY}, u.cost FROM trades t CROSS JOIN users u USING (mediator, position)
       WHERE t.trade > ? AND t.trade <= ? ORDER BY t.trade`,
      done,
      done + Math.min(count, NAMED),
    )
    done += count
    const fills = file.value(
      `SELECT 1 FROM entities WHERE entity = ? AND iif(size > ${MOST_READ}, FALSE,
         size = (SELECT count(*) FROM trades WHERE advertiser = entity AND trade <= ?))`,
      advertiser,
      done,
    )
    steps.push({
      kind: 'trade',
      advertiser: readParty(file, advertiser),
      mediator: readParty(file, mediator),
      users: { count, first: users.map((user) => ({ ...user, cost: toMoney(user.cost) })) },
      charge: toMoney(charge),
      payout: toMoney(payout),
      fills: !!fills,
    })
  }
  return steps
}

/** Those who expired in this arrival, apart from the ones that are `told` where their turn is. */
function otherExpiries(file: SessionFile, arrival: number, told: number[]): ExpiryStep[] {
  const count = file.value<number>('SELECT count(*) FROM expiries WHERE arrival = ?', arrival)! - told.length
  if (count === 0) return []
  const first = file.all<Party>(
    `SELECT entity, role, id FROM expiries CROSS JOIN entities USING (entity)
     WHERE arrival = ? AND entity NOT IN (SELECT value FROM json_each(?)) LIMIT ${NAMED}`,
    arrival,
    JSON.stringify(told),
  )
  return [{ kind: 'expiry', who: { count, first } }]
}

function readStory(file: SessionFile, arrival: number, prices: PriceView[]): Story {
  const row = file.get<TurnRow & { observed: number; sealed: number }>(
    `SELECT ${TERMS}, observed, sealed FROM arrivals n WHERE arrival = ?`,
    arrival,
  )!
  const who = readReporter(file, row.entity)
  const [before, after] = [totalsAt(file, arrival - 1), totalsAt(file, arrival)]
  const trades = tradeSteps(file, before.trades, after.trades)
  const partnerOf = (trade: TradeStep): Party => (who.role === 'advertiser' ? trade.mediator : trade.advertiser)
  const expires = ({ entity }: Party): boolean =>
    !!file.value('SELECT 1 FROM expiries WHERE entity = ? AND arrival = ?', entity, arrival)
  const isUnsealedNow = ({ entity }: Party): boolean =>
    !!file.value('SELECT 1 FROM turns WHERE entity = ? AND arrival = ?', entity, arrival)

  const toTurn = ({ entity, price: amount, winsTie, assignable }: TurnRow, faced: () => Party | null): Turn => {
    const reporter = readReporter(file, entity)
    const met = postingMet(file, prices, entity, arrival)
    const [price, posted] = [moneyOrNull(amount), reporter.role === 'advertiser' ? met?.charge : met?.payout]
    const instead = posted && price && posted !== price ? { posted, faced: faced() } : null
    return {
      step: {
        kind: 'turn',
        who: reporter,
        price,
        winsTie: winsTie === 1,
        assignable,
        instead,
        ...(amount! < 0 && { hasNoPayout: true }),
      },
      posting: met?.posting ?? 0,
    }
  }
  const turns = sealedTurns(file, arrival, 'ASC').map((other) => toTurn(other, () => readParty(file, who.entity)))
  const untoldTurns = file.value<number>('SELECT count(*) FROM turns WHERE arrival = ?', arrival)! - turns.length
  const firstPartner = trades[0] && partnerOf(trades[0])
  const own = row.observed || row.sealed ? null : toTurn(row, () => firstPartner ?? lastOpposite(file, who, arrival))
  if (own) {
    // Where nothing in the ledger says which of two turns came first, their order changed nothing.
    const partnerAt = turns.findIndex(({ step }) => step.who.entity === firstPartner?.entity)
    const place = turns.findIndex(
      ({ step, posting }, index) =>
        step.instead ||
        posting > own.posting ||
        (firstPartner && (partnerAt < 0 ? !isUnsealedNow(firstPartner) : index > partnerAt)),
    )
    turns.splice(place < 0 ? turns.length : place, 0, own)
  }

  const expiring = turns.map(({ step }) => step.who).filter(expires)
  const steps: Step[] = otherExpiries(
    file,
    arrival,
    expiring.map(({ entity }) => entity),
  )
  const posted = prices.filter((price) => price.arrival === arrival)
  const tellPrice = (price?: PriceView): void => {
    if (price && !steps.some((step) => step.kind === 'price' && step.price === price))
      steps.push(toldPrice(file, price))
  }
  const tellExpiry = ({ entity, role, id }: Party): void =>
    void steps.push({ kind: 'expiry', who: { count: 1, first: [{ entity, role, id }] } })
  const read = new Set<number>()
  const hasHadTurn = (party: Party): boolean => read.has(party.entity) || !isUnsealedNow(party)
  let untoldTrades = after.trades - before.trades
  for (const { step, posting } of turns) {
    tellPrice(posted.find((price) => price.posting === posting))
    steps.push(step)
    read.add(step.who.entity)
    while (read.has(who.entity) && trades[0] && hasHadTurn(partnerOf(trades[0]))) {
      const trade = trades.shift()!
      steps.push(trade)
      untoldTrades -= trade.users.count
      // An arriving mediator gets one recommendation, after the last of its trades.
      if (who.role === 'advertiser' || untoldTrades === 0)
        steps.push(readIncrement(file, trade.mediator.entity, arrival))
    }
    if (step !== own?.step && expiring.includes(step.who)) tellExpiry(step.who)
  }
  if (who.role === 'mediator' && untoldTrades > 0) steps.push(readIncrement(file, who.entity, arrival))
  if (expires(who)) tellExpiry(who)
  tellPrice(posted.find((price) => price.after === arrival))

  return {
    arrival,
    who,
    stage: row.observed ? 'observed' : row.sealed ? 'sealed' : expires(who) ? 'expired' : 'judged',
    steps,
    untold: {
      prices: posted.length - steps.filter(({ kind }) => kind === 'price').length,
      turns: untoldTurns,
      trades: untoldTrades,
    },
    trades: after.trades - before.trades,
    waiting: { slots: after.waitingSlots, users: after.waitingUsers },
  }
}

/** The latest arrivals up to `at`, newest first. `at` must be in the ledger already. */
export function readStories(file: SessionFile, at: number, limit: number): Story[] {
  const prices = readPrices(file, at)
  return Array.from({ length: Math.min(at, limit) }, (_, back) => readStory(file, at - back, prices))
}
