import type { Progress } from '#shared/progress'
import type { SettingsRequest } from '#shared/settings'
import { type Entity, entityMaker } from '../engine/order'
import type { Properties } from './properties'
import { NEXT_ENTITIES, ROWS_A_STEP, readEntities } from './reports'
import { ScheduledRun } from './scheduled-run'
import type { SessionFile } from './session-file'

type Basis = Pick<Properties, 'revision' | 'request'>

interface Roster {
  entities: Entity[]
  isWhole: boolean
  revision: number
  request: SettingsRequest
}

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
    if (!entities) return
    const { revision, request } = file.properties()
    this.#roster = { entities, isWhole: true, revision, request }
  }

  forget(): void {
    this.#roster = this.#run = null
  }

  entities(basis: Basis): readonly Entity[] {
    const roster = this.#rosterFor(basis)
    while (!roster.isWhole) this.#readMore(roster)
    return roster.entities
  }

  /** Reads again only the reports that `revision` changed, if those of the revision before are in memory. */
  noteChanged(revision: number, numbers: readonly number[]): void {
    const roster = this.#roster
    if (!roster?.isWhole || roster.revision !== revision - 1) return
    const changed = new Set(numbers)
    const condition = 'e.entity IN (SELECT value FROM json_each(?))'
    roster.entities = roster.entities
      .filter(({ number }) => !changed.has(number))
      .concat(readEntities(this.file, roster.request, condition, JSON.stringify(numbers)))
      .sort((a, b) => a.number - b.number)
    roster.revision = revision
  }

  run(properties: Properties): ScheduledRun {
    const run = this.#runFor(properties)
    for (const arrived = this.file.arrivedCount(); run.arrived < arrived;) this.#replayMore(run)
    return run
  }

  /** Does a short part of catching up. Null when nothing is left to do. */
  catchUpALittle(properties: Properties): Progress | null {
    const roster = this.#rosterFor(properties)
    if (!roster.isWhole) {
      this.#readMore(roster)
      const { advertisers, mediators } = properties.facts
      return { label: 'Reading participants', done: roster.entities.length, total: advertisers + mediators }
    }
    if (!properties.settings) return null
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
    // The real clock ends an observation without an arrival.
    if (this.#run?.run.observed === null && observed !== null) this.#run = null
    if (this.#run?.revision !== revision || this.#run.run.arrived > this.file.arrivedCount()) {
      this.#run = {
        run: new ScheduledRun(this.entities(properties), { settings: settings!, facts, observed }, lateGroups),
        revision,
      }
    }
    return this.#run.run
  }

  #replayMore(run: ScheduledRun): void {
    const next = this.file.prepare<number>(
      `SELECT entity FROM arrivals WHERE arrival > ? ORDER BY arrival LIMIT ${ROWS_A_STEP}`,
    )
    for (const entity of next.pluck().all(run.arrived)) run.letIn(entity)
  }
}
