// Places the parts of the market's picture, once ECharts has told how large the plot is.
import { formatCount, formatMoney, withCurrency } from '../../format'
import type { Money } from '../../money'
import type { DrawnParticipant, Mark, MarketPicture, PostedAmount } from '../../views/market-picture'
import { nameOf } from '../../words/sentence'
import type { ChartStyle } from '../parts'
import type { AmountScale } from './scale'
import { type Point, type Shape, glyph, line, nameLines, tag, text, textWidth } from './shapes'

/** More slots or users of one amount are one mark with a count. */
const MOST_SIDE_BY_SIDE = 3
/** The bands reach this far above the plot, to hold their headings. */
const HEADROOM = 38
const MOTION = { enterAnimation: { duration: 350, easing: 'cubicOut' } } as const

interface Plot {
  left: number
  right: number
  top: number
  bottom: number
  columns: number
  scale: AmountScale
}

const NAME_LINE_HEIGHT = 13
const NAME_MARGIN = 5

/** The room under the plot for the names and the numbers of arrival. */
export function namesHeight({ participants }: MarketPicture, columnWidth: number): number {
  const lines = Math.max(...participants.map(({ id }) => nameLines(id, columnWidth - NAME_MARGIN).length))
  return 31 + lines * NAME_LINE_HEIGHT
}

export class Drawing {
  readonly #columnWidth: number
  readonly #radius: number
  /** Where the columns end, below the names. */
  readonly #foot: number
  readonly #places: Map<number, number>

  constructor(
    private readonly picture: MarketPicture,
    private readonly style: ChartStyle,
    private readonly plot: Plot,
  ) {
    this.#columnWidth = (plot.right - plot.left) / plot.columns
    this.#radius = Math.max(4, Math.min(7.5, this.#columnWidth / 8, (plot.bottom - plot.top) / 24))
    this.#foot = plot.bottom + namesHeight(picture, this.#columnWidth)
    this.#places = new Map(picture.participants.map(({ entity }, place) => [entity, place]))
  }

