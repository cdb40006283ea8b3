import type { DebtTable } from '../views/tables'

/** Each part of the settlement, and the ledger's running total that it adds up to. */
export const DEBT_WORDS = {
  advertiserDebts: { title: 'Advertisers owe the operator', total: 'charged' },
  operatorDebts: { title: 'The operator owes mediators', total: 'paid' },
  mediatorDebts: { title: 'Mediators owe their users', total: 'forwarded' },
} as const satisfies Record<DebtTable, object>
