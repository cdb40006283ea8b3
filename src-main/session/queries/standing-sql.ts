// SQL for where the entity `e` stood after an arrival.

/** The turn of the entity `a` if that came after its arrival, and its expiry, as they stood after arrival `until`. */
export const laterEvents = (until: string): string =>
  `LEFT JOIN turns n ON a.sealed AND n.entity = a.entity AND n.arrival <= ${until}
  LEFT JOIN expiries x ON x.entity = a.entity AND x.arrival <= ${until}`
export const ARRIVAL_AND_LATER = `LEFT JOIN arrivals a ON a.entity = e.entity AND a.arrival <= @at ${laterEvents('@at')}`

/** Joins a mediator's latest recommendation, under the name `as`. */
export const latestForwarding = (as: string, mediator: string, until: string): string =>
  `LEFT JOIN forwarding ${as} ON ${as}.mediator = ${mediator}
    AND ${as}.arrival = (SELECT max(arrival) FROM forwarding WHERE mediator = ${mediator} AND arrival <= ${until})`

export const PRICE = 'coalesce(n.price, a.price)'
export const WINS_TIE = 'coalesce(n.wins_tie, a.wins_tie)'
export const ASSIGNABLE = 'coalesce(n.assignable, a.assignable, 0)'
export const ADVERTISER_TRADES = '(SELECT count(*) FROM trades WHERE advertiser = e.entity AND trade <= @trades)'

/** The first cases of a status. */
export const BEFORE_JUDGING = `WHEN a.arrival IS NULL THEN 'pending' WHEN a.observed THEN 'observed'
  WHEN a.sealed AND n.entity IS NULL THEN 'sealed' WHEN ${PRICE} IS NULL THEN 'no-price'`

export function entityStatus(trades: string): string {
  const metThePrice = `iif(e.value IS NULL, EXISTS (SELECT 1 FROM users WHERE mediator = e.entity AND cost = ${PRICE}), e.value = ${PRICE})`
  return `CASE ${BEFORE_JUDGING} WHEN e.size = 0 THEN 'no-users'
    WHEN ${ASSIGNABLE} = 0 THEN iif(${metThePrice}, 'lost-tie', 'priced-out')
    WHEN ${trades} = ${ASSIGNABLE} THEN 'filled' WHEN x.arrival THEN 'expired' ELSE 'waiting' END`
}
