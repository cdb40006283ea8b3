import type { Market } from '#shared/market'
import { type OnProgress, ignoreProgress } from '#shared/progress'
import { freshSeed, settingsRequestSchema } from '#shared/settings'
import { marketFacts } from '../../engine/market-facts'
import { type Entity, toEntities } from '../../engine/order'
import { buildIndexes } from '../store/database'
import type { Properties } from '../store/properties'
import { decimalsNeeded, insertReports } from '../store/reports'
import { SessionRunner } from './runner'
import { CURRENT_FORMAT } from '../store/formats/index'
import { SessionFile } from '../store/session-file'
import { reportsChecksum } from '../store/checksum'

const CARRIED_OVER = [
  'name',
  'source',
  'currency',
  'issuer',
  'provenance',
  'reading',
  'request',
  'tuning',
  'suggestions',
] as const
type CarriedOver = Pick<Properties, (typeof CARRIED_OVER)[number]>

/** What a new draft takes over from the session that it is made from. */
export function carriedOver(properties: Properties): CarriedOver {
  return Object.fromEntries(CARRIED_OVER.map((name) => [name, properties[name]])) as CarriedOver
}

export interface NewSession extends Partial<CarriedOver & Pick<Properties, 'previous'>> {
  name: string
  /** Where the reports came from, in words. */
  source: string
  market: Market
  /** Starts the session and runs this many arrivals, or all there are. Without it the session is a draft. */
  arrivals?: number
}

type Described = Pick<Properties, 'name' | 'source' | 'request'> & Partial<Properties>

/** Writes a new file that is not safe against crashes while it is written: move it into place afterwards. */
export function writeSession(
  path: string,
  described: Described,
  entities: Entity[],
  onProgress: OnProgress,
  run: (file: SessionFile) => void,
): void {
  const file = SessionFile.create(path)
  try {
    file.write(() => {
      file.setProperties({
        createdAt: new Date().toISOString(),
        settings: null,
        observed: null,
        closed: false,
        handOrdered: false,
        revision: 0,
        ...described,
        facts: marketFacts(entities),
        decimals: decimalsNeeded(entities),
        checksum: reportsChecksum(entities),
      })
      insertReports(file, entities, onProgress)
    })
    run(file)
    onProgress({ label: 'Indexing', done: 0, total: 0 })
    buildIndexes(file.database, CURRENT_FORMAT.indexes)
  } finally {
    file.close()
  }
}

export function createSession(path: string, session: NewSession, onProgress: OnProgress = ignoreProgress): void {
  const { market, currency = '', tuning = null, arrivals, ...described } = session
  const request = session.request ?? settingsRequestSchema.parse({ seed: freshSeed() })
  const entities = toEntities(market, request)
  writeSession(path, { ...described, currency, request, tuning }, entities, onProgress, (file) => {
    if (arrivals === undefined) return
    const runner = new SessionRunner(file, entities)
    runner.start()
    if (arrivals > 0) runner.advanceAtOnce({ until: 'count', count: arrivals })
  })
}
