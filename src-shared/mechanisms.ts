// What a mechanism says of itself. It travels as data, so that no screen or export needs to know one by name.
import { OpmError } from './errors'
import type { Money } from './money'
import { SETTINGS, SETTING_NAMES, type SettingName, type SettingWith, type SettingsRequest } from './settings'

/** A mechanism, or one of the Lab's baselines. */
export interface ContenderInfo {
  /** As `--mechanism` and session files spell it. */
  name: string
  /** Those that it takes, of the settings that the table marks `isOwn`. */
  settings: SettingWith<{ isOwn: true }>[]
  /** One of those, without which it cannot run. */
  needs?: SettingWith<{ isOwn: true }>
  /** How many participants will come, as far as it must know that in advance. */
  counts: 'none' | 'total' | 'sides'
  /** Whether its first arrivals are only observed. */
  observes: boolean
  /** A baseline that waits for every report, and so scores the same in every order. */
  isOffline?: boolean
  /** `givesUp` completes "It …". */
  words: { label: string; short: string; meaning: string; givesUp: string }
}

export interface MechanismInfo extends ContenderInfo {
  /** In a session that takes a fee for each trade. */
  fee?: Money
  renewsPrice: boolean
  /** Whether its efficiency has a proof. */
  isProven: boolean
  words: ContenderInfo['words'] & {
    /** What a run will do, in one sentence. */
    plan: string
    /** Announce a price, and a posting that found none. */
    posting: string
    noPosting: string
    /** The reports that a price is read from. It completes "No value beats a cost in …". */
    priceReports: string
    /** Why one who faces a waiting participant can get that participant's price in place of the posted one. */
    ownPrice?: string
    /** Tells a party by what rule its price was set. `{whose}` stands for "your" or "your mediator's". */
    priceOrigin: string
    /** Completes "Earlier arrivals go first, and …". */
    heldBack?: string
    /** Completes "Its slots expired: …". */
    expiry?: string
    /** Where it does badly. */
    weakness?: string
    /** Why nobody can join or leave once it has counted. */
    noLatecomers?: string
  }
}

export interface Catalogue {
  mechanisms: MechanismInfo[]
  baselines: ContenderInfo[]
}

type Named = ContenderInfo | { info: ContenderInfo }
const nameOf = (one: Named): string => ('info' in one ? one.info : one).name

export function findNamed<Found extends Named>(known: readonly Found[], name: string): Found {
  const found = known.find((one) => nameOf(one) === name)
  if (found) return found
  const names = known.map(nameOf).join(', ')
  throw new OpmError('input', `There is no mechanism ${JSON.stringify(name)}. Choose one of ${names}.`)
}

export const takes = ({ settings }: ContenderInfo, name: SettingName): boolean =>
  !SETTINGS[name].isOwn || settings.some((own) => own === name)

/** A request may hold what was meant for another mechanism. Here that is null. */
export function takenBy(info: ContenderInfo, request: SettingsRequest): SettingsRequest {
  const unused = SETTING_NAMES.filter((name) => !takes(info, name))
  return { ...request, ...Object.fromEntries(unused.map((name) => [name, null])) }
}

/** A time window ends the observation by the clock, so nobody need be counted for it. */
export function countsNeeded({ counts, observes }: ContenderInfo, hasWindow: boolean): ContenderInfo['counts'] {
  return observes && hasWindow ? 'none' : counts
}
