import { setImmediate as yieldToOthers } from 'node:timers/promises'

const ARRIVALS_A_TURN = 4096

/** Something worked out from the ledger's start onwards, which remembers how far it has come. */
export interface LedgerFold<Value> {
  readonly reached: number
  at(arrival: number): Value
}

/** The first pass over a long ledger takes a while, so it lets the session's other queries through as it goes. */
export async function inTurns<Value>(fold: LedgerFold<Value>, arrival: number): Promise<Value> {
  while (fold.reached + ARRIVALS_A_TURN < arrival) {
    fold.at(fold.reached + ARRIVALS_A_TURN)
    await yieldToOthers()
  }
  return fold.at(arrival)
}
