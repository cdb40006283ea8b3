// A second implementation of both mechanisms that shares no code with the engine. It expands every slot, keeps plain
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
