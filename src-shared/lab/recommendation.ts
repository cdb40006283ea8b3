// What a sweep comes to.
import { formatCount, formatShare } from '../format'
import { type SweepCell, describeCell, isGridCell } from './sweep'

/** Of equals, one that was not tuned on the reports comes first. */
export function bestFirst(cells: readonly SweepCell[]): SweepCell[] {
  return cells.toSorted((a, b) => b.meanShare - a.meanShare || Number(isGridCell(a)) - Number(isGridCell(b)))
}

/** `cells` are of one size, and can all run a market. Null when none of them gains anything. */
export function recommend(cells: readonly SweepCell[]): { cell: SweepCell; reason: string } | null {
  const [cell, ...others] = bestFirst(cells)
  if (!cell || cell.meanShare === 0) return null
  const reached = `With ${formatCount(cell.entities)} participants it reaches ${formatShare(cell.meanShare)} of the optimal gain`
  const rival = others.find(({ mechanism }) => mechanism !== cell.mechanism) ?? others[0]
  if (!rival) return { cell, reason: `${reached}. Nothing else that can run a market was compared.` }
  const noise = Math.hypot(cell.marginOfError ?? Infinity, rival.marginOfError ?? Infinity)
  const doubt = cell.meanShare - rival.meanShare > noise ? '' : ' So small a lead may be chance.'
  return { cell, reason: `${reached}, against ${formatShare(rival.meanShare)} for ${describeCell(rival)}.${doubt}` }
}
