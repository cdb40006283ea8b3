import { writeFile } from 'node:fs/promises'
import type { MarketSource, labEndpoints } from '#shared/api/lab'
import { toFraction } from '#shared/decimal'
import { alphaCeiling } from '../../engine/mechanisms/opm/advice'
import { thresholdLocation } from '../../engine/mechanisms/opm/machine'
import { writeWhole } from '../../files/write-whole'
import { CATALOGUE } from '../../lab/contenders'
import type { LocatedSource } from '../../operations/lab-sources'
import { Job } from '../../threads/job'
import { addSession } from '../add-session'
import type { BackendContext, Handlers } from '../context'
import { destinationOf } from './export'
import { marketHandlers } from './market'

const locate = (source: MarketSource, { sessionList }: BackendContext): LocatedSource =>
  'recipe' in source ? source : { path: sessionList.pathOf(source.session) }

export const labHandlers: Handlers<keyof typeof labEndpoints> = {
  'mechanisms.list': () => CATALOGUE,

  'mechanisms.margin': ({ alpha, r, pairs }) => ({
    location: thresholdLocation(pairs, toFraction(alpha), toFraction(r)),
    alphaCeiling: alphaCeiling(r),
  }),

  'sessions.createSample': (_, context) =>
    addSession(context, 'Sample market', (path) => context.workers.run('lab', 'createSample', { path }, context.job)),

  'sessions.createFirst': (_, context) =>
    addSession(context, 'Ten participants', (path) => context.workers.run('lab', 'createFirst', { path }, context.job)),

  'sessions.createGenerated': ({ recipe }, context) =>
    addSession(context, 'Generated', (path) =>
      context.workers.run('lab', 'createGenerated', { path, recipe }, context.job),
    ),

  'lab.preview': (params, { workers, job }) => workers.run('lab', 'preview', params, job),

  async 'lab.forecast'({ source: given, ties, trials, observe }, context) {
    const { workers, job } = context
    const source = locate(given, context)
    const overview = 'session' in given && (await marketHandlers['market.overview'](given, context))
    const key = JSON.stringify([source, ties, overview && [overview.checksum, overview.market.optimalGain]])
    let sorted = workers.kept.peek('forecast')
    if (sorted?.key !== key) {
      // Sorting is a job of its own, so that cancelling this forecast leaves the market for the next one.
      const sorting = new Job()
      const market = workers.run('lab', 'sort', { source, ties }, sorting)
      market.catch(() => workers.kept.peek('forecast')?.market === market && workers.kept.take('forecast'))
      sorted = { key, market, stop: () => sorting.cancel() }
    }
    void workers.kept.keep('forecast', sorted)
    const market = await sorted.market
    return workers.run('lab', 'forecast', { market, trials, observe, workerFile: workers.workerFile }, job)
  },

  'lab.suggest'({ session, basis }, context) {
    const args = {
      source: locate({ session }, context),
      basis: locate(basis, context),
      workerFile: context.workers.workerFile,
    }
    return context.workers.run('lab', 'suggest', args, context.job)
  },

  'lab.sweep'({ source, plan }, context) {
    const args = { source: locate(source, context), plan, workerFile: context.workers.workerFile }
    return context.workers.run('lab', 'sweep', args, context.job)
  },

  async 'studies.run'({ source, request }, context) {
    const { workers, studies, job } = context
    const args = { source: locate(source, context), request, workerFile: workers.workerFile }
    return studies.keep(await workers.run('study', 'study', args, job), 'session' in source ? source.session : null)
  },

  async 'studies.repeat'({ study: id }, context) {
    const { workers, studies, job } = context
    const { session, study } = await studies.read(id)
    const source = locate(session ? { session } : { recipe: study.market.recipe! }, context)
    const args = { source, request: study.plan, repeats: study, workerFile: workers.workerFile }
    return studies.keep(await workers.run('study', 'study', args, job), session)
  },

  'studies.list': (_, { studies }) => studies.list(),

  'studies.read': ({ study }, { studies }) => studies.read(study),

  'studies.delete': ({ study }, { studies }) => studies.delete(study).then(() => null),

  async 'studies.export'({ study: id, destination, ...options }, context) {
    const { study } = await context.studies.read(id)
    const args = { ...options, ...destinationOf(destination, context), study }
    return context.workers.run('study', 'exportStudy', args, context.job)
  },

  async 'lab.saveSweep'({ destination, csv }, { files }) {
    await writeWhole(files.resolve(destination, 'write').path, (path) => writeFile(path, csv))
    return null
  },

  'lab.apply'({ source, basis, trial }, context) {
    const { workers, job } = context
    const args = { source: locate(source, context), basis: locate(basis, context), trial }
    return addSession(context, 'From the Lab', (path) => workers.run('lab', 'apply', { ...args, path }, job))
  },

  'lab.participants': (params, context) =>
    context.workers.run('lab', 'participants', { ...params, source: locate(params.source, context) }, context.job),

  'lab.whatIf': (params, context) =>
    context.workers.run('lab', 'whatIf', { ...params, source: locate(params.source, context) }, context.job),

  'lab.probe': (params, context) =>
    context.workers.run('lab', 'probe', { ...params, source: locate(params.source, context) }, context.job),
}
