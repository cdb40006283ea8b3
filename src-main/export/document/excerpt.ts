// As much of a table as a document has room for, and a sentence on what is left out.
import { formatCount, formatMoney, formatShare } from '#shared/format'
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

/** The order is for display, so floats serve. */
function largest(table: ExportTable, rankedBy: number, most: number): Cell[][] {
  const weightOf = (row: Cell[]): number => Number((row[rankedBy] as { money: string }).money)
  return [...(table.shortlist?.(most) ?? table.rows())].sort((a, b) => weightOf(b) - weightOf(a)).slice(0, most)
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
  const rows = rankedBy < 0 ? Iterator.from(table.rows()).take(most).toArray() : largest(table, rankedBy, most)
  const tally = table.tally?.()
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
