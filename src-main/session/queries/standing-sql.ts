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
const WINS_TIE = 'coalesce(n.wins_tie, a.wins_tie)'
export const ASSIGNABLE = 'coalesce(n.assignable, a.assignable, 0)'
export const ADVERTISER_TRADES = '(SELECT count(*) FROM trades WHERE advertiser = e.entity AND trade <= @trades)'

/** Asks the engine about one amount of the entity `e`. It gives null for an amount that is assignable. */
const whyRefused = (amount: string): string => `why_refused(e.role, ${amount}, ${PRICE}, ${WINS_TIE})`

const BEFORE_JUDGING = `WHEN a.arrival IS NULL THEN 'pending' WHEN a.observed THEN 'observed'
  WHEN a.sealed AND n.entity IS NULL THEN 'sealed' WHEN ${PRICE} IS NULL THEN 'no-price'`
const LEFT_OVER = "iif(x.arrival, 'expired', 'waiting')"
const BEST_AMOUNT = 'coalesce(e.value, (SELECT min(cost) FROM users WHERE mediator = e.entity))'

export const entityStatus = (trades: string): string =>
  `CASE ${BEFORE_JUDGING} WHEN e.size = 0 THEN 'no-users' WHEN ${ASSIGNABLE} = 0 THEN ${whyRefused(BEST_AMOUNT)}
    WHEN ${trades} = ${ASSIGNABLE} THEN 'filled' ELSE ${LEFT_OVER} END`

/** Of the user `u`, whose trade is `t`. */
export const USER_STATUS = `CASE WHEN t.trade THEN 'filled' ${BEFORE_JUDGING}
  ELSE coalesce(${whyRefused('u.cost')}, ${LEFT_OVER}) END`

/** Only a cost that equals the price can lose a tie, so the engine is not asked about the others. */
export const TIES_LOST = `(SELECT count(${whyRefused('cost')}) FROM users WHERE mediator = e.entity AND cost = ${PRICE})`
