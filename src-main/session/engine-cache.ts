import type { Progress } from '#shared/progress'
import type { SettingsRequest } from '#shared/settings'
import { type Entity, entityMaker } from '../engine/order'
import { Machine } from './machine'
import type { Properties } from './properties'
import { NEXT_ENTITIES, ROWS_A_STEP, readEntities } from './reports'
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
  #machine: { machine: Machine; basis: string } | null = null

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
    this.#roster = this.#machine = null
  }

  entities(basis: Basis): readonly Entity[] {
    const roster = this.#rosterFor(basis)
    while (!roster.isWhole) this.#readMore(roster)
    return roster.entities
  }

  machine(properties: Properties): Machine {
    const machine = this.#machineFor(properties)
    for (const arrived = this.file.arrivedCount(); machine.arrived < arrived;) this.#replayMore(machine)
    return machine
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
    const machine = this.#machineFor(properties)
    const total = this.file.arrivedCount()
    if (machine.arrived === total) return null
    this.#replayMore(machine)
    return { label: 'Catching up', done: machine.arrived, total }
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

  #machineFor(properties: Properties): Machine {
    const { revision, settings, observed } = properties
    const basis = `${revision}/${observed}`
    if (this.#machine?.basis !== basis || this.#machine.machine.arrived > this.file.arrivedCount()) {
      this.#machine = { machine: new Machine(this.entities(properties), settings!, observed), basis }
    }
    return this.#machine.machine
  }

  #replayMore(machine: Machine): void {
    const next = this.file.prepare<number>(
      `SELECT entity FROM arrivals WHERE arrival > ? ORDER BY arrival LIMIT ${ROWS_A_STEP}`,
    )
    for (const entity of next.pluck().all(machine.arrived)) machine.arrive(entity)
  }
}
