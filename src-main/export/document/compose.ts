// What the PDF and the HTML say, and in which order.
import type { EChartsOption } from 'echarts'
import type { ExportTableName } from '#shared/api/export'
import { moneyChart, waitingChart } from '#shared/charts/history'
import { moneyFlowChart } from '#shared/charts/money-flow'
import type { ChartStyle } from '#shared/charts/parts'
import { staircaseChart, statementChart } from '#shared/charts/staircase'
import { supplyDemandChart } from '#shared/charts/supply-demand'
import { waterfallChart } from '#shared/charts/waterfall'
import { formatCount, formatShare, shareOf, withCurrency, withUnit } from '#shared/format'
import { LIGHT } from '#shared/palette'
import { CHART_WORDS } from '#shared/words/glossary'
import { explainStatement } from '#shared/words/reasons'
import type { MarketExport, ExportModel, SessionFacts, StatementExport } from '../model'
import * as facts from '../tables/facts'
import { exportTables } from '../tables/export-tables'
import { settlementParts } from '../tables/settlement'
import type { ExportTable } from '../tables/table'
import type { Block, ExportDocument, Section, Tile } from './blocks'
import { chartSvg } from './chart-svg'
import { type RowLimits, cellText, excerpt, tableBlock } from './excerpt'
import { describeOutcome, describePrices } from './lead'

export interface DocumentStyle {
  fontFamily: string
  /** For a market's tables. */
  limits: RowLimits
}

/** A statement is an instruction to pay, so it is cut only when it would run to dozens of pages. */
const STATEMENT_LIMITS = { whole: 1000, cut: 1000 }
const NO_LIMITS = { whole: Infinity, cut: Infinity }

const paragraph = (text: string): Block => ({ kind: 'paragraph', text })
const note = (text: string): Block => ({ kind: 'note', text })

function chart(option: EChartsOption | null, description: string, height = 250): Block[] {
  return option ? [{ kind: 'chart', svg: chartSvg(option, height), description }] : []
}

function shown<Fact extends facts.Fact>(list: Fact[], session: SessionFacts): (Omit<Fact, 'value'> & Tile)[] {
  return list.map((fact) => ({ ...fact, value: cellText(fact.value, (money) => withCurrency(money, session)) }))
}

function notices({ caveats }: SessionFacts): Block[] {
  return caveats.map(({ label, meaning, isNote }) =>
    isNote ? { kind: 'note', text: `${label}. ${meaning}` } : { kind: 'notice', label, text: meaning },
  )
}

function fingerprintSection({ fingerprint }: SessionFacts): Section {
  return { title: 'Fingerprint', blocks: [paragraph(fingerprint), note(facts.FINGERPRINT_NOTE)] }
}

function tableSections(
  tables: ExportTable[],
  counts: Partial<Record<ExportTableName, number>>,
  session: SessionFacts,
  limits: RowLimits,
): Section[] {
  return tables.flatMap((table) => {
    const count = counts[table.name]
    if (count === undefined) return []
    const blocks = excerpt(table, count, limits, session.decimals)
    return { title: count > 0 ? withUnit(table.title, session) : table.title, blocks }
  })
}

function keyFigures({ overview: { moment, market }, session }: MarketExport): Tile[] {
  const { trades, gain, surplus, charged, paid, forwarded } = moment.totals
  const share = shareOf(gain, market.optimalGain)
  const tile = (label: string, money: string, note: string): Tile => ({
    label,
    value: withCurrency(money, session),
    note,
  })
  return [
    { label: 'Trades', value: formatCount(trades), note: `the optimum has ${formatCount(market.optimalTrades)}` },
    tile('Gain from trade', gain, share === null ? 'none was possible' : `${formatShare(share)} of the optimum`),
    tile('Surplus', surplus, 'kept by the operator'),
    tile('Charged', charged, 'to advertisers'),
    tile('Paid', paid, 'to mediators'),
    tile('Forwarded', forwarded, 'by mediators to users'),
  ]
}

