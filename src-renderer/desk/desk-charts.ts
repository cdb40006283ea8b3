// The Desk's charts. Each belongs to a tab, and a tab with several shows one at a time.
import type { EChartsOption } from 'echarts'
import type { Method, Result } from '#shared/api'
import { moneyChart, waitingChart } from '#shared/charts/history'
import { columnsFor, marketChart } from '#shared/charts/market/market'
import { describeUndrawn } from '#shared/charts/market/words'
import { moneyFlowChart } from '#shared/charts/money-flow'
import type { ChartStyle } from '#shared/charts/parts'
import { roundsChart } from '#shared/charts/rounds'
import { staircaseChart } from '#shared/charts/staircase'
import { supplyDemandChart } from '#shared/charts/supply-demand'
import { waterfallChart } from '#shared/charts/waterfall'
import type { Overview } from '#shared/views/overview'
import { isLivePast } from '#shared/words/caveats'
import { CHART_WORDS } from '#shared/words/glossary'
import { type DeskTab, useDesk } from './desk-store'

type SeriesMethod = Extract<Method, `series.${string}`>

export interface DeskChart<M extends SeriesMethod = SeriesMethod> {
  tab: DeskTab
  words: { title: string; question: string }
  method: M
  /** What the query needs besides the moment. `width` is the chart's, in pixels. */
  params?(width: number, overview: Overview): object
  draw(data: Result<M>, style: ChartStyle): EChartsOption | null
  /** Stands in for a chart that has nothing to draw. */
  empty(overview: Overview): string
  /** Takes the question's place, where the data calls for a remark. */
  remark?(data: Result<M>): string | null
  /** Why it would mislead at this moment, if it would. */
  whyHidden?(overview: Overview): string | null
  isOffered?(overview: Overview): boolean
}

const chart = <M extends SeriesMethod>(entry: DeskChart<M>): DeskChart => entry

/** Once something has traded, an empty chart is only behind. */
function noTrades({ moment }: Overview, consequence = ''): string {
  if (moment.totals.trades > 0) return 'Working it out…'
  return `${moment.phase === 'finished' ? 'Nothing traded.' : 'Nothing has traded yet.'} ${consequence}`
}

export const DESK_CHARTS: DeskChart[] = [
  chart({
    tab: 'market',
    words: CHART_WORDS.market,
    method: 'series.market',
    params: (width, { expected }) => ({ columns: columnsFor(width, expected) }),
    draw: marketChart,
    empty: () =>
      'Each participant gets a column here as it arrives: an advertiser with its slots, or a mediator with its users.',
    remark: describeUndrawn,
  }),
  chart({
    tab: 'prices',
    words: CHART_WORDS.supplyDemand,
    method: 'series.supplyDemand',
    params: () => ({ posting: useDesk().posting }),
    draw: supplyDemandChart,
    empty: ({ moment }) =>
      moment.price ? 'No report went into this price.' : 'The reports that set the prices appear here as they arrive.',
  }),
  chart({
    tab: 'prices',
    words: CHART_WORDS.rounds,
    method: 'series.rounds',
    draw: roundsChart,
    empty: () => 'There has been no price.',
    isOffered: ({ mechanism }) => mechanism.renewsPrice,
  }),
  chart({
    tab: 'money',
    words: CHART_WORDS.money,
    method: 'series.history',
    draw: moneyChart,
    empty: (overview) => noTrades(overview, 'Money moves only with a trade.'),
  }),
  chart({
    tab: 'money',
    words: CHART_WORDS.waiting,
    method: 'series.history',
    draw: waitingChart,
    empty: () => 'Nobody has waited. Slots and users wait when they meet the price and have no partner.',
  }),
  chart({
    tab: 'forwarding',
    words: CHART_WORDS.staircase,
    method: 'series.staircase',
    params: () => ({ mediator: useDesk().mediator?.entity }),
    draw: staircaseChart,
    empty: (overview) =>
      useDesk().mediator ? 'This mediator has not traded yet.' : noTrades(overview, 'There is nothing to forward.'),
  }),
  chart({
    tab: 'outcome',
    words: CHART_WORDS.waterfall,
    method: 'series.gainBreakdown',
    draw: waterfallChart,
    empty: ({ request, phase }) =>
      request.live && phase !== 'finished'
        ? 'No value is above a cost so far.'
        : 'There is no gain to be had: no value is above a cost.',
    whyHidden: (overview) =>
      isLivePast(overview)
        ? 'This chart weighs reports that were not known yet at this arrival. Go back to now to see it.'
        : null,
  }),
  chart({
    tab: 'outcome',
    words: CHART_WORDS.moneyFlow,
    method: 'series.moneyFlow',
    draw: moneyFlowChart,
    empty: (overview) => noTrades(overview),
  }),
]
