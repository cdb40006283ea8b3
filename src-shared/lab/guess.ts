// What the Lab does with the operator's guess at the price.
import type { Money } from '../money'
import { PROPOSED_WEIGHT } from '../settings'

interface Guessing {
  openingPrice?: unknown
}

export const guessOf = <Trial extends Guessing>({ openingPrice }: Trial): Trial['openingPrice'] => openingPrice

/** A trial that makes no guess stays as it is. */
export const withGuess = <Trial extends Guessing>(trial: Trial, price: Money): Trial =>
  trial.openingPrice ? { ...trial, openingPrice: price } : trial

/** A weight means nothing in the row that was asked to go without a guess. */
export const withoutIdleWeight = <Trial extends Guessing>(trial: Trial): Trial =>
  trial.openingPrice === null && 'openingWeight' in trial ? { ...trial, openingWeight: null } : trial

/** Unless the lists say otherwise, a study plays both without a guess and with `price`, weighted as a new draft is. */
export function proposeGuess<Lists extends { openingPrice?: unknown[] }>(lists: Lists, price: Money): Lists {
  const { openingPrice = [null, price] } = lists
  return { openingWeight: openingPrice.some(Boolean) ? [PROPOSED_WEIGHT] : [], ...lists, openingPrice }
}
