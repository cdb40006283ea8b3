import type { EChartsOption } from 'echarts'
import { formatCount, withCurrency } from '../format'
import type { Staircase } from '../views/series'
import type { Statement } from '../views/statement'
import { type ChartStyle, ZOOM, frame, legend, moneyAxis, tooltip, tooltipHtml, xAxis } from './parts'

/** An axis around the arrivals at which something happened, with room to see the last step. */
function spanOf(arrivals: number[]): { min: number; max: number; minInterval: number } {
  const [first, last] = [arrivals[0]!, arrivals.at(-1)!]
  const margin = Math.ceil((last - first + 1) / 8)
  return { min: Math.max(0, first - margin), max: last + margin, minInterval: 1 }
}

export function staircaseChart(staircase: Staircase | null, style: ChartStyle): EChartsOption | null {
  if (!staircase) return null
  const { steps, payout, mediator } = staircase
  const span = spanOf(steps.map(({ arrival }) => arrival))
  const last = steps.at(-1)!
  return {
    ...frame(style),
    legend: legend(style),
    dataZoom: ZOOM,
    tooltip: tooltip(style, 'item', ({ dataIndex }) => {
      const { arrival, assigned, perUser } = steps[dataIndex] ?? last
      return tooltipHtml(`${mediator.id}, arrival ${formatCount(arrival)}`, [
        ['Assigned users', formatCount(assigned)],
        ['Each is owed', withCurrency(perUser, style)],
        ['Payout a user', withCurrency(payout, style)],
      ])
    }),
    xAxis: xAxis(style, 'Arrival', span),
    yAxis: moneyAxis(style, 'For each user', { scale: true, boundaryGap: ['10%', '10%'] }),
    series: [
      {
        type: 'line',
        name: 'Forward to each placed user',
        color: style.palette.user,
        step: 'end',
        symbol: 'circle',
        symbolSize: 7,
        areaStyle: { opacity: 0.12 },
        data: [
          ...steps.map(({ arrival, perUser }) => ({
            value: [arrival, Number(perUser)],
            participant: { entity: mediator.entity },
          })),
          { value: [Math.min(span.max, staircase.at), Number(last.perUser)], symbol: 'none' },
        ],
      },
      {
        type: 'line',
        name: `Payout ${withCurrency(payout, style)}`,
        color: style.palette.mediator,
        silent: true,
        symbol: 'none',
        lineStyle: { type: 'dashed' },
        data: [span.min, span.max].map((arrival) => [arrival, Number(payout)]),
      },
    ],
  }
}

/** One participant's money over time. */
export function statementChart({ kind, history, at }: Statement, style: ChartStyle): EChartsOption | null {
  if (history.length === 0) return null
  const span = spanOf(history.map(({ arrival }) => arrival))
  const last = history.at(-1)!
  const name = kind === 'advertiser' ? 'You owe' : 'You are owed'
  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 14 },
    tooltip: tooltip(style, 'item', ({ dataIndex }) => {
      const { arrival, total } = history[dataIndex - 1] ?? last
      return tooltipHtml(`After arrival ${formatCount(arrival)}`, [[name, withCurrency(total, style)]])
    }),
    xAxis: xAxis(style, 'Arrival', span),
    yAxis: moneyAxis(style, name, { splitNumber: 3 }),
    series: [
      {
        type: 'line',
        color: style.palette[kind],
        step: 'end',
        symbol: 'circle',
        symbolSize: 7,
        areaStyle: { opacity: 0.12 },
        data: [
          { value: [span.min, 0], symbol: 'none' },
          ...history.map(({ arrival, total }) => [arrival, Number(total)]),
          { value: [Math.min(span.max, at), Number(last.total)], symbol: 'none' },
        ],
      },
    ],
  }
}
