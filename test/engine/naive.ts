// A second implementation of each mechanism that shares no code with the engine. It expands every slot, keeps plain
// lists and starts from scratch at every step, so that it can be checked against the rules by reading.

const compareKeys = (a, b) => a.amount - b.amount || a.rank - b.rank || a.index - b.index
const isAdvertiser = (entity) => entity.role === 'advertiser'

function unitsOf(entity) {
  const amounts = isAdvertiser(entity) ? Array(entity.capacity).fill(entity.value) : entity.costs
  return amounts.map((amount, index) => ({ amount, rank: entity.rank, index }))
}

function canonicalLists(entities) {
  return {
    slots: entities.filter(isAdvertiser).flatMap(unitsOf).sort(compareKeys).reverse(),
    users: entities
      .filter((entity) => !isAdvertiser(entity))
      .flatMap(unitsOf)
      .sort(compareKeys),
  }
}

function pairUp({ slots, users }) {
  const pairs = []
  for (let index = 0; slots[index] && users[index] && compareKeys(slots[index], users[index]) > 0; index++) {
    pairs.push({ slot: slots[index], user: users[index] })
  }
  return pairs
}

export const naiveCanonical = (entities) => pairUp(canonicalLists(entities))

function largest(most, holds) {
  while (!holds(BigInt(most))) most--
  return most
}

/** α and r are `[numerator, denominator]`. */
export function naiveLocation(pairs, [alphaTop, alphaBottom], [rTop, rBottom]) {
  return (
    pairs - largest(pairs, (d) => (d * rTop) ** 3n * alphaBottom <= 8n * BigInt(pairs) ** 3n * alphaTop * rBottom ** 3n)
  )
}

class Ledger {
  prices = []
  trades = []
  forwarding = []
  expired = []
  arrived = []
  surplus = 0n

  post(pair) {
    this.prices.push({
      after: this.arrived.length,
      charge: pair?.slot.amount ?? null,
      payout: pair?.user.amount ?? null,
    })
  }

  waiting() {
    return this.arrived.filter((entity) => entity.left.length > 0 && !entity.expired)
  }

  arrive(report, pair) {
    const threshold = isAdvertiser(report) ? pair?.slot : pair?.user
    const direction = isAdvertiser(report) ? 1 : -1
    const left = unitsOf(report).filter((unit) => threshold && compareKeys(unit, threshold) * direction > 0)
    const arrival = this.arrived.length + 1
    const entity = { ...report, arrival, price: threshold?.amount, left: left.sort(compareKeys), assigned: 0 }
    this.arrived.push(entity)

    const traded = new Set()
    while (entity.left.length > 0) {
      const other = this.waiting().find(({ role }) => role !== entity.role)
      if (!other) break
      const [advertiser, mediator] = isAdvertiser(entity) ? [entity, other] : [other, entity]
      const surplus = this.surplus + BigInt(advertiser.price - mediator.price)
      if (surplus < 0n) break
      this.surplus = surplus
      advertiser.left.pop()
      mediator.assigned++
      traded.add(mediator)
      const user = mediator.left.shift().index
      const names = { advertiser: advertiser.id, mediator: mediator.id }
      this.trades.push({ arrival, ...names, user, charge: advertiser.price, payout: mediator.price })
    }
    for (const { id, assigned, left, price } of this.arrived.filter((other) => traded.has(other))) {
      this.forwarding.push({ arrival, mediator: id, assigned, perUser: left[0]?.amount ?? price })
    }
  }

  get result() {
    return { prices: this.prices, trades: this.trades, forwarding: this.forwarding, expired: this.expired }
  }
}

/** `entities` are reports with a `rank`, in arrival order. */
export function naiveOpm(entities, observed, alpha, r) {
  const ledger = new Ledger()
  for (const entity of entities.slice(0, observed)) ledger.arrive(entity, undefined)
  const pairs = naiveCanonical(entities.slice(0, observed))
  const pair = pairs[naiveLocation(pairs.length, alpha, r) - 1]
  ledger.post(pair)
  for (const entity of entities.slice(observed)) ledger.arrive(entity, pair)
  return ledger.result
}

function roundPair(ledger, arrived) {
  const waiting = ledger.waiting()
  const settled = ledger.arrived.filter((entity) => !waiting.includes(entity))
  const { slots, users } = canonicalLists(settled)
  if (slots.length === 0 || users.length === 0) return undefined
  const withStandIns = (list, role) => {
    const count = (entities) => entities.filter((entity) => entity.role === role).length
    return [...Array(Math.floor((2 * count(waiting) * list.length) / count(settled))).fill(list[0]), ...list]
  }
  const pairs = pairUp({ slots: withStandIns(slots, 'advertiser'), users: withStandIns(users, 'mediator') })
  const k = pairs.length
  return pairs[k - largest(k, (d) => d * d * BigInt(arrived) <= k * k) - 1]
}

export function naiveRolling(entities) {
  const ledger = new Ledger()
  let nextRound = 1
  let pair
  for (const [arrived, entity] of entities.entries()) {
    if (arrived === nextRound) {
      nextRound += Math.ceil(arrived / 8)
      for (const old of ledger.waiting().filter(({ arrival }) => 2 * arrival <= arrived)) {
        old.expired = true
        ledger.expired.push(`${old.role} ${old.id} before ${arrived + 1}`)
      }
      pair = roundPair(ledger, arrived)
      ledger.post(pair)
    }
    ledger.arrive(entity, pair)
  }
  return ledger.result
}

