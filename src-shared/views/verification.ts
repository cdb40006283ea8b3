import type { GuaranteeName } from './overview'

export type CheckName = 'file' | 'reports' | 'settings' | 'ledger' | GuaranteeName | 'fingerprint'

export interface Check {
  name: CheckName
  /** What holds if it passes. */
  label: string
  /** A check is skipped when an earlier failure leaves it nothing to stand on. */
  outcome: 'passed' | 'failed' | 'skipped'
  /** The first difference, if it failed. */
  problem: string | null
}

/** Also the JSON of `opm verify`. Scripts depend on these fields: add, but never change or remove. */
export interface Verification {
  ok: boolean
  /** The one that reports carry. Null, like the counts, when the file is too damaged to read. */
  fingerprint: string | null
  arrivals: number | null
  trades: number | null
  checks: Check[]
}
