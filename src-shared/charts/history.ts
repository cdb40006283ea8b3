// The two charts that follow the market arrival by arrival.
import type { EChartsOption, LineSeriesOption, XAXisComponentOption } from 'echarts'
import { formatCount, withCurrency } from '../format'
import { type Money, subtract } from '../money'
import type { TotalsView } from '../views/overview'
import type { History } from '../views/series'
import { type ChartStyle, ZOOM, frame, legend, moneyAxis, tickLabel, tooltip, tooltipHtml, xAxis, yAxis } from './parts'

interface Line {
  name: string
  of(totals: TotalsView): Money | number
  color: string
  look?: LineSeriesOption
}

function overArrivals(
  { points, observedUntil }: History,
  style: ChartStyle,
  lines: Line[],
  axis: EChartsOption['yAxis'],
): EChartsOption {
  const text = (figure: string | number): string =>
    typeof figure === 'string' ? withCurrency(figure, style) : formatCount(figure)
  const observation: LineSeriesOption = {
    type: 'line',
    data: [],
    markArea: {
      silent: true,
      itemStyle: { color: style.palette.strongLine, opacity: 0.22 },
      data: observedUntil ? [[{ xAxis: 0 }, { xAxis: observedUntil }]] : [],
    },
  }
  return {
    ...frame(style),
    legend: legend(style),
    dataZoom: ZOOM,
    tooltip: tooltip(style, 'axis', ({ dataIndex }) => {
      const point = points[dataIndex]!
      const title = `After arrival ${formatCount(point.arrival)}${point.arrival <= (observedUntil ?? -1) ? ' (observing)' : ''}`
      return tooltipHtml(
        title,
        lines.map(({ name, of }) => [name, text(of(point))]),
      )
    }),
    xAxis: xAxis(style, observedUntil ? 'Arrival (shaded: observation)' : 'Arrival', {
      minInterval: 1,
      max: points.at(-1)!.arrival,
    }),
    yAxis: axis,
    series: [
      ...lines.map(({ name, of, color, look }): LineSeriesOption => ({
        type: 'line',
        name,
        color,
        step: 'end',
        showSymbol: false,
        symbolSize: 8,
        // Plain pairs: ECharts gives each point that is an object a model of its own.
        data: points.map((point) => [point.arrival, Number(of(point))]),
        ...look,
      })),
      observation,
    ],
  }
}

export function moneyChart(history: History, style: ChartStyle): EChartsOption | null {
  if (!history.points.at(-1)?.trades) return null
  const { advertiser, mediator, operator } = style.palette
  // Charges, payouts and forwarding nearly coincide, so one of them is drawn, and below it the gaps between them.
  const below = { xAxisIndex: 1, yAxisIndex: 1, areaStyle: { opacity: 0.14 }, lineStyle: { width: 1.5 } }
  const lines: Line[] = [
    { name: 'Charged', of: ({ charged }) => charged, color: advertiser },
    { name: 'Operator keeps', of: ({ surplus }) => surplus, color: operator, look: below },
    { name: 'Mediators keep', of: ({ paid, forwarded }) => subtract(paid, forwarded), color: mediator, look: below },
  ]
  const left = 34 + 7 * tickLabel(Math.ceil(Number(history.points.at(-1)!.charged)) * 10).length
  const option = overArrivals(history, style, lines, [
    moneyAxis(style, 'Charged', { nameGap: left - 18, splitNumber: 2 }),
    moneyAxis(style, 'Kept', { nameGap: left - 18, splitNumber: 2, gridIndex: 1 }),
  ])
  // The last tick's label is centred on the edge.
  const right = Math.max(20, 4 * tickLabel(history.points.at(-1)!.arrival).length)
  const sides = { left, right, outerBoundsMode: 'none' } as const
  const arrivals = option.xAxis as XAXisComponentOption
  return {
    ...option,
    grid: [
      { ...sides, top: 34, bottom: '48%' },
      { ...sides, top: '59%', bottom: 44 },
    ],
    xAxis: [
      { ...arrivals, name: '', axisLabel: { show: false } },
      { ...arrivals, gridIndex: 1 },
    ] as XAXisComponentOption[],
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    dataZoom: [{ ...ZOOM[0], xAxisIndex: [0, 1] }],
  }
}

export function waitingChart(history: History, style: ChartStyle): EChartsOption | null {
  if (!history.points.some(({ waitingSlots, waitingUsers, trades }) => waitingSlots + waitingUsers + trades > 0))
    return null
  const look = { areaStyle: { opacity: 0.14 }, lineStyle: { width: 1.5 } }
  const lines: Line[] = [
    { name: 'Waiting slots', of: ({ waitingSlots }) => waitingSlots, color: style.palette.advertiser, look },
    { name: 'Waiting users', of: ({ waitingUsers }) => waitingUsers, color: style.palette.user, look },
  ]
  return overArrivals(history, style, lines, yAxis(style, 'Slots or users', { minInterval: 1 }))
}
