// The table of settings. The schemas, flags, forms, exports, comparisons and the Lab's trials are all made from it.
import { z } from 'zod'
import { isAtMost, parseDecimal, plainDecimal, toFraction } from './decimal'
import { formatCount } from './format'
import { LIMITS } from './limits'
import { parseAmount } from './money'

export const DEFAULT_MECHANISM = 'opm'
/** What a new draft proposes once it has an opening price. */
export const PROPOSED_WEIGHT = 2
export const PRESETS = ['practical', 'paper'] as const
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

export const fractionText = (name: string): z.ZodType<string, string> =>
  decimalText((text) => isBetweenZeroAnd('1', text), `${name} must be a decimal from 0 to 1`)

const isObservedShare = (text: string): boolean => isBetweenZeroAnd('0.5', text) && toFraction(text).numerator > 0n
const TO_THE_LIMIT = '1,000,000,000, with at most six decimals'
const A_WINDOW = `The time window must be a length like 90s, 30m, 2h or 1d, or a number above 0 and at most ${TO_THE_LIMIT}`

export function wholeNumber(name: string, least: number, most: number): z.ZodType<number, number> {
  return z.custom<number>((value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most, {
    error: `${name} must be a whole number from ${least} to ${formatCount(most)}.`,
  })
}

export const amountText = (name: string): z.ZodType<string, string> =>
  decimalText((text) => parseAmount(text) !== null, `${name} must be a number from 0 to ${TO_THE_LIMIT}`)

type Optional<Value> = z.ZodDefault<z.ZodType<Value | null, Value | null>>

/**
 * Null unless given. A fingerprint leaves null settings out, so every new setting must be made with this.
 * `none` is a value that means the same as leaving it out, such as '0', and is stored as null too.
 */
export const optional = <Value>(schema: z.ZodType<Value, Value>, none?: Value): Optional<Value> =>
  z.nullable(schema.transform((value) => (value === none ? null : value))).default(null)

export interface Setting {
  schema: z.ZodType
  /** Decides how typed text is read, and how the value prints. */
  kind: 'rate' | 'money' | 'count' | 'time' | 'choice'
  label: string
  /** The meaning explains it on request and in an export. The hint always stands beneath its field. */
  meaning?: string
  hint?: string
  choices?: Record<string, string>
  /** A form asks this in place of the label, and offers these values in words. */
  question?: readonly [question: string, answers: Record<number, string>]
  /** With a flag, the command line and the library take it: `openingPrice` is `--opening-price`. */
  flag?: readonly [value: string, help: string]
  /** Makes it a number of the mechanism's rule: Set-up gives it a field, the Lab varies it, and "α = 0" names it. */
  phrase?: string
  /** Only a mechanism that lists it in its `settings` takes it. Every mechanism takes the others. */
  isOwn?: true
  /** The preset fills it in when it is left out. */
  hasPreset?: true
  /** It is refused without that other setting, and a form shows it only once the other is filled in. */
  needs?: { setting: string; refusal: string }
}

/** `choices` has the words for each value, and its first value is the default. */
function choice<Value extends string>(label: string, choices: Record<Value, string>, help: string): Choice<Value> {
  const values = Object.keys(choices) as Value[]
  return { schema: z.enum(values).default(values[0]!), kind: 'choice', label, choices, flag: ['name', help] }
}
type Choice<Value> = Setting &
  Required<Pick<Setting, 'flag' | 'choices'>> & { schema: z.ZodDefault<z.ZodType<Value, Value>>; kind: 'choice' }

const expected = (whom: string): { schema: Optional<number>; kind: 'count'; label: string } => ({
  schema: optional(wholeNumber(`The expected number of ${whom}`, 1, LIMITS.entities)),
  kind: 'count',
  label: `Expected ${whom}`,
})

/** In the order in which they are listed. */
const TABLE = {
  /** The engine's registry knows the names, and refuses any other. */
  mechanism: { schema: z.string().max(40).default(DEFAULT_MECHANISM), kind: 'choice', label: 'Mechanism' },
  alpha: {
    schema: optional(fractionText('α')),
    kind: 'rate',
    label: 'Safety margin α',
    meaning:
      'How large a share of the market one participant may be. A larger α moves the charge up and the payout down: fewer trades, more surplus.',
    flag: ['A', 'the safety margin α, an exact decimal from 0 to 1'],
    phrase: 'α =',
    isOwn: true,
    hasPreset: true,
  },
  r: {
    schema: optional(decimalText(isObservedShare, 'r must be a decimal above 0 and at most 0.5')),
    kind: 'rate',
    label: 'Share observed r',
    meaning:
      'The expected share of arrivals that are only observed. They set the prices and never trade, so observing more gives better prices to fewer people.',
    flag: ['R', 'the share to observe, an exact decimal above 0 and at most 0.5'],
    phrase: 'r =',
    isOwn: true,
    hasPreset: true,
  },
  openingPrice: {
    schema: optional(amountText('The opening price')),
    kind: 'money',
    label: 'Opening price',
    meaning:
      "A guess at the price, made before the first arrival. Chosen after reading this market's reports, it could let a lie pay.",
    hint: "Your guess, such as last time's price. Do not take it from these reports.",
    flag: ['P', 'for paced, a guess at the price that lets the first participants trade too; for fixed, the price'],
    phrase: 'opening at',
    isOwn: true,
  },
  openingWeight: {
    schema: optional(wholeNumber('The opening weight', 0, 1000), 0),
    kind: 'count',
    label: 'Opening weight',
    meaning:
      'The opening price counts as much as this many participants on each side. The price stays there until the reports clearly disagree.',
    question: ['How sure are you?', { 0: 'Hardly', 2: 'Fairly', 10: 'Very' }],
    flag: ['K', 'for paced: the opening price counts for this many participants a side (default: 0)'],
    phrase: 'weight',
    isOwn: true,
    needs: { setting: 'openingPrice', refusal: 'An opening weight needs an opening price.' },
  },
  fee: {
    schema: optional(amountText('The fee'), '0'),
    kind: 'money',
    label: 'Fee for each trade',
    meaning:
      "What you keep of each trade. It comes off the payouts, so a trade that gains less than the fee is lost. Choose it without reading this market's reports.",
    flag: ['F', 'what the operator keeps of each trade'],
    phrase: 'fee',
  },
  preset: choice('Preset', { practical: 'Practical', paper: "The paper's" }, 'fills in α and r if they are not given'),
  observe: {
    schema: optional(wholeNumber('The observed count', 0, LIMITS.entities)),
    kind: 'count',
    label: 'Observe exactly',
    hint: 'To replay or to teach.',
    flag: ['T', 'fixes the observed count, to replay or to teach'],
    isOwn: true,
  },
  window: {
    schema: optional(decimalText((text) => Boolean(parseAmount(text)), A_WINDOW)),
    kind: 'time',
    label: 'Time window',
    flag: ['T', 'time-window mode: the market is open for this long, such as 3600, 90s, 30m, 2h or 1d'],
  },
  /** On the scale of the reports' times. */
  windowStart: {
    schema: optional(amountText("The window's start")),
    kind: 'time',
    label: 'Window opens',
    flag: ['time', "when it opens, written like the input's times (default: 0, or the earliest clock time)"],
    needs: { setting: 'window', refusal: "A window's start needs a time window." },
  },
  /** What a window counts in: null for plain numbers, `seconds`, or `real` for seconds that pass by themselves. */
  clock: { schema: optional(z.enum(['seconds', 'real'])), kind: 'choice', label: 'Clock' },
  seed: {
    schema: wholeNumber('The seed', 0, Number.MAX_SAFE_INTEGER),
    kind: 'count',
    label: 'Seed',
    meaning:
      'Decides the arrival order, the ties and how many are observed. The same participants and seed always give the same run.',
    flag: ['S', 'decides every draw (default: fresh, and printed)'],
  },
  order: choice('Arrival order', { random: 'Random', file: 'As entered' }, 'the arrival order'),
  ties: choice('Ties', { random: 'Random', id: 'By name' }, 'how equal amounts are ranked'),
  /** Reports are typed in as they arrive. The three counts below say how many will come to such a market. */
  live: { schema: z.boolean().default(false), kind: 'choice', label: 'Kind of market' },
  declaredAdvertisers: expected('advertisers'),
  declaredMediators: expected('mediators'),
  declared: { ...expected('participants'), hint: 'Both sides together. If you do not know, set a time window.' },
} as const satisfies Record<string, Setting>

type Table = typeof TABLE
export type SettingName = keyof Table
export type SettingWith<Part> = { [Name in SettingName]: Table[Name] extends Part ? Name : never }[SettingName]
export type RuleSetting = SettingWith<{ phrase: string }>
type FlagSetting = SettingWith<{ flag: unknown }>
type DependentSetting = SettingWith<{ needs: unknown }>

export const SETTINGS: Table & Record<SettingName, Setting> = TABLE
export const SETTING_NAMES = Object.keys(TABLE) as SettingName[]
export const RULE_SETTINGS = SETTING_NAMES.filter((name): name is RuleSetting => 'phrase' in TABLE[name])
export const FLAG_SETTINGS = SETTING_NAMES.filter((name): name is FlagSetting => 'flag' in TABLE[name])
export const DEPENDENT_SETTINGS = SETTING_NAMES.filter((name): name is DependentSetting => 'needs' in TABLE[name])
export const isMoney = (name: SettingName): name is SettingWith<{ kind: 'money' }> => TABLE[name].kind === 'money'

export const bySetting = <Name extends string, Value>(names: Name[], of: (name: Name) => Value): Record<Name, Value> =>
  Object.fromEntries(names.map((name) => [name, of(name)])) as Record<Name, Value>

export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`

/** A mask for zod's `pick`. */
export const only = <Name extends SettingName>(names: Name[]): Record<Name, true> => bySetting(names, () => true)

const schemas = bySetting(SETTING_NAMES, (name) => TABLE[name].schema)
/** What the operator asks for. Null leaves a setting to the preset or the draw. */
export const settingsRequestSchema = z.object(schemas as { [Name in SettingName]: Table[Name]['schema'] })
export type SettingsRequest = z.output<typeof settingsRequestSchema>
export type Rule = z.output<typeof ruleSchema>
export const ruleSchema = settingsRequestSchema.pick(only(RULE_SETTINGS))

/** Such as `α = 0` and `r = 0.5`, or `opening at 6`. */
export function rulePhrases(rule: Rule, names = RULE_SETTINGS): string[] {
  return names.flatMap((name) => (rule[name] === null ? [] : `${TABLE[name].phrase} ${rule[name]}`))
}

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
