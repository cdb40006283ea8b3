// What a session stores beside its rows, as one JSON value for each name. Older files lack those that have a default.
import { z } from 'zod'
import { OpmError } from '#shared/errors'
import { provenanceSchema } from '#shared/import/provenance'
import { keptReadingSchema } from '#shared/import/reading'
import { PRESETS, settingsRequestSchema, tuningSchema } from '#shared/settings'
import { correctsSchema } from '#shared/views/correction'

const count = z.int().min(0)

const propertiesSchema = z.object({
  name: z.string(),
  source: z.string(),
  createdAt: z.string(),
  currency: z.string(),
  issuer: z.string().default(''),
  provenance: provenanceSchema.prefault({}),
  /** It only spares the operator work, so one that this version cannot read does not keep the session shut. */
  reading: keptReadingSchema.catch({ mapping: null, overrides: [] }),
  previous: z.object({ name: z.string(), path: z.string(), fingerprint: z.string() }).nullable().default(null),
  corrects: correctsSchema.nullable().default(null),
  /** The arrivals up to which a settlement was marked, in rising order. */
  settlements: z.array(count).default([]),
  startedAt: z.string().nullable().default(null),
  request: settingsRequestSchema,
  /** The note that is in force: that of a suggestion whose α or r the request uses. */
  tuning: tuningSchema.nullable(),
  suggestions: z
    .array(z.object({ tuning: tuningSchema, alpha: z.string().nullable(), r: z.string().nullable() }))
    .default([]),
  /** Null until the start, and fixed from then on. */
  settings: settingsRequestSchema.extend({ preset: z.enum(PRESETS).nullable(), alphaMeasured: z.boolean() }).nullable(),
  observed: count.nullable(),
  closed: z.boolean(),
  handOrdered: z.boolean(),
  /** The number of the first participant of each group that joined a random order after the start. */
  lateGroups: z.array(count).default([]),
  revision: count,
  /** Derived from the reports, and kept so that opening a session need not read them all. */
  facts: z.object({
    advertisers: count,
    mediators: count,
    slots: count,
    users: count,
    largestSize: count,
    optimum: z.object({ trades: count, gain: z.string().regex(/^\d+$/).transform(BigInt), clearingPrice: count }),
  }),
  decimals: count.max(6),
  checksum: count,
})

export type Properties = z.output<typeof propertiesSchema>

/** Throws the first thing that is wrong, with the property's name. */
export function decodeProperties(rows: { name: string; value: string }[]): Properties {
  const entries = rows.map(({ name, value }) => {
    try {
      return [name, JSON.parse(value)]
    } catch {
      throw new Error(`${name}: it is not JSON`)
    }
  })
  const stored = Object.fromEntries(entries)
  const { data, error } = propertiesSchema.safeParse(stored)
  if (error) throw new Error(`${error.issues[0]!.path.join('.')}: ${error.issues[0]!.message}`)
  // Running without a setting that a later release added would give other amounts.
  const unknown = Object.keys(stored.request).find((name) => !(name in data.request) && stored.request[name] !== null)
  if (unknown) {
    throw new OpmError(
      'file',
      `has the setting ${JSON.stringify(unknown)}, from a newer OPM Desk. Update the app to open it.`,
    )
  }
  return data
}

export function encodeProperty(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) => (typeof part === 'bigint' ? String(part) : part))
}
