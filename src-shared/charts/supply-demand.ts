import type { EChartsOption, LineSeriesOption } from 'echarts'
import { formatCount, withCurrency } from '../format'
import type { Money } from '../money'
import type { CurvePoint, SupplyDemand } from '../views/series'
import { type ChartStyle, ZOOM, frame, legend, moneyAxis, shorten, tooltip, tooltipHtml, xAxis } from './parts'

const DASHES = 'path://M0 0h4v2H0zM5 0h4v2H5zM10 0h4v2h-4z'

const pointAt = (curve: CurvePoint[], location: number): CurvePoint | undefined =>
  curve.find((point) => point.location >= location)

/**
 * The ends of the money axis at which it leaves out amounts far from the crossing. They are judged by the stretch from
 * half way to the crossing until as far beyond it, and the prices always show.
 */
export function cutOff({ slots, users, price }: SupplyDemand): { min?: number; max?: number } {
  if (slots.length === 0 || users.length === 0) return {}
  const stillGains = ({ location, amount }: CurvePoint): boolean =>
    Number(amount) >= Number(pointAt(users, location)?.amount)
  const crossing = slots.findLast(stillGains)?.location ?? 1
  const near = [Math.ceil((crossing + 1) / 2), Math.ceil(crossing * 1.5)]
    .flatMap((location) => [slots, users].map((curve) => pointAt(curve, location)?.amount))
    .concat(price?.charge ?? [], price?.payout ?? [])
    .flatMap((amount) => (amount === undefined ? [] : Number(amount)))
  const [low, high] = [Math.min(...near), Math.max(...near)]
  const span = high - low || high / 100
  if (span === 0) return {}
  const all = [...slots, ...users].map(({ amount }) => Number(amount))
  const step = 10 ** Math.floor(Math.log10(span))
  const rounded = (steps: number): number => Number((steps * step).toPrecision(15))
  return {
    min: Math.min(...all) < low - 3 * span ? rounded(Math.floor((low - span) / step)) : undefined,
    max: Math.max(...all) > high + 3 * span ? rounded(Math.ceil((high + span) / step)) : undefined,
  }
}

export function supplyDemandChart(data: SupplyDemand, style: ChartStyle): EChartsOption | null {
  const { slots, users, price } = data
  if (slots.length + users.length === 0) return null
  const { palette } = style
  const reach = Math.max(...[slots, users].map((points) => points.at(-1)?.location ?? 0))

  const curve = (name: string, points: CurvePoint[], color: string): LineSeriesOption => ({
    type: 'line',
    name,
    color,
    step: 'start',
    // Only the mark under the pointer is drawn.
    showSymbol: false,
    symbol: 'circle',
    symbolSize: 9,
    data: [...points.slice(0, 1).map((first) => ({ ...first, location: 0 })), ...points].map((point) => ({
      value: [point.location, Number(point.amount)],
      participant: point.owner?.participant,
    })),
  })
  // Prices are named in a legend of their own, where no curve and no other label can run through them.
  const level = (label: string, amount: Money, color: string): LineSeriesOption => ({
    type: 'line',
    name: `${label} ${withCurrency(amount, style)}`,
    color,
    silent: true,
    symbol: 'none',
    tooltip: { show: false },
    lineStyle: { type: 'dashed', width: 1 },
    data: [0, reach].map((location) => [location, Number(amount)]),
  })
  const curves = [curve("Advertisers' values", slots, palette.advertiser), curve("Users' costs", users, palette.user)]
  const levels = !price?.charge
    ? []
    : price.pairs === null && price.charge === price.payout
      ? [level('Price', price.charge, palette.operator)]
      : [
          level('Charge', price.charge, palette.advertiser),
          ...(price.payout ? [level('Payout', price.payout, palette.mediator)] : []),
        ]
  const pair = price?.location ? `Pair ${formatCount(price.location)} of ${formatCount(price.pairs!)}` : null
  const pairLine: LineSeriesOption = {
    type: 'line',
    data: [],
    markLine: {
      silent: true,
      symbol: 'none',
      lineStyle: { color: palette.muted, type: 'dotted' },
      label: { show: false },
      data: pair ? [{ xAxis: price!.location! - 0.5 }] : [],
    },
  }
  const namesOf = (series: LineSeriesOption[]): string[] => series.map(({ name }) => String(name))
  const { min, max } = cutOff(data)

  return {
    ...frame(style),
    grid: { ...frame(style).grid, top: 52 },
    legend: [
      { ...legend(style), data: namesOf(curves) },
      { ...legend(style), data: namesOf(levels), show: levels.length > 0, top: 19, icon: DASHES, itemHeight: 2 },
    ],
    dataZoom: ZOOM,
    tooltip: tooltip(style, 'axis', ({ data }) => {
      const location = Math.max(1, (data as { value: [number, number] }).value[0])
      const row = (label: string, point?: CurvePoint): [string, string][] =>
        point
          ? [[point.owner ? `${label}: ${shorten(point.owner.name)}` : label, withCurrency(point.amount, style)]]
          : []
      return tooltipHtml(`Slot and user ${formatCount(location)}`, [
        ...row('Value', pointAt(slots, location)),
        ...row('Cost', pointAt(users, location)),
      ])
    }),
    xAxis: xAxis(style, `Slots and users, best first${pair ? ` · ${pair} is dotted` : ''}`, {
      minInterval: 1,
      max: reach,
    }),
    // Given even when undefined, so that an end that was cut at an earlier arrival is free again.
    yAxis: moneyAxis(style, `Value or cost${(min ?? max) === undefined ? '' : ', outliers cut off'}`, {
      scale: true,
      min,
      max,
    }),
    series: [...curves, ...levels, pairLine],
  }
}
