// What a session stores beside its rows: one JSON value a name.
import { z } from 'zod'
import { PRESETS, settingsRequestSchema, tuningSchema } from '#shared/settings'

const count = z.int().min(0)

export const propertiesSchema = z.object({
  name: z.string(),
  source: z.string(),
  createdAt: z.string(),
  currency: z.string(),
  request: settingsRequestSchema,
  tuning: tuningSchema.nullable(),
  /** Null until the start, and fixed from then on. */
  settings: settingsRequestSchema.extend({ preset: z.enum(PRESETS).nullable(), alphaMeasured: z.boolean() }).nullable(),
  observed: count.nullable(),
  closed: z.boolean(),
  handOrdered: z.boolean(),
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

export function encodeProperty(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) => (typeof part === 'bigint' ? String(part) : part))
}
