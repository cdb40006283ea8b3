// The session's cache for the charts. It only saves time: what is missing, or of another version, is worked out anew.
import type { Amount } from '#shared/money'
import type { SessionFile } from '../../store/session-file'
import { CURVES_VERSION, type Curves } from './curves'
import { SUMMARY_EVERY, SUMMARY_VERSION, type Summary, decodeSummary, encodeSummary } from './summary'

/** What a run has made for the charts since its first arrival. */
export interface MadeForCharts {
  tally: { pivot: Amount; summaries: readonly Summary[] }
  /** By posting, as they are stored. */
  curves: ReadonlyMap<number, string>
}

const SUMMARIES = ['summary', SUMMARY_VERSION]
const CURVES = ['curves', CURVES_VERSION]
const CURRENT = 'FROM cache WHERE kind = ? AND version = ?'
const INSERT = 'INSERT INTO cache (kind, version, key, value) VALUES (?, ?, ?, ?)'

/** All stored summaries share it. */
export function storedPivot(file: SessionFile): Amount | undefined {
  const pivot = file.value<string>(`SELECT value ${CURRENT} LIMIT 1`, SUMMARIES)?.match(/^\[(\d+),/)?.[1]
  return pivot === undefined ? undefined : Number(pivot)
}

/** The latest one up to `arrival`. */
export function storedSummary(file: SessionFile, arrival: number, pivot: Amount): Summary | undefined {
  const latest = `SELECT key, value ${CURRENT} AND key <= ? ORDER BY key DESC LIMIT 1`
  const [summary] = file.rows<[number, string]>(latest, SUMMARIES, arrival).map((row) => decodeSummary(...row))
  return summary?.pivot === pivot ? summary : undefined
}

export function storedCurves(file: SessionFile, posting: number): Curves | undefined {
  const text = file.value<string>(`SELECT value ${CURRENT} AND key = ?`, CURVES, posting)
  return text === undefined ? undefined : JSON.parse(text)
}

/** The last key of a kind, or 0 after clearing out rows of another version. */
function keptUpTo(file: SessionFile, [kind, version]: string[], isUsable = true): number {
  const last = file.get<{ key: number; version: string }>(
    'SELECT key, version FROM cache WHERE kind = ? ORDER BY key DESC LIMIT 1',
    kind,
  )
  if (last && last.version === version && isUsable) return last.key
  if (last) file.run('DELETE FROM cache WHERE kind = ?', kind)
  return 0
}

/** Stores what the file lacks. Call it inside a transaction. */
export function appendToCache(file: SessionFile, { tally, curves }: MadeForCharts): void {
  const summarised = keptUpTo(file, SUMMARIES, storedPivot(file) === tally.pivot)
  for (const summary of tally.summaries.slice(summarised / SUMMARY_EVERY)) {
    file.run(INSERT, SUMMARIES, summary.arrival, encodeSummary(summary))
  }
  const drawn = keptUpTo(file, CURVES)
  for (const [posting, text] of curves) if (posting > drawn) file.run(INSERT, CURVES, posting, text)
}

/** `replay` has run all of the file's arrivals, with the stored pivot. A draft has no replay. */
export function findWrongCacheRow(file: SessionFile, replay: MadeForCharts | null): string | null {
  for (const [arrival, text] of file.rows<[number, string]>(`SELECT key, value ${CURRENT}`, SUMMARIES)) {
    const due = replay?.tally.summaries[arrival / SUMMARY_EVERY - 1]
    if (!due || encodeSummary(due) !== text) {
      return `The summary for the charts after arrival ${arrival} does not follow from the ledger.`
    }
  }
  for (const [posting, text] of file.rows<[number, string]>(`SELECT key, value ${CURRENT}`, CURVES)) {
    if (replay?.curves.get(posting) !== text)
      return `The supply and demand of price ${posting} do not follow from the reports.`
  }
  return null
}
