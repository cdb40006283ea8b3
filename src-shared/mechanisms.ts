// What a mechanism says of itself. It travels as data, so that no screen or export needs to know one by name.

export const DEFAULT_MECHANISM = 'opm'

/** The settings that only some mechanisms take. */
export const OWN_SETTINGS = ['alpha', 'r', 'observe', 'openingPrice'] as const
export type OwnSetting = (typeof OWN_SETTINGS)[number]

/** A mechanism, or one of the Lab's baselines. */
export interface ContenderInfo {
  /** As `--mechanism` and session files spell it. */
  name: string
  settings: readonly OwnSetting[]
  /** How many participants will come, as far as it must know that in advance. */
  counts: 'none' | 'total' | 'sides'
  /** Whether its first arrivals are only observed. */
  observes: boolean
  words: { short: string; meaning: string; givesUp: string }
}

export interface MechanismInfo extends ContenderInfo {
  renewsPrice: boolean
  /** Whether its efficiency has a proof. */
  isProven: boolean
  words: ContenderInfo['words'] & {
    label: string
    /** What a run will do, in one sentence. */
    plan: string
    /** Announces a price in the feed. */
    posting: string
    /** Tells a party where its price came from. `{whose}` stands for "your" or "your mediator's". */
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

export const takes = ({ settings }: ContenderInfo, setting: OwnSetting): boolean => settings.includes(setting)

/** A time window ends the observation by the clock, so nobody need be counted for it. */
export function countsNeeded({ counts, observes }: ContenderInfo, hasWindow: boolean): ContenderInfo['counts'] {
  return observes && hasWindow ? 'none' : counts
}
