// Rows typed into the grid, as changes to reports. A row that is wrong changes nothing, and the others go on.
import { type Cells, type GridColumn, HEADINGS, type Place, type RowEdit, type RowOutcome } from '#shared/grid'
import { parseTime } from '#shared/import/clock'
import type { Times } from '#shared/import/provenance'
import type { MediatorReport, Report, Role } from '#shared/market'
import type { Amount } from '#shared/money'
import { type Typed, styleOfTyped, typedAmount, typedCapacity, typedName } from '#shared/typed-text'
import { type RosterChanges, findParticipant, readReport } from './roster'
import type { SessionFile } from '../store/session-file'

/** A participant as the rows so far have left it. A new one has no number. */
interface Working {
  number?: number
  report: Report
  isRemoved?: boolean
}

interface Values {
  name: string
  amount?: Amount
  capacity?: number
  /** Empty to have the user numbered. */
  user?: string
  /** Null for none. */
  time?: number | null
}

function withTime<Timed extends Report>(report: Timed, time: Values['time']): Timed {
  return time === undefined ? report : { ...report, time: time ?? undefined }
}

function freeNumber(userIds: readonly string[]): string {
  const taken = new Set(userIds)
  let number = userIds.length + 1
  while (taken.has(String(number))) number++
  return String(number)
}

/** Without `user`, takes out the one at `position`. */
function withUser(report: MediatorReport, position: number, user?: { id: string; cost: Amount }): MediatorReport {
  return {
    ...report,
    userIds: report.userIds.toSpliced(position, 1, ...(user ? [user.id] : [])),
    costs: report.costs.toSpliced(position, 1, ...(user ? [user.cost] : [])),
  }
}

export class RowEdits {
  readonly #byName = new Map<string, Working | undefined>()
  readonly #changed = new Set<Working>()

  constructor(
    private readonly file: SessionFile,
    private readonly role: Role,
    private readonly times: Times | null,
  ) {}

  changes(): RosterChanges {
    const changed = [...this.#changed]
    const kept = changed.filter(({ isRemoved }) => !isRemoved)
    return {
      add: kept.flatMap(({ number, report }) => (number === undefined ? report : [])),
      edit: kept.flatMap(({ number, report }) => (number === undefined ? [] : { number, report })),
      remove: changed.flatMap(({ number, isRemoved }) => (isRemoved && number !== undefined ? number : [])),
    }
  }

  take({ of, cells, style }: RowEdit): RowOutcome {
    const source = of ? this.#find(of.name) : undefined
    const position =
      source?.report.role === 'mediator' && of!.user !== null ? source.report.userIds.indexOf(of!.user) : 0
    if (of && (!source || position < 0)) return { faults: { name: 'This row is no longer in the session.' } }
    if (!cells) {
      this.#takeOut(source, position)
      return { place: null }
    }
    const { values, faults } = this.#read(of ? { name: of.name, ...cells } : { name: '', amount: '', ...cells }, style)
    if (Object.keys(faults).length > 0) return { faults }
    return this.role === 'advertiser' ? this.#putAdvertiser(values, source) : this.#putUser(values, source, position)
  }

  #read(cells: Cells, pasteStyle: RowEdit['style']): { values: Values; faults: Cells } {
    const faults: Cells = {}
    const style = pasteStyle ?? styleOfTyped([cells.amount ?? '', cells.capacity ?? ''])
    const read = <Value>(
      column: GridColumn,
      reader: (text: string) => Typed<Value>,
      ifEmpty?: Value,
    ): Value | undefined => {
      const text = cells[column]
      if (text === undefined) return undefined
      const { value, fault }: Typed<Value> =
        ifEmpty !== undefined && text.trim() === '' ? { value: ifEmpty } : reader(text)
      const label = column === 'amount' ? HEADINGS[this.role].amount!.toLowerCase() : column
      if (fault) faults[column] = `The ${label} ${fault}.`
      return value
    }
    const typedTime = (text: string): Typed<number | null> => {
      const value =
        parseTime(text, this.times) ?? (this.times?.kind === 'date' ? undefined : typedAmount(text, style).value)
      return value === undefined ? { fault: `must be written like the others, not ${JSON.stringify(text)}` } : { value }
    }
    const values = {
      name: read('name', typedName) ?? '',
      amount: read('amount', (text) => typedAmount(text, style)),
      capacity: read('capacity', (text) => typedCapacity(text, style), 1),
      user: read('user', typedName, ''),
      time: read('time', typedTime, null),
    }
    return { values, faults }
  }

  #putAdvertiser({ name, amount, capacity, time }: Values, source?: Working): RowOutcome {
    if (name !== source?.report.id && this.#find(name)) {
      return { faults: { name: `There is already an advertiser named ${JSON.stringify(name)}.` } }
    }
    const before = source?.report.role === 'advertiser' ? source.report : { value: 0, capacity: 1 }
    const typed = { id: name, value: amount ?? before.value, capacity: capacity ?? before.capacity }
    this.#put(withTime({ ...before, role: 'advertiser', ...typed }, time), source)
    return { place: { name, user: null } }
  }

  /** Under another name, the user moves to that mediator. */
  #putUser({ name, amount, user, time }: Values, source: Working | undefined, position: number): RowOutcome {
    const from = source?.report as MediatorReport | undefined
    // A mediator's only row renames it, so that it keeps its place in the list.
    const target = this.#find(name) ?? (from && from.costs.length <= 1 ? source : undefined)
    const stays = source !== undefined && target === source
    const before = (target?.report ?? { role: 'mediator', userIds: [], costs: [], time: from?.time }) as MediatorReport
    if (!stays && target && typeof time === 'number' && time !== (before.time ?? time)) {
      return { faults: { time: "A mediator's users share one time." } }
    }
    let report = withTime({ ...before, id: name }, stays ? time : (time ?? undefined))

    const cost = amount ?? from?.costs[position]
    const place: Place = { name, user: null }
    if (cost === undefined && user) return { faults: { amount: 'A user needs a cost.' } }
    if (cost !== undefined) {
      const others = stays ? before.userIds.toSpliced(position, 1) : before.userIds
      const kept = from?.userIds[position] ?? ''
      // A number that was only given for want of a name does not move with the user.
      place.user = (user ?? (stays || !/^\d+$/.test(kept) ? kept : '')) || freeNumber(others)
      if (others.includes(place.user)) {
        return { faults: { user: `This mediator already has a user named ${JSON.stringify(place.user)}.` } }
      }
      report = withUser(report, stays ? position : others.length, { id: place.user, cost })
    }
    if (!stays) this.#takeOut(source, position)
    this.#put(report, target)
    return { place }
  }

  #find(id: string): Working | undefined {
    if (!this.#byName.has(id)) {
      const number = findParticipant(this.file, { role: this.role, id })
      this.#byName.set(id, number === undefined ? undefined : { number, report: readReport(this.file, number) })
    }
    return this.#byName.get(id)
  }

  #put(report: Report, working: Working = { report }): void {
    this.#byName.set(working.report.id, undefined).set(report.id, working)
    this.#changed.add(Object.assign(working, { report }))
  }

  /** A mediator goes with its last row. */
  #takeOut(working: Working | undefined, position: number): void {
    if (!working) return
    const { report } = working
    if (report.role === 'mediator' && report.costs.length > 1) return this.#put(withUser(report, position), working)
    this.#byName.set(report.id, undefined)
    this.#changed.add(Object.assign(working, { isRemoved: true }))
  }
}
