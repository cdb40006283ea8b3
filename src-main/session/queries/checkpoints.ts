import { setImmediate as yieldToOthers } from 'node:timers/promises'

const CHECKPOINT_EVERY = 256
const ARRIVALS_A_TURN = 1024

/** Something worked out from the ledger's start onwards, which remembers how far it has come. */
export interface LedgerFold<Value> {
  readonly reached: number
  at(arrival: number): Value
}

/** The first pass over a long ledger takes seconds, so it lets the session's other queries through as it goes. */
export async function inTurns<Value>(fold: LedgerFold<Value>, arrival: number): Promise<Value> {
  while (fold.reached + ARRIVALS_A_TURN < arrival) {
    fold.at(fold.reached + ARRIVALS_A_TURN)
    await yieldToOthers()
  }
  return fold.at(arrival)
}

/** The ledger only grows, so a kept state stays true, and any moment is a short step from one. */
export class Checkpoints<State> implements LedgerFold<State> {
  readonly #states: State[]

  /** `advance` gives a new state for arrival `to` from the one for arrival `from`. */
  constructor(
    initial: State,
    private readonly advance: (state: State, from: number, to: number) => State,
  ) {
    this.#states = [initial]
  }

  get reached(): number {
    return (this.#states.length - 1) * CHECKPOINT_EVERY
  }

  /** `arrival` must be in the ledger already. */
  at(arrival: number): State {
    while (this.reached + CHECKPOINT_EVERY <= arrival) {
      this.#states.push(this.advance(this.#states.at(-1)!, this.reached, this.reached + CHECKPOINT_EVERY))
    }
    const index = Math.floor(arrival / CHECKPOINT_EVERY)
    return this.advance(this.#states[index]!, index * CHECKPOINT_EVERY, arrival)
  }
}
