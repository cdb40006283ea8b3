// The mechanism's terms in plain words, for the screens and the reports alike.
import type { GuaranteeName, Phase } from '../views/overview'
import type { LossCause } from '../views/series'
import type { Status } from '../views/tables'

export interface Term {
  label: string
  meaning: string
}

const term = (label: string, meaning: string): Term => ({ label, meaning })

export const TERMS = {
  slot: term('Slot', 'Room for one user. An advertiser has as many slots as its capacity.'),
  charge: term(
    'Charge v(b̂)',
    'What an advertiser pays for each user. It comes from what someone else reported earlier, or from the opening price.',
  ),
  payout: term(
    'Payout c(p̂)',
    'What a mediator gets for each placed user. It comes from what someone else reported earlier, or from the opening price, and any fee is already taken off.',
  ),
  forwarded: term(
    'Forwarded',
    "What mediators should have passed on to their placed users. Each gets the cost of the mediator's cheapest user who met the payout and has no slot, or the whole payout if there is none.",
  ),
  surplus: term('Surplus', 'Charges less payouts: what the operator keeps, any fees included. It is never below zero.'),
  gain: term(
    'Gain from trade',
    'Value less cost, summed over all trades: the benefit that the market creates for everyone together.',
  ),
  optimum: term('Optimum τ', 'The trades that would create the most gain if every report were known in advance.'),
  utility: term('Utility', 'How much better off the participant is for taking part, if its report is true.'),
  bound: term(
    'Efficiency guarantee',
    "The share of the optimal gain that the paper proves, on average over random orders. It needs a very large market and an α of at least the largest participant's share.",
  ),
  handOrdered: term(
    'Hand-ordered',
    'The operator chose who arrived when. The money guarantees still hold, but the efficiency guarantee assumes a random order. If the order was chosen after reading the reports, a report could move its own price, so lying might have paid.',
  ),
} satisfies Record<string, Term>

export const PHASE_WORDS: Record<Phase, string> = {
  draft: 'Not started',
  observing: 'Observing',
  trading: 'Trading',
  finished: 'Finished',
}

const STATUS_WORDS: Record<Status, string> = {
  pending: 'Not arrived',
  observed: 'Observed',
  sealed: 'Sealed',
  'no-price': 'No price',
  'priced-out': 'Priced out',
  'lost-tie': 'Lost a tie',
  'no-users': 'No users',
  waiting: 'Waiting',
  expired: 'Expired',
  filled: 'Filled',
}

const FINAL_STATUS_WORDS: Partial<Record<Status, string>> = { waiting: 'Left waiting', sealed: 'Never had a turn' }

export function statusLabel(status: Status, finished = false): string {
  return (finished && FINAL_STATUS_WORDS[status]) || STATUS_WORDS[status]
}

/** A row with a status. A mediator's says how many users it has; an arrival's, its `size`. */
export interface Standing {
  status: Status
  trades?: number
  users?: number
  size?: number
}

/** For people. In data, `filled` means that all that met the price has traded, which may be few of a mediator's users. */
export function standingLabel({ status, trades = 0, users, size }: Standing, finished = false): string {
  return status === 'filled' && trades < (users ?? size ?? 0) ? 'Partly filled' : statusLabel(status, finished)
}

const LOSS_WORDS: Record<LossCause, Term> = {
  pending: term('Not arrived', 'Slots and users of the optimum that have not arrived.'),
  observed: term('Observed', 'Slots and users of the optimum that were used to set the price.'),
  sealed: term('Still sealed', 'Slots and users of the optimum whose report is not read until its turn comes.'),
  noPrice: term('Met no price', 'Slots and users of the optimum whose report was read when there was no price.'),
  pricedOut: term('Priced out', 'Slots and users of the optimum that the price turned away.'),
  expired: term('Expired', 'Slots and users of the optimum that waited too long.'),
  waiting: term('Still waiting', 'Slots and users of the optimum that met the price but have found no partner.'),
  outside: term('Outside the optimum', 'Trades of slots and users that the optimum leaves out.'),
}

export function lossWords(cause: LossCause, finished: boolean): Term {
  return finished && cause === 'sealed'
    ? term('Never had a turn', 'Slots and users of the optimum that were still sealed when the market ended.')
    : LOSS_WORDS[cause]
}

export const GUARANTEE_WORDS: Record<GuaranteeName, Term> = {
  budget: term('No deficit', 'After every arrival, charges so far covered payouts so far.'),
  utility: term(
    'Nobody ever lost',
    "No charge exceeded a value, no payment fell short of a cost, and no user's total ever fell.",
  ),
  forwarding: term(
    'Mediators cover their forwarding',
    'No mediator was ever told to forward more than it had been paid.',
  ),
}

export const CHART_WORDS = {
  market: { title: 'The market', question: 'Who has come, who trades, and who waits?' },
  supplyDemand: { title: 'Supply and demand', question: 'Where did the prices come from?' },
  rounds: { title: 'Prices over time', question: 'How did the prices move?' },
  money: { title: 'Money so far', question: 'Is the operator ever out of pocket?' },
  waiting: { title: 'Waiting', question: 'Which side is short?' },
  moneyFlow: { title: 'Money flow', question: 'What did each side gain and keep?' },
  staircase: { title: 'Forwarding', question: 'What should a mediator forward, and when?' },
  waterfall: { title: 'Where the gain went', question: 'What did the mechanism cost, and why?' },
}
