// Which of the forms that we read a JSON text has.
import { meaningOf, roleOf } from '#shared/import/header-words'
import type { Role } from '#shared/market'
import type { Tick } from '../table'
import { JsonCursor, type JsonPlace } from './json-cursor'

/** Services wrap their answer in a few objects. */
const MOST_WRAPPERS = 4
const SNAPSHOT_KEYS = new Map<string, Role>([
  ['bids', 'advertiser'],
  ['buys', 'advertiser'],
  ['buy', 'advertiser'],
  ['bid', 'advertiser'],
  ['b', 'advertiser'],
  ['asks', 'mediator'],
  ['sells', 'mediator'],
  ['sell', 'mediator'],
  ['ask', 'mediator'],
  ['offers', 'mediator'],
  ['a', 'mediator'],
])
const MARKET = Symbol('a list of participants was found')

export interface JsonList extends JsonPlace {
  key: string
}

export type JsonShape =
  | { form: 'market' | 'lines' }
  | { form: 'records'; list: JsonList }
  | { form: 'snapshot'; lists: (JsonList & { role: Role })[]; hasFurtherBooks: boolean }

/** A level of a book has a price and a quantity; a participant has a name too. */
function holdsParticipants(list: JsonCursor): boolean {
  list.at++
  if (list.peek() !== '{') return false
  const keys: string[] = []
  list.keys((key) => void (keys.push(key), list.cell()))
  return keys.some((key) => /^(users|costs|id|advertiser|mediator)$/.test(meaningOf(key)?.field ?? key.toLowerCase()))
}

/** Reads no further than it must: a market shows itself by its first list. */
export function jsonShape(text: string, file: string, tick: Tick): JsonShape {
  const json = new JsonCursor(text, file, tick)
  if (json.peek() === '[') return { form: 'records', list: { key: '', ...json.place } }
  const levels: (JsonList & { role: Role })[] = []
  const records: JsonList[] = []
  let hasFurtherBooks = false

  const survey = (key: string, depth: number): void => {
    const next = json.peek()
    if (depth === 1 && key === 'participants' && next === '{') throw MARKET
    if (next === '{' && depth <= MOST_WRAPPERS) return json.keys((inner) => survey(inner, depth + 1))
    if (next !== '[') return void json.cell()
    const list = { key, ...json.place }
    const role = SNAPSHOT_KEYS.get(key.toLowerCase())
    const isNamed = depth === 1 && roleOf(key) !== undefined
    if (isNamed && (!role || holdsParticipants(json.from(list)))) throw MARKET
    if (role && levels.length < 3) levels.push({ ...list, role })
    const levelsBefore = levels.length
    json.items((index) => {
      if (index === 1 && levels.length > levelsBefore) hasFurtherBooks = true
      if (role || index > 0) return void json.cell()
      if (/[[{]/.test(json.peek()) && records.length < 2) records.push(list)
      // A snapshot may be the one item of a list.
      if (json.peek() === '{') json.keys((inner) => (SNAPSHOT_KEYS.has(inner) ? survey(inner, depth + 1) : json.cell()))
      else json.cell()
    })
  }
  try {
    survey('', 0)
  } catch (error) {
    if (error === MARKET) return { form: 'market' }
    throw error
  }

  const hasMore = json.peek() !== ''
  if (new Set(levels.map(({ role }) => role)).size === 2) {
    if (hasMore || levels.length > 2) throw json.refuse('the JSON holds several snapshots of a book; keep one')
    // Bids first, so that the order of the keys changes no order's name.
    return { form: 'snapshot', lists: levels.sort((a, b) => a.role.localeCompare(b.role)), hasFurtherBooks }
  }
  if (hasMore) return { form: 'lines' }
  return records.length === 1 && levels.length === 0 ? { form: 'records', list: records[0]! } : { form: 'market' }
}
