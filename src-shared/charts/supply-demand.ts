import type { EChartsOption, LineSeriesOption } from 'echarts'
import { formatCount, withCurrency } from '../format'
import type { Money } from '../money'
import type { CurvePoint, SupplyDemand } from '../views/series'
import { type ChartStyle, ZOOM, frame, legend, moneyAxis, tooltip, tooltipHtml, xAxis } from './parts'

export function supplyDemandChart({ slots, users, price }: SupplyDemand, style: ChartStyle): EChartsOption | null {
  if (slots.length + users.length === 0) return null
  const { palette } = style

  const curve = (
    name: string,
    points: CurvePoint[],
    color: string,
    label: string,
    threshold?: Money | null,
  ): LineSeriesOption => ({
    type: 'line',
    name,
    color,
    step: 'start',
    symbol: 'circle',
    symbolSize: 9,
    // The marks are there to be hovered and clicked, and would crowd the line if they showed.
    itemStyle: { opacity: 0 },
    emphasis: { itemStyle: { opacity: 1 } },
    data: [...points.slice(0, 1).map((first) => ({ ...first, location: 0 })), ...points].map((point) => ({
      value: [point.location, Number(point.amount)],
      point,
      participant: point.owner?.participant,
    })),
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 6,
      lineStyle: { color, type: 'dashed', width: 1 },
      label: {
        position: label === 'Charge' ? 'insideEndTop' : 'insideEndBottom',
        formatter: () => `${label} ${withCurrency(threshold ?? '0', style)}`,
        color,
      },
      data: threshold ? [{ yAxis: Number(threshold) }] : [],
    },
  })

  const thresholdPair: LineSeriesOption = {
    type: 'line',
    data: [],
    markLine: {
      silent: true,
      symbol: 'none',
      lineStyle: { color: palette.muted, type: 'dotted' },
      label: {
        formatter: () => `Pair ${formatCount(price!.location!)} of ${formatCount(price!.pairs!)}`,
        color: palette.muted,
        position: 'end',
      },
      data: price?.location ? [{ xAxis: price.location - 0.5 }] : [],
    },
  }

  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 48 },
    legend: { ...legend(style), itemStyle: { opacity: 1 } },
    dataZoom: ZOOM,
    tooltip: tooltip(style, 'item', ({ data, seriesIndex }) => {
      const { location, amount, owner } = (data as { point: CurvePoint }).point
      const [unit, label] = seriesIndex === 0 ? ['Slot', 'Value'] : ['User', 'Cost']
      const title = `${unit} ${formatCount(Math.max(1, location))}${owner ? `: ${owner.name}` : ''}`
      return tooltipHtml(title, [[label!, withCurrency(amount, style)]])
    }),
    xAxis: xAxis(style, 'Slots and users, best first', { minInterval: 1, max: 'dataMax' }),
    yAxis: moneyAxis(style, 'Value or cost', { scale: true }),
    series: [
      curve("Advertisers' values", slots, palette.advertiser, 'Charge', price?.charge),
      curve("Users' costs", users, palette.user, 'Payout', price?.payout),
      thresholdPair,
    ],
  }
}
