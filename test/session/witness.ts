// Drives a session's machine again and watches it from inside, to know what really happened and in which order.
import { vi } from 'vitest'
import { Matcher } from '../../src-main/engine/matcher'
import { Run } from '../../src-main/engine/run'
import { readEntities } from '../../src-main/session/store/reports'
import { toMoney } from '#shared/money'

export function witness(file) {
  const { settings, facts, observed } = file.properties()
  const parties = new Map(
    readEntities(file, settings).map((entity) => [
      entity.number,
      {
        ...entity.report,
        entity,
        arrival: Infinity,
        turnAt: Infinity,
        expiredAt: Infinity,
        trades: [],
        levels: [],
      },
    ]),
  )
  const run = new Run({ settings, facts, observed })
  const { admit } = Matcher.prototype
  const spy = vi.spyOn(Matcher.prototype, 'admit').mockImplementation(function (this: Matcher, entity, ...rest) {
    const party = parties.get(entity.number)
    party.posting = run.prices.at(-1)
    party.facing = this.waiting().find(({ report }) => report.role !== party.role)?.report.id
    admit.call(this, entity, ...rest)
  })
  const arrivals = file.rows('SELECT entity FROM arrivals ORDER BY arrival').map(([number]) => {
    const party = parties.get(number)
    const arrival = run.arrive(party.entity)
    const at = (party.arrival = arrival.number)
    party.isObserved = arrival.observed
    for (const { entity, price, assignable, winsTie } of arrival.turns)
      Object.assign(parties.get(entity.number), { turnAt: at, price, assignable, winsTie })
    for (const trade of arrival.trades)
      for (const { number } of [trade.advertiser, trade.mediator]) parties.get(number).trades.push({ ...trade, at })
    for (const { mediator, perUser } of arrival.forwarding) parties.get(mediator.number).levels.push({ at, perUser })
    for (const { number } of arrival.expired) parties.get(number).expiredAt = at
    return arrival
  })
  spy.mockRestore()
  return { parties, arrivals, prices: run.prices }
}

export const tradesBy = (party, at) => party.trades.filter((trade) => trade.at <= at)
export const levelAt = (party, at) => party.levels.findLast((level) => level.at <= at)?.perUser ?? 0
export const amountsOf = (party) => party.costs ?? [party.value]
export const postedTo = ({ posting, role }) => {
  const amount = posting?.thresholds?.[role === 'advertiser' ? 'slot' : 'user'].amount
  return amount === undefined ? null : toMoney(amount)
}

/** Of a participant, or with `position` of one of its users. */
export function trueStatus(party, at, position?) {
  if (party.arrival > at) return 'pending'
  if (party.isObserved) return 'observed'
  if (party.turnAt > at) return 'sealed'
  if (party.price === null) return 'no-price'
  const amounts = position === undefined ? amountsOf(party) : [party.costs[position]]
  if (amounts.length === 0) return 'no-users'
  const best = Math.min(...amounts)
  if (best === party.price && !party.winsTie) return 'lost-tie'
  if (party.role === 'advertiser' ? best < party.price : best > party.price) return 'priced-out'
  const trades = tradesBy(party, at)
  if (position === undefined ? trades.length === party.assignable : trades.some(({ user }) => user === position))
    return 'filled'
  return party.expiredAt <= at ? 'expired' : 'waiting'
}
