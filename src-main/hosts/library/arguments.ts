// The command line's flags as a program passes them. A misspelt one is refused, as it is there.
import { z } from 'zod'
import { OpmError } from '#shared/errors'
import { mappingSchema } from '#shared/import/mapping'
import { FIELDS, NUMBER_STYLES, SEPARATOR_NAMES } from '#shared/import/options'
import { type SettingsRequest, freshSeed, settingsRequestSchema } from '#shared/settings'
import { readWindow } from '#shared/time-window'
import { validate } from '#shared/validation'

export const readOptionsSchema = z
  .strictObject({
    mapping: z.union([z.string(), z.looseObject({}).transform((mapping) => validate(mappingSchema, mapping))]),
    orders: z.boolean(),
    skipBadRows: z.boolean(),
    encoding: z.string(),
    separator: z.enum(SEPARATOR_NAMES),
    numbers: z.enum(NUMBER_STYLES),
    sheet: z.array(z.string()),
    headerRow: z.int().min(0),
    column: z.array(z.strictObject({ field: z.enum([...FIELDS, 'ignore']), column: z.string() })),
    fillDown: z.boolean(),
  })
  .partial()

const DECIMAL_SETTINGS = ['alpha', 'r', 'openingPrice', 'window', 'windowStart']
const flagsSchema = settingsRequestSchema
  .omit({ clock: true, live: true, declared: true, declaredAdvertisers: true, declaredMediators: true })
  .extend({ windowStart: z.string({ error: 'expected a number or a time' }).nullish() })
  .strict()

/** The window's start is kept apart, since only the market's times tell how it is written. */
export function toRequest(given: unknown): { request: SettingsRequest; windowStart?: string } {
  const settings = validate(z.record(z.string(), z.unknown(), { error: 'The settings must be an object.' }), given)
  for (const name of DECIMAL_SETTINGS) if (typeof settings[name] === 'number') settings[name] = String(settings[name])
  const window = typeof settings.window === 'string' && readWindow(settings.window)
  const { windowStart, ...flags } = validate(flagsSchema, {
    ...settings,
    ...(window && { window: window.window }),
    seed: settings.seed ?? freshSeed(),
  })
  if (flags.window !== null && flags.observe !== null) throw new OpmError('input', 'Give window or observe, not both.')
  return { request: settingsRequestSchema.parse({ ...flags, ...window }), windowStart: windowStart ?? undefined }
}
