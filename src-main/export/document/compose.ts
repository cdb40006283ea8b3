// What the full export says as a PDF or a web page, and in which order.
import type { EChartsOption } from 'echarts'
import type { ExportTableName } from '#shared/api/export'
import { moneyChart, waitingChart } from '#shared/charts/history'
import { marketChart } from '#shared/charts/market/market'
import { moneyFlowChart } from '#shared/charts/money-flow'
import type { ChartStyle } from '#shared/charts/parts'
import { staircaseChart } from '#shared/charts/staircase'
import { supplyDemandChart } from '#shared/charts/supply-demand'
import { waterfallChart } from '#shared/charts/waterfall'
import { formatCount, formatShare, shareOf, withCurrency } from '#shared/format'
import { splitSurplus } from '#shared/words/fee'
import { LIGHT } from '#shared/palette'
import { CHART_WORDS } from '#shared/words/glossary'
import type { MarketExport, SessionFacts } from '../model'
import * as facts from '../tables/facts'
import { exportTables } from '../tables/export-tables'
import { settlementParts } from '../tables/settlement'
import type { ExportTable } from '../tables/table'
import type { Block, ExportDocument, Section, Tile } from './blocks'
import { CHART_WIDTH, chartSvg } from './chart-svg'
import { type RowLimits, tableBlock } from './excerpt'
import { describeOutcome, priceRuleBlocks } from './lead'
import { note, notices, paragraph, shown, tableSection } from './sections'

export interface DocumentStyle {
  fontFamily: string
  limits: RowLimits
}

const NO_LIMITS = { whole: Infinity, cut: Infinity }

function chart(option: EChartsOption | null, description: string, height = 250): Block[] {
  return option ? [{ kind: 'chart', svg: chartSvg(option, height), description }] : []
}

function fingerprintSection({ fingerprint }: SessionFacts): Section {
  return { title: 'Fingerprint', blocks: [paragraph(fingerprint), note(facts.FINGERPRINT_NOTE)] }
}

function tableSections(
  tables: ExportTable[],
  counts: Partial<Record<ExportTable['name'], number>>,
  session: SessionFacts,
  limits: RowLimits,
): Section[] {
  return tables.flatMap((table) => {
    const count = counts[table.name]
    return count === undefined ? [] : tableSection(table, count, session, limits)
  })
}

function keyFigures({ overview: { moment, market, mechanism }, session }: MarketExport): Tile[] {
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
    tile(
      'Surplus',
      surplus,
      mechanism.fee
        ? `with ${withCurrency(splitSurplus(moment.totals, mechanism.fee)[0], session)} in fees`
        : 'kept by the operator',
    ),
    tile('Charged', charged, 'to advertisers'),
    tile('Paid', paid, 'to mediators'),
    tile('Forwarded', forwarded, 'by mediators to users'),
  ]
}

function marketSections(model: MarketExport, tables: ExportTable[], style: ChartStyle): Section[] {
  const { session, gainBreakdown } = model
  const { picture, supplyDemand, priceRule, history, moneyFlow, staircase } = model.series()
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
    charted(
      'market',
      picture && marketChart(picture, style),
      'Each participant has a column, in order of arrival. A curve joins the slot and the user of each trade.',
      380,
    ),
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
        ...priceRuleBlocks(model, priceRule),
        ...chart(supplyDemandChart(supplyDemand, style), CHART_WORDS.supplyDemand.title, 360),
      ],
    },
    charted(
      'moneyFlow',
      moneyFlowChart(moneyFlow, style),
      'What each side keeps. Together they make up the gain from trade.',
      170,
    ),
    charted(
      'money',
      moneyChart(history, style),
      'The operator keeps the charges less the payouts, and mediators their payouts less what they forward.',
      290,
    ),
    charted('waiting', waitingChart(history, style), 'Slots and users that met their price and had no partner yet.'),
    charted(
      'staircase',
      staircaseChart(staircase, style),
      `The mediator with the most recommendations, as an example: ${staircase?.mediator.id}`,
    ),
  ]
}

export function composeMarket(model: MarketExport, { fontFamily, limits }: DocumentStyle): ExportDocument {
  const { session, ledger, prices, overview } = model
  const style = {
    currency: session.currency,
    decimals: session.decimals,
    palette: LIGHT,
    fontFamily,
    width: CHART_WIDTH,
  }
  const tables = exportTables(model, { inDocument: true })
  const counts = {
    charges: ledger.advertisers.count,
    payouts: ledger.mediators.count,
    users: ledger.users.count,
    schedule: ledger.forwarding.count,
    trades: ledger.trades.count,
    arrivals: ledger.arrivals.count,
  }
  const settlement = facts.settlementNotes(model)
  const skipped = facts.skippedFacts(model, limits.cut)
  const sections: Section[] = [
    ...(session.phase === 'draft' ? [] : marketSections(model, tables, style)),
    { title: 'Settings', blocks: [{ kind: 'facts', facts: shown(facts.settingsFacts(model), session) }] },
    { title: 'Market', blocks: [{ kind: 'facts', facts: shown(facts.marketFacts(model), session) }] },
    { title: 'Rows left out', blocks: skipped.length > 0 ? [{ kind: 'facts', facts: shown(skipped, session) }] : [] },
    fingerprintSection(session),
  ]
  return {
    letterhead: overview.issuer,
    kind: 'Market results',
    title: session.name,
    subtitle: [
      overview.mechanism.words.label,
      facts.describeState(session),
      `Exported ${facts.describeExportTime(session)}`,
    ].join('  ·  '),
    footer: `OPM Desk  ·  Market results  ·  Fingerprint ${session.fingerprint.slice(0, 16)}…`,
    fingerprint: session.fingerprint,
    opening: [
      paragraph(describeOutcome(model)),
      { kind: 'tiles', tiles: keyFigures(model) },
      ...notices(session.caveats),
      ...(settlement.length > 0 ? [note(`About the settlement. ${settlement.join(' ')}`)] : []),
    ],
    sections: sections.filter(({ blocks }) => blocks.length > 0),
    appendix: [
      ...settlementParts(model).map(({ table, count }) => tableSection(table, count, session, limits)),
      ...tableSections(tables, counts, session, limits),
      ...(model.overview.mechanism.renewsPrice
        ? tableSections(tables, { prices: prices.length }, session, NO_LIMITS)
        : []),
    ],
  }
}
