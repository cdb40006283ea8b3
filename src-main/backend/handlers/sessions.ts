import { writeFile } from 'node:fs/promises'
import { basename, resolve } from 'node:path'
import { identityOf } from '#shared/views/correction'
import type { Overview } from '#shared/views/overview'
import { version } from '../../../package.json'
import type { sessionEndpoints } from '#shared/api/sessions'
import { OpmError } from '#shared/errors'
import { freshSeed, settingsRequestSchema } from '#shared/settings'
import { fileState } from '../../files/file-state'
import { removeAbandonedParts } from '../../files/part-files'
import { writeWhole } from '../../files/write-whole'
import { addSession } from '../add-session'
import type { Handlers } from '../context'
import { idOfPath } from '../session-list'

export const sessionHandlers: Handlers<keyof typeof sessionEndpoints> = {
  async 'sessions.list'(_, { sessionList, workers, job }) {
    const paths = sessionList.paths()
    await removeAbandonedParts(sessionList.folder)
    const descriptions = await workers.run('sessions', 'describe', { paths }, job)
    // One that was deleted meanwhile is gone, and not broken.
    const stillListed = new Set(sessionList.paths())
    // A correction may have been corrected in turn, and the operator must be sent to the last one.
    const corrections = descriptions
      .map(({ name, overview }) => ({ name, lineage: overview?.corrects?.lineage ?? [] }))
      .sort((a, b) => b.lineage.length - a.lineage.length)
    const supersededBy = (overview: Overview | null): string | null =>
      (overview && corrections.find(({ lineage }) => lineage.includes(identityOf(overview)))?.name) ?? null
    return paths
      .map((path, index) => ({
        id: idOfPath(path),
        path,
        inLibrary: sessionList.contains(path),
        ...descriptions[index]!,
        supersededBy: supersededBy(descriptions[index]!.overview),
      }))
      .filter(({ path }) => stillListed.has(path))
      .sort((a, b) => b.modifiedAt.localeCompare(a.modifiedAt))
  },

  'sessions.createEmpty'({ live }, context) {
    const request = settingsRequestSchema.parse({ seed: freshSeed(), live })
    const session = { name: live ? 'Live market' : 'New market', source: 'Typed in', market: [], request }
    return addSession(context, session.name, (path) =>
      context.workers.run('sessions', 'create', { path, session }, context.job),
    )
  },

  'sessions.duplicate'({ session }, context) {
    const from = context.sessionList.pathOf(session)
    return addSession(context, 'copy', (to) => context.workers.run('sessions', 'duplicate', { from, to }, context.job))
  },

  async 'sessions.open'({ file }, { sessionList, files, workers, job }) {
    const { path: from, name, temporary } = files.resolve(file, 'read')
    const [description] = await workers.run('sessions', 'describe', { paths: [from], everyPage: true }, job)
    if (description?.problem) {
      // An upload lies under a name that the operator has never seen.
      const renamed = description.problem.replace(from, basename(from)).replace(basename(from), () => name)
      throw new OpmError('file', temporary ? renamed : description.problem)
    }
    if (!temporary) return { session: await sessionList.remember(from) }
    return {
      session: await sessionList.add(description!.name, (to) => workers.run('sessions', 'copy', { from, to }, job)),
    }
  },

  async 'sessions.saveCopy'({ session, destination }, { sessionList, files, workers, job }) {
    const from = sessionList.pathOf(session)
    const path = resolve(files.resolve(destination, 'write').path)
    if (path === from || fileState(path)?.identity === (fileState(from)?.identity ?? null))
      throw new OpmError('input', 'That is the session itself. Choose another name for the copy.')
    await workers.release(path)
    await writeWhole(path, (to) => workers.run('sessions', 'copy', { from, to }, job))
    return null
  },

  'sessions.verify': ({ session }, { sessionList, workers, job }) =>
    workers.run('sessions', 'verify', { path: sessionList.pathOf(session) }, job),

  async 'sessions.delete'({ session }, { sessionList, workers }) {
    await workers.release(sessionList.pathOf(session))
    await sessionList.remove(session)
    return null
  },

  'sessions.restore': ({ session }, { sessionList }) => sessionList.restore(session).then(() => null),

  'jobs.progress': ({ job }, { jobs }) => jobs.get(job)?.progress ?? null,

  'jobs.cancel'({ job }, { jobs }) {
    jobs.get(job)?.cancel()
    return null
  },

  async 'app.saveChart'({ destination, svg }, { files }) {
    await writeWhole(files.resolve(destination, 'write').path, (path) => writeFile(path, svg))
    return null
  },

  'app.about': (_, { sessionList, log }) => ({ version, library: sessionList.folder, log: log.path }),
}
