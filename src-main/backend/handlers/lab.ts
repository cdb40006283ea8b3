import { writeFile } from 'node:fs/promises'
import { fileURLToPath } from 'node:url'
import type { ValidParams } from '#shared/api'
import type { MarketSource, labEndpoints } from '#shared/api/lab'
import { writeWhole } from '../../files/write-whole'
import type { SortedMarket } from '../../lab/sorted-market'
import type { BackendContext, Handlers } from '../context'
import { Job } from '../job'
import type { LocatedSource } from '../lab-sources'

const locate = (source: MarketSource, { sessionList }: BackendContext): LocatedSource =>
  'recipe' in source ? source : { path: sessionList.pathOf(source.session) }

/** A URL does not survive the way to a worker. */
const workerFileOf = ({ workers: { workerFile } }: BackendContext): string =>
  typeof workerFile === 'string' ? workerFile : fileURLToPath(workerFile)

const KEEP_SORTED_MS = 120_000
let kept: { key: string; market: Promise<SortedMarket>; job: Job } | undefined

/** The forecast follows every keystroke, so the last market is kept sorted. Cancelling one forecast leaves it for the next. */
function sortedMarket(
  { source, revision, ties }: ValidParams<'lab.forecast'>,
  context: BackendContext,
): Promise<SortedMarket> {
  const args = { source: locate(source, context), ties }
  const key = JSON.stringify([args, revision])
  if (kept?.key === key) return kept.market
  kept?.job.cancel()
  const job = new Job()
  const entry = (kept = { key, job, market: context.workers.runTask('lab', 'sort', args, job) })
  const forget = (): void => void (kept === entry && (kept = undefined))
  entry.market.then(() => setTimeout(forget, KEEP_SORTED_MS).unref(), forget)
  return entry.market
}

export const labHandlers: Handlers<keyof typeof labEndpoints> = {
  'sessions.createSample': async (_, { sessionList, workers, job }) => ({
    session: await sessionList.add('Sample market', (path) => workers.runTask('lab', 'createSample', { path }, job)),
  }),

  'sessions.createGenerated': async ({ recipe }, { sessionList, workers, job }) => ({
    session: await sessionList.add('Generated', (path) =>
      workers.runTask('lab', 'createGenerated', { path, recipe }, job),
    ),
  }),

  'lab.preview': (params, { workers, job }) => workers.runTask('lab', 'preview', params, job),

  async 'lab.forecast'(params, context) {
    const { trials, observe } = params
    const args = { market: await sortedMarket(params, context), trials, observe, workerFile: workerFileOf(context) }
    return context.workers.runTask('lab', 'forecast', args, context.job)
  },

  'lab.suggest'({ session, basis }, context) {
    const args = {
      source: locate({ session }, context),
      basis: locate(basis, context),
      workerFile: workerFileOf(context),
    }
    return context.workers.runTask('lab', 'suggest', args, context.job)
  },

  'lab.sweep'({ source, plan }, context) {
    const args = { source: locate(source, context), plan, workerFile: workerFileOf(context) }
    return context.workers.runTask('lab', 'sweep', args, context.job)
  },

  async 'lab.saveSweep'({ destination, csv }, { files }) {
    await writeWhole(files.resolve(destination, 'write').path, (path) => writeFile(path, csv))
    return null
  },

  async 'lab.apply'({ source, basis, trial }, context) {
    const { sessionList, workers, job } = context
    const args = { source: locate(source, context), basis: locate(basis, context), trial }
    return {
      session: await sessionList.add('From the Lab', (path) => workers.runTask('lab', 'apply', { ...args, path }, job)),
    }
  },

  'lab.participants': (params, context) =>
    context.workers.runTask('lab', 'participants', { ...params, source: locate(params.source, context) }, context.job),

  'lab.whatIf': (params, context) =>
    context.workers.runTask('lab', 'whatIf', { ...params, source: locate(params.source, context) }, context.job),

  'lab.probe': (params, context) =>
    context.workers.runTask('lab', 'probe', { ...params, source: locate(params.source, context) }, context.job),
}