export function naiveFixed(entities, price) {
  const ledger = new Ledger()
  const key = { amount: price, rank: -1, index: 0 }
  ledger.post({ slot: key, user: key })
  for (const entity of entities) ledger.arrive(entity, { slot: key, user: key })
  return ledger.result
}

/** `run` is one of the others. A payout that falls below 0 is left so, as the engine leaves it. */
export function naiveWithFee(entities, fee, run) {
  const result = run(entities.map((entity) => ({ ...entity, costs: entity.costs?.map((cost) => cost + fee) })))
  const lowered = (rows, key) => rows.map((row) => ({ ...row, [key]: row[key] === null ? null : row[key] - fee }))
  return {
    ...result,
    prices: lowered(result.prices, 'payout'),
    trades: lowered(result.trades, 'payout'),
    forwarding: lowered(result.forwarding, 'perUser'),
  }
}

function pacedThreshold(listed, left, opening, weight) {
  const reported = canonicalLists(listed)
  if (reported.slots.length === 0 || reported.users.length === 0) return opening
  const settled = (role) => listed.filter((entity) => entity.role === role).length
  const withOpening = (list, role) =>
    opening ? [...list, ...Array(Math.max(1, Math.floor((weight * list.length) / settled(role)))).fill(opening)] : list
  const [slots, users] = [withOpening(reported.slots, 'advertiser'), withOpening(reported.users, 'mediator')]
  const count = (role) => settled(role) + (opening ? 1 : 0)
  return [...slots, ...users]
    .sort(compareKeys)
    .find(
      (key) =>
        left.mediator * count('advertiser') * users.filter((user) => compareKeys(user, key) <= 0).length >=
        left.advertiser * count('mediator') * slots.filter((slot) => compareKeys(slot, key) > 0).length,
    )
}

/** `listsOpen` breaks it on purpose, by letting a price read a report whose turn is not over. */
export function naivePaced(reports, openingPrice, { listsOpen = false, weight = 0 } = {}) {
  const ROLES = ['advertiser', 'mediator']
  const bySide = (valueOf) => Object.fromEntries(ROLES.map((role) => [role, valueOf(role)]))
  const result = { prices: [], trades: [], forwarding: [], expired: [] }
  const opening = openingPrice === null ? undefined : { amount: openingPrice, rank: -1, index: 0 }
  const n = bySide((side) => reports.filter(({ role }) => role === side).length)
  const arrived = []
  const those = (state, side) => arrived.filter((entity) => entity.state === state && (!side || entity.role === side))
  let marks = bySide(() => 0)
  let threshold

  for (const report of reports) {
    const arrival = arrived.push({ ...report, state: 'sealed', assigned: 0 })
    const traded = new Set()
    while (ROLES.every((side) => those('sealed', side).length + those('open', side).length > 0)) {
      const open = bySide((side) => those('open', side)[0])
      const d = bySide((side) => those('settled', side).length)
      const { advertiser, mediator } = open
      if (advertiser && mediator) {
        for (; advertiser.left.length > 0 && mediator.left.length > 0; mediator.assigned++) {
          advertiser.left.pop()
          const terms = {
            user: mediator.left.shift().index,
            charge: advertiser.key.amount,
            payout: mediator.key.amount,
          }
          result.trades.push({ arrival, advertiser: advertiser.id, mediator: mediator.id, ...terms })
        }
        traded.add(mediator)
        for (const entity of [advertiser, mediator]) if (entity.left.length === 0) entity.state = 'settled'
        continue
      }
      const advertisersGo = advertiser
        ? false
        : mediator
          ? true
          : d.advertiser * n.mediator <= d.mediator * n.advertiser
      const [s, o] = advertisersGo ? ROLES : ROLES.toReversed()
      if (open[o] && d[s] * n[o] > 2 * (d[o] + 1) * n[s]) {
        open[o].state = 'settled'
        result.expired.push(`${o} ${open[o].id} before ${arrival}`)
        continue
      }
      if (ROLES.some((side) => d[side] >= marks[side])) {
        const left = bySide((side) => n[side] - d[side])
        marks = bySide((side) => d[side] + Math.max(1, Math.ceil(Math.min(d[side], left[side]) / 8)))
        threshold = pacedThreshold([...those('settled'), ...(listsOpen ? those('open') : [])], left, opening, weight)
        result.prices.push({ after: arrival - 1, charge: threshold?.amount ?? null, payout: threshold?.amount ?? null })
      }
      const [entity] = those('sealed', s)
      const direction = advertisersGo ? 1 : -1
      const key = open[o] && compareKeys(open[o].key, threshold) * direction > 0 ? open[o].key : threshold
      const left = unitsOf(entity).filter((unit) => key && compareKeys(unit, key) * direction > 0)
      Object.assign(entity, { key, left: left.sort(compareKeys), state: left.length > 0 ? 'open' : 'settled' })
    }
    for (const { id, assigned, left, key } of traded) {
      result.forwarding.push({ arrival, mediator: id, assigned, perUser: left[0]?.amount ?? key.amount })
    }
  }
  return result
}
