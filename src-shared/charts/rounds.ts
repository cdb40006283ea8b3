import type { EChartsOption, LineSeriesOption } from 'echarts'
import { formatCount, withCurrency } from '../format'
import type { Money } from '../money'
import type { Rounds } from '../views/series'
import { type ChartStyle, frame, legend, moneyAxis, tooltip, tooltipHtml, xAxis } from './parts'

/** More would run together, and each costs time to draw. */
const MOST_MARKS = 40

export function roundsChart({ prices, at }: Rounds, style: ChartStyle): EChartsOption | null {
  if (prices.every(({ charge }) => charge === null)) return null
  const isInRounds = prices[0]!.pairs !== null
  const isOnePrice = !isInRounds && prices.every(({ charge, payout }) => charge === payout)
  const text = (price: Money | null): string => (price === null ? 'none' : withCurrency(price, style))
  const line = (name: string, side: 'charge' | 'payout', color: string): LineSeriesOption => ({
    type: 'line',
    name,
    color,
    step: 'end',
    showSymbol: prices.length <= MOST_MARKS,
    symbol: 'circle',
    symbolSize: 5,
    data: [...prices, { ...prices.at(-1)!, after: at - 1 }].map((price, round) => ({
      value: [price.after + 1, price[side] === null ? '-' : Number(price[side])],
      arrival: price.after + 1,
      ...(round === prices.length && { symbol: 'none' }),
    })),
  })
  return {
    ...frame(style),
    legend: legend(style),
    tooltip: tooltip(style, 'axis', ({ dataIndex }) => {
      const round = Math.min(dataIndex, prices.length - 1)
      const { after, charge, payout } = prices[round]!
      const rows: [string, string][] = isOnePrice
        ? [['Price', text(charge)]]
        : [
            ['Charge', text(charge)],
            ['Payout', text(payout)],
          ]
      return tooltipHtml(`Price ${round + 1}, from arrival ${formatCount(after + 1)}`, rows)
    }),
    // Each round is longer than the last by an eighth, so on a logarithmic scale they are equally wide.
    xAxis: !isInRounds
      ? xAxis(style, 'Arrival', { minInterval: 1, max: at })
      : xAxis(style, 'Arrival (logarithmic)', { type: 'log', min: 1, max: at }),
    yAxis: moneyAxis(style, 'Price', { scale: true }),
    series: isOnePrice
      ? [line('Posted price', 'charge', style.palette.operator)]
      : [line('Charge', 'charge', style.palette.advertiser), line('Payout', 'payout', style.palette.mediator)],
  }
}
