import type { Exported } from '#shared/api/export'
import { isNamedByRow, nameSearch } from '#shared/names'
import type { OnProgress } from '#shared/progress'
import type { ComparedParticipant, ComparedSession, Comparison, ParticipantFilter } from '#shared/views/comparison'
import { comparisonWarnings, shareCurrency } from '#shared/words/comparison'
import { comparisonMemo } from '../export/memos/comparison'
import { LastRead } from '../files/last-read'
import { withSnapshot } from '../session/store/copy'
import { readGainBreakdown } from '../session/charts/gain-breakdown'
import { type Outcomes, pairOutcomes, readOutcomes } from '../session/queries/outcomes'
import { readOverview } from '../session/queries/overview'
import { readHistory } from '../session/charts/series'
import { type Output, writeExport } from './export-output'

interface Side {
  session: ComparedSession
  outcomes: Outcomes
}

interface Paired {
  first: ComparedSession
  second: ComparedSession
  pairs: ComparedParticipant[]
}

/** The worker is kept for a while, so the next page of a comparison reads no file. */
const lastRead = new LastRead<Paired>()

function readSide(path: string, onProgress: OnProgress): Promise<Side> {
  return withSnapshot(path, onProgress, (file) => {
    const overview = readOverview(file)
    const total = overview.arrived
    const breakdown = readGainBreakdown(file, total, onProgress)
    const session = { overview, history: readHistory(file, total), breakdown }
    return { session, outcomes: readOutcomes(file, onProgress) }
  })
}

async function readPaired(paths: readonly [string, string], onProgress: OnProgress): Promise<Paired> {
  const [first, second] = [await readSide(paths[0], onProgress), await readSide(paths[1], onProgress)]
  const [before, after] = [first.session.overview, second.session.overview]
  const subtracts = before.settings !== null && after.settings !== null && shareCurrency(before, after)
  const pairs = pairOutcomes(first.outcomes, second.outcomes, subtracts)
  return { first: first.session, second: second.session, pairs }
}

/** `first` and `second` are paths. Both are read from copies, so that their markets can run on. */
export async function compare(
  request: { first: string; second: string } & ParticipantFilter,
  onProgress: OnProgress,
): Promise<Comparison> {
  const { change, search = '', offset = 0, limit = Infinity } = request
  const both = [request.first, request.second] as const
  const { first, second, pairs } =
    lastRead.recall(both) ?? (await lastRead.remember(both, {}, () => readPaired(both, onProgress)))
  const changes = { joined: 0, left: 0, changed: 0, unchanged: 0 }
  for (const pair of pairs) changes[pair.change]++
  const matches = nameSearch(search)
  const found = pairs.filter((pair) => (!change || pair.change === change) && matches(pair.id))
  return {
    first,
    second,
    changes,
    // Where the reports are the same, so are the traders.
    isMatchedByRow: pairs.some((pair) => pair.change === 'changed' && isNamedByRow(pair.id)),
    participants: { rows: found.slice(offset, offset + limit), total: found.length },
  }
}

export async function exportComparison(
  { first, second, ...output }: { first: string; second: string } & Output,
  onProgress: OnProgress,
): Promise<Exported> {
  const comparison = await compare({ first, second }, onProgress)
  const { warnings } = await writeExport(output, onProgress, (write) => write(comparisonMemo(comparison)))
  return { warnings: [...comparisonWarnings(comparison), ...warnings] }
}
