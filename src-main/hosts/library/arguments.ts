// The command line's flags as a program passes them. A misspelt one is refused, as it is there.
import { z } from 'zod'
import { OpmError } from '#shared/errors'
import { mappingSchema } from '#shared/import/mapping'
import { FIELDS, NUMBER_STYLES, SEPARATOR_NAMES, STRUCK_ROWS } from '#shared/import/options'
import { FLAG_SETTINGS, SETTINGS, type SettingsRequest, freshSeed, only, settingsRequestSchema } from '#shared/settings'
import { readWindow } from '#shared/time-window'
import { validate } from '#shared/validation'
import type * as Api from './opm-desk'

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
    struckRows: z.enum(STRUCK_ROWS),
  })
  .partial()

// A setting that is missing from the package's types does not compile here.
const NAMES: (keyof Api.Settings)[] = ['mechanism', ...FLAG_SETTINGS]
const flagsSchema = settingsRequestSchema
  .pick(only(NAMES))
  .extend({ windowStart: z.string({ error: 'expected a number or a time' }).nullish() })
  .strict()

/** The window's start is kept apart, since only the market's times tell how it is written. */
export function toRequest(given: unknown): { request: SettingsRequest; windowStart?: string } {
  const settings = validate(z.record(z.string(), z.unknown(), { error: 'The settings must be an object.' }), given)
  for (const name of NAMES) {
    const isText = ['rate', 'money', 'time'].includes(SETTINGS[name].kind)
    if (isText && typeof settings[name] === 'number') settings[name] = String(settings[name])
  }
  const window = typeof settings.window === 'string' && readWindow(settings.window)
  const { windowStart, ...flags } = validate(flagsSchema, {
    ...settings,
    ...(window && { window: window.window }),
    seed: settings.seed ?? freshSeed(),
  })
  if (flags.window !== null && flags.observe !== null) throw new OpmError('input', 'Give window or observe, not both.')
  return { request: settingsRequestSchema.parse({ ...flags, ...window }), windowStart: windowStart ?? undefined }
}
