// One figure over the sessions of a season.
import type { BarSeriesOption, EChartsOption, LineSeriesOption } from 'echarts'
import { formatCount, formatShare, shareOf, withCurrency } from '../format'
import { subtract } from '../money'
import type { Palette } from '../palette'
import type { SeasonSession } from '../views/season'
import { type ChartStyle, frame, legend, moneyAxis, tooltip, tooltipHtml, xAxis, yAxis } from './parts'

interface Measure {
  label: string
  unit: 'count' | 'share' | 'money'
  isLine?: true
  series: [name: string, colour: keyof Palette, value: (session: SeasonSession) => string | number | null][]
}

export const SEASON_MEASURES = {
  trades: { label: 'Trades', unit: 'count', series: [['Trades', 'accent', ({ totals }) => totals.trades]] },
  share: {
    label: 'Share of the gain',
    unit: 'share',
    series: [['Of the optimum', 'accent', ({ totals }) => shareOf(totals.gain, totals.optimalGain)]],
  },
  prices: {
    label: 'Mean prices',
    unit: 'money',
    isLine: true,
    series: [
      ['Charge', 'advertiser', ({ meanCharge }) => meanCharge],
      ['Payout', 'mediator', ({ meanPayout }) => meanPayout],
    ],
  },
  kept: {
    label: 'Kept by the operator',
    unit: 'money',
    series: [
      ['Fees', 'operator', ({ totals }) => totals.fees],
      ['Gap between the prices', 'muted', ({ totals }) => subtract(totals.surplus, totals.fees)],
    ],
  },
} satisfies Record<string, Measure>
export type SeasonMeasure = keyof typeof SEASON_MEASURES

export function seasonChart(sessions: SeasonSession[], measure: SeasonMeasure, style: ChartStyle): EChartsOption {
  const { label, unit, isLine, series }: Measure = SEASON_MEASURES[measure]
  const write = (value: string | number | null): string =>
    value === null
      ? 'none'
      : typeof value === 'string'
        ? withCurrency(value, style)
        : (unit === 'share' ? formatShare : formatCount)(value)
  const scale = unit === 'share' ? 100 : 1
  return {
    ...frame(style),
    legend: { ...legend(style), show: series.length > 1 },
    tooltip: tooltip(style, 'axis', ({ dataIndex }) => {
      const session = sessions[dataIndex]!
      return tooltipHtml(
        session.name,
        series.map(([name, , value]) => [name, write(value(session))]),
      )
    }),
    xAxis: xAxis(style, 'Session', {
      type: 'category',
      data: sessions.map((_, index) => index + 1),
      axisLabel: { color: style.palette.muted },
    }),
    yAxis:
      unit === 'money'
        ? moneyAxis(style, label, { scale: isLine })
        : yAxis(
            style,
            unit === 'share' ? `${label} (%)` : label,
            unit === 'share' ? { max: 100, interval: 25 } : { minInterval: 1 },
          ),
    series: series.map(([name, colour, value], index): BarSeriesOption | LineSeriesOption => ({
      name,
      color: style.palette[colour],
      data: sessions.map(value).map((figure) => (figure === null ? '-' : scale * Number(figure))),
      ...(isLine
        ? { type: 'line', symbol: index ? 'emptyCircle' : 'rect', symbolSize: index ? 6 : 9 }
        : { type: 'bar', stack: 'all', barMaxWidth: 36 }),
    })),
  }
}