  /** All that belongs to no one participant. */
  backdrop(): Shape[] {
    return [...this.#bands(), ...this.#postedPrices(), ...this.#trades()]
  }

  /** A participant's name, the price that it met and its level, on a strip that takes the pointer. */
  column(participant: DrawnParticipant): Shape[] {
    const { entity, id, role, arrival } = participant
    const { style, plot } = this
    const { palette } = style
    const x = this.#x(entity)
    const strip = {
      type: 'rect',
      shape: { x: x - this.#columnWidth / 2, y: plot.top, width: this.#columnWidth, height: this.#foot - plot.top },
      style: { fill: palette.accent, fillOpacity: 0 },
      emphasis: { style: { fill: palette.accent, fillOpacity: 0.06 } },
    } as Shape
    return [
      strip,
      ...nameLines(id, this.#columnWidth - NAME_MARGIN).map((part, row) =>
        text(style, [x, plot.bottom + 20 + row * NAME_LINE_HEIGHT], part, palette[role], { fontWeight: 600 }),
      ),
      text(style, [x, this.#foot - 9], formatCount(arrival), palette.muted, { fontSize: 10.5 }),
      ...this.#priceMet(participant),
      ...this.#level(participant),
    ]
  }

  mark(participant: DrawnParticipant, mark: Mark): Shape[] {
    const { style } = this
    const radius = this.#radius
    const { state, count, low, high } = mark
    // Marks that would cover each other share a row.
    const row = participant.marks.filter((other) => other.low === low && other.high === high)
    const isCounted = low !== high || row.reduce((sum, other) => sum + other.count, 0) > MOST_SIDE_BY_SIDE
    const widthOf = (marks: Mark[]): number => marks.reduce((sum, other) => sum + (isCounted ? 1 : other.count), 0)
    const first = widthOf(row.slice(0, row.indexOf(mark))) - (widthOf(row) - 1) / 2
    const [y, top] = [this.#y(low), this.#y(high)]
    const xOf = (place: number): number => this.#x(participant.entity) + (first + place) * (2 * radius + 2)
    const look = { role: participant.role, state, radius, stretch: y - top }
    const shapes = Array.from({ length: widthOf([mark]) }, (_, place) => glyph(style, [xOf(place), y], look)).flat()

    const note = (at: Point, words: string, align: string): Shape =>
      tag(style, at, words, style.palette.muted, { fontSize: 10, fontWeight: 400, padding: 1, align })
    if (isCounted && count > 1) {
      const side = row.length > 1 && mark === row[0] ? -1 : 1
      shapes.push(
        note([xOf(0) + side * (radius + 2), (y + top) / 2], `×${formatCount(count)}`, side > 0 ? 'left' : 'right'),
      )
    }
    const { min, max } = this.plot.scale
    const x = this.#x(participant.entity)
    const name = mark.user && nameOf({ role: 'user', id: mark.user.id })
    if (name && this.#hasRoomFor(name, participant, mark)) {
      const look = { fontSize: 10.5, align: 'right', verticalAlign: 'bottom' }
      shapes.push(text(style, [x - radius - 1, y - 2], name, style.palette.muted, look))
    }
    if (Number(high) > max && mark === participant.marks.at(-1))
      shapes.push(note([x, top - radius - 7], `↑${formatMoney(high, 0)}`, 'center'))
    if (Number(low) < min && mark === participant.marks[0])
      shapes.push(note([x, y - radius - 7], `↓${formatMoney(low, 0)}`, 'center'))
    return shapes
  }

  /** The explanation speaks of users by name, so a picture of a whole market names them where it can. */
  #hasRoomFor(name: string, { marks }: DrawnParticipant, mark: Mark): boolean {
    const isAlone = marks.every((other) => other === mark || Math.abs(this.#y(other.low) - this.#y(mark.low)) > 13)
    return this.#isWhole && isAlone && textWidth(name) < this.#columnWidth / 2 - this.#radius
  }

  get #isWhole(): boolean {
    return this.picture.undrawn.arrivals === 0
  }

  #x(entity: number): number {
    return this.plot.left + (this.#places.get(entity)! + 0.5) * this.#columnWidth
  }

  /** An outlier sits on the plot's edge. */
  #y(amount: Money): number {
    const { top, bottom, scale } = this.plot
    const share = (Number(amount) - scale.min) / (scale.max - scale.min)
    return bottom - Math.max(0, Math.min(1, share)) * (bottom - top)
  }

  #bands(): Shape[] {
    const { style, plot } = this
    const { palette } = style
    const { participants, observed, at, toCome } = this.picture
    const edge = (place: number): number => plot.left + place * this.#columnWidth
    const top = plot.top - HEADROOM
    const wash = (from: number, to: number, fill: string, fillOpacity: number): Shape => ({
      type: 'rect',
      shape: { x: edge(from), y: top, width: edge(to) - edge(from), height: this.#foot - top, r: 6 },
      style: { fill, fillOpacity },
    })
    /** The first wording that fits. */
    const heading = (from: number, to: number, wordings: string[], color = palette.muted): Shape[] =>
      wordings
        .filter((words) => textWidth(words) + 4 < to - from)
        .slice(0, 1)
        .map((words) => text(style, [(from + to) / 2, top + 12], words, color))

    const count = participants.length
    const watched = participants.filter(({ arrival }) => arrival <= observed).length
    const latestFrom = participants.findIndex(({ arrival }, place) => at - arrival === count - 1 - place)
    const shapes = [
      wash(count - 1, count, palette.accent, 0.1),
      ...heading(edge(count - 1), edge(count), toCome === 0 ? ['Last'] : ['Just arrived', 'Latest'], palette.accent),
      ...heading(edge(count), style.width, toCome ? [`${formatCount(toCome)} to come`] : []),
    ]
    if (watched > 0) {
      const wordings = ['Observed: they set the prices, and never trade', 'Observed: they never trade', 'Observed']
      shapes.unshift(wash(0, watched, palette.muted, 0.08))
      shapes.push(...heading(edge(0), edge(Math.min(watched, count - 1)), wordings))
    }
    if (latestFrom > 0) {
      const gap = edge(latestFrom)
      shapes.push(line([gap, top], [gap, this.#foot], palette.strongLine, { lineWidth: 1, lineDash: [2, 3] }))
      shapes.push(...heading(edge(watched), gap, ['Picked from earlier arrivals', 'Earlier']))
    }
    return shapes
  }

  /** Each line starts at the report that set it. */
  #postedPrices(): Shape[] {
    const { style, plot } = this
    const { palette } = style
    const { posted, renewsPrice } = this.picture
    if (!posted) return []
    const { charge, payout } = posted
    const level = (name: string, { amount, setBy }: PostedAmount, color: string, labelY = this.#y(amount)): Shape[] => {
      const y = this.#y(amount)
      const from = setBy !== null && this.#places.has(setBy) ? this.#x(setBy) : plot.left
      // Where prices are renewed, those under the line have met other prices, so the line is faint.
      const look = renewsPrice ? { lineWidth: 1, lineDash: [1, 3] } : { lineDash: [6, 4] }
      const label = `${name} ${withCurrency(amount, style)}`
      return [
        line([from, y], [plot.right + 2, y], color, look),
        text(style, [plot.right + 6, labelY], label, color, { align: 'left', fontWeight: 600 }),
      ]
    }
    if (!payout) return level('Charge', charge, palette.advertiser)
    if (charge.amount === payout.amount && charge.setBy === payout.setBy)
      return level('Posted', charge, palette.operator)
    const [upper, lower] = [this.#y(charge.amount), this.#y(payout.amount)]
    const apart = Math.max(0, 15 - (lower - upper)) / 2
    return [
      ...level('Charge', charge, palette.advertiser, upper - apart),
      ...level('Payout', payout, palette.mediator, lower + apart),
    ]
  }

  #trades(): Shape[] {
    const { palette, moves } = this.style
    const { participants, trades, at } = this.picture
    const faint = trades.length > 10 ? 0.16 : 0.4
    return trades.map(({ arrival, advertiser, mediator, cost }) => {
      const [x1, y1] = [this.#x(mediator), this.#y(cost)]
      const [x2, y2] = [this.#x(advertiser), this.#y(participants[this.#places.get(advertiser)!]!.marks[0]!.low)]
      const isNew = arrival === at
      const bend = { cpx1: x1 + (x2 - x1) * 0.7, cpy1: y1, cpx2: x2, cpy2: y1 + (y2 - y1) * 0.3 }
      return {
        type: 'bezierCurve',
        z2: isNew ? 2 : 1,
        shape: { x1, y1, x2, y2, ...bend, percent: 1, ...(isNew && moves && { enterFrom: { percent: 0 } }) },
        style: { fill: 'none', stroke: palette.accent, lineWidth: isNew ? 2.25 : 1.25, opacity: isNew ? 1 : faint },
        ...MOTION,
      } as Shape
    })
  }

  /** Where everyone meets the same price, the posted lines say it. */
  #priceMet({ entity, price }: DrawnParticipant): Shape[] {
    if (price === null || !this.picture.renewsPrice) return []
    const { style } = this
    const [x, y, half] = [this.#x(entity), this.#y(price), this.#columnWidth / 2 - 3]
    const amount = formatMoney(price, 0)
    const fits = this.#isWhole && textWidth(amount) < half - this.#radius + 4
    const label = { fontSize: 10, align: 'right', verticalAlign: 'top' }
    return [
      { ...line([x - half, y], [x + half, y], style.palette.text, { lineWidth: 1.25, lineDash: [4, 2] }), z2: 2 },
      ...(fits ? [text(style, [x + half, y + 4], amount, style.palette.text, label)] : []),
    ]
  }

  #level({ entity, level }: DrawnParticipant): Shape[] {
    if (!level) return []
    const { style } = this
    const { participants, at } = this.picture
    const color = style.palette.mediator
    const [x, y, half] = [this.#x(entity), this.#y(level.amount), Math.min(22, this.#columnWidth / 2 - 8)]
    const bar = { ...line([x - half, y], [x + half, y], color, { lineWidth: 3, lineCap: 'round' }), z2: 2 }
    if (level.since !== at) return [bar]

    const from = this.#y(level.before ?? level.amount)
    const shapes = [{ ...bar, y: 0, ...(style.moves && { enterFrom: { y: from - y }, ...MOTION }) } as Shape]
    if (from > y) shapes.push(line([x - half, from], [x + half, from], color, { opacity: 0.45 }))
    // The labels of several mediators would cover each other, so only the last has one.
    if (participants.findLast((other) => other.level?.since === at)!.entity !== entity) return shapes
    const words = `${from > y ? '↑ ' : ''}forward ${withCurrency(level.amount, style)} each`
    const [corner] = this.#emptiestFirst([x, y], textWidth(words) + 8)
    return [...shapes, tag(style, corner!, words, color, { align: 'left' })]
  }

  /** The left ends of the places for a label near a point, those that hide the fewest marks first. */
  #emptiestFirst([x, y]: Point, width: number): Point[] {
    const clearance = this.#radius + 4
    const heights = [y - 13, y + 13, y + 28]
    const marks = this.picture.participants.flatMap(({ entity, marks, price }): Point[] => [
      // Several of one amount stand side by side, or have their count beside them. A bar spans its amounts.
      ...marks.flatMap(({ low, high, count }) =>
        low === high
          ? (count > 1 ? [-2, 0, 2] : [0]).map((radii): Point => [this.#x(entity) + radii * this.#radius, this.#y(low)])
          : heights.map((up): Point => [this.#x(entity), Math.max(this.#y(high), Math.min(up, this.#y(low)))]),
      ),
      // The figure of a price met stands under the right end of its line.
      ...(price && this.picture.renewsPrice
        ? [[this.#x(entity) + this.#columnWidth / 2 - 6, this.#y(price) + 9] as Point]
        : []),
    ])
    const hidden = ([left, middle]: Point): number =>
      marks.filter(
        ([across, up]) => across > left && across < left + width + this.#radius && Math.abs(up - middle) < 16,
      ).length
    return [x + clearance, x - clearance - width]
      .map((left) => Math.max(this.plot.left, Math.min(left, this.plot.right - width)))
      .flatMap((left) => heights.map((up): Point => [left, up]))
      .sort((a, b) => hidden(a) - hidden(b))
  }
}
