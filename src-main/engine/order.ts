// The one total order that decides every comparison (paper, section 2.1).
import type { AdvertiserReport, Market, MediatorReport, Report } from '#shared/market'
import type { Amount } from '#shared/money'
import type { Settings } from '#shared/settings'
import { entityDraws } from './random'

export interface Entity<R extends Report = Report> {
  /** Names the entity in the ledger. It decides nothing. */
  readonly number: number
  readonly report: R
  /** Ranks entities. Equal draws, as with `--ties id`, fall back to the id and then the role. */
  readonly rankDraw: number
}

export type Advertiser = Entity<AdvertiserReport>
export type Mediator = Entity<MediatorReport>

/** A slot or a user. An advertiser's slots are alike and never compared with each other, so they all have index 0. */
export interface Unit {
  readonly amount: Amount
  readonly entity: Entity
  readonly index: number
}

export const isAdvertiser = (entity: Entity): entity is Advertiser => entity.report.role === 'advertiser'

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

export function compareNames(a: Report, b: Report): number {
  return compareText(a.id, b.id) || compareText(a.role, b.role)
}

export function compareRanks(a: Entity, b: Entity): number {
  return a.rankDraw - b.rankDraw || compareNames(a.report, b.report)
}

export function compareKeys(a: Unit, b: Unit): number {
  return a.amount - b.amount || compareRanks(a.entity, b.entity) || a.index - b.index
}

/** An opening price, as the slot of nobody. No id is empty, so it ranks before everyone. */
export function openingKey(amount: Amount): Unit {
  const entity = { number: 0, rankDraw: 0, report: { role: 'advertiser', id: '', value: amount, capacity: 1 } } as const
  return { amount, entity, index: 0 }
}

export function entityMaker({
  seed,
  ties,
}: Pick<Settings, 'seed' | 'ties'>): (report: Report, number: number) => Entity {
  const draw = ties === 'random' ? entityDraws(seed, 'ranks') : (): number => 0
  return (report, number) => ({ number, report, rankDraw: draw(report) })
}

/** Numbers the entities from 1. */
export function toEntities(market: Market, settings: Pick<Settings, 'seed' | 'ties'>): Entity[] {
  const makeEntity = entityMaker(settings)
  return market.map((report, index) => makeEntity(report, index + 1))
}
