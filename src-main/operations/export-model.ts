import { OpmError } from '#shared/errors'
import { countOf } from '#shared/format'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import { toMoney, toTotal } from '#shared/money'
import type { Overview } from '#shared/views/overview'
import type { Statement } from '#shared/views/statement'
import type { Since } from '#shared/views/stretch'
import type { DebtTable, PartyRef, TableName, TableRows } from '#shared/views/tables'
import { caveatsOf } from '#shared/words/caveats'
import type { Memo } from '../export/memos/memo'
import { settlementMemo } from '../export/memos/settlement'
import type {
  ExportModel,
  MarketExport,
  OwnPayment,
  OwnTrade,
  Rows,
  SessionFacts,
  SettlementModel,
  StatementExport,
} from '../export/model'
import { readStretch } from '../session/queries/stretch'
import { sessionFingerprint } from '../session/store/fingerprint'
import { readGainBreakdown } from '../session/charts/gain-breakdown'
import { GuaranteeAuditor } from '../session/queries/guarantees'
import { readPrices } from '../session/queries/moment'
import { readMarketPicture } from '../session/charts/market-picture'
import { readMoneyFlow } from '../session/charts/money-flow'
import { readOverview } from '../session/queries/overview'
import { readPriceRule } from '../session/queries/postings'
import { readResult } from '../session/queries/result'
import { readHistory, readLevels, readStaircase } from '../session/charts/series'
import { readStatement } from '../session/queries/statement'
import { supplyDemandOf } from '../session/charts/supply-demand'
import { Survey } from '../session/queries/survey'
import { readPage, readRows } from '../session/queries/tables'
import { readReports, readRole } from '../session/store/reports'
import type { SessionFile } from '../session/store/session-file'
import { countedRows } from './export-output'

export interface ModelOptions {
  /** The settlement and the statements hold only what fell due after this. */
  since?: Since
  /** Takes the place of the operator's name that the session has. */
  issuer?: string
}

/** As many columns as fit across a page. */
const MOST_ARRIVALS_DRAWN = 24
const NO_ROWS: Rows<never> = { count: 0, [Symbol.iterator]: () => [].values() }

/** The model's lists are read as they are written, so `file` must stay open and unchanged until then. */
export function readExportModel(
  file: SessionFile,
  participant?: PartyRef,
  onProgress: OnProgress = ignoreProgress,
  options: ModelOptions = {},
): ExportModel {
  const reader = new ModelReader(file, onProgress, options)
  return participant ? reader.statement(participant) : reader.market()
}

export const readSettlementMemo = (file: SessionFile, onProgress: OnProgress, options: ModelOptions): Memo =>
  settlementMemo(new ModelReader(file, onProgress, options).settlement())

/** For many statements of one session. */
export function statementReader(
  file: SessionFile,
  onProgress: OnProgress,
  options: ModelOptions,
): (of: PartyRef) => StatementExport {
  // Only the fingerprint takes long enough to report. The caller counts the statements.
  let isFirst = true
  const reader = new ModelReader(file, (progress) => isFirst && onProgress(progress), options)
  return (of) => {
    const model = reader.statement(of)
    isFirst = false
    return model
  }
}

class ModelReader {
  #sessionFacts: SessionFacts | undefined
  readonly #overview: Overview
  readonly #at: number

  constructor(
    private readonly file: SessionFile,
    private readonly onProgress: OnProgress,
    private readonly options: ModelOptions,
  ) {
    const overview = readOverview(file)
    this.#overview = { ...overview, issuer: options.issuer ?? overview.issuer }
    this.#at = overview.arrived
    if (typeof options.since === 'number' && options.since > this.#at) {
      throw new OpmError(
        'input',
        `The session has ${countOf(this.#at, 'arrival')}, so there is no arrival ${options.since}.`,
      )
    }
  }

