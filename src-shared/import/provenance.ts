// What a session remembers of its import. It is stored, so every field has a default and none may change its meaning.
import { z } from 'zod'

export const MOST_SKIPPED_LISTED = 1000

const lotSchema = z.object({
  /** The quantity that one slot or user stands for, as an exact decimal. */
  size: z.string().default('1'),
  /** What the quantity counts, such as `shares` or `MWh`; '' when the input did not say. */
  unit: z.string().default(''),
  /** `unit`: the input's prices were multiplied by the size. `lot`: they were taken as they stood. */
  pricePer: z.enum(['lot', 'unit']).default('lot'),
  /** The quantity that rounding to whole lots added, and that it dropped. */
  added: z.string().default('0'),
  dropped: z.string().default('0'),
})

const timesSchema = z.object({
  /** Both kinds of clock time count in seconds. */
  kind: z.enum(['number', 'timeOfDay', 'date']).default('number'),
  /** For dates, the Unix second that a stored time of 0 stands for. Otherwise 0. */
  origin: z.int().default(0),
  /** Minutes east of UTC in which dates are shown and typed. Null when the input named no zone. */
  zone: z.int().nullable().default(null),
  /** Where the input's offset changes, as it does with summer time: from each stored time on, this zone is shown. */
  zoneChanges: z.array(z.object({ from: z.int(), zone: z.int() })).optional(),
  /** The first and the last stored time, in millionths. */
  earliest: z.int().default(0),
  latest: z.int().default(0),
})

const problemSchema = z.object({
  file: z.string().optional(),
  sheet: z.string().optional(),
  row: z.int().optional(),
  column: z.string().optional(),
  found: z.string().optional(),
  message: z.string(),
})

const skippedSchema = z.object({
  count: z.int().default(0),
  /** The first of them, each with its first problem. */
  rows: z.array(problemSchema).max(MOST_SKIPPED_LISTED).default([]),
})

export const provenanceSchema = z.object({
  /** Null unless an order list was cut into lots. */
  lot: lotSchema.nullable().default(null),
  /** Null when no report has a time. */
  times: timesSchema.nullable().default(null),
  /** The bad rows that the operator chose to leave out. */
  skipped: skippedSchema.prefault({}),
})

export type Provenance = z.output<typeof provenanceSchema>
export type Lot = z.output<typeof lotSchema>
export type Times = z.output<typeof timesSchema>

export const NO_PROVENANCE: Provenance = provenanceSchema.parse({})

/** Undefined when the input had no lots, no clock times and no bad rows, so that an ordinary result stays short. */
export function ifTelling(provenance: Provenance = NO_PROVENANCE): Provenance | undefined {
  const { lot, times, skipped } = provenance
  return lot || (times && times.kind !== 'number') || skipped.count > 0 ? provenance : undefined
}
