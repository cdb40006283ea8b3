// The market as a picture: arrivals run across, and amounts up.
import type { CustomSeriesOption, EChartsOption } from 'echarts'
import { formatCount, withCurrency } from '../../format'
import { type MarketPicture, PICTURE_COLUMNS, UNIT_STATES } from '../../views/market-picture'
import { type ChartStyle, frame, moneyAxis, tickLabel, tooltip } from '../parts'
import { Drawing, namesHeight } from './drawing'
import { amountScale } from './scale'
import { KEY_ROW_HEIGHT, type KeyEntry, type Shape, glyph, key, keyRows, line, textWidth } from './shapes'
import { STATE_WORDS, participantTip } from './words'

const COLUMN_WIDTH = 70
const NARROW_COLUMN_WIDTH = 22
const MARGINS_WIDTH = 140

/** How many participants a picture of this width holds. It takes narrower columns if the whole market then fits. */
export function columnsFor(width: number, expected: number | null): number {
  const { fewest, most } = PICTURE_COLUMNS
  const fitting = (columnWidth: number): number => Math.min(most, Math.floor((width - MARGINS_WIDTH) / columnWidth))
  const whole = expected !== null && expected <= fitting(NARROW_COLUMN_WIDTH) ? expected : 0
  return Math.max(fewest, fitting(COLUMN_WIDTH), whole)
}

/** It explains only the signs that the picture uses. */
function keyEntries({ participants, trades, renewsPrice }: MarketPicture, style: ChartStyle): KeyEntry[] {
  const { palette } = style
  const states = new Set(participants.flatMap(({ marks }) => marks.map(({ state }) => state)))
  const stroke = (label: string, color: string, look: object = {}): KeyEntry => ({
    label,
    sample: ([x, y]) => [line([x - 8, y], [x + 7, y], color, look)],
  })
  const unit = { radius: 5.5, role: 'mediator', state: 'traded' } as const
  const entries: (KeyEntry | false)[] = [
    { label: "slot's value", sample: (at) => glyph(style, at, { ...unit, role: 'advertiser' }) },
    { label: "user's cost", sample: (at) => glyph(style, at, unit) },
    ...UNIT_STATES.filter((state) => states.has(state)).map((state): KeyEntry => ({
      label: STATE_WORDS[state],
      sample: (at) => glyph(style, at, { ...unit, state, color: palette.muted }),
    })),
    trades.length > 0 && stroke('trade', palette.accent),
    renewsPrice &&
      participants.some(({ price }) => price) &&
      stroke('its own price', palette.text, { lineDash: [4, 2] }),
    participants.some(({ level }) => level) && stroke('to forward', palette.mediator, { lineWidth: 3 }),
  ]
  return entries.filter((entry) => entry !== false)
}

export function marketChart(picture: MarketPicture, style: ChartStyle): EChartsOption | null {
  const { participants, posted, toCome, at, undrawn } = picture
  if (at === 0) return null
  const scale = amountScale(picture)
  const rows = keyRows(keyEntries(picture, style), style.width)
  const ticks = [scale.max, scale.max - scale.interval].map(tickLabel)
  const left = 34 + Math.max(...ticks.map(textWidth))
  const labels = posted
    ? [posted.charge, posted.payout ?? posted.charge].map(({ amount }) => `Charge ${withCurrency(amount, style)}`)
    : []
  const right = 14 + Math.max(toCome ? textWidth(`${formatCount(toCome)} to come`) : 0, ...labels.map(textWidth))
  // Those still to come have their columns ready, so that a small market's picture holds still as it fills.
  const expected = toCome === null ? null : at + toCome
  const columns = Math.max(participants.length, Math.min(expected ?? Infinity, columnsFor(style.width, expected)))
  const bottom = namesHeight(picture, (style.width - left - right) / columns) + rows.length * KEY_ROW_HEIGHT + 10
  // In a larger market every column moves at each arrival, and animation would only blur that.
  const moves = Boolean(style.moves) && undrawn.arrivals === 0

  const targets = participants.flatMap((participant) =>
    [undefined, ...participant.marks].map((mark) => ({ participant, mark })),
  )
  let drawing: Drawing
  const series: CustomSeriesOption = {
    type: 'custom',
    clip: false,
    // The first item is the backdrop, and each of the others leads to a statement.
    data: [
      { value: [0, scale.min] },
      ...targets.map(({ participant: { entity }, mark }) => ({
        value: [0, scale.min],
        participant: { entity, position: mark?.user?.position },
      })),
    ],
    renderItem({ dataIndex }, api) {
      const group = (children: Shape[], silent = false): ReturnType<NonNullable<CustomSeriesOption['renderItem']>> => ({
        type: 'group',
        children,
        silent,
      })
      if (dataIndex > 0) {
        const { participant, mark } = targets[dataIndex - 1]!
        return group(mark ? drawing.mark(participant, mark) : drawing.column(participant))
      }
      const yOf = (amount: number): number => api.coord([0, amount])[1]!
      const area = { left, right: style.width - right, top: yOf(scale.max), bottom: yOf(scale.min) }
      drawing = new Drawing(picture, { ...style, moves }, { ...area, columns, scale })
      return group([...drawing.backdrop(), ...key(style, rows, api.getHeight())], true)
    },
  }
  return {
    ...frame(style),
    animation: moves,
    grid: { left, right, top: 42, bottom, outerBoundsMode: 'none' },
    tooltip: tooltip(style, 'item', ({ dataIndex }) => {
      const { participant, mark } = targets[dataIndex - 1]!
      return participantTip(participant, mark, style)
    }),
    xAxis: { type: 'value', show: false, min: 0, max: 1 },
    yAxis: moneyAxis(style, 'Value or cost', {
      ...scale,
      nameGap: left - 16,
      axisLabel: { color: style.palette.muted, formatter: tickLabel, hideOverlap: true },
    }),
    series: [series],
  }
}
