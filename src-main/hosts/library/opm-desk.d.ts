// The package's types. They import nothing, so they ship as they are; index.ts is checked against them.

/** Exact decimal text, such as `9.5`. */
export type Money = string

interface Participant {
  id: string
  /** Its time in a time window. */
  time?: Money | number
  /** Its place in the input, from 1, which `order: 'file'` follows. */
  place?: number
}

export interface Advertiser extends Participant {
  value: Money | number
  /** 1 unless given. */
  capacity?: number
}

export interface Mediator extends Participant {
  /** Users without an id are numbered from 1. */
  users: { id?: string; cost: Money | number }[]
}

export interface Market {
  advertisers: Advertiser[]
  mediators: Mediator[]
}

/** The command line's input flags. */
export interface ReadOptions {
  /** The path of a mapping, or the mapping itself. */
  mapping?: string | object
  encoding?: string
  separator?: 'comma' | 'semicolon' | 'tab' | 'pipe'
  numbers?: 'point' | 'comma'
  sheet?: string[]
  headerRow?: number
  /** Such as `{ field: 'value', column: 'Offer' }`. */
  column?: { field: string; column: string }[]
  fillDown?: boolean
}

/** The command line's settings. */
export interface Settings {
  mechanism?: string
  preset?: 'practical' | 'paper'
  alpha?: string | number
  r?: string | number
  openingPrice?: Money | number
  seed?: number
  order?: 'random' | 'file'
  ties?: 'random' | 'id'
  observe?: number
  window?: string | number
  windowStart?: string | number
}

export interface LiveSettings extends Settings {
  /** How many participants will come. OPM needs this, `observe` or `window`. */
  entities?: number
  /** How many of each side will come. Paced needs both. */
  advertisers?: number
  mediators?: number
}

/** What a run used, with the preset's α and r and a fresh seed filled in. */
export interface UsedSettings {
  mechanism: string
  alpha: string | null
  r: string | null
  seed: number
  order: 'random' | 'file'
  ties: 'random' | 'id'
}

export interface Price {
  after: number
  charge: Money | null
  payout: Money | null
}

export interface Trade {
  arrival: number
  advertiser: string
  mediator: string
  user: string
  charge: Money
  payout: Money
}

/** Each of the mediator's `assigned` users is by now due `perUser` in total. */
export interface Forwarding {
  arrival: number
  mediator: string
  assigned: number
  perUser: Money
}

export interface Totals {
  trades: number
  charged: Money
  paid: Money
  forwarded: Money
  surplus: Money
  gain: Money
}

export interface Result {
  settings: UsedSettings
  entities: number
  observed: number | null
  prices: Price[]
  trades: Trade[]
  forwarding: Forwarding[]
  totals: Totals & { optimalTrades: number; optimalGain: Money }
  bound: number | null
  noTradeReason: string | null
}

/** What one arrival caused, and the totals after it. */
export interface Arrival {
  arrival: number
  observed: boolean
  prices: Price[]
  trades: Trade[]
  forwarding: Forwarding[]
  totals: Totals
}

export interface RunningMarket {
  readonly settings: UsedSettings
  /** A refused participant changes nothing. */
  arrive(participant: Advertiser | Mediator): Arrival
}

/** What the calls throw for bad input. */
export class OpmError extends Error {
  readonly code: 'input' | 'state' | 'file' | 'cancelled' | 'internal'
  readonly problems: { file?: string; sheet?: string; row?: number; column?: string; found?: string; message: string }[]
}

export function readMarket(
  paths: string | string[],
  options?: ReadOptions,
): Promise<Market & { currency: string; warnings: string[] }>
export function runMarket(market: Market, settings?: Settings): Result
export function startMarket(settings?: LiveSettings): RunningMarket
