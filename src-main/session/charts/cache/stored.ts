// The summaries and curves in the file. They only save time: a file from an older format lacks them until it runs on.
import type { Amount } from '#shared/money'
import type { ScheduledRun } from '../../run/scheduled-run'
import type { SessionFile } from '../../store/session-file'
import type { Curves } from './curves'
import { SUMMARY_EVERY, type Summary, decodeSummary, encodeSummary } from './summary'

/** All stored summaries share it. */
export function storedPivot(file: SessionFile): Amount | undefined {
  return file.value<Amount>('SELECT pivot FROM summaries LIMIT 1')
}

/** The latest one up to `arrival`. */
export function storedSummary(file: SessionFile, arrival: number, pivot: Amount): Summary | undefined {
  const row = file.get<{ arrival: number; pivot: Amount; summary: string }>(
    'SELECT * FROM summaries WHERE arrival <= ? ORDER BY arrival DESC LIMIT 1',
    arrival,
  )
  return row?.pivot === pivot ? decodeSummary(row.arrival, pivot, row.summary) : undefined
}

export function storedCurves(file: SessionFile, posting: number): Curves | undefined {
  const text = file.value<string>('SELECT curves FROM curves WHERE posting = ?', posting)
  return text === undefined ? undefined : JSON.parse(text)
}

/** Stores those of the run's that the file lacks. Call it inside a transaction. */
export function appendSummaries(file: SessionFile, { tally, curves }: ScheduledRun): void {
  if ((storedPivot(file) ?? tally.pivot) !== tally.pivot) file.run('DELETE FROM summaries')
  const summarised = file.value<number | null>('SELECT max(arrival) FROM summaries') ?? 0
  for (const summary of tally.summaries.slice(summarised / SUMMARY_EVERY)) {
    file.run('INSERT INTO summaries VALUES (?, ?, ?)', summary.arrival, summary.pivot, encodeSummary(summary))
  }
  const drawn = file.value<number | null>('SELECT max(posting) FROM curves') ?? 0
  for (const [posting, text] of curves) if (posting > drawn) file.run('INSERT INTO curves VALUES (?, ?)', posting, text)
}

/** `replay` has run all of the file's arrivals, with the stored pivot. A draft has none. */
export function findWrongSummary(file: SessionFile, replay: ScheduledRun | null): string | null {
  for (const [arrival, pivot, text] of file.rows<[number, Amount, string]>('SELECT * FROM summaries')) {
    const due = replay?.tally.summaries[arrival / SUMMARY_EVERY - 1]
    if (due?.pivot !== pivot || encodeSummary(due) !== text) {
      return `The summary for the charts after arrival ${arrival} does not follow from the ledger.`
    }
  }
  for (const [posting, text] of file.rows<[number, string]>('SELECT * FROM curves')) {
    if (replay?.curves.get(posting) !== text)
      return `The supply and demand of price ${posting} do not follow from the reports.`
  }
  return null
}
