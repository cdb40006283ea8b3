import { type Command, InvalidArgumentError, Option } from 'commander'
import { type ContenderInfo, DEFAULT_MECHANISM } from '#shared/mechanisms'
import { ORDERS, PRESETS, type SettingsRequest, TIES, freshSeed, settingsRequestSchema } from '#shared/settings'
import { readWindow } from '#shared/time-window'
import { validate } from '#shared/validation'
import { CATALOGUE } from '../../operations/run'

export type SettingsOptions = Partial<
  Pick<SettingsRequest, 'preset' | 'seed' | 'order' | 'ties' | 'observe' | 'window'>
> & {
  mechanism?: string
  openingPrice?: string
  windowStart?: string
  alpha?: string
  r?: string
}

export const CONTENDERS = [...CATALOGUE.mechanisms, ...CATALOGUE.baselines]
export const CONTENDER_NAMES = CONTENDERS.map(({ name }) => name)
export const infoOf = (wanted: string): ContenderInfo => CONTENDERS.find(({ name }) => name === wanted)!

export function parseWholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text)
  throw new InvalidArgumentError('Expected a whole number from 0 to 9007199254740991.')
}

const mechanismOption = (): Option =>
  new Option('--mechanism <name>', 'the mechanism')
    .choices(CATALOGUE.mechanisms.map(({ name }) => name))
    .default(DEFAULT_MECHANISM)

export function addSettingsOptions(command: Command, mechanism = mechanismOption()): Command {
  return command
    .addOption(mechanism)
    .addOption(
      new Option('--preset <name>', 'fills in α and r where they are not given').choices(PRESETS).default('practical'),
    )
    .option('--alpha <A>', 'the safety margin α, an exact decimal from 0 to 1')
    .option('--r <R>', 'the share to observe, an exact decimal above 0 and at most 0.5')
    .option('--opening-price <P>', 'for paced: a guess at the price, so that the first participants can trade too')
    .option('--seed <S>', 'decides every draw (default: fresh, and printed)', parseWholeNumber)
    .addOption(new Option('--order <order>', 'the arrival order (default: random)').choices(ORDERS))
    .option('--observe <T>', 'fixes the observed count, to replay or to teach', parseWholeNumber)
    .addOption(
      new Option(
        '--window <T>',
        'time-window mode: the market is open for this long, such as 3600, 90s, 30m, 2h or 1d',
      ).conflicts(['observe', 'order']),
    )
    .option(
      '--window-start <time>',
      "when it opens, written like the input's times (default: 0, or the earliest clock time)",
    )
    .addOption(new Option('--ties <rule>', 'how equal amounts are ranked').choices(TIES).default('random'))
}

/** The window's start waits for `placeWindow`, since only the input tells how it is written. */
export function toRequest(options: SettingsOptions): SettingsRequest {
  const { window, seed = freshSeed() } = options
  return validate(settingsRequestSchema, { ...options, ...(window && readWindow(window)), windowStart: null, seed })
}
