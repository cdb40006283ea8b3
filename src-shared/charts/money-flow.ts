// The money in the order in which it flows. What each side keeps of it adds up to the gain from trade.
import type { EChartsOption } from 'echarts'
import { formatShare, shareOf, withCurrency } from '../format'
import { type Money, subtract } from '../money'
import type { MoneyFlow } from '../views/series'
import { type ChartStyle, barLabels, categoryAxis, frame, roomFor, tooltip, tooltipHtml } from './parts'

interface Side {
  name: string
  color: string
  kept: Money
  /** What comes in and what goes out, in words. */
  flow: string
}

export function moneyFlowChart({ totals, value }: MoneyFlow, style: ChartStyle): EChartsOption | null {
  if (totals.trades === 0) return null
  const { palette } = style
  const { charged, paid, forwarded, gain } = totals
  const show = (money: Money): string => withCurrency(money, style)
  const side = (
    name: string,
    color: string,
    [getsAs, gets]: [string, Money],
    [givesAs, gives]: [string, Money],
  ): Side => ({
    name,
    color,
    kept: subtract(gets, gives),
    flow: `${getsAs} ${show(gets)}, ${givesAs} ${show(gives)}`,
  })
  const sides = [
    side('Advertisers', palette.advertiser, ['value', value], ['charged', charged]),
    side('Operator', palette.operator, ['charges', charged], ['pays', paid]),
    side('Mediators', palette.mediator, ['paid', paid], ['forward', forwarded]),
    side('Users', palette.user, ['receive', forwarded], ['costs', subtract(value, gain)]),
  ]
  const labels = sides.map(({ kept }) => `${show(kept)} (${formatShare(shareOf(kept, gain) ?? 0)})`)
  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 4, right: roomFor(labels) },
    tooltip: tooltip(style, 'axis', ({ dataIndex }) => {
      const { name, flow } = sides[dataIndex]!
      return tooltipHtml(`${name}: ${flow}`, [['Share of the gain', labels[dataIndex]!]])
    }),
    xAxis: { type: 'value', show: false, max: 'dataMax' },
    yAxis: categoryAxis(
      style,
      sides.map(({ name, flow }) => `${name}\n${flow}`),
    ),
    series: [
      {
        type: 'bar',
        barMaxWidth: 48,
        barCategoryGap: '35%',
        barMinHeight: 1,
        label: barLabels(style, labels),
        data: sides.map(({ kept, color }) => ({ value: Number(kept), itemStyle: { color, borderRadius: 2 } })),
      },
    ],
  }
}
