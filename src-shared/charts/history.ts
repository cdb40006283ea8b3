// The two charts that follow the market arrival by arrival.
import type { EChartsOption, LineSeriesOption, XAXisComponentOption } from 'echarts'
import { formatCount, withCurrency } from '../format'
import type { TotalsView } from '../views/overview'
import type { History } from '../views/series'
import { type ChartStyle, ZOOM, frame, legend, moneyAxis, tooltip, tooltipHtml, xAxis, yAxis } from './parts'

interface Line {
  name: string
  field: keyof TotalsView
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
        lines.map(({ name, field }) => [name, text(point[field])]),
      )
    }),
    xAxis: xAxis(style, observedUntil ? 'Arrival (shaded: observation)' : 'Arrival', {
      minInterval: 1,
      max: 'dataMax',
    }),
    yAxis: axis,
    series: [
      ...lines.map(({ name, field, color, look }): LineSeriesOption => ({
        type: 'line',
        name,
        color,
        step: 'end',
        showSymbol: false,
        symbolSize: 8,
        data: points.map((point) => ({ value: [point.arrival, Number(point[field])], arrival: point.arrival })),
        ...look,
      })),
      observation,
    ],
  }
}

export function moneyChart(history: History, style: ChartStyle): EChartsOption | null {
  if (!history.points.at(-1)?.trades) return null
  const { advertiser, mediator, user, operator } = style.palette
  // The first three often nearly coincide, so each is drawn thinner than the one beneath it.
  const lines: Line[] = [
    { name: 'Charged', field: 'charged', color: advertiser, look: { lineStyle: { width: 4 } } },
    { name: 'Paid', field: 'paid', color: mediator, look: { lineStyle: { width: 2.5 } } },
    { name: 'Forwarded', field: 'forwarded', color: user, look: { lineStyle: { width: 1.25 } } },
    {
      name: 'Surplus',
      field: 'surplus',
      color: operator,
      look: { areaStyle: { opacity: 0.14 }, xAxisIndex: 1, yAxisIndex: 1 },
    },
  ]
  const option = overArrivals(history, style, lines, [
    moneyAxis(style, 'Total', { nameGap: 46, splitNumber: 3 }),
    moneyAxis(style, 'Surplus', { nameGap: 46, splitNumber: 1, gridIndex: 1 }),
  ])
  // The surplus gets a strip and a scale of its own: beside the totals it would lie flat on the axis.
  const sides = { left: 66, right: 20, outerBoundsMode: 'none' } as const
  const arrivals = option.xAxis as XAXisComponentOption
  return {
    ...option,
    grid: [
      { ...sides, top: 34, bottom: 112 },
      { ...sides, height: 48, bottom: 44 },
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
    { name: 'Waiting slots', field: 'waitingSlots', color: style.palette.advertiser, look },
    { name: 'Waiting users', field: 'waitingUsers', color: style.palette.user, look },
  ]
  return overArrivals(history, style, lines, yAxis(style, 'Slots or users', { minInterval: 1 }))
}
