// Presents a JSON market as the one-table layout, so that it meets the same rules.
import { formatCount } from '#shared/format'
import type { Field } from '#shared/import/options'
import { LIMITS } from '#shared/limits'
import type { Role } from '#shared/market'
import { quote } from '../findings'
import { type Meaning, meaningOf, roleOf } from '../layout/words'
import { type Cell, type RowVisitor, type Table, type Tick, textOf } from '../table'
import { JsonCursor } from './json-cursor'

export const JSON_COLUMNS = ['role', 'id', 'value', 'capacity', 'user', 'cost', 'time', 'currency'] as const
/** After the columns, a row carries the paths of its entity and its user. */
const ENTITY_PATH = JSON_COLUMNS.length
const USER_PATH = ENTITY_PATH + 1
const MOST_LISTED_KEYS = 20
const MOST_REMEMBERED_KEYS = 1000
const STOP = Symbol('the visitor has seen enough')

type Entry = Partial<Record<Field, Cell>>
type User = Pick<Entry, 'user' | 'cost' | 'currency'> & { line: number }

const USES: Record<Role | 'user' | 'row', readonly Field[]> = {
  advertiser: ['id', 'advertiser', 'value', 'price', 'capacity', 'time', 'currency'],
  mediator: ['id', 'mediator', 'time', 'currency'],
  user: ['id', 'user', 'cost', 'price', 'currency'],
  row: [...JSON_COLUMNS, 'price'],
}

const missing = (fault: string): Cell => ({ text: '', fault })

class MarketWalk {
  readonly #meanings = new Map<string, Meaning | undefined>()

  constructor(
    readonly json: JsonCursor,
    readonly visit: RowVisitor,
    readonly ignored: Set<string>,
  ) {}

  market(): void {
    const { json } = this
    if (json.peek() === '[') return json.items((index) => this.#flatRow(`[${index}]`))
    const seen = new Set<Role>()
    json.keys((key) => {
      const role = roleOf(key)
      if (role && json.peek() === '[') {
        seen.add(role)
        json.items((index) => this[role](`${key}[${index}]`))
      } else this.#ignore(key)
    })
    const lacking = (['advertiser', 'mediator'] as const).find((role) => !seen.has(role))
    if (lacking)
      throw json.refuse(`the JSON has no list "${lacking}s"; expected { "advertisers": […], "mediators": […] }`)
  }

  advertiser(path: string): void {
    const { line } = this.json
    const { id, advertiser, value, price, capacity = '', time = '', currency = '' } = this.#entry(USES.advertiser)
    this.#emit(
      ['advertiser', id ?? advertiser ?? '', value ?? price ?? '', capacity, '', '', time, currency, path],
      line,
    )
  }

  mediator(path: string): void {
    const { json } = this
    const { line } = json
    let users: User[] | undefined
    // Held back, since the id may come after them.
    const readUsers = (): void => {
      const list: User[] = (users ??= [])
      json.items(() => {
        if (list.push(this.#user()) > LIMITS.users) {
          throw json.refuse(`there are more users than the limit of ${formatCount(LIMITS.users)}`)
        }
      })
    }
    const { id, mediator, time = '', currency = '' } = this.#entry(USES.mediator, readUsers)
    const emit = (user: Cell, cost: Cell, unit: Cell, at: number, userPath: string): void =>
      this.#emit(['mediator', id ?? mediator ?? '', '', '', user, cost, time, unit, path, userPath], at)
    if (!users) emit('', missing('expected a list "users", which may be empty'), '', line, '')
    else if (users.length === 0) emit('', '', currency, line, '')
    users?.forEach((user, index) => {
      const cost = user.cost || missing("expected the user's cost, a number like 2.50")
      emit(user.user ?? '', cost, user.currency || currency, user.line, `.users[${index}]`)
    })
  }

  #user(): User {
    const { line } = this.json
    if (this.json.peek() !== '{') return { line, cost: this.json.cell() }
    const { id, user, cost, price, currency } = this.#entry(USES.user)
    return { line, user: user ?? id, cost: cost ?? price, currency }
  }

  #flatRow(path: string): void {
    const { line } = this.json
    const entry = this.#entry(USES.row)
    entry[roleOf(textOf(entry.role)) === 'advertiser' ? 'value' : 'cost'] ??= entry.price
    this.#emit([...JSON_COLUMNS.map((field) => entry[field] ?? ''), path], line)
  }

  #entry(uses: readonly Field[], readUsers?: () => void): Entry {
    const entry: Entry = {}
    const keys: Partial<Record<Field, string>> = {}
    this.json.keys((key) => {
      if (readUsers && /^(users|costs)$/i.test(key)) return readUsers()
      const meaning = this.#meaningOf(key)
      if (!meaning || !uses.includes(meaning.field)) return this.#ignore(key)
      const rival = keys[meaning.field]
      if (rival !== undefined) {
        const lead = meaning.rank - this.#meaningOf(rival)!.rank
        if (lead === 0)
          throw this.json.refuse(`both ${quote(rival)} and ${quote(key)} could be the ${meaning.field}; keep one`)
        if (lead > 0) return this.#ignore(key)
        this.#list(rival)
      }
      keys[meaning.field] = key
      const cell = this.json.cell()
      entry[meaning.field] =
        meaning.currency && typeof cell === 'object' ? { ...cell, currency: meaning.currency } : cell
    })
    return entry
  }

  #meaningOf(key: string): Meaning | undefined {
    if (this.#meanings.has(key)) return this.#meanings.get(key)
    const meaning = meaningOf(key)
    if (this.#meanings.size < MOST_REMEMBERED_KEYS) this.#meanings.set(key, meaning)
    return meaning
  }

  #ignore(key: string): void {
    this.json.cell()
    this.#list(key)
  }

  #list(key: string): void {
    if (this.ignored.size < MOST_LISTED_KEYS) this.ignored.add(key)
  }

  #emit(cells: Cell[], line: number): void {
    if (this.visit(cells, line) === false) throw STOP
  }
}

/** Where a full report keeps its market. Its other keys are results, whatever they are called. */
function findParticipants(json: JsonCursor): Pick<JsonCursor, 'at' | 'line'> | undefined {
  if (json.peek() !== '{' || !json.text.includes('"participants"')) return undefined
  let start: Pick<JsonCursor, 'at' | 'line'> | undefined
  json.keys((key) => {
    if (key === 'participants' && json.peek() === '{') start = { at: json.at, line: json.line }
    json.cell()
  })
  return start
}

export function jsonTable(text: string, file: string, tick: Tick): Table {
  const ignored = new Set<string>()
  const start = findParticipants(new JsonCursor(text, file, tick))
  return {
    place: { file },
    format: 'json',
    usualNumbers: 'point',
    scan(visit) {
      const json = Object.assign(new JsonCursor(text, file, tick), start)
      try {
        new MarketWalk(json, visit, ignored).market()
        if (!start && json.peek() !== '') throw json.unexpected('nothing after the market')
      } catch (error) {
        if (error !== STOP) throw error
      }
    },
    nameCell(cells, column) {
      const field = JSON_COLUMNS[column]
      const [entity, user] = [textOf(cells[ENTITY_PATH]), cells[USER_PATH]]
      if (user === undefined || (field !== 'user' && field !== 'cost')) return `${entity}.${field}`
      return user === '' ? entity : `${entity}${user}.${field === 'user' ? 'id' : field}`
    },
    remarks: () => (ignored.size > 0 ? [`these keys were ignored: ${[...ignored].map(quote).join(', ')}`] : []),
  }
}
