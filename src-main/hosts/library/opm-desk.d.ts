// The package's types. They import nothing, so they ship as they are; index.ts is checked against them.

/** Exact decimal text, such as `9.5`. */
export type Money = string

interface Participant {
  id: string
  /** Its time in a time window: a number, or a clock time such as `09:30` or `2024-03-01T09:30:00Z`. */
  time?: string | number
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
  /** Reads an order list through the mapping that is proposed for it. */
  orders?: boolean
  skipBadRows?: boolean
  encoding?: string
  separator?: 'comma' | 'semicolon' | 'tab' | 'pipe'
  numbers?: 'point' | 'comma'
  sheet?: string[]
  headerRow?: number
  /** Such as `{ field: 'value', column: 'Offer' }`. */
  column?: { field: string; column: string }[]
  fillDown?: boolean
  /** For rows that a workbook shows struck out. */
  struckRows?: 'read' | 'skip'
}

/** The command line's settings. */
export interface Settings {
  mechanism?: string
  preset?: 'practical' | 'paper'
  alpha?: string | number
  r?: string | number
  openingPrice?: Money | number
  openingWeight?: number
  /** What the operator keeps of each trade. */
  fee?: Money | number
  seed?: number
  order?: 'random' | 'file'
  ties?: 'random' | 'id'
  observe?: number
  /** A number, or a duration such as `90s`, `30m`, `2h` or `1d`. */
  window?: string | number
  /** Written like the participants' times. By default 0, or the earliest clock time. */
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

export interface Problem {
  file?: string
  sheet?: string
  row?: number
  column?: string
  found?: string
  message: string
}

export interface ImportedMarket extends Market {
  currency: string
  /** For an order list, the quantity that a slot or a user stands for, and what rounding added or dropped. */
  lot: { size: string; unit: string; pricePer: 'lot' | 'unit'; added: string; dropped: string } | null
  /** What `skipBadRows` left out: the number of rows, and the first 1,000. */
  skipped: { count: number; rows: Problem[] }
  warnings: string[]
}

/** What the calls throw for bad input. */
export class OpmError extends Error {
  readonly code: 'input' | 'state' | 'file' | 'cancelled' | 'internal'
  readonly problems: Problem[]
}

export function readMarket(paths: string | string[], options?: ReadOptions): Promise<ImportedMarket>
export function runMarket(market: Market, settings?: Settings): Result
export function startMarket(settings?: LiveSettings): RunningMarket
