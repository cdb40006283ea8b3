// Rows of the grid, as changes to reports.
import { isDeepStrictEqual } from 'node:util'
import type { Cells, Place, RowOutcome, RowValues } from '#shared/grid'
import type { Report, Role } from '#shared/market'
import type { Amount } from '#shared/money'
import type { SessionFile } from '../store/session-file'
import { type RosterChanges, findParticipant, readReport } from './roster'
import { type ListedUser, UserList } from './user-list'

export interface ValueEdit {
  role: Role
  /** The stored row that it changes, or null for a new row. */
  of: Place | null
  /** Null removes the row. */
  values: RowValues | null
}

/** A participant as the rows so far have left it. */
interface Working {
  role: Role
  id: string
  time?: number
  value: Amount
  capacity: number
  users: UserList
  /** A new participant has none. */
  stored?: { number: number; report: Report }
  isRemoved?: boolean
}

/** An edit, with the participant and the user that its row held before and holds afterwards. */
interface Move extends ValueEdit {
  from?: Working
  fromUser?: ListedUser
  to?: Working
  toUser?: ListedUser
}

const keyOf = ({ role, id }: Pick<Report, 'role' | 'id'>): string => `${role} ${id}`

function toReport({ role, id, time, value, capacity, users }: Working): Report {
  const common = { id, ...(time !== undefined && { time }) }
  return role === 'advertiser' ? { role, ...common, value, capacity } : { role, ...common, ...users.toReport() }
}

export class RowEdits {
  readonly #byName = new Map<string, Working | undefined>()
  readonly #touched = new Set<Working>()
  #addedUsers = 0

  constructor(private readonly file: SessionFile) {}

  changes(): RosterChanges {
    const changes = { add: [] as Report[], edit: [] as { number: number; report: Report }[], remove: [] as number[] }
    for (const working of this.#touched) {
      const { stored, isRemoved } = working
      const report = toReport(working)
      if (isRemoved) changes.remove.push(...(stored ? [stored.number] : []))
      else if (!stored) changes.add.push(report)
      else if (!isDeepStrictEqual(report, stored.report)) changes.edit.push({ number: stored.number, report })
    }
    return changes
  }

