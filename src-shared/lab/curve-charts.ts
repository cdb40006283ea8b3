import type { EChartsOption, ScatterSeriesOption } from 'echarts'
import { type ChartStyle, frame, legend, tickLabel, tooltip, tooltipHtml, xAxis, yAxis } from '../charts/parts'
import { formatCount, withCurrency, withUnit } from '../format'
import type { MarketPreview } from './generator'
import { type CurvePoint, VARIED_TEXTS, type WhatIf, formatReport } from './misreport'

export function previewChart({ demand, supply }: MarketPreview, style: ChartStyle): EChartsOption {
  const curves = [
    { name: "Advertisers' values", color: style.palette.advertiser, data: demand },
    { name: "Users' costs", color: style.palette.user, data: supply },
  ]
  return {
    ...frame(style),
    legend: legend(style),
    tooltip: tooltip(style, 'axis', ({ seriesIndex, data }) => {
      const [units, amount] = data as [number, number]
      return tooltipHtml(curves[seriesIndex]!.name, [[`At unit ${formatCount(units)}`, tickLabel(amount)]])
    }),
    xAxis: xAxis(style, 'Slots and users', { splitNumber: 4 }),
    yAxis: yAxis(style, 'Amount'),
    series: curves.map((curve) => ({ ...curve, type: 'line', symbol: 'none' })),
  }
}

export function whatIfChart({ liar, varied, points, truth, bestLie }: WhatIf, style: ChartStyle): EChartsOption {
  const { palette } = style
  const toMark = (point: CurvePoint): { value: number[]; point: CurvePoint } => ({
    value: [Number(point.report), Number(point.utility)],
    point,
  })
  const marker = (name: string, point: CurvePoint, color: string, symbol: string): ScatterSeriesOption => ({
    type: 'scatter',
    name,
    color,
    symbol,
    symbolSize: 14,
    z: 5,
    data: [toMark(point)],
    itemStyle: { opacity: 1 },
    label: { show: true, position: 'top', color: palette.text, formatter: name },
  })
  const isAmount = varied === 'value' || varied === 'cost'
  return {
    ...frame(style),
    tooltip: tooltip(style, 'item', ({ data }) => {
      const { point } = data as { point: CurvePoint }
      return tooltipHtml(`Reports ${formatReport(point, varied, style)}`, [
        ['True utility', withCurrency(point.utility, style)],
        ['Trades', formatCount(point.trades)],
      ])
    }),
    xAxis: xAxis(
      style,
      isAmount ? withUnit(VARIED_TEXTS[varied], style) : VARIED_TEXTS[varied],
      isAmount ? {} : { minInterval: 1 },
    ),
    yAxis: yAxis(style, withUnit('True utility', style)),
    series: [
      {
        type: 'line',
        color: palette[liar.role],
        symbol: 'circle',
        symbolSize: 5,
        showAllSymbol: true,
        data: points.map(toMark),
      },
      marker('Truth', truth, palette.text, 'diamond'),
      ...(bestLie ? [marker('Best lie', bestLie, palette.danger, 'triangle')] : []),
    ],
  }
}
