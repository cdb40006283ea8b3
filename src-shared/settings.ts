import { z } from 'zod'
import { isAtMost, parseDecimal, plainDecimal, toFraction } from './decimal'
import { formatCount } from './format'
import { LIMITS } from './limits'
import { DEFAULT_MECHANISM } from './mechanisms'
import { parseAmount } from './money'

export const PRESETS = ['practical', 'paper'] as const
export const ORDERS = ['random', 'file'] as const
export const TIES = ['random', 'id'] as const

export type Preset = (typeof PRESETS)[number]

function decimalText(isAllowed: (text: string) => boolean, expectation: string): z.ZodType<string, string> {
  return z
    .string()
    .refine(isAllowed, { error: ({ input }) => `${expectation}, not ${JSON.stringify(input)}.` })
    .transform(plainDecimal)
}

function isBetweenZeroAnd(limit: string, text: string): boolean {
  const fraction = parseDecimal(text)
  return fraction !== null && isAtMost(fraction, toFraction(limit))
}

export function wholeNumber(name: string, least: number, most: number): z.ZodType<number, number> {
  return z.custom<number>((value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most, {
    error: `${name} must be a whole number from ${least} to ${formatCount(most)}.`,
  })
}

export const alphaSchema = decimalText((text) => isBetweenZeroAnd('1', text), 'α must be a decimal from 0 to 1')
export const rSchema = decimalText(
  (text) => isBetweenZeroAnd('0.5', text) && toFraction(text).numerator > 0n,
  'r must be a decimal above 0 and at most 0.5',
)
export const openingPriceSchema = decimalText(
  (text) => parseAmount(text) !== null,
  'The opening price must be a number from 0 to 1,000,000,000, with at most six decimals',
)
/** The engine's registry knows the names, and refuses any other. */
export const mechanismSchema = z.string().max(40)
export const seedSchema = wholeNumber('The seed', 0, Number.MAX_SAFE_INTEGER)

/**
 * What the operator asks for. Null leaves a setting to the preset or the draw.
 * A new setting must default to null, which keeps older fingerprints as they are.
 */
export const settingsRequestSchema = z.object({
  mechanism: mechanismSchema.default(DEFAULT_MECHANISM),
  preset: z.enum(PRESETS).default('practical'),
  alpha: alphaSchema.nullable().default(null),
  r: rSchema.nullable().default(null),
  seed: seedSchema,
  order: z.enum(ORDERS).default('random'),
  ties: z.enum(TIES).default('random'),
  observe: wholeNumber('The observed count', 0, LIMITS.entities).nullable().default(null),
  window: decimalText(
    (text) => Boolean(parseAmount(text)),
    'The time window must be a length like 90s, 30m, 2h or 1d, or a number above 0 and at most 1,000,000,000, with at most six decimals',
  )
    .nullable()
    .default(null),
  /** When the window opens, on the scale of the reports' times. */
  windowStart: decimalText(
    (text) => parseAmount(text) !== null,
    "The window's start must be a number from 0 to 1,000,000,000",
  )
    .nullable()
    .default(null),
  /** What a window counts in: null for plain numbers, `seconds`, or `real` for seconds that pass by themselves. */
  clock: z.enum(['seconds', 'real']).nullable().default(null),
  /** Reports are typed in as they arrive. */
  live: z.boolean().default(false),
  /** The operator's guess at the price, made without reading this market's reports. */
  openingPrice: openingPriceSchema.nullable().default(null),
  /** How many of each side will come to a live market. */
  declaredAdvertisers: wholeNumber('The expected number of advertisers', 1, LIMITS.entities).nullable().default(null),
  declaredMediators: wholeNumber('The expected number of mediators', 1, LIMITS.entities).nullable().default(null),
  /** The n of a live market. */
  declared: wholeNumber('The expected number of participants', 1, LIMITS.entities).nullable().default(null),
})

export type SettingsRequest = z.output<typeof settingsRequestSchema>

/** What a run uses. α and r are exact decimals, and null where the mechanism takes none. */
export interface Settings extends Omit<SettingsRequest, 'preset'> {
  /** The preset that filled in α or r, if one did. */
  preset: Preset | null
  /** α was measured from the reports, which only a simulation may do. */
  alphaMeasured: boolean
}

export function freshSeed(): number {
  // Nine digits at most, so that it can be read out and typed in again.
  return crypto.getRandomValues(new Uint32Array(1))[0]! % 1_000_000_000
}

/** Where α and r came from, when the app's search suggested them. Tuning on the market itself voids truthfulness. */
export const tuningSchema = z.object({ onOwnReports: z.boolean(), basis: z.string().max(300) })
export type Tuning = z.output<typeof tuningSchema>