  settlement(survey = new Survey(this.file)): SettlementModel {
    const stretch = readStretch(this.file, this.#at, this.options.since)
    const part = <Name extends DebtTable>(table: Name): Rows<TableRows[Name]> => ({
      ...this.#table(table, undefined, 'the settlement'),
      shortlist: stretch.since === null ? (most) => survey.shortlist(table, most) : undefined,
    })
    const ledger = {
      advertiserDebts: part('advertiserDebts'),
      operatorDebts: part('operatorDebts'),
      mediatorDebts: part('mediatorDebts'),
    }
    return { overview: this.#overview, stretch, ledger }
  }

  market(): MarketExport {
    const { file } = this
    const at = this.#at
    const overview = this.#overview
    const { advertisers, mediators } = overview.market
    const survey = new Survey(file)
    const ranked = <Name extends TableName>(table: Name): Rows<TableRows[Name]> => ({
      ...this.#table(table),
      shortlist: (most) => survey.shortlist(table, most),
    })
    const settlement = this.settlement(survey)
    const ledger = {
      advertisers: ranked('advertisers'),
      mediators: ranked('mediators'),
      users: ranked('users'),
      forwarding: this.#table('forwarding'),
      trades: this.#table('trades'),
      arrivals: this.#table('arrivals'),
      ...settlement.ledger,
    }
    const result = overview.settings && readResult(file)
    return {
      kind: 'market',
      session: this.#session(),
      overview,
      stretch: settlement.stretch,
      result: result && {
        ...result,
        trades: this.#rows('trades', ledger.trades.count, () => result.trades),
        forwarding: this.#rows('forwarding', ledger.forwarding.count, () => result.forwarding),
      },
      prices: readPrices(file),
      guarantees: new GuaranteeAuditor(file).at(at, this.onProgress),
      gainBreakdown: readGainBreakdown(file, at, this.onProgress),
      participants: this.#rows('participants', advertisers + mediators, () =>
        readReports(file).map(({ report }) => report),
      ),
      participantsOf: (role) => this.#rows(`${role}s`, overview.market[`${role}s`], () => readRole(file, role)),
      ledger,
      timed: () => file.value('SELECT 1 FROM entities WHERE time NOT NULL') !== undefined,
      statuses: (table) => survey.statuses(table),
      series: () => ({
        picture: at <= MOST_ARRIVALS_DRAWN ? readMarketPicture(file, at, MOST_ARRIVALS_DRAWN) : null,
        supplyDemand: supplyDemandOf(file).at(at),
        priceRule: readPriceRule(file, at),
        history: readHistory(file, at),
        moneyFlow: readMoneyFlow(file, at),
        staircase: readStaircase(file, at),
      }),
    }
  }

  statement(of: PartyRef): StatementExport {
    const statement = { ...readStatement(this.file, this.#at, of, this.options.since), issuer: this.#overview.issuer }
    const after = statement.stretch?.isCarried === false ? statement.stretch.since! : 0
    const isDue = ({ arrival }: { arrival: number }): boolean => arrival > after
    const inStretch = <Row extends { arrival: number }>(rows: Rows<Row>): Rows<Row> => {
      const due = (): IteratorObject<Row> => Iterator.from(rows).filter(isDue)
      return after === 0 ? rows : { count: due().reduce((count) => count + 1, 0), [Symbol.iterator]: due }
    }
    const trades = inStretch(this.#table('trades', of))
    const isMediator = statement.kind === 'mediator'
    return {
      kind: 'statement',
      session: (this.#sessionFacts ??= this.#session()),
      statement,
      trades: {
        count: trades.count,
        [Symbol.iterator]: () => Iterator.from(trades).map((trade) => ownTrade(statement, trade)),
      },
      users: isMediator ? this.#table('users', of) : NO_ROWS,
      schedule: isMediator ? inStretch(this.#table('forwarding', of)) : NO_ROWS,
      debts: isMediator && statement.stretch ? this.#table('mediatorDebts', of) : NO_ROWS,
      payments: statement.kind === 'user' ? this.#payments(statement.row).filter(isDue) : [],
    }
  }

  #session(): SessionFacts {
    const { name, currency, decimals, phase, arrived, request } = this.#overview
    return {
      name,
      currency,
      decimals,
      phase,
      arrived,
      mechanism: request.mechanism,
      lot: this.#overview.provenance.lot,
      caveats: caveatsOf(this.#overview),
      fingerprint: sessionFingerprint(this.file, this.onProgress),
      exportedAt: new Date().toISOString(),
    }
  }

  #payments({ entity, assignedAt }: TableRows['users']): OwnPayment[] {
    const payments: OwnPayment[] = []
    for (const { arrival, perUser } of readLevels(this.file, entity, this.#at)) {
      if (assignedAt === null || arrival < assignedAt) continue
      const amount = BigInt(perUser) - toTotal(payments.at(-1)?.total ?? '0')
      if (amount > 0n || payments.length === 0)
        payments.push({ arrival, amount: toMoney(amount), total: toMoney(perUser) })
    }
    return payments
  }

  #table<Name extends TableName>(table: Name, of?: PartyRef, label: string = table): Rows<TableRows[Name]> {
    const query = { at: this.#at, of, since: this.options.since }
    const { total } = readPage(this.file, table, { ...query, offset: 0, limit: 0 })
    return this.#rows(label, total, () => readRows(this.file, table, query, !of))
  }

  #rows<Row>(what: string, count: number, read: () => Iterable<Row>): Rows<Row> {
    return countedRows(what, count, read, this.onProgress)
  }
}

function ownTrade({ kind }: Statement, trade: TableRows['trades']): OwnTrade {
  const { arrival, advertiser, mediator, user, charge, payout } = trade
  return kind === 'advertiser'
    ? { arrival, counterparty: mediator, price: charge }
    : { arrival, counterparty: advertiser, user, price: payout }
}
