import { type Command, InvalidArgumentError, Option } from 'commander'
import {
  FLAG_SETTINGS,
  SETTINGS,
  type SettingsRequest,
  flagOf,
  freshSeed,
  settingsRequestSchema,
} from '#shared/settings'
import { readWindow } from '#shared/time-window'
import { validate } from '#shared/validation'
import { CONTENDERS } from '../../operations/run'

export type SettingsOptions = { [Name in keyof SettingsRequest]?: NonNullable<SettingsRequest[Name]> }

export const CONTENDER_NAMES = CONTENDERS.map(({ info }) => info.name)
const MECHANISM_NAMES = CONTENDERS.filter((one) => 'createMachine' in one).map(({ info }) => info.name)

export const listed = (text: string): string[] => text.split(',').map((item) => item.trim())

export function parseWholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text)
  throw new InvalidArgumentError('Expected a whole number from 0 to 9007199254740991.')
}

/** With `takesLists`, each number of a mechanism's rule is a comma-separated list, as in a sweep. `none` there is null. */
export function addSettingsOptions(
  command: Command,
  mechanism = new Option('--mechanism <name>', 'the mechanism').choices(MECHANISM_NAMES),
  takesLists = false,
): Command {
  command.addOption(mechanism.default(SETTINGS.mechanism.schema.parse(undefined)))
  for (const name of FLAG_SETTINGS) {
    const { flag, kind, choices, phrase, schema } = SETTINGS[name]
    const option = new Option(`${flagOf(name)} <${flag[0]}>`, flag[1])
    const read = (text: string): string | number => (kind === 'count' ? parseWholeNumber(text) : text)
    if (choices) option.choices(Object.keys(choices)).default(schema.parse(undefined))
    else
      option.argParser<unknown>(
        takesLists && phrase ? (text) => listed(text).map((item) => (item === 'none' ? null : read(item))) : read,
      )
    command.addOption(name === 'window' ? option.conflicts(['observe', 'order']) : option)
  }
  return command
}

/** The window's start waits for `placeWindow`, since only the input tells how it is written. */
export function toRequest(options: SettingsOptions): SettingsRequest {
  const { window, seed = freshSeed() } = options
  return validate(settingsRequestSchema, { ...options, ...(window && readWindow(window)), windowStart: null, seed })
}
