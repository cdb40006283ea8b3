import type { Problem } from '#shared/errors'
import { formatCount } from '#shared/format'
import { LIMITS } from '#shared/limits'
import type { AdvertiserReport, Market, MediatorReport, Role } from '#shared/market'
import type { Amount } from '#shared/money'
import type { OnProgress } from '#shared/progress'
import { type Findings, quote, refusal } from '../findings'
import type { Table } from '../table'
import { NameIndex } from './name-index'
import { Records } from './records'

type Draft<Report> = { -readonly [Key in keyof Report]: Report[Key] }

/** Up to here, comparing every pair of a mediator's users is quicker than a map. */
const FEW_USERS = 12
const TICK_ENTITIES = 16_384
/** A place is one number: the table's index times this, plus the row. */
const ROWS_PER_TABLE = 2 ** 32
const NONE: never[] = []

// A mediator's rows need not be adjacent, so its users are chained, and gathered at the end.
const [PLACE, FIRST_USER, LAST_USER, USER_COUNT] = [0, 1, 2, 3]
const [COST, NEXT_USER] = [1, 2]

/** Gathers rows into reports, and holds the rules that span rows: repeats, shared ids and the limits. */
export class MarketBuilder {
  /** Once true, no further table should be read. */
  isOverLimit = false
  readonly #reports: Draft<AdvertiserReport | MediatorReport>[] = []
  readonly #entities = new Records(4)
  readonly #users = new Records(3)
  readonly #userIds: string[] = []
  readonly #latestIds = new Array<string>(FEW_USERS).fill('')
  readonly #tables: Table['place'][] = []
  /** One look-up finds both repeats and look-alikes. */
  readonly #firstOfName = new NameIndex((entity) => this.#reports[entity]!.id)
  /** The few others, by role and exact id. */
  readonly #namesakes = new Map<string, number>()
  /** The mediators that were found in more than one file. */
  readonly #joined = new Set<number>()
  #tableStart = 0

  constructor(readonly findings: Findings) {}

  startTable(place: Table['place']): void {
    const known = this.#tables.lastIndexOf(place)
    this.#tableStart = (known < 0 ? this.#tables.push(place) - 1 : known) * ROWS_PER_TABLE
  }

  has(role: Role, id: string): boolean {
    return this.#find(role, id, this.#firstOfName.find(id)) !== undefined
  }

  addAdvertiser(id: string, value: Amount, capacity: number, time: number | undefined, row: number): void {
    const count = this.#reports.length
    const entity = this.#enter('advertiser', id, row)
    if (entity < count)
      return this.#repeated('advertiser', id, this.#tableStart + row, this.#entities.get(entity, PLACE))
    this.#reports.push({ role: 'advertiser', id, value, capacity })
    this.setTime(entity, time)
  }

