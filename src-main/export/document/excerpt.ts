// As much of a table as a document has room for, and a sentence on what is left out.
import { formatCount, formatMoney, formatShare } from '#shared/format'
import { STATUS_COLUMN } from '../tables/export-tables'
import type { Cell, ExportTable } from '../tables/table'
import type { Block, TableBlock } from './blocks'

export function cellText(cell: Cell, showMoney: (money: string) => string): string {
  if (cell === null) return '–'
  if (typeof cell === 'string') return cell
  if (typeof cell === 'number') return formatCount(cell)
  if ('decimal' in cell) return cell.decimal
  return ('money' in cell ? showMoney(cell.money) : formatShare(cell.share)).replace(/^-/, '−')
}

export function tableBlock(
  { columns }: ExportTable,
  rows: Cell[][],
  decimals: number,
  totalLabel = 'Total',
): TableBlock {
  const printed = <Item>(items: Item[]): Item[] => items.filter((_, index) => !columns[index]!.dataOnly)
  const text = (cell: Cell): string => cellText(cell, (money) => formatMoney(money, decimals))
  const totals = printed(columns).map(({ total }) => (total === undefined ? '' : text(total)))
  return {
    kind: 'table',
    // The first column names its row, so it reads from the left even when it is a number.
    columns: printed(columns).map((column, index) =>
      index === 0 && column.holds === 'figures' ? { ...column, holds: 'words' } : column,
    ),
    rows: rows.map((row) => printed(row).map(text)),
    totals: totals.some(Boolean) ? totals.with(0, totalLabel) : null,
  }
}

/** One pass that keeps the `most` largest rows and counts the statuses. The order is for display, so floats serve. */
function survey(table: ExportTable, rankedBy: number, most: number): { rows: Cell[][]; tally: Map<string, number> } {
  const status = table.columns.findIndex(({ label }) => label === STATUS_COLUMN)
  const tally = new Map<string, number>()
  let kept: { row: Cell[]; weight: number }[] = []
  const trim = (): void => void (kept = kept.sort((a, b) => b.weight - a.weight).slice(0, most))
  for (const row of table.rows()) {
    const word = row[status] as string
    if (status >= 0) tally.set(word, (tally.get(word) ?? 0) + 1)
    if (kept.push({ row, weight: Number((row[rankedBy] as { money: string }).money) }) >= 8 * most) trim()
  }
  trim()
  return { rows: kept.map(({ row }) => row), tally }
}

/** A table of up to `whole` rows is printed whole, and a longer one is cut to `cut`. */
export interface RowLimits {
  whole: number
  cut: number
}

export function excerpt(table: ExportTable, count: number, { whole, cut }: RowLimits, decimals: number): Block[] {
  if (count === 0) return [{ kind: 'note', text: 'None.' }]
  const most = count > whole ? cut : count
  const rankedBy = table.columns.findIndex(({ ranks }) => ranks)
  const { rows, tally } =
    rankedBy < 0 ? { rows: Iterator.from(table.rows()).take(most).toArray() } : survey(table, rankedBy, most)
  const notes: string[] = []
  if (tally?.size) {
    const groups = [...tally].sort(([, a], [, b]) => b - a)
    notes.push(`By status: ${groups.map(([word, size]) => `${word.toLowerCase()} ${formatCount(size)}`).join('; ')}.`)
  }
  if (count > most) {
    const which = rankedBy < 0 ? `first ${formatCount(most)}` : `${formatCount(most)} largest`
    notes.push(`Shown: the ${which} of ${formatCount(count)} rows. Excel, CSV and JSON have them all.`)
  }
  const block = tableBlock(table, rows, decimals, count > most ? 'All rows' : 'Total')
  return notes.length > 0 ? [{ kind: 'note', text: notes.join(' ') }, block] : [block]
}
