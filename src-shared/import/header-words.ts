// The words that people use for columns and roles.
import { asCurrency, currencyIn } from './currency'
import { FIELDS, type Field } from './options'
import type { Role } from '../market'

/** After a field's own name come its synonyms, and then vague words that count only when nothing better is there. */
const SYNONYMS: Record<Field, [clear: string, vague: string]> = {
  role: ['side, participant type, entity type, buy sell', 'type, kind, direction'],
  id: ['identifier, participant id, entity id', 'name, participant, entity, participant name, entity name, company'],
  advertiser: [
    'advertiser id, buyer, buyer id, bidder, bidder id',
    'advertiser name, buyer name, bidder name, campaign, brand',
  ],
  value: [
    'bid, bid price, bid amount, max bid, valuation, value per user, value per slot, unit value, willingness to pay, wtp',
    'max price, buy price',
  ],
  capacity: [
    'quantity, qty, slots, cap, max users, number of slots, max quantity',
    'units, size, demand, volume, count',
  ],
  mediator: [
    'mediator id, broker, broker id, data broker, intermediary',
    'mediator name, broker name, seller, seller id, seller name, publisher, supplier',
  ],
  user: ['user id, uid', 'user name, member, member id, person'],
  cost: [
    'ask, ask price, asking price, user cost, cost per user, unit cost, reserve, reserve price',
    'min price, sell price',
  ],
  price: ['unit price', 'amount'],
  time: ['arrival time', ''],
  currency: ['ccy, currency code', ''],
}

const LONGEST_HEADER = 200

/** Headers and keywords match whatever their case, spacing and punctuation. */
export function fold(text: string): string {
  return text
    .slice(0, LONGEST_HEADER)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
}

export interface Meaning {
  field: Field
  /** 0 is the surest. */
  rank: number
  currency?: string
  /** A remark in brackets that is not just a currency, such as "cents". */
  unit?: string
}

const MEANINGS = new Map(
  FIELDS.flatMap((field) =>
    [field, ...SYNONYMS[field]].flatMap((words, rank) =>
      words.split(',').map((word): [string, Meaning] => [fold(word), { field, rank }]),
    ),
  ),
)
MEANINGS.delete('')

/** Splits `Value (USD)` or `cost_eur` into the name and what is said about its unit. */
export function splitHeader(header: string): { name: string; currency?: string; unit?: string } {
  const text = header.slice(0, LONGEST_HEADER).normalize('NFKC')
  const [, name, remark] = /^(.+?)[([](.+)[)\]]$/s.exec(text) ?? []
  if (name && remark) {
    return { name, currency: currencyIn(remark), unit: asCurrency(remark.trim()) ? undefined : remark }
  }
  const [, stem, last = ''] = /^(.+?)(?:[\s_,/-]+(?:in )?|(?=\p{Sc}))([^\s_]+)$/u.exec(text) ?? []
  const currency = asCurrency(last)
  return stem && currency ? { name: stem, currency } : { name: text }
}

export function meaningOf(header: string): Meaning | undefined {
  const { name, ...about } = splitHeader(header)
  const word = fold(name)
  // A plural is less sure: a column "users" may well be a count.
  const singular = word === 'users' ? undefined : MEANINGS.get(word.replace(/s$/, ''))
  const meaning = MEANINGS.get(word) ?? (singular && { ...singular, rank: singular.rank + 0.5 })
  return meaning && { ...meaning, ...about }
}

const ROLES = new Map<string, Role>([
  ...['advertiser', 'buyer', 'bidder', 'buy', 'bid', 'demand', 'adv'].map((word) => [word, 'advertiser'] as const),
  ...['mediator', 'broker', 'seller', 'sell', 'ask', 'supply', 'med'].map((word) => [word, 'mediator'] as const),
])

export function roleOf(text: string): Role | undefined {
  if (text === 'mediator') return 'mediator'
  if (text === 'advertiser') return 'advertiser'
  return ROLES.get(fold(text).replace(/s$/, ''))
}

/** What people and programs put where a column does not apply. */
export const isPlaceholder = (text: string): boolean => /^([-–—]+|n\/?a|nan|null|none)$/i.test(text)
