import { formatCount } from '../format'
import type { ChangedReport, Difference, Replacements } from '../views/replacements'

function describeDifference({ what, before, after }: Difference): string {
  const name = what.replace(/^./, (first) => first.toLowerCase())
  if (before === null) return `${name} added (${after})`
  return after === null ? `${name} removed (${before})` : `${name} from ${before} to ${after}`
}

/** `value from 9.50 to 8.00; capacity from 3 to 2` */
export function describeDifferences({ differences, differenceCount }: ChangedReport): string {
  const unlisted = differenceCount - differences.length
  return [...differences.map(describeDifference), ...(unlisted > 0 ? [`${formatCount(unlisted)} more`] : [])].join('; ')
}

export function listReplacements({ count, reports }: Replacements): string[] {
  const lines = reports.map(
    (report) => `The ${report.role} ${JSON.stringify(report.id)}: ${describeDifferences(report)}.`,
  )
  return count > lines.length ? [...lines, `… and ${formatCount(count - lines.length)} more.`] : lines
}
