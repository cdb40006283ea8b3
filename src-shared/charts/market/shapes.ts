// The shapes of the market's picture, in pixels. A slot is a square and a user a circle, and each state has a sign of
// its own, so that the picture can be read without colour.
import type { CustomSeriesRenderItemReturn } from 'echarts'
import type { Role } from '../../market'
import type { UnitState } from '../../views/market-picture'
import type { ChartStyle } from '../parts'

type Group = Extract<NonNullable<CustomSeriesRenderItemReturn>, { type: 'group' }>
/** `z2` says what lies on top. */
export type Shape = Group['children'][number] & { z2?: number }
export type Point = [x: number, y: number]

/** About the width of a digit in the picture's text. */
const CHARACTER_WIDTH = 6.8

/** An estimate, because the chart is also drawn where nothing can measure text. */
export function textWidth(words: string): number {
  const narrow = words.match(/[ .,:'fijlrtI-]/g)?.length ?? 0
  const wide =
    words.match(/[MWmw…\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/gu)?.length ?? 0
  return CHARACTER_WIDTH * ([...words].length - 0.48 * narrow + 0.65 * wide)
}

/** As much of the text's start, or of its end, as fits. */
function clipped(words: string, width: number, keeps: 'start' | 'end'): string {
  const characters = [...words]
  const cutTo = (count: number): string =>
    keeps === 'start' ? `${characters.slice(0, count).join('')}…` : `…${characters.slice(-count).join('')}`
  if (textWidth(words) <= width) return words
  let count = 1
  while (textWidth(cutTo(count + 1)) <= width) count++
  return cutTo(count)
}

/** On one line if it fits, or else on two. A name that is longer still keeps a number at its end, where such names differ. */
export function nameLines(name: string, width: number): string[] {
  if (textWidth(name) <= width) return [name]
  const words = name.split(/(?<=[\s_-])/)
  const parts = words.length > 1 ? words : [...name]
  let count = 1
  while (
    count < parts.length - 1 &&
    textWidth(
      parts
        .slice(0, count + 1)
        .join('')
        .trim(),
    ) <= width
  )
    count++
  const rest = parts.slice(count).join('')
  return [
    clipped(parts.slice(0, count).join('').trim(), width, 'start'),
    clipped(rest, width, /\d$/.test(rest) ? 'end' : 'start'),
  ]
}

export function line([x1, y1]: Point, [x2, y2]: Point, stroke: string, look: object = {}): Shape {
  return { type: 'line', silent: true, shape: { x1, y1, x2, y2 }, style: { stroke, lineWidth: 1.5, ...look } }
}

export function text({ fontFamily }: ChartStyle, [x, y]: Point, words: string, fill: string, look: object = {}): Shape {
  const style = { text: words, fill, fontFamily, fontSize: 11.5, align: 'center', verticalAlign: 'middle', ...look }
  return { type: 'text', silent: true, x, y, style } as Shape
}

/** Text that may lie over lines. */
export function tag(style: ChartStyle, at: Point, words: string, fill: string, look: object = {}): Shape {
  const plate = { backgroundColor: style.palette.surface, padding: [2, 3], borderRadius: 3, fontWeight: 600 }
  return { ...text(style, at, words, fill, { ...plate, ...look }), z2: 4 }
}

export interface Glyph {
  role: Role
  state: UnitState
  radius: number
  /** A mark that covers a range of costs reaches up by this much. */
  stretch?: number
  color?: string
}

export function glyph({ palette }: ChartStyle, [x, y]: Point, { role, state, radius, ...rest }: Glyph): Shape[] {
  const { stretch = 0, color = role === 'advertiser' ? palette.advertiser : palette.user } = rest
  const hollow = { fill: palette.surface, stroke: color, lineWidth: 2 }
  const grey = { fill: palette.sunken, stroke: palette.strongLine, lineWidth: 1 }
  const looks: Record<UnitState, object> = {
    observed: { fill: color, fillOpacity: 0.35, stroke: color, lineWidth: 0.75 },
    sealed: { ...hollow, lineWidth: 1.5, lineDash: [2.5, 2] },
    waiting: hollow,
    traded: { fill: color, stroke: palette.surface, lineWidth: 1 },
    'priced-out': grey,
    'no-price': grey,
    expired: { ...hollow, lineWidth: 1.25 },
  }
  const body = {
    type: 'rect',
    shape: {
      x: x - radius,
      y: y - radius - stretch,
      width: 2 * radius,
      height: 2 * radius + stretch,
      r: role === 'advertiser' ? 2.5 : radius,
    },
    style: looks[state],
    emphasisDisabled: true,
  } as Shape
  const [middle, arm] = [y - stretch / 2, radius * 0.42]
  const stroke = (across: number, up: number, ink = palette.muted): Shape =>
    line([x - across * arm, middle + up * arm], [x + across * arm, middle - up * arm], ink, { lineWidth: 1.25 })
  const signs: Partial<Record<UnitState, Shape[]>> = {
    'priced-out': [stroke(1, 1), stroke(1, -1)],
    'no-price': [stroke(1.2, 0)],
    expired: [stroke(1.7, 1.7, color)],
  }
  // Where close costs overlap, those who met the price must not be hidden by those who did not.
  return [body, ...(signs[state] ?? [])].map((shape) => ({ ...shape, z2: state === 'priced-out' ? 2.5 : 3 }))
}

export interface KeyEntry {
  label: string
  sample(at: Point): Shape[]
}

export const KEY_ROW_HEIGHT = 18
const entryWidth = ({ label }: KeyEntry): number => 32 + textWidth(label)
const rowWidth = (row: KeyEntry[]): number => row.reduce((sum, entry) => sum + entryWidth(entry), 0)

export function keyRows(entries: KeyEntry[], width: number): KeyEntry[][] {
  const rows: KeyEntry[][] = [[]]
  for (const entry of entries) {
    if (rowWidth([...rows.at(-1)!, entry]) > width) rows.push([])
    rows.at(-1)!.push(entry)
  }
  return rows
}

/** Centred, and ending at `bottom`. */
export function key(style: ChartStyle, rows: KeyEntry[][], bottom: number): Shape[] {
  return rows.flatMap((row, index) => {
    const y = bottom - (rows.length - index - 0.5) * KEY_ROW_HEIGHT
    return row.flatMap(({ label, sample }, place) => {
      const x = (style.width - rowWidth(row)) / 2 + rowWidth(row.slice(0, place)) + 14
      return [...sample([x, y]), text(style, [x + 12, y], label, style.palette.muted, { align: 'left' })]
    })
  })
}
