// The command line's flags as a program passes them. A misspelt one is refused, as it is there.
import { z } from 'zod'
import { OpmError } from '#shared/errors'
import { mappingSchema } from '#shared/import/mapping'
import { FIELDS, NUMBER_STYLES, SEPARATOR_NAMES } from '#shared/import/options'
import { type SettingsRequest, freshSeed, settingsRequestSchema } from '#shared/settings'
import { validate } from '#shared/validation'

export const readOptionsSchema = z
  .strictObject({
    mapping: z.union([z.string(), z.looseObject({}).transform((mapping) => validate(mappingSchema, mapping))]),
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
  .omit({ live: true, declared: true, declaredAdvertisers: true, declaredMediators: true })
  .strict()

export function toRequest(given: unknown): SettingsRequest {
  const settings = validate(z.record(z.string(), z.unknown(), { error: 'The settings must be an object.' }), given)
  for (const name of DECIMAL_SETTINGS) if (typeof settings[name] === 'number') settings[name] = String(settings[name])
  const flags = validate(flagsSchema, { ...settings, seed: settings.seed ?? freshSeed() })
  if (flags.window !== null && flags.observe !== null) throw new OpmError('input', 'Give window or observe, not both.')
  return settingsRequestSchema.parse(flags)
}