  /** Finds the mediator, or adds it. */
  mediator(id: string, row: number): number {
    const entity = this.#enter('mediator', id, row)
    if (entity === this.#reports.length) {
      this.#reports.push({ role: 'mediator', id, userIds: NONE, costs: NONE })
      this.#entities.set(entity, USER_COUNT, 0)
    } else if (this.#entities.get(entity, PLACE) < this.#tableStart) this.#warnOfOtherFile(id, entity, row)
    return entity
  }

  /** Refuses before any of them is made. */
  expectUsers(count: number, row: number, advice = ''): void {
    if (this.#userIds.length + count > LIMITS.users) throw this.#overLimit('users', row, advice)
  }

  /** A user without an id gets her number within the mediator. */
  addUser(mediator: number, id: string, cost: Amount, row: number): void {
    this.expectUsers(1, row)
    const entities = this.#entities
    const count = entities.get(mediator, USER_COUNT)
    // Mediators often name their users alike, and sharing those strings spares the garbage collector.
    if (count < FEW_USERS && this.#latestIds[count] !== id) this.#latestIds[count] = id
    const user = this.#userIds.push(count < FEW_USERS ? this.#latestIds[count]! : id) - 1
    this.#users.set(user, PLACE, this.#tableStart + row)
    this.#users.set(user, COST, cost)
    if (count === 0) entities.set(mediator, FIRST_USER, user)
    else this.#users.set(entities.get(mediator, LAST_USER), NEXT_USER, user)
    entities.set(mediator, LAST_USER, user)
    entities.set(mediator, USER_COUNT, count + 1)
  }

  timeOf(entity: number): number | undefined {
    return this.#reports[entity]!.time
  }

  /** The earliest stays. Returns whether it had another. */
  setTime(entity: number, time: number | undefined): boolean {
    if (time === undefined || Number.isNaN(time)) return false
    const report = this.#reports[entity]!
    const earlier = report.time ?? time
    report.time = Math.min(earlier, time)
    return earlier !== time
  }

  finish(onProgress: OnProgress): Market {
    const total = this.#reports.length
    for (let entity = 0; entity < total; entity++) {
      if (entity % TICK_ENTITIES === 0) onProgress({ label: 'Checking participants', done: entity, total })
      const report = this.#reports[entity]!
      if (report.role === 'mediator') this.#gatherUsers(entity, report)
    }
    return this.#reports
  }

  #gatherUsers(entity: number, report: Draft<MediatorReport>): void {
    const count = this.#entities.get(entity, USER_COUNT)
    const userIds = new Array<string>(count)
    const costs = new Array<Amount>(count)
    let isNamed = false
    for (let index = 0, user = this.#entities.get(entity, FIRST_USER); index < count; index++) {
      const id = this.#userIds[user]!
      isNamed ||= id !== ''
      userIds[index] = id || String(index + 1)
      costs[index] = this.#users.get(user, COST)
      if (index + 1 < count) user = this.#users.get(user, NEXT_USER)
    }
    report.userIds = userIds
    report.costs = costs
    if (isNamed && hasRepeats(userIds)) this.#dropRepeatedUsers(entity, report)
  }

  #dropRepeatedUsers(entity: number, report: Draft<MediatorReport>): void {
    const places = new Map<string, number>()
    const costs: Amount[] = []
    let user = this.#entities.get(entity, FIRST_USER)
    for (const id of report.userIds) {
      const place = this.#users.get(user, PLACE)
      if (places.has(id)) this.#repeated(`user of ${quote(report.id)}`, id, place, places.get(id)!)
      else {
        places.set(id, place)
        costs.push(this.#users.get(user, COST))
      }
      user = this.#users.get(user, NEXT_USER)
    }
    report.userIds = [...places.keys()]
    report.costs = costs
  }

  #find(role: Role, id: string, first: number | undefined): number | undefined {
    if (first === undefined) return undefined
    const report = this.#reports[first]!
    return report.role === role && report.id === id ? first : this.#namesakes.get(`${role} ${id}`)
  }

  /** The entity's index, which is the next free one if it is new. */
  #enter(role: Role, id: string, row: number): number {
    const entity = this.#reports.length
    const first = this.#firstOfName.find(id, entity)
    const known = this.#find(role, id, first)
    if (known !== undefined) return known

    if (entity >= LIMITS.entities) throw this.#overLimit('entities', row)
    this.#entities.set(entity, PLACE, this.#tableStart + row)
    if (first !== undefined) {
      this.#namesakes.set(`${role} ${id}`, entity)
      this.#warnOfNamesake(role, id, this.#tableStart + row, first)
    }
    return entity
  }

  /** Two files of one mediator may be two versions of its report, and its users would then count twice. */
  #warnOfOtherFile(id: string, entity: number, row: number): void {
    const [first, place] = [this.#entities.get(entity, PLACE), this.#tableStart + row]
    if (this.#locate(first).file === this.#locate(place).file || this.#joined.has(entity)) return
    this.#joined.add(entity)
    const message = `this mediator is also in ${this.#describe(first, place)}, and gets the users of both files; if one is an earlier version, leave it out`
    this.findings.warn('two files', () => ({ ...this.#locate(place), found: id, message }))
  }

  #warnOfNamesake(role: Role, id: string, place: number, first: number): void {
    const other = this.#reports[first]!
    this.findings.warn(other.role === role ? 'letter case' : 'both sides', () => {
      const where = this.#describe(this.#entities.get(first, PLACE), place)
      const message =
        other.role === role
          ? `this differs only in letter case from ${quote(other.id)} in ${where}; they count as two ${role}s`
          : `this id is on both sides, also in ${where}; it counts as two participants, and the guarantees assume that they act apart`
      return { ...this.#locate(place), found: id, message }
    })
  }

  #repeated(what: string, id: string, place: number, firstPlace: number): void {
    this.findings.addToRow(() => {
      const message = `this ${what} is already in ${this.#describe(firstPlace, place)}; each may appear only once`
      return { ...this.#locate(place), found: id, message }
    })
  }

  #overLimit(what: 'entities' | 'users', row: number, advice = ''): Error {
    this.isOverLimit = true
    const message = `the market passes the limit of ${formatCount(LIMITS[what])} ${what === 'users' ? what : 'participants'} here${advice}`
    return refusal({ ...this.#locate(this.#tableStart + row), message })
  }

  #locate(place: number): Omit<Problem, 'message'> {
    return { ...this.#tables[Math.floor(place / ROWS_PER_TABLE)], row: place % ROWS_PER_TABLE }
  }

  #describe(place: number, seenFrom: number): string {
    const [{ file, sheet, row }, here] = [this.#locate(place), this.#locate(seenFrom)]
    if (file !== here.file) return `row ${row} of ${file}`
    return sheet === here.sheet ? `row ${row}` : `row ${row} of the sheet ${sheet}`
  }
}

function hasRepeats(ids: readonly string[]): boolean {
  if (ids.length > FEW_USERS) return new Set(ids).size < ids.length
  for (let later = 1; later < ids.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) if (ids[earlier] === ids[later]) return true
  }
  return false
}
