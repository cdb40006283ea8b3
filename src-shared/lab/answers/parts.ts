// What the answers are made of. The Lab's screen and the memo show the same answer.
import type { EChartsOption } from 'echarts'
import type { ChartStyle } from '../../charts/parts'
import { formatShare, listOf } from '../../format'
import { rulePhrases } from '../../settings'
import type { Difference, Study, StudyCell } from '../study'
import { EXTRA_SETTINGS, type SweepCell, isGridCell } from '../sweep'

/** Exports have the same kinds of cell. `isBest` marks a share that nothing in its row clearly beats. */
export type Figure = string | number | null | { decimal: string } | { share: number; isBest?: boolean }

export interface AnswerTable {
  title: string
  note?: string
  /** A column is of figures unless it holds text. */
  columns: { label: string; isText?: boolean }[]
  /** `cell` is what the row is about, if a session can be made from it. */
  rows: { figures: Figure[]; cell?: StudyCell }[]
}

export interface AnswerChart {
  title: string
  note?: string
  height: number
  draw(style: ChartStyle): EChartsOption | null
}

export interface Verdict {
  headline: string
  sentences: string[]
  /** What follows the last sentence as a list. */
  items?: string[]
}

/** The charts and tables can be drawn from a study that is still running. The verdict needs a finished one. */
export interface Answerer {
  verdict(study: Study): Verdict
  charts(study: Study): AnswerChart[]
  tables(study: Study): AnswerTable[]
}

export const usualCells = ({ rounds }: Study): StudyCell[] => rounds[0]?.cells ?? []

export const text = (label: string): AnswerTable['columns'][number] => ({ label, isText: true })
export const figures = (...labels: string[]): AnswerTable['columns'] => labels.map((label) => ({ label }))
export const shareFigure = (share: number | null): Figure => (share === null ? null : { share })
/** A mean is a statistic and no payment, so it is rounded. */
export const meanFigure = (mean: number): Figure => ({
  decimal: mean > 0 && mean < 0.01 ? mean.toFixed(6) : mean.toFixed(2),
})

/** `Paced (opening at 0.5, weight 2)`. A preset stands for its α and r, which differ from one size to the next. */
export function nameOf(cell: SweepCell, settings = EXTRA_SETTINGS): string {
  const rates = isGridCell(cell) ? rulePhrases(cell, ['alpha', 'r']) : cell.preset === 'paper' ? ["paper's preset"] : []
  const phrases = [...rates, ...rulePhrases(cell, settings)]
  return phrases.length > 0 ? `${cell.label} (${phrases.join(', ')})` : cell.label
}

export const namesOf = (cells: SweepCell[]): string => listOf(cells.map((cell) => nameOf(cell)))

export const withShare = (cell: SweepCell): string => `${formatShare(cell.meanShare)} for ${nameOf(cell)}`

export const highest = <Item>(items: Item[], figure: (item: Item) => number): Item | undefined =>
  items.toSorted((a, b) => figure(b) - figure(a))[0]
export const highestShare = <Cell extends SweepCell>(cells: Cell[]): Cell | undefined =>
  highest(cells, ({ meanShare }) => meanShare)

/** `2.4 ± 0.6 points`, without a sign. */
export function formatPoints({ mean, margin }: Difference): string {
  return `${Math.abs(100 * mean).toFixed(1)}${margin === null ? '' : ` ± ${(100 * margin).toFixed(1)}`} points`
}
