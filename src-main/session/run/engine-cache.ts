import { OpmError } from '#shared/errors'
import type { Progress } from '#shared/progress'
import type { SettingsRequest } from '#shared/settings'
import { type Entity, entityMaker } from '../../engine/order'
import { largestWhere } from '../../engine/search'
import { KeptFacts } from './kept-facts'
import type { Properties } from '../store/properties'
import { LISTED_ENTITIES, NEXT_ENTITIES, ROWS_A_STEP, readEntities } from '../store/reports'
import { ScheduledRun } from './scheduled-run'
import type { SessionFile } from '../store/session-file'

type Basis = Pick<Properties, 'revision' | 'request'>

interface Roster {
  entities: Entity[]
  isWhole: boolean
  revision: number
  request: SettingsRequest
  /** Only edits need these, so they are made at the first one. */
  facts?: KeptFacts
}

/** For more changes than this, starting afresh is quicker. */
const MOST_SINGLE_CHANGES = 256

export const ranksAlike = (a: SettingsRequest, b: SettingsRequest): boolean => a.seed === b.seed && a.ties === b.ties

/** The reports and the engine's state in memory. The file is the truth: each use first catches up with it. */
export class EngineCache {
  #roster: Roster | null = null
  #run: { run: ScheduledRun; revision: number } | null = null

  /** `entities` saves reading them back from a file that was just written. */
  constructor(
    private readonly file: SessionFile,
    entities?: Entity[],
  ) {
    file.onReopen(() => (this.#roster = this.#run = null))
    if (!entities) return
    const { revision, request } = file.properties()
    this.#roster = { entities, isWhole: true, revision, request }
  }

  /** If `work` fails after it has moved the engine on, the engine is ahead of the file, and is rebuilt when next needed. */
  guard<Value>(work: () => Value): Value {
    const state = (): string => [this.#roster?.revision, this.#run?.run.arrived, this.#run?.run.observed].join()
    const before = state()
    try {
      return work()
    } catch (error) {
      // An unexpected error may have stopped the engine halfway through an arrival, which the counts do not show.
      if (state() !== before || !(error instanceof OpmError)) this.#roster = this.#run = null
      throw error
    }
  }

  entities(basis: Basis): readonly Entity[] {
    const roster = this.#rosterFor(basis)
    while (!roster.isWhole) this.#readMore(roster)
    return roster.entities
  }

  facts(basis: Basis): KeptFacts {
    const entities = this.entities(basis)
    return (this.#roster!.facts ??= new KeptFacts(entities))
  }

  /** Reads again only the reports that `revision` changed, if those of the revision before are in memory. */
  noteChanged(revision: number, numbers: readonly number[]): void {
    const roster = this.#roster
    if (!roster?.isWhole || roster.revision !== revision - 1) return
    const added = readEntities(this.file, roster.request, LISTED_ENTITIES, JSON.stringify(numbers))
    roster.revision = revision
    if (numbers.length > MOST_SINGLE_CHANGES) {
      const changed = new Set(numbers)
      const kept = roster.entities.filter(({ number }) => !changed.has(number))
      roster.entities = kept.concat(added).sort((a, b) => a.number - b.number)
      roster.facts = undefined
      return
    }
    const { entities } = roster
    const placeOf = (number: number): number =>
      largestWhere(entities.length, (count) => entities[count - 1]!.number < number)
    const removed = numbers.flatMap((number) =>
      entities[placeOf(number)]?.number === number ? entities.splice(placeOf(number), 1) : [],
    )
    for (const entity of added) entities.splice(placeOf(entity.number), 0, entity)
    roster.facts?.change(removed, added)
    if (this.#run?.revision !== revision - 1) return
    this.#run.run.reschedule(removed, added, this.file.properties().lateGroups)
    this.#run.revision = revision
  }

  run(properties: Properties): ScheduledRun {
    const run = this.#runFor(properties)
    for (const arrived = this.file.arrivedCount(); run.arrived < arrived;) this.#replayMore(run)
    return run
  }

  /** Reads or replays a few thousand more rows. Returns null when the memory has caught up with the file. */
  catchUpALittle(properties: Properties, replays: boolean): Progress | null {
    const roster = this.#rosterFor(properties)
    if (!roster.isWhole) {
      this.#readMore(roster)
      const { advertisers, mediators } = properties.facts
      return { label: 'Reading participants', done: roster.entities.length, total: advertisers + mediators }
    }
    if (!properties.settings || !replays) return null
    const run = this.#runFor(properties)
    const total = this.file.arrivedCount()
    if (run.arrived === total) return null
    this.#replayMore(run)
    return { label: 'Catching up', done: run.arrived, total }
  }

  #rosterFor({ revision, request }: Basis): Roster {
    if (this.#roster?.revision !== revision) this.#roster = { entities: [], isWhole: false, revision, request }
    const roster = this.#roster
    if (!ranksAlike(roster.request, request)) {
      const makeEntity = entityMaker(request)
      roster.entities = roster.entities.map(({ report, number }) => makeEntity(report, number))
      roster.request = request
      roster.facts = undefined
    }
    return roster
  }

  #readMore(roster: Roster): void {
    const more = readEntities(this.file, roster.request, NEXT_ENTITIES, roster.entities.at(-1)?.number ?? 0)
    roster.entities.push(...more)
    roster.isWhole = more.length < ROWS_A_STEP
  }

  #runFor(properties: Properties): ScheduledRun {
    const { revision, settings, facts, observed, lateGroups } = properties
    // The observed count can change without an arrival: by the real clock, or by an edit in a time window.
    if (this.#run?.run.observed !== observed && observed !== null) this.#run = null
    if (this.#run?.revision !== revision || this.#run.run.arrived > this.file.arrivedCount()) {
      const basis = { settings: settings!, facts, observed }
      const run = new ScheduledRun(this.entities(properties), basis, facts.optimum.clearingPrice, lateGroups)
      this.#run = { run, revision }
    }
    return this.#run.run
  }

  #replayMore(run: ScheduledRun): void {
    const next = `SELECT entity FROM arrivals WHERE arrival > ? ORDER BY arrival LIMIT ${ROWS_A_STEP}`
    for (const entity of this.file.values<number>(next, run.arrived)) run.letIn(entity)
  }
}
