// What every format is written from. The back end fills it from a session; long lists are read as they are iterated.
import type { Lot } from '#shared/import/provenance'
import type { Report, Role } from '#shared/market'
import type { Money } from '#shared/money'
import type { MarketResult } from '#shared/result'
import type { MarketPicture } from '#shared/views/market-picture'
import type { Guarantee, Overview, PriceView } from '#shared/views/overview'
import type { GainBreakdown, History, MoneyFlow, Staircase, SupplyDemand } from '#shared/views/series'
import type { Statement } from '#shared/views/statement'
import type { PriceRule } from '#shared/views/story'
import type { Stretch } from '#shared/views/stretch'
import type { DebtTable, ForwardingRow, StatusCount, TableName, TableRows, UserRow } from '#shared/views/tables'
import type { Caveat } from '#shared/words/caveats'

/** Can be iterated more than once. */
export interface Rows<Row> extends Iterable<Row> {
  count: number
  /** Fewer rows, among which are the `most` with the most money. */
  shortlist?(most: number): Row[]
}

/** What the full export and a statement both say of their session. It holds nothing that a participant reported. */
export interface SessionFacts extends Pick<Overview, 'name' | 'currency' | 'decimals' | 'phase' | 'arrived'> {
  mechanism: string
  lot: Lot | null
  caveats: Caveat[]
  fingerprint: string
  exportedAt: string
}

export interface ChartSeries {
  /** Null for a market that is too large to be drawn whole. */
  picture: MarketPicture | null
  supplyDemand: SupplyDemand
  priceRule: PriceRule | null
  history: History
  moneyFlow: MoneyFlow
  staircase: Staircase | null
}

export interface SettlementModel {
  overview: Overview
  stretch: Stretch
  ledger: { [Name in DebtTable]: Rows<TableRows[Name]> }
}

export interface MarketExport extends SettlementModel {
  kind: 'market'
  session: SessionFacts
  /** Null before the start. */
  result: MarketResult | null
  prices: PriceView[]
  guarantees: Guarantee[]
  gainBreakdown: GainBreakdown
  participants: Rows<Report>
  participantsOf(role: Role): Rows<Report>
  /** Whether any participant reported a time of arrival. */
  timed(): boolean
  ledger: { [Name in TableName]: Rows<TableRows[Name]> }
  statuses(table: 'advertisers' | 'mediators' | 'users'): StatusCount[]
  series(): ChartSeries
}

/** A trade as one of its parties may see it: its own price, and of the other side no more than a name. */
export interface OwnTrade {
  arrival: number
  counterparty: string
  /** Kept from an advertiser, since the users' names are part of their mediator's report. */
  user?: string
  price: Money
}

/** A rise in what one user should have received. */
export interface OwnPayment {
  arrival: number
  amount: Money
  total: Money
}

/** It holds only what the participant may see, so no format can give away more. */
export interface StatementExport {
  kind: 'statement'
  session: SessionFacts
  statement: Statement
  trades: Rows<OwnTrade>
  /** A mediator's own users and recommendations; empty for the others. */
  users: Rows<UserRow>
  schedule: Rows<ForwardingRow>
  /** What a mediator owes each of its users in the statement's stretch; empty without one. */
  debts: Rows<TableRows['mediatorDebts']>
  /** A user's own payments; empty for the others. */
  payments: OwnPayment[]
}

export type ExportModel = MarketExport | StatementExport
