// Reports that take the place of earlier ones, as the operator sees them before agreeing.
import type { Role } from '../market'

/** `before` is null for what the new report adds, and `after` for what it drops. */
export interface Difference {
  /** Such as `Value` or `User u1`. */
  what: string
  before: string | null
  after: string | null
}

export interface ChangedReport {
  role: Role
  id: string
  /** Only the first few, since a mediator may have millions of users. */
  differences: Difference[]
  differenceCount: number
}

export interface Replacements {
  count: number
  /** Only the first ones. */
  reports: ChangedReport[]
}
