/** Where a time window stands, in stored times. */
export interface WindowView {
  now: number
  /** Null for a mechanism that observes nobody. */
  observationEnd: number | null
  end: number
}
