// Presents a JSON market as the one-table layout, so that it meets the same rules.
import { formatCount } from '#shared/format'
import { type Meaning, meaningOf, roleOf } from '#shared/import/header-words'
import type { Field } from '#shared/import/options'
import { LIMITS } from '#shared/limits'
import { ROLES, type Role } from '#shared/market'
import { quote } from '../findings'
import { type Cell, NO_CAPACITY, type RowVisitor, type Table, type Tick, textOf } from '../table'
import { JsonCursor, type JsonPlace, untilStopped } from './json-cursor'

const JSON_COLUMNS = ['role', 'id', 'value', 'capacity', 'user', 'cost', 'time', 'currency'] as const
/** After the columns, a row carries the paths of its entity and its user. */
const ENTITY_PATH = JSON_COLUMNS.length
const USER_PATH = ENTITY_PATH + 1
const MOST_LISTED_KEYS = 20
const MOST_REMEMBERED_KEYS = 1000

type Entry = Partial<Record<Field, Cell>>
type User = Pick<Entry, 'user' | 'cost' | 'currency'> & { line: number }

const USES: Record<Role | 'user', readonly Field[]> = {
  advertiser: ['id', 'advertiser', 'value', 'price', 'capacity', 'time', 'currency'],
  mediator: ['id', 'mediator', 'time', 'currency'],
  user: ['id', 'user', 'cost', 'price', 'currency'],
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
    const seen = new Set<Role>()
    json.keys((key) => {
      const role = roleOf(key)
      if (role && json.peek() === '[') {
        seen.add(role)
        json.items((index) => this[role](`${key}[${index}]`))
      } else this.#ignore(key)
    })
    const lacking = ROLES.find((role) => !seen.has(role))
    const forms = '{ "advertisers": […], "mediators": […] }, { "bids": […], "asks": […] }, or one list of records'
    if (lacking) throw json.refuse(`the JSON has no list "${lacking}s"; expected ${forms}`)
  }

  advertiser(path: string): void {
    const { line } = this.json
    const {
      id,
      advertiser,
      value,
      price,
      capacity = NO_CAPACITY,
      time = '',
      currency = '',
    } = this.#entry(USES.advertiser)
    this.visit(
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
      void this.visit(['mediator', id ?? mediator ?? '', '', '', user, cost, time, unit, path, userPath], at)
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
}

/** Where a full export keeps its market. Its other keys are results, whatever they are called. */
function findParticipants(json: JsonCursor): JsonPlace | undefined {
  if (json.peek() !== '{' || !json.text.includes('"participants"')) return undefined
  let start: JsonPlace | undefined
  json.keys((key) => {
    if (key === 'participants' && json.peek() === '{') start = json.place
    json.cell()
  })
  return start
}

export function marketTable(text: string, file: string, tick: Tick): Table {
  const ignored = new Set<string>()
  const source = new JsonCursor(text, file, tick)
  const start = findParticipants(source.from())
  return {
    place: { file },
    format: 'json',
    usualNumbers: 'point',
    names: JSON_COLUMNS,
    isMarket: true,
    scan(visit) {
      const json = source.from(start)
      untilStopped(visit, (emit) => {
        new MarketWalk(json, emit, ignored).market()
        if (!start && json.peek() !== '') throw json.unexpected('nothing after the market')
      })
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
