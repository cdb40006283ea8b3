import type { NumberedReport } from './reports'

const FNV_OFFSET = 0x811c9dc5 | 0
const FNV_PRIME = 0x01000193

/** FNV-1a over words. A library's hash would need the reports as bytes first, which costs more than the hashing. */
const addWord = (hash: number, word: number): number => Math.imul(hash ^ word, FNV_PRIME)
const addNumber = (hash: number, value: number): number => addWord(addWord(hash, value | 0), (value / 2 ** 32) | 0)

function addText(hash: number, text: string): number {
  // SQLite replaces a lone surrogate when it stores the text, and the checksum must match what is read back.
  const stored = text.toWellFormed()
  for (let index = 0; index < stored.length; index++) hash = addWord(hash, stored.charCodeAt(index))
  return addWord(hash, -1)
}

function addReport(before: number, { number, report }: NumberedReport): number {
  let hash = addNumber(addText(addWord(before, number), report.id), report.time ?? -1)
  if (report.role === 'advertiser') return addWord(addNumber(hash, report.value), report.capacity)
  const { userIds, costs } = report
  for (let user = 0; user < costs.length; user++) hash = addNumber(addText(hash, userIds[user]!), costs[user]!)
  return hash
}

/**
 * Shows damage to a report that no replay would, such as a changed name or the cost of a user who never traded.
 * A forger can recompute it; against forgery there is the fingerprint. It is part of the session format.
 * It is a sum, so that one report can be added or taken out without the others.
 */
export function reportsChecksum(reports: readonly NumberedReport[]): number {
  let sum = 0
  for (const report of reports) {
    const hash = addReport(FNV_OFFSET, report)
    // Without this last mixing step, two amounts that changed places could cancel out.
    sum = (sum + addWord(hash, hash >>> 15)) | 0
  }
  return sum >>> 0
}

/** What formats 1 and 2 store. A migrated file keeps it until its reports change. */
export function chainedChecksum(reports: readonly NumberedReport[]): number {
  return reports.reduce(addReport, FNV_OFFSET) >>> 0
}