  /** Renames a mediator with all its users. False if the name is taken, or there is no such mediator. */
  renameMediator(from: string, to: string): boolean {
    const mediator = this.#find('mediator', from)
    if (!mediator || this.#find('mediator', to)) return false
    this.#byName.set(keyOf(mediator), undefined)
    this.#list(Object.assign(mediator, { id: to }))
    return true
  }

  /**
   * Enters the rows at the same moment, so that a list can be pasted over itself in another order. A single row that is
   * wrong changes nothing. If one of several is wrong, the caller must give up all the changes.
   */
  take(edits: readonly ValueEdit[]): RowOutcome[] {
    const moves: Move[] = edits.map((edit) => ({ ...edit, ...this.#locate(edit) }))
    for (const { from, fromUser } of moves) {
      if (from?.role === 'advertiser') this.#byName.set(keyOf(from), undefined)
      if (fromUser) from!.users.remove(fromUser)
    }
    const timed = new Set<Working>()
    const faults = moves.map((move) => {
      if (move.of && !move.from) return { name: 'This row is no longer in the session.' }
      if (!move.values) return undefined
      return move.role === 'advertiser' ? this.#putAdvertiser(move) : this.#putUser(move, timed, moves.length > 1)
    })
    if (moves.length === 1 && faults[0]) this.#putBack(moves[0]!)
    if (!faults.some(Boolean)) this.#removeEmptied(moves)
    for (const { to } of moves) to?.users.numberUnnamed()
    return moves.map(({ to, toUser }, index) =>
      faults[index] ? { faults: faults[index] } : { place: to ? { name: to.id, user: toUser?.id ?? null } : null },
    )
  }

  #locate({ role, of }: ValueEdit): Pick<Move, 'from' | 'fromUser'> {
    const from = of ? this.#find(role, of.name) : undefined
    if (!from || role === 'advertiser') return { from }
    const fromUser = from.users.find(of!.user ?? '')
    return fromUser || (of!.user === null && from.users.size === 0) ? { from, fromUser } : {}
  }

  #putAdvertiser(move: Move): Cells | undefined {
    const { name = move.from!.id, amount, capacity, time } = move.values!
    if (this.#find('advertiser', name)) return { name: `There is already an advertiser named ${JSON.stringify(name)}.` }
    const to = move.from ?? this.#blank('advertiser', name)
    Object.assign(to, { id: name, value: amount ?? to.value, capacity: capacity ?? to.capacity })
    if (time !== undefined) to.time = time ?? undefined
    this.#list((move.to = to))
    return undefined
  }

  /** Under another mediator's name, the user moves to that mediator. `timed` are those whose time a row has set. */
  #putUser(move: Move, timed: Set<Working>, isAmongOthers: boolean): Cells | undefined {
    const { from, fromUser } = move
    const { name = from!.id, amount, user, time } = move.values!
    const to = this.#find('mediator', name) ?? { ...this.#blank('mediator', name), time: from?.time }
    const stays = to === from
    const setsTime = !timed.has(to) && (stays || !this.#byName.get(keyOf(to)) || (from && isAmongOthers))
    if (typeof time === 'number' && !setsTime && time !== (to.time ?? time)) {
      return { time: "A mediator's users share one time." }
    }
    const cost = amount === undefined ? fromUser?.cost : amount
    if (typeof cost === 'number') {
      // A number that was only given for want of a name does not move with the user.
      const id = user ?? (fromUser && (stays || !/^\d+$/.test(fromUser.id)) ? fromUser.id : '')
      if (to.users.find(id)) return { user: `This mediator already has a user named ${JSON.stringify(id)}.` }
      const keepsRow = fromUser && (stays || isAmongOthers)
      move.toUser = { id, cost, row: keepsRow ? fromUser.row : [Number.MAX_SAFE_INTEGER, this.#addedUsers++] }
      to.users.add(move.toUser)
    } else if (user || (amount === null && to.users.size > 0)) return { amount: 'A user needs a cost.' }

    if (typeof time === 'number') {
      to.time = time
      timed.add(to)
    } else if (time === null && stays && !timed.has(to)) to.time = undefined
    this.#list((move.to = to))
    return undefined
  }

  #putBack({ from, fromUser }: Move): void {
    if (from) this.#byName.set(keyOf(from), from)
    if (fromUser) from!.users.add(fromUser)
  }

  /** A participant goes with its last row. If that row went to a new mediator, the new one takes its place in the list. */
  #removeEmptied(moves: readonly Move[]): void {
    const filled = new Set(moves.map(({ to }) => to))
    for (const { from, to } of moves) {
      if (!from) continue
      this.#touched.add(from)
      if (filled.has(from) || from.users.size > 0) continue
      from.isRemoved = true
      if (this.#byName.get(keyOf(from)) === from) this.#byName.set(keyOf(from), undefined)
      if (to && !to.stored) [to.stored, from.stored] = [from.stored, undefined]
    }
  }

  #blank(role: Role, id: string): Working {
    return { role, id, value: 0, capacity: 1, users: new UserList() }
  }

  #list(working: Working): void {
    this.#byName.set(keyOf(working), working)
    this.#touched.add(working)
  }

  #find(role: Role, id: string): Working | undefined {
    const key = keyOf({ role, id })
    if (this.#byName.has(key)) return this.#byName.get(key)
    const number = findParticipant(this.file, { role, id })
    if (number === undefined) return undefined
    const report = readReport(this.file, number)
    const own = report.role === 'advertiser' ? report : { users: new UserList(number, report) }
    const working = { ...this.#blank(role, id), ...own, time: report.time, stored: { number, report } }
    this.#byName.set(key, working)
    return working
  }
}
