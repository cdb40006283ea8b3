// Who gets the gain?
import { formatShare, listOf, withCurrency, withUnit } from '../../format'
import type { Study, StudyCell } from '../study'
import { KEEPER_WORDS, feeChart, keptBars } from '../study-charts'
import { BESIDE_FEE, KEEPERS, formatMean } from '../sweep'
import {
  type AnswerChart,
  type AnswerTable,
  type Answerer,
  type Figure,
  type Verdict,
  figures,
  highest,
  meanFigure,
  nameOf,
  shareFigure,
  text,
  usualCells,
} from './parts'

/** Each contender's cells, from its lowest fee. */
function byContender(study: Study): { name: string; cells: StudyCell[] }[] {
  const cells = usualCells(study).toSorted((a, b) => Number(a.fee) - Number(b.fee))
  const names = new Set(usualCells(study).map((cell) => nameOf(cell, BESIDE_FEE)))
  return [...names].map((name) => ({ name, cells: cells.filter((cell) => nameOf(cell, BESIDE_FEE) === name) }))
}

/** The line of the study's pick, or else the first. */
const mainLine = (study: Study): ReturnType<typeof byContender>[number] | undefined =>
  byContender(study).find(({ cells }) => cells.includes(usualCells(study)[study.pick ?? 0]!))

function verdict(study: Study): Verdict {
  const { name, cells } = mainLine(study)!
  const money = (amount: string): string => withCurrency(amount, { ...study.market.style, decimals: 2 })
  const mean = (amount: number): string => money(formatMean(amount).replaceAll(',', ''))
  const atFee = ({ fee }: StudyCell): string => (fee === null ? 'no fee' : `a fee of ${money(fee)}`)
  const first = cells[0]!
  const [advertisers, mediators, users, operator] = KEEPERS.map((keeper) => formatShare(first.kept[keeper]))
  const headline = `Under ${name} with ${atFee(first)}, advertisers keep ${advertisers} of the optimal gain, users ${users}, mediators ${mediators} and the operator ${operator}.`
  const split = `The other ${formatShare(1 - first.meanShare)} is lost.`
  if (cells.length === 1) return { headline, sentences: [split] }
  const richest = highest(cells, ({ meanSurplus }) => meanSurplus)!
  const income = `Of the fees tried, ${atFee(richest)} brought the operator most: ${mean(richest.meanSurplus)} a market`
  const close = cells.filter((cell) => cell !== richest && cell.isRichestFee).map(atFee)
  const price = [
    richest === first
      ? `${income}.`
      : `${income}, against ${mean(first.meanSurplus)} with ${atFee(first)}. The market then reaches ${formatShare(richest.meanShare)} of the optimal gain, in place of ${formatShare(first.meanShare)}.`,
    ...(close.length > 0 ? [`That is not clearly more than with ${listOf(close)}.`] : []),
  ].join(' ')
  const mechanisms = usualCells(study).filter(({ isMechanism }) => isMechanism)
  const top = highest(mechanisms, ({ meanSurplus }) => meanSurplus)
  if (!top || top.meanSurplus <= richest.meanSurplus) return { headline, sentences: [split, price] }
  const topName = nameOf(top, BESIDE_FEE)
  const rivals = new Set(mechanisms.flatMap((cell) => (cell.isRichest ? nameOf(cell, BESIDE_FEE) : [])))
  rivals.delete(topName)
  const tie = rivals.size > 0 ? ` That is not clearly more than ${listOf([...rivals])} can bring.` : ''
  const other = `Of all the mechanisms, ${topName} with ${atFee(top)} brought most: ${mean(top.meanSurplus)} a market, at a share of ${formatShare(top.meanShare)}.${tie}`
  return { headline, sentences: [split, price, other] }
}

export const gain: Answerer = {
  verdict,
  charts(study) {
    const lines = byContender(study)
    const bars = lines.map(({ cells: [cell] }) => ({ name: nameOf(cell!), cell: cell! }))
    const kept = { title: 'Who keeps the optimal gain', height: 70 + 30 * bars.length }
    const fee = {
      title: 'As the fee rises',
      note: 'Each line starts at its lowest fee, and has a point for each higher one.',
      height: 320,
    }
    return [
      { ...kept, draw: (style) => keptBars(bars, style) },
      ...(lines.some(({ cells }) => cells.length > 1)
        ? [{ ...fee, draw: (style) => feeChart(lines, style) } satisfies AnswerChart]
        : []),
    ]
  },
  tables(study) {
    const shares = (cell: StudyCell): Figure[] =>
      [...KEEPERS.map((keeper) => cell.kept[keeper]), cell.meanShare, cell.marginOfError].map(shareFigure)
    const columns = figures(
      ...KEEPERS.map((keeper) => KEEPER_WORDS[keeper].label),
      'Together',
      '±',
      withUnit('Operator keeps', study.market.style),
    )
    const row = (first: Figure, cell: StudyCell): AnswerTable['rows'][number] => ({
      cell,
      figures: [first, ...shares(cell), meanFigure(cell.meanSurplus)],
    })
    const note = 'Shares of the optimal gain. What the operator keeps is a mean for one market, fees included.'
    const line = mainLine(study)
    const rows = byContender(study).map(({ cells: [cell] }) => row(nameOf(cell!), cell!))
    const kept = { title: 'Who keeps what', note, columns: [text('Contender'), ...columns], rows }
    if (!line || line.cells.length === 1) return [kept]
    const byFee = line.cells.map((cell) => row({ decimal: cell.fee ?? '0' }, cell))
    return [
      kept,
      { title: 'Fee by fee', note: `Under ${line.name}.`, columns: [...figures('Fee'), ...columns], rows: byFee },
    ]
  },
}
