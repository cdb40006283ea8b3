import type { OnProgress } from '#shared/progress'
import type { ComparedParticipant, ComparedSession, Comparison, ParticipantFilter } from '#shared/views/comparison'
import { shareCurrency } from '#shared/words/comparison'
import { fileState } from '../files/file-state'
import { withSnapshot } from '../session/store/copy'
import { readGainBreakdown } from '../session/charts/gain-breakdown'
import { type Outcomes, pairOutcomes, readOutcomes } from '../session/queries/outcomes'
import { readOverview } from '../session/queries/overview'
import { readHistory } from '../session/charts/series'

interface Side {
  /** Of the file, from before it was read. */
  version: string | undefined
  session: ComparedSession
  outcomes: Outcomes
}

/** On a worker that is kept, the next page of a comparison costs no reading. */
let last: { sides: [Side, Side]; pairs: ComparedParticipant[] } | undefined

async function readSide(path: string, onProgress: OnProgress): Promise<Side> {
  const version = fileState(path)?.version
  const known = version && last?.sides.find((side) => side.version === version)
  if (known) return known
  return withSnapshot(path, onProgress, (file) => {
    const overview = readOverview(file)
    const total = overview.arrived
    const breakdown = readGainBreakdown(file, total, onProgress)
    const session = { overview, history: readHistory(file, total), breakdown }
    return { version, session, outcomes: readOutcomes(file, onProgress) }
  })
}

/** `first` and `second` are paths. Both are read from copies, so that their markets can run on. */
export async function compare(
  {
    change,
    search = '',
    offset = 0,
    limit = Infinity,
    ...paths
  }: { first: string; second: string } & ParticipantFilter,
  onProgress: OnProgress,
): Promise<Comparison> {
  const [first, second] = [await readSide(paths.first, onProgress), await readSide(paths.second, onProgress)]
  if (last?.sides[0] !== first || last.sides[1] !== second) {
    const [before, after] = [first.session.overview, second.session.overview]
    const subtracts = before.settings !== null && after.settings !== null && shareCurrency(before, after)
    last = { sides: [first, second], pairs: pairOutcomes(first.outcomes, second.outcomes, subtracts) }
  }
  const changes = { joined: 0, left: 0, changed: 0, unchanged: 0 }
  for (const pair of last.pairs) changes[pair.change]++
  const text = search.trim().toLowerCase()
  const found = last.pairs.filter(
    (pair) => (!change || pair.change === change) && (!text || pair.id.toLowerCase().includes(text)),
  )
  return {
    first: first.session,
    second: second.session,
    changes,
    participants: { rows: found.slice(offset, offset + limit), total: found.length },
  }
}