function marketSections(model: MarketExport, tables: ExportTable[], style: ChartStyle): Section[] {
  const { session, gainBreakdown } = model
  const { supplyDemand, history, moneyFlow, staircase } = model.series()
  const whole = (name: ExportTableName): Block => {
    const table = tables.find((candidate) => candidate.name === name)!
    return tableBlock(table, [...table.rows()], session.decimals)
  }
  const charted = (
    key: keyof typeof CHART_WORDS,
    option: EChartsOption | null,
    text: string,
    height?: number,
  ): Section => {
    const { title, question } = CHART_WORDS[key]
    return { title: question, blocks: option ? [note(text), ...chart(option, title, height)] : [] }
  }
  const waterfall = waterfallChart(gainBreakdown, style)
  const lossCount = Object.values(gainBreakdown.losses).filter((loss) => loss !== '0').length
  return [
    {
      title: 'Guarantees, checked against the ledger',
      blocks: [{ kind: 'facts', facts: shown(facts.guaranteeFacts(model), session) }],
    },
    {
      title: 'Where the gain went',
      blocks: waterfall ? [...chart(waterfall, CHART_WORDS.waterfall.title, 100 + 26 * lossCount), whole('gain')] : [],
    },
    {
      title: CHART_WORDS.supplyDemand.question,
      blocks: [
        paragraph(describePrices(model)),
        ...chart(supplyDemandChart(supplyDemand, style), CHART_WORDS.supplyDemand.title, 360),
      ],
    },
    charted('moneyFlow', moneyFlowChart(moneyFlow, style), 'The largest advertisers and mediators are named.', 380),
    charted('money', moneyChart(history, style), 'The surplus is what has been charged, less what has been paid.', 290),
    charted('waiting', waitingChart(history, style), 'Slots and users that met their price and had no partner yet.'),
    charted(
      'staircase',
      staircaseChart(staircase, style),
      `The mediator with the most recommendations, as an example: ${staircase?.mediator.id}`,
    ),
  ]
}

type Body = Omit<ExportDocument, 'fingerprint' | 'subtitle'>

function marketBody(model: MarketExport, style: ChartStyle, limits: RowLimits): Body {
  const { session, ledger, prices } = model
  const tables = exportTables(model, { inDocument: true })
  const counts = {
    charges: ledger.advertisers.count,
    payouts: ledger.mediators.count,
    users: ledger.users.count,
    schedule: ledger.forwarding.count,
    trades: ledger.trades.count,
    arrivals: ledger.arrivals.count,
  }
  const skipped = facts.skippedFacts(model, limits.cut)
  const sections: Section[] = [
    ...(session.phase === 'draft' ? [] : marketSections(model, tables, style)),
    { title: 'Settings', blocks: [{ kind: 'facts', facts: shown(facts.settingsFacts(model), session) }] },
    { title: 'Market', blocks: [{ kind: 'facts', facts: shown(facts.marketFacts(model), session) }] },
    { title: 'Rows left out', blocks: skipped.length > 0 ? [{ kind: 'facts', facts: shown(skipped, session) }] : [] },
    fingerprintSection(session),
  ]
  return {
    kind: 'Market results',
    title: session.name,
    opening: [paragraph(describeOutcome(model)), { kind: 'tiles', tiles: keyFigures(model) }, ...notices(session)],
    sections: sections.filter(({ blocks }) => blocks.length > 0),
    appendix: [
      ...settlementParts(model).flatMap(({ table, count }) =>
        tableSections([table], { settlement: count }, session, limits),
      ),
      ...tableSections(tables, counts, session, limits),
      ...(model.overview.mechanism.renewsPrice
        ? tableSections(tables, { prices: prices.length }, session, NO_LIMITS)
        : []),
    ],
  }
}

function statementBody(model: StatementExport, style: ChartStyle): Body {
  const { session, statement, trades, users, schedule, payments } = model
  const counts = { trades: trades.count, users: users.count, schedule: schedule.count + payments.length }
  const history = chart(statementChart(statement, style), CHART_WORDS.money.title, 170)
  return {
    kind: `Statement for ${statement.kind === 'advertiser' ? 'an' : 'a'} ${statement.kind}`,
    title: statement.row.id,
    opening: [
      paragraph(explainStatement(statement, session).join(' ')),
      { kind: 'tiles', tiles: shown(facts.outcomeFacts(statement), session) },
      ...notices(session),
    ],
    sections: [
      { title: 'Report and terms', blocks: [{ kind: 'facts', facts: shown(facts.termsFacts(statement), session) }] },
      ...(history.length > 0 ? [{ title: CHART_WORDS.money.title, blocks: history }] : []),
      ...tableSections(exportTables(model), counts, session, STATEMENT_LIMITS),
      fingerprintSection(session),
    ],
    appendix: [],
  }
}

export function composeDocument(model: ExportModel, { fontFamily, limits }: DocumentStyle): ExportDocument {
  const { session } = model
  const style = { currency: session.currency, decimals: session.decimals, palette: LIGHT, fontFamily }
  const subtitle = [
    model.kind === 'statement' ? session.name : model.overview.mechanism.words.label,
    facts.describeState(session),
    `Exported ${facts.describeExportTime(session)}`,
  ]
  return {
    ...(model.kind === 'market' ? marketBody(model, style, limits) : statementBody(model, style)),
    subtitle: subtitle.join('  ·  '),
    fingerprint: session.fingerprint,
  }
}
